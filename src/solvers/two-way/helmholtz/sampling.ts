/** Reads the nodes' pressure at the receivers, and draws the grid. */

import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { writeLagrangeWeights } from "../../../numerics/approximation/lagrange.ts";
import { setEntry, weightedSum } from "../../../numerics/complex/complex-array.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { Fft, fftSize } from "../../../numerics/transforms/fft.ts";
import type { FittedGrid, LayerGrid } from "./fitted-grid.ts";
import { faceDepths, locate } from "./guide.ts";

/** The first of the five nodes around position t of 0 … last. */
const firstOfFive = (t: number, last: number): number => clamp(Math.round(t) - 2, 0, last - 4);

/** The column, with its fraction, at which row i of a layer reaches a range. */
function columnAt(
  { guide, columns }: FittedGrid,
  layer: LayerGrid,
  i: number,
  rangeM: number,
  weights: Float64Array,
): number {
  let t = (guide.rangeIntervals * (rangeM - guide.startM)) / (guide.endM - guide.startM);
  const next = layer.intervals + 1;
  for (let pass = 0; guide.orthogonal && pass < 30; pass++) {
    const j = firstOfFive(t, columns - 1);
    writeLagrangeWeights(t - j, weights);
    let missM = rangeM;
    for (let q = 0; q < 5; q++) missM -= weights[q] * layer.rangesM[(j + q) * next + i];
    const move = (4 * missM) / (layer.rangesM[(j + 4) * next + i] - layer.rangesM[j * next + i]);
    t = clamp(t + move, 0, columns - 1);
    if (Math.abs(move) < 1e-7) break;
  }
  return t;
}

/** Fills in the quartic's weights for a range along row i of a layer, and gives the first of their five columns. */
export function rowWeights(
  grid: FittedGrid,
  layer: LayerGrid,
  i: number,
  rangeM: number,
  weights: Float64Array,
): number {
  const t = columnAt(grid, layer, i, rangeM, weights);
  const first = firstOfFive(t, grid.columns - 1);
  writeLagrangeWeights(t - first, weights);
  return first;
}

/** The pressure down one range, interleaved, by quartics along the rows and then across them; zero outside the guide. */
export function sampleColumn(
  grid: FittedGrid,
  nodes: Float64Array,
  rangeM: number,
  depthsM: Float64Array,
): Float32Array {
  const weights = new Float64Array(5);
  const onRows = new Float64Array(2 * grid.rows);
  const facesM = faceDepths(grid.guide, rangeM);
  for (const [l, layer] of grid.layers.entries()) {
    if (facesM[l] > depthsM[depthsM.length - 1]) break;
    for (let i = l ? 1 : 0; i <= layer.intervals; i++) {
      const j = rowWeights(grid, layer, i, rangeM, weights);
      setEntry(onRows, layer.firstRow + i, weightedSum(weights, nodes, j * grid.rows + layer.firstRow + i, grid.rows));
    }
  }
  const pressure = new Float32Array(2 * depthsM.length);
  for (let d = 0; d < depthsM.length; d++) {
    const place = locate(facesM, depthsM[d]);
    if (!place) continue;
    const { intervals, firstRow } = grid.layers[place.layer];
    const i = firstOfFive(place.fraction * intervals, intervals);
    writeLagrangeWeights(place.fraction * intervals - i, weights);
    setEntry(pressure, d, weightedSum(weights, onRows, firstRow + i, 1));
  }
  return pressure;
}

/**
 * The part of the nodes' pressure whose wavenumber along the rows is negative. Each row is continued beyond both ends
 * by `beyond(side, steps)`, a column of values, and faded out there over `margin` steps.
 * @param kh the phase of a level wave over one step; within about a fifth of it from zero, sound is shared
 */
export function* returningPart(
  { rows, columns }: FittedGrid,
  nodes: Float64Array,
  kh: number,
  margin: number,
  beyond: (side: number, steps: number) => Float64Array,
): Steps<Float64Array> {
  const outside: Float64Array[][] = [[], []];
  for (let steps = 1; steps <= margin; steps++) {
    const fade = Math.cos((Math.PI * steps) / (2 * margin + 2)) ** 2;
    for (const side of [0, 1]) outside[side].push(beyond(side, steps).map((value) => fade * value));
    yield;
  }
  const size = fftSize(columns + 4 * margin);
  const pass = new Float64Array(size).map((_, m) => {
    const turn = (2 * Math.PI * (2 * m < size ? m : m - size)) / size;
    return 1 / (1 + Math.exp((20 * turn) / kh)) / size;
  });
  const returning = new Float64Array(nodes.length);
  const fft = new Fft(size);
  try {
    const { data } = fft;
    for (let i = 0; i < 2 * rows; i += 2) {
      data.fill(0);
      for (let j = -margin; j < columns + margin; j++) {
        const from = j < 0 ? outside[0][-j - 1] : j < columns ? nodes : outside[1][j - columns];
        const at = from === nodes ? 2 * j * rows + i : i;
        data[2 * (j + margin)] = from[at];
        data[2 * (j + margin) + 1] = from[at + 1];
      }
      fft.forward();
      for (let m = 0; m < 2 * size; m++) data[m] *= pass[m >> 1];
      fft.backward();
      for (let j = 0; j < columns; j++) {
        returning[2 * j * rows + i] = data[2 * (j + margin)];
        returning[2 * j * rows + i + 1] = data[2 * (j + margin) + 1];
      }
      yield;
    }
  } finally {
    fft.release();
  }
  return returning;
}

/** About this many lines are drawn each way. */
const DRAWN_COLUMNS = 100;
const DRAWN_ROWS = 60;

export function meshOf({ guide, layers, rows, columns }: FittedGrid): Float32Array {
  const pieces: number[] = [];
  const [across, down] = [Math.ceil(columns / DRAWN_COLUMNS), Math.ceil(rows / DRAWN_ROWS)];
  const along = Math.ceil(across / 4);
  for (const [l, { intervals, rangesM }] of layers.entries()) {
    const node = (i: number, j: number): number[] => {
      const rangeM = rangesM[j * (intervals + 1) + i];
      const topM = guide.faces[l].depth(rangeM);
      const bottomM = guide.faces[l + 1].depth(rangeM);
      return [rangeM, topM + ((bottomM - topM) * i) / intervals];
    };
    for (let i = 0; i < intervals + (l === layers.length - 1 ? down : 0); i += down) {
      const row = Math.min(i, intervals);
      for (let j = 0; j < columns - 1; j += along)
        pieces.push(...node(row, j), ...node(row, Math.min(j + along, columns - 1)));
      for (let j = 0; j < columns && i < intervals; j += across)
        pieces.push(...node(i, j), ...node(Math.min(i + down, intervals), j));
    }
  }
  return Float32Array.from(pieces);
}
