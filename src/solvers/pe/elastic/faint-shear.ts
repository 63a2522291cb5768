/** The mesh must resolve every shear wave, which would take ever longer as shear went to zero. */
import { isElastic, materialsOf, withMaterials } from "../../../ocean/material.ts";
import type { SeabedSegment } from "../../../ocean/scenario.ts";
import { asFluid } from "../../layers/fluid-column.ts";

/** Under a fluid, shear this much slower than sound acts as a change of density by 4 (c_s/c)², under 0.5 %. */
const FAINT_SHEAR = 1 / 30;

/** Soft layers on a stiff floor keep their shear, however slow: it drags on the floor, and that loss is first order. */
export function hasFaintShear(segment: SeabedSegment): boolean {
  const materials = materialsOf(segment);
  const isFaint = materials.every(({ shearSpeedMps, speedMps }) => shearSpeedMps < FAINT_SHEAR * speedMps);
  return isFaint && materials.some(isElastic) && segment.basement.kind !== "rigid";
}

export const withoutFaintShear = (segment: SeabedSegment): SeabedSegment =>
  hasFaintShear(segment) ? withMaterials(segment, asFluid) : segment;
