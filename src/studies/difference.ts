import type { Ocean } from "../ocean/ocean.ts";
import { type Field, SILENCE_DB } from "../solvers/core/results.ts";
import { nearestIndex } from "./slices.ts";

/** Quantiles of |Δ|, because the mean and the maximum belong to the interference nulls. */
export interface Difference {
  readonly medianDb: number;
  readonly p90Db: number;
}

/** a − b on the grid of `a`, against the nearest point of `b`; 0 where both are silent, NaN outside `b`. */
export function subtract(a: Field, b: Field): Field {
  const nearestIn = (values: Float64Array) => (value: number) =>
    value < values[0] * (1 - 1e-6) || value > values[values.length - 1] * (1 + 1e-6) ? -1 : nearestIndex(values, value);
  const rows = Int32Array.from(a.depthsM, nearestIn(b.depthsM));
  const lossDb = new Float32Array(a.lossDb.length);
  for (const [i, column] of Array.from(a.rangesM, nearestIn(b.rangesM)).entries()) {
    for (let j = 0, at = i * rows.length; j < rows.length; j++, at++) {
      lossDb[at] = column < 0 || rows[j] < 0 ? NaN : a.lossDb[at] - b.lossDb[column * b.depthsM.length + rows[j]];
    }
  }
  return { rangesM: a.rangesM, depthsM: a.depthsM, lossDb };
}

export const quantileOf = (sorted: ArrayLike<number>, fraction: number): number => {
  const place = fraction * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
};

export type Span = readonly [first: number, end: number];

/** Statistics need no more points than this. */
const MOST_SAMPLES = 30_000;

/** The size of `delta` over the audible points of `field` that lie in the water, within some columns and rows. */
export function spreadOf(
  delta: Field,
  field: Field,
  ocean: Ocean,
  [firstColumn, endColumn]: Span = [0, field.rangesM.length],
  [firstRow, endRow]: Span = [0, field.depthsM.length],
  mostSamples = MOST_SAMPLES,
): Difference | undefined {
  const { rangesM, depthsM } = field;
  const stride = Math.ceil(((endColumn - firstColumn) * (endRow - firstRow)) / mostSamples);
  const sizes: number[] = [];
  for (let i = firstColumn; i < endColumn; i++) {
    const floorM = ocean.seafloor.value(rangesM[i]);
    for (let j = firstRow + (i % stride); j < endRow && depthsM[j] <= floorM; j += stride) {
      const at = i * depthsM.length + j;
      const loudestDb = Math.min(field.lossDb[at], field.lossDb[at] - delta.lossDb[at]);
      if (loudestDb < SILENCE_DB - 1) sizes.push(Math.abs(delta.lossDb[at]));
    }
  }
  const sorted = Float32Array.from(sizes).sort();
  return sizes.length ? { medianDb: quantileOf(sorted, 0.5), p90Db: quantileOf(sorted, 0.9) } : undefined;
}

export const differenceInWater = (a: Field, b: Field, ocean: Ocean): Difference | undefined =>
  spreadOf(subtract(a, b), a, ocean);

export const describeDifference = ({ medianDb, p90Db }: Difference): string =>
  `${medianDb.toFixed(2)} dB (median), ${p90Db.toFixed(2)} dB (90th percentile)`;
