/** Reading a movie: planes and lines of a snapshot, and the size of what it shows. */
import type { Snapshot, Trace } from "../solvers/results.ts";

/** The values in one plane along the track, laid out as in a Field. */
export function planeOf(
  { rangesM, crossRangesM, depthsM }: Snapshot,
  values: Float32Array,
  across: number,
): Float32Array {
  if (!crossRangesM) return values;
  const plane = new Float32Array(rangesM.length * depthsM.length);
  for (let i = 0; i < rangesM.length; i++) {
    const first = (i * crossRangesM.length + across) * depthsM.length;
    plane.set(values.subarray(first, first + depthsM.length), i * depthsM.length);
  }
  return plane;
}

export function peakOf(values: Float32Array | Float64Array): number {
  let peak = 0;
  for (const value of values) peak = Math.max(peak, Math.abs(value));
  return peak;
}

const peaks = new WeakMap<Snapshot, number>();

/** The median of the snapshots' peaks, among those within 60 dB of the loudest: a scale that suits the whole movie. */
export function typicalPeakPa(movie: readonly Snapshot[]): number {
  const all = Float64Array.from(movie, (snapshot) => {
    if (!peaks.has(snapshot)) peaks.set(snapshot, peakOf(snapshot.pressurePa));
    return peaks.get(snapshot) as number;
  }).sort();
  const audible = all.filter((peak) => peak > 1e-3 * all[all.length - 1]);
  return audible[audible.length >> 1] ?? 1;
}

/** The peak level, dB re 1 µPa, and the exposure 10 log₁₀ ∫ p² dt, dB re 1 µPa² s. */
export function levelsOf({ timesS, pressurePa }: Trace): { peakDb: number; exposureDb: number } {
  let exposure = 0;
  for (let i = 1; i < timesS.length; i++)
    exposure += ((pressurePa[i] ** 2 + pressurePa[i - 1] ** 2) / 2) * (timesS[i] - timesS[i - 1]);
  return { peakDb: 120 + 20 * Math.log10(peakOf(pressurePa)), exposureDb: 120 + 10 * Math.log10(exposure) };
}
