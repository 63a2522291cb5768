import { fluid } from "../../ocean/material.ts";
import type { Column } from "../../ocean/ocean.ts";
import type { Boundary, Material } from "../../ocean/scenario.ts";

export const asFluid = (it: Material): Material => fluid(it.speedMps, it.densityKgM3, it.attenuationDbPerWavelength);
const fluidBoundary = (it: Boundary): Boundary =>
  it.kind === "half-space" ? { ...it, material: asFluid(it.material) } : it;

/** The column with every solid turned into a fluid of the same sound speed, density and attenuation. */
export function withoutShear(column: Column): Column {
  const media = column.media.map((medium) =>
    medium.elastic ? { ...medium, elastic: false, at: (depthM: number) => asFluid(medium.at(depthM)) } : medium,
  );
  return { ...column, media, above: fluidBoundary(column.above), below: fluidBoundary(column.below) };
}

/** How much speed or density differ between two materials, as a share of the smaller. */
export const contrastOf = (a: Material, b: Material): number =>
  Math.max(
    ...(["speedMps", "densityKgM3"] as const).map((key) => Math.abs(a[key] - b[key]) / Math.min(a[key], b[key])),
  );
