/** The mesh must resolve every shear wave, which would take ever longer as shear went to zero. */
import { isElastic } from "../../../ocean/material.ts";
import type { SeabedSegment } from "../../../ocean/scenario.ts";
import { asFluid } from "../../layers/fluid-column.ts";
import { materialsOf } from "../survey.ts";

/** Under a fluid, shear this much slower than sound acts as a change of density by 4 (c_s/c)², under 0.5 %. */
const FAINT_SHEAR = 1 / 30;

/** Soft layers on a stiff floor keep their shear, however slow: it drags on the floor, and that loss is first order. */
export function hasFaintShear(segment: SeabedSegment): boolean {
  const materials = materialsOf(segment);
  const isFaint = materials.every(({ shearSpeedMps, speedMps }) => shearSpeedMps < FAINT_SHEAR * speedMps);
  return isFaint && materials.some(isElastic) && segment.basement.kind !== "rigid";
}

export function withoutFaintShear(segment: SeabedSegment): SeabedSegment {
  if (!hasFaintShear(segment)) return segment;
  const { layers, basement } = segment;
  return {
    ...segment,
    layers: layers.map((it) => ({ ...it, top: asFluid(it.top), bottom: it.bottom && asFluid(it.bottom) })),
    basement: basement.kind === "half-space" ? { ...basement, material: asFluid(basement.material) } : basement,
  };
}
