/** Fringes finer than a pixel: where they are, and the mean intensity that a pixel then stands for. */
import type { Grid } from "../ocean/receivers.ts";
import { type Field, intensityOf, lossOf } from "../solvers/core/results.ts";

/** Samples of a cell. Fringes lie mostly level, and depths are cheap; 18 unrelated samples scatter by 1 dB. */
const ALONG = 3;
const DOWN = 6;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The middles of `count` equal cells between two ends. */
export const cellCentres = ([from, to]: readonly [number, number], count: number): Float64Array =>
  Float64Array.from({ length: count }, (_, i) => from + ((i + 0.5) * (to - from)) / count);

/** Where to sample cells of even size. The depths are staggered, since even ones would beat with the fringes again. */
export function samplesOf({ rangesM, depthsM }: Grid): Grid {
  const within = (centres: Float64Array, each: number, place: (n: number) => number): Float64Array => {
    const size = centres[1] - centres[0];
    return Float64Array.from(
      { length: each * centres.length },
      (_, n) => centres[0] + size * ((n + place(n)) / each - 0.5),
    );
  };
  return {
    rangesM: within(rangesM, ALONG, () => 0.5),
    depthsM: within(depthsM, DOWN, (n) => 0.05 + 0.9 * ((n * n * GOLDEN) % 1)),
  };
}

/** The loss of each cell's mean intensity, from a field on `samplesOf(cells)`. */
export function meanOver(cells: Grid, { depthsM, lossDb }: Field): Field {
  const rows = cells.depthsM.length;
  const sums = new Float64Array(cells.rangesM.length * rows);
  for (let i = 0, n = 0; n < lossDb.length; i++) {
    const start = Math.floor(i / ALONG) * rows;
    for (let j = 0; j < depthsM.length; j++, n++) sums[start + Math.floor(j / DOWN)] += intensityOf(lossDb[n]);
  }
  const means = sums.map((sum) => lossOf(sum / (ALONG * DOWN)));
  return { rangesM: cells.rangesM, depthsM: cells.depthsM, lossDb: new Float32Array(means) };
}

const TILE = 24;
/** Fringes P samples apart make 2/P of the samples peaks or troughs, and noise 2/3. This is P = 4.5, where moiré starts. */
const UNRESOLVED_TURNS = 0.45;
const VISIBLE_DB = 0.5;

/** The share of the picture whose fringes are too fine for it, when it shows these of the field's columns and rows. */
export function unresolvedShare({ depthsM, lossDb }: Field, columns: Int32Array, rows: Int32Array): number {
  const at = (i: number, j: number): number => lossDb[columns[i] * depthsM.length + rows[j]];
  const turns = (a: number, b: number, c: number): number =>
    Number(Math.min(b - a, b - c) > VISIBLE_DB || Math.min(a - b, c - b) > VISIBLE_DB);
  let tiles = 0;
  let unresolved = 0;
  for (let left = 1; left + TILE < columns.length; left += TILE) {
    for (let top = 1; top + TILE < rows.length; top += TILE, tiles++) {
      let along = 0;
      let down = 0;
      for (let i = left; i < left + TILE; i++) {
        for (let j = top; j < top + TILE; j++) {
          along += turns(at(i - 1, j), at(i, j), at(i + 1, j));
          down += turns(at(i, j - 1), at(i, j), at(i, j + 1));
        }
      }
      if (Math.max(along, down) > UNRESOLVED_TURNS * TILE * TILE) unresolved++;
    }
  }
  return tiles && unresolved / tiles;
}
