/** The volume ahead of the source: the marched slice, turned about the source and weighted by bearing. */
import { DEGREE } from "../../../numerics/angles.ts";
import { clamp, linspace } from "../../../numerics/approximation/interpolation.ts";
import { abs } from "../../../numerics/complex/complex.ts";
import type { Steps } from "../../../numerics/steps.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { bearingPatternOf } from "../../../ocean/source.ts";
import { SILENCE_DB, type Volume } from "../../core/results.ts";
import type { BearingField } from "./harmonics.ts";

/** The volume reaches this share of its length to each side. */
const HALF_WIDTH = 0.5;
const COUNTS = { radii: 1000, ranges: 160, crossRanges: 121, depths: 41 };
export const VOLUME_POINTS = COUNTS.ranges * COUNTS.crossRanges * COUNTS.depths;

/** The slice from which the volume is made, out to its far corners. */
export function sliceFor({ rangesM, depthsM }: Grid, seafloorM: number): Grid {
  const cornerM = Math.max(1, rangesM[rangesM.length - 1]) * Math.hypot(1, HALF_WIDTH);
  return {
    rangesM: linspace(cornerM / COUNTS.radii, cornerM, COUNTS.radii),
    depthsM: linspace(0, Math.max(seafloorM, depthsM[depthsM.length - 1]), COUNTS.depths),
  };
}

/** Its radials have the pattern of far away at every range, since sound cannot spread from one to the next. */
export function* volumeOf(
  source: Scenario["source"],
  bearings: BearingField,
  slice: Grid,
  sliceDb: Float32Array,
): Steps<Volume> {
  const { depthsM } = slice;
  const pattern = bearingPatternOf(source);
  const endM = slice.rangesM[COUNTS.radii - 1] / Math.hypot(1, HALF_WIDTH);
  const rangesM = linspace(endM / COUNTS.ranges, endM, COUNTS.ranges);
  const crossRangesM = linspace(-HALF_WIDTH * endM, HALF_WIDTH * endM, COUNTS.crossRanges);
  const [lossDb, radialLossDb] = [new Float32Array(VOLUME_POINTS), new Float32Array(VOLUME_POINTS)];
  let at = 0;
  for (const x of rangesM) {
    for (const y of crossRangesM) {
      const radiusM = source.geometry === "line" ? x : Math.hypot(x, y);
      const bearingRad = Math.atan2(y, x);
      const place = clamp(radiusM / slice.rangesM[0] - 1, 0, COUNTS.radii - 1);
      const before = Math.min(COUNTS.radii - 2, Math.floor(place));
      const gainDb = 20 * Math.log10(abs(bearings.at(radiusM, bearingRad)));
      const farGainDb = 20 * Math.log10(pattern.value(bearingRad / DEGREE));
      for (let k = before * COUNTS.depths; k < (before + 1) * COUNTS.depths; k++, at++) {
        const evenDb = sliceDb[k] + (place - before) * (sliceDb[k + COUNTS.depths] - sliceDb[k]);
        lossDb[at] = evenDb < SILENCE_DB ? Math.min(SILENCE_DB, evenDb - gainDb) : SILENCE_DB;
        radialLossDb[at] = evenDb < SILENCE_DB ? Math.min(SILENCE_DB, evenDb - farGainDb) : SILENCE_DB;
      }
    }
    yield;
  }
  return { rangesM, crossRangesM, depthsM, lossDb, radialLossDb };
}
