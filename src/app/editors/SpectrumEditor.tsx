import { Switch } from "@mantine/core";
import type { ReactNode } from "react";
import type { Path } from "../../ocean/paths.ts";
import { rounded } from "../../ocean/quantities.ts";
import type { RoughnessSpectrum } from "../../ocean/scenario.ts";
import { setValue, useValue } from "../store/workbench.ts";
import { NumberField } from "./fields.tsx";

const USUAL: RoughnessSpectrum = { spectralStrength: 1e-4, spectralExponent: 3, outerScaleM: 10 };

/** The roughness spectrum of one face in the seabed. */
export function SpectrumEditor({ path }: { path: Path }): ReactNode {
  const spectrum = useValue<RoughnessSpectrum | undefined>(path);
  return (
    <>
      <Switch
        label="Roughness spectrum"
        title="Says how the face's bumps are shared among sizes, which decides the echo it scatters back."
        checked={spectrum !== undefined}
        onChange={({ target }) => setValue(path, target.checked ? USUAL : undefined)}
      />
      {spectrum && (
        <div className="field-row">
          <NumberField
            label="Strength"
            unit={`m^${rounded(4 - spectrum.spectralExponent, 2)}`.replace(/\^1$/, "")}
            path={[...path, "spectralStrength"]}
          />
          <NumberField label="Exponent" path={[...path, "spectralExponent"]} />
          <NumberField label="Outer scale" path={[...path, "outerScaleM"]} />
        </div>
      )}
    </>
  );
}
