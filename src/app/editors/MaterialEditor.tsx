import type { ReactNode } from "react";
import { isElastic } from "../../ocean/material.ts";
import type { Path } from "../../ocean/paths.ts";
import type { Material } from "../../ocean/scenario.ts";
import { sediment, sediments } from "../../ocean/sediments.ts";
import { setValue, useValue } from "../store/workbench.ts";
import { Choice, NumberField } from "./fields.tsx";

const CUSTOM = "Custom";

const nameOf = (material: Material): string =>
  sediments.find((named) =>
    Object.entries(named.material).every(([key, value]) => material[key as keyof Material] === value),
  )?.name ?? CUSTOM;

export function MaterialEditor({ label, path }: { label: string; path: Path }): ReactNode {
  const material = useValue<Material | undefined>(path);
  if (!material) return null;
  const name = nameOf(material);
  const names = [...sediments.map((named) => named.name), ...(name === CUSTOM ? [CUSTOM] : [])];
  return (
    <div className="field-grid">
      <Choice
        label={label}
        title="Named values are from Jensen et al., Computational Ocean Acoustics, Table 1.3"
        value={name}
        options={Object.fromEntries(names.map((it) => [it, it]))}
        onChange={(chosen) => setValue(path, sediment(chosen))}
      />
      <NumberField label="Sound speed" path={[...path, "speedMps"]} />
      <NumberField label="Density" path={[...path, "densityKgM3"]} />
      <NumberField label="Attenuation" path={[...path, "attenuationDbPerWavelength"]} />
      <NumberField label="Shear speed" title="0 for a fluid" path={[...path, "shearSpeedMps"]} />
      {isElastic(material) && (
        <NumberField label="Shear attenuation" path={[...path, "shearAttenuationDbPerWavelength"]} />
      )}
    </div>
  );
}
