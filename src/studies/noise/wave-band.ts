/** One band's mean intensity from a wave method. A mean over range stands for that over frequency (Harrison and Harrison 1995). */
import { intervalOf, linspace } from "../../numerics/approximation/interpolation.ts";
import type { Ocean } from "../../ocean/ocean.ts";
import type { Grid } from "../../ocean/receivers.ts";
import { type Accuracy, type Field, intensityOf } from "../../solvers/core/results.ts";
import { runHere } from "../../solvers/core/run.ts";
import { atFrequency } from "../workforce.ts";
import { BAND_SHARE } from "./bands.ts";

/** Even within each octave of range, so that a march needs few different steps. A window then holds 11 to 22. */
const RANGES_PER_OCTAVE = 48;

/** Ranges that fill the windows about the grid's own. */
function sampledRanges({ rangesM }: Grid): Float64Array {
  const ranges: number[] = [];
  for (
    let toM = rangesM[rangesM.length - 1] * (1 + BAND_SHARE / 2);
    toM > rangesM[0] * (1 - BAND_SHARE / 2);
    toM /= 2
  ) {
    ranges.unshift(...linspace(toM / 2, toM, RANGES_PER_OCTAVE + 1).subarray(1));
  }
  return Float64Array.from(ranges);
}

/** Adds the mean over `share` of each range, of the points that the water joins to it at that depth. */
function addMean(
  ocean: Ocean,
  { rangesM, depthsM, lossDb }: Field,
  centresM: Float64Array,
  share: number,
  weight: number,
  sums: Float64Array,
): void {
  const rows = depthsM.length;
  const floorsM = rangesM.map((rangeM) => ocean.seafloor.value(rangeM));
  for (const [i, centreM] of centresM.entries()) {
    const before = intervalOf(rangesM, centreM);
    const middle = centreM - rangesM[before] < rangesM[before + 1] - centreM ? before : before + 1;
    for (let j = 0; j < rows; j++) {
      let sum = 0;
      let widthM = 0;
      for (const step of [-1, 1]) {
        for (
          let at = step < 0 ? middle : middle + 1;
          at === middle || (Math.abs(rangesM[at] / centreM - 1) <= share / 2 && depthsM[j] < floorsM[at]);
          at += step
        ) {
          const gapM = rangesM[at || 1] - rangesM[(at || 1) - 1];
          sum += gapM * intensityOf(lossDb[at * rows + j]);
          widthM += gapM;
        }
      }
      sums[i * rows + j] += (weight * sum) / widthM;
    }
  }
}

/** From `count` frequencies across the band, each averaged over its own part of the band's share of range. */
export async function waveIntensity(
  ocean: Ocean,
  centreHz: number,
  count: number,
  grid: Grid,
  solver: string,
  accuracy: Accuracy,
): Promise<Float64Array> {
  const sums = new Float64Array(grid.rangesM.length * grid.depthsM.length);
  const sampled = { rangesM: sampledRanges(grid), depthsM: grid.depthsM };
  for (let n = 0; n < count; n++) {
    const frequencyHz = count > 1 ? centreHz * (10 ** -0.05 + (BAND_SHARE * (n + 0.5)) / count) : centreHz;
    const { field } = await runHere(atFrequency(ocean.scenario, frequencyHz), {
      solver,
      accuracy,
      kinds: ["field"],
      grid: sampled,
    });
    addMean(ocean, field as Field, grid.rangesM, BAND_SHARE / count, 1 / count, sums);
  }
  return sums;
}
