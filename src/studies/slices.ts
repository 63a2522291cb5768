import { intervalOf } from "../numerics/approximation/interpolation.ts";
import type { Grid } from "../ocean/receivers.ts";
import type { Field } from "../solvers/core/results.ts";

/** The loss along one row or column of a field's grid. */
export interface Slice {
  /** The depth of the row, or the range of the column. */
  readonly atM: number;
  readonly positionsM: Float64Array;
  readonly lossDb: Float64Array;
}

export function nearestIndex(values: Float64Array, target: number): number {
  const i = intervalOf(values, target);
  return i + 1 < values.length && values[i + 1] - target < target - values[i] ? i + 1 : i;
}

export function sliceAtDepth({ rangesM, depthsM, lossDb }: Field, depthM: number): Slice {
  const row = nearestIndex(depthsM, depthM);
  return { atM: depthsM[row], positionsM: rangesM, lossDb: rangesM.map((_, i) => lossDb[i * depthsM.length + row]) };
}

export function sliceAtRange({ rangesM, depthsM, lossDb }: Field, rangeM: number): Slice {
  const column = nearestIndex(rangesM, rangeM);
  return {
    atM: rangesM[column],
    positionsM: depthsM,
    lossDb: depthsM.map((_, j) => lossDb[column * depthsM.length + j]),
  };
}

/** The loss at the grid point nearest to a position. */
export const lossNear = ({ rangesM, depthsM, lossDb }: Field, rangeM: number, depthM: number): number =>
  lossDb[nearestIndex(rangesM, rangeM) * depthsM.length + nearestIndex(depthsM, depthM)];

/** The field on a part of its own grid. */
export function partOf(whole: Field, { rangesM, depthsM }: Grid): Field {
  const rows = Int32Array.from(depthsM, (depthM) => nearestIndex(whole.depthsM, depthM));
  const lossDb = new Float32Array(rangesM.length * rows.length);
  for (const [i, rangeM] of rangesM.entries()) {
    const start = nearestIndex(whole.rangesM, rangeM) * whole.depthsM.length;
    for (let j = 0; j < rows.length; j++) lossDb[i * rows.length + j] = whole.lossDb[start + rows[j]];
  }
  return { rangesM, depthsM, lossDb };
}
