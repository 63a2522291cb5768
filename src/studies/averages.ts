/** Averages of intensity, which smooth the interference that a real, wide-band signal never sees. */
import { linspace } from "../numerics/approximation/interpolation.ts";
import { addIntensities } from "../numerics/decibels.ts";
import type { Grid } from "../ocean/receivers.ts";
import type { Scenario } from "../ocean/scenario.ts";
import { type Field, type Finding, intensityOf, lossOf } from "../solvers/core/results.ts";
import { approveRuns, atFrequency, distinctFindings, type OnProgress, spread, type Workforce } from "./workforce.ts";

/** A third of an octave, as a fraction of its centre. */
export const THIRD_OCTAVE = 2 ** (1 / 6) - 2 ** (-1 / 6);

/**
 * The mean over a window of `fraction` × range about each range. It imitates the mean over a band of that fractional
 * width (Harrison and Harrison 1995, JASA 97, 1314).
 */
export function rangeAverage({ rangesM, depthsM, lossDb }: Field, fraction = THIRD_OCTAVE): Field {
  const rows = depthsM.length;
  const averaged = new Float32Array(lossDb.length);
  // Sums run inward from the far end, so that the loud near field never swamps a difference of two of them.
  const beyond = new Float64Array(rangesM.length + 1);
  for (let j = 0; j < rows; j++) {
    for (let i = rangesM.length - 1; i >= 0; i--) beyond[i] = beyond[i + 1] + intensityOf(lossDb[i * rows + j]);
    for (let i = 0, first = 0, end = 0; i < rangesM.length; i++) {
      while (rangesM[first] < rangesM[i] * (1 - fraction / 2)) first++;
      while (end < rangesM.length && rangesM[end] <= rangesM[i] * (1 + fraction / 2)) end++;
      averaged[i * rows + j] = lossOf((beyond[first] - beyond[end]) / (end - first));
    }
  }
  return { rangesM, depthsM, lossDb: averaged };
}

export interface BandAverage {
  readonly field: Field;
  readonly findings: readonly Finding[];
}

/** Enough that the mean of unrelated interference patterns scatters by about 0.8 dB. */
const BAND_FREQUENCIES = 32;

/** The mean over frequencies at the middles of equal parts of the band. */
export async function bandAverage(
  workforce: Workforce,
  scenario: Scenario,
  { lowHz, highHz }: { lowHz: number; highHz: number },
  grid?: Grid,
  onProgress?: OnProgress<BandAverage>,
): Promise<BandAverage> {
  const count = BAND_FREQUENCIES;
  const half = (highHz - lowHz) / count / 2;
  const request = { kinds: ["field"], grid } as const;
  await approveRuns(workforce, count, atFrequency(scenario, (lowHz + highHz) / 2), request);
  let sum = new Float64Array();
  let axes = grid as Grid;
  const add = async (frequencyHz: number): Promise<readonly Finding[]> => {
    const { field, findings } = await workforce.run(atFrequency(scenario, frequencyHz), request);
    const { rangesM, depthsM, lossDb } = field as Field;
    if (!sum.length) [sum, axes] = [new Float64Array(lossDb.length), { rangesM, depthsM }];
    addIntensities(sum, lossDb);
    return findings;
  };
  const findings = await spread(workforce, [...linspace(lowHz + half, highHz - half, count)], add, (fraction) =>
    onProgress?.(fraction),
  );
  const lossDb = new Float32Array(sum.length);
  for (let i = 0; i < sum.length; i++) lossDb[i] = lossOf(sum[i] / count);
  return { field: { ...axes, lossDb }, findings: distinctFindings(findings.flat()) };
}
