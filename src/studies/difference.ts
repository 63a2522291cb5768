import type { Ocean } from "../ocean/ocean.ts";
import { type Field, SILENCE_DB } from "../solvers/results.ts";
import { nearestIndex } from "./slices.ts";

/** Quantiles, because the mean and the maximum belong to the interference nulls. */
export interface Difference {
  readonly medianDb: number;
  readonly p90Db: number;
}

/** |a − b| over the points of `a` that lie in the water and inside `b`, each against the nearest point of `b`. */
export function differenceInWater(a: Field, b: Field, ocean: Ocean): Difference | undefined {
  const nearestIn = (values: Float64Array) => (value: number) =>
    value < values[0] * (1 - 1e-6) || value > values[values.length - 1] * (1 + 1e-6) ? -1 : nearestIndex(values, value);
  const rows = Array.from(a.depthsM, nearestIn(b.depthsM));
  const differences = new Float32Array(a.lossDb.length);
  let count = 0;
  for (const [i, column] of Array.from(a.rangesM, nearestIn(b.rangesM)).entries()) {
    const floorM = ocean.seafloor.value(a.rangesM[i]);
    for (let j = 0; column >= 0 && j < rows.length && a.depthsM[j] <= floorM; j++) {
      const [own, other] = [a.lossDb[i * rows.length + j], b.lossDb[column * b.depthsM.length + rows[j]]];
      if (rows[j] >= 0 && Math.max(own, other) < SILENCE_DB - 1) differences[count++] = Math.abs(own - other);
    }
  }
  if (!count) return undefined;
  const sorted = differences.subarray(0, count).sort();
  return { medianDb: sorted[Math.floor(0.5 * (count - 1))], p90Db: sorted[Math.floor(0.9 * (count - 1))] };
}

export const describeDifference = ({ medianDb, p90Db }: Difference): string =>
  `${medianDb.toFixed(2)} dB (median), ${p90Db.toFixed(2)} dB (90th percentile)`;
