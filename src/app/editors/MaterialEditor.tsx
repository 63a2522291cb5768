import type { ReactNode } from "react";
import { isElastic } from "../../ocean/material.ts";
import type { Path } from "../../ocean/paths.ts";
import { withUnit } from "../../ocean/quantities.ts";
import type { Material } from "../../ocean/scenario.ts";
import { type NamedMaterial, sediments } from "../../ocean/sediments.ts";
import { setValue, useValue } from "../store/workbench.ts";
import { Choice, NumberField } from "./fields.tsx";

const CUSTOM = "Custom";

const nameOf = (material: Material, choices: readonly NamedMaterial[]): string =>
  choices.find((named) =>
    Object.entries(named.material).every(([key, value]) => material[key as keyof Material] === value),
  )?.name ?? CUSTOM;

/** Attenuation is often quoted per distance, so the same value is given that way too. */
const describeAttenuation = ({ attenuationDbPerWavelength, speedMps }: Material): string =>
  `Decibels lost in one wavelength; this is ${withUnit((1000 * attenuationDbPerWavelength) / speedMps, "dB/m/kHz", 2)}.`;

interface MaterialEditorProps {
  readonly label: string;
  readonly path: Path;
  readonly choices?: readonly NamedMaterial[];
}

export function MaterialEditor({ label, path, choices = sediments }: MaterialEditorProps): ReactNode {
  const material = useValue<Material | undefined>(path);
  if (!material) return null;
  const name = nameOf(material, choices);
  const names = [...choices.map((named) => named.name), ...(name === CUSTOM ? [CUSTOM] : [])];
  return (
    <div className="field-grid">
      <Choice
        label={label}
        title={
          choices === sediments
            ? "Named values are from Jensen et al., Computational Ocean Acoustics, Table 1.3"
            : "Typical values, which can be edited."
        }
        value={name}
        options={Object.fromEntries(names.map((it) => [it, it]))}
        onChange={(chosen) => setValue(path, choices.find((named) => named.name === chosen)?.material ?? material)}
      />
      <NumberField label="Sound speed" path={[...path, "speedMps"]} />
      <NumberField label="Density" path={[...path, "densityKgM3"]} />
      <NumberField
        label="Attenuation"
        title={describeAttenuation(material)}
        path={[...path, "attenuationDbPerWavelength"]}
      />
      <NumberField label="Shear speed" title="0 for a fluid" path={[...path, "shearSpeedMps"]} />
      {isElastic(material) && (
        <NumberField label="Shear attenuation" path={[...path, "shearAttenuationDbPerWavelength"]} />
      )}
    </div>
  );
}
