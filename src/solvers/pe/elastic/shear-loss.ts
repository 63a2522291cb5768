import { peakOf } from "../../../numerics/arrays.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import type { Finding } from "../../core/results.ts";

/**
 * On a steep slope the shear waves of a soft layer run partly backward, and carried forward they would grow. So a layer
 * with shear slower than `belowMps` loses at least `dbPerSlopeSquared` s² per wavelength on a slope s, up to `mostDb`.
 * Empirical: on ridges of 20° to 40° it brings sand on rock nearer to the full-wave field, and below 8° it is under
 * the loss of any real sand.
 */
export const STEEP_SHEAR_LOSS = { belowMps: 800, dbPerSlopeSquared: 25, mostDb: 15 };

/** Says so if the steepest slope raises the shear loss of any layer. */
export function shearLossFindings({ bathymetry: { points }, seabed }: Scenario): Finding[] {
  const { belowMps, dbPerSlopeSquared, mostDb } = STEEP_SHEAR_LOSS;
  const slopes = points.slice(1).map((to, i) => (to.depthM - points[i].depthM) / (to.rangeM - points[i].rangeM));
  const lossDb = Math.min(mostDb, dbPerSlopeSquared * peakOf(Float64Array.from(slopes)) ** 2);
  const isRaised = seabed.segments
    .flatMap(({ layers }) => layers.flatMap(({ top, bottom = top }) => [top, bottom]))
    .some((it) => it.shearSpeedMps > 0 && it.shearSpeedMps < belowMps && it.shearAttenuationDbPerWavelength < lossDb);
  const message = `On the steepest slopes the soft layers are given a shear loss of up to ${Number(lossDb.toPrecision(2))} dB per wavelength, which keeps the march stable.`;
  return isRaised ? [{ kind: "note", message }] : [];
}
