/**
 * The discrete equations B p = load. Inside a layer, with Q the three-point form of ∂(a ∂), f the cross terms and
 * unit steps: Q₁p + Q₂p + gp + f + Q₁[(Q₂p + gp + f)/a₁]/12 + Q₂[(Q₁p + gp + f)/a₂]/12 = 0.
 * A face's row balances the flux from both sides, end columns included. Every row is scaled to entries near 1.
 */
import { addDerivative, ONE_SIDED } from "../../numerics/five-point.ts";
import type { FittedGrid, LayerGrid } from "./fitted-grid.ts";
import { addScaled, bilinear, type EndCondition } from "./radiation.ts";

/** The nine-point stencil of inner node `at` of a layer: entry 3 (range offset + 1) + depth offset + 1, interleaved. */
export function stencilAt(layer: LayerGrid, at: number, stencil: Float64Array): void {
  const { a1, a2, gRe, gIm, down, onward } = layer;
  const next = layer.intervals + 1;
  const scale = 1 / (a1[at] + a2[at]);
  stencil.fill(0);
  for (let d = -1; d <= 1; d++) {
    const [p, q] = [at + d, at + d * next];
    const q1 = d ? down[d < 0 ? p : at] : -down[at - 1] - down[at];
    const q2 = d ? onward[d < 0 ? q : at] : -onward[at - next] - onward[at];
    const w1 = scale * (q1 / (12 * a1[p]) + (d ? 0 : 1));
    const w2 = scale * (q2 / (12 * a2[q]) + (d ? 0 : 1));
    stencil[2 + 2 * d] += w1 * onward[p - next];
    stencil[8 + 2 * d] += w1 * (gRe[p] - onward[p - next] - onward[p]);
    stencil[9 + 2 * d] += w1 * gIm[p];
    stencil[14 + 2 * d] += w1 * onward[p];
    stencil[6 + 6 * d] += w2 * down[q - 1];
    stencil[8 + 6 * d] += w2 * (gRe[q] - down[q - 1] - down[q]);
    stencil[9 + 6 * d] += w2 * gIm[q];
    stencil[10 + 6 * d] += w2 * down[q];
  }
  stencil[8] -= scale * gRe[at];
  stencil[9] -= scale * gIm[at];
}

/** One layer's side of a face whose pressure is unknown. */
export interface Edge {
  /** Counts such faces from the top. */
  readonly face: number;
  readonly row: number;
  /** The layer lies below (1) or above (−1). */
  readonly inward: number;
  /** By column: what the face's row is multiplied by, and that times a₁. */
  readonly scales: Float64Array;
  readonly shares: Float64Array;
}

export class Operator {
  readonly grid: FittedGrid;
  readonly ends: readonly [EndCondition, EndCondition];
  /** The rows of the faces whose pressure is unknown; on the others it is zero. */
  readonly faceRows: number[] = [];
  /** By layer. */
  readonly edges: Edge[][];
  readonly #work: Float64Array[];

  constructor(grid: FittedGrid, ends: readonly [EndCondition, EndCondition]) {
    const { guide, layers, columns, rows } = grid;
    [this.grid, this.ends, this.edges] = [grid, ends, layers.map(() => [])];
    for (let f = guide.rigidTop ? 0 : 1; f < layers.length + Number(guide.rigidFloor); f++) {
      const row = layers[f]?.firstRow ?? rows - 1;
      const sides = [f - 1, f].filter((l) => layers[l]);
      const a1 = (l: number, j: number): number =>
        layers[l].a1[j * (layers[l].intervals + 1) + row - layers[l].firstRow];
      const scales = new Float64Array(columns).map((_, j) => 1 / sides.reduce((sum, l) => sum + a1(l, j), 0));
      for (const l of sides) {
        const shares = scales.map((scale, j) => scale * a1(l, j));
        this.edges[l].push({ face: this.faceRows.length, row, inward: l === f ? 1 : -1, scales, shares });
      }
      this.faceRows.push(row);
    }
    const longest = Math.max(...layers.map(({ c }) => c?.length ?? 0));
    this.#work = Array.from({ length: 4 }, () => new Float64Array(longest));
  }

  /** y = B x */
  *apply(x: Float64Array, y: Float64Array): Generator<undefined, void> {
    const { rows, columns, layers } = this.grid;
    y.fill(0);
    for (const row of [0, rows - 1].filter((it) => !this.faceRows.includes(it))) {
      for (let at = 2 * row; at < x.length; at += 2 * rows) y.set(x.subarray(at, at + 2), at);
    }
    for (const [l, layer] of layers.entries()) {
      for (let j = 1; j < columns - 1; j++) {
        applyInside(layer, j, rows, x, y);
        if (j % 64 === 0) yield;
      }
      for (const { row, inward, shares } of this.edges[l]) {
        for (let j = 0; j < columns; j++) addOneSided(y, x, 2 * (j * rows + row), 2 * inward, shares[j]);
      }
      for (let part = 0; layer.c && part < 2; part++) this.#addCrossTerms(l, layer.c, x, y, part);
    }
    for (const [side, { derivative, spread, gather }] of this.ends.entries()) {
      const start = 2 * side * (columns - 1) * rows;
      for (const { firstRow, intervals } of layers) {
        for (let i = firstRow + 1; i < firstRow + intervals; i++) {
          addOneSided(y, x, start + 2 * i, side ? -2 * rows : 2 * rows, -derivative);
        }
      }
      for (const [m, shape] of spread.entries())
        addScaled(y.subarray(start), shape, bilinear(gather[m], x.subarray(start)));
    }
  }

  /** f = ∂₁(c ∂₂p) + ∂₂(c ∂₁p), and the flux c ∂₂p through the faces, for the real or the imaginary part. */
  #addCrossTerms(l: number, c: Float64Array, x: Float64Array, y: Float64Array, part: number): void {
    const { rows, columns, layers } = this.grid;
    const { firstRow, intervals, a1, a2, down, onward } = layers[l];
    const n = intervals + 1;
    const [p, d1, d2, f] = this.#work;
    const differentiate = (to1: Float64Array, of1: Float64Array, to2: Float64Array, of2: Float64Array): void => {
      for (let j = 0; j < columns; j++) addDerivative(to1, of1, j * n, 1, n);
      for (let i = 0; i < n; i++) addDerivative(to2, of2, i, n, columns);
    };
    for (let j = 0; j < columns; j++)
      for (let i = 0; i < n; i++) p[j * n + i] = x[2 * (j * rows + firstRow + i) + part];
    differentiate(d1.fill(0), p, d2.fill(0), p);
    for (let at = 0; at < c.length; at++) {
      d1[at] *= c[at];
      d2[at] *= c[at];
    }
    differentiate(f.fill(0), d2, f, d1);
    for (const { row, inward, scales } of this.edges[l]) {
      for (let j = 0; j < columns; j++)
        y[2 * (j * rows + row) + part] += inward * scales[j] * d2[j * n + row - firstRow];
    }
    for (let j = 1; j < columns - 1; j++) {
      for (let i = 1, at = j * n + 1; i < intervals; i++, at++) {
        const [own1, own2] = [f[at] / a1[at], f[at] / a2[at]];
        const q1 = down[at] * (f[at + 1] / a1[at + 1] - own1) + down[at - 1] * (f[at - 1] / a1[at - 1] - own1);
        const q2 = onward[at] * (f[at + n] / a2[at + n] - own2) + onward[at - n] * (f[at - n] / a2[at - n] - own2);
        y[2 * (j * rows + firstRow + i) + part] += (f[at] + (q1 + q2) / 12) / (a1[at] + a2[at]);
      }
    }
  }
}

function addOneSided(y: Float64Array, x: Float64Array, at: number, stride: number, factor: number): void {
  for (let q = 0; q < 5; q++) {
    y[at] += factor * ONE_SIDED[q] * x[at + q * stride];
    y[at + 1] += factor * ONE_SIDED[q] * x[at + q * stride + 1];
  }
}

const stencil = new Float64Array(18);

/** Stencils are formed afresh: stored, they would triple the grid's memory. */
function applyInside(layer: LayerGrid, j: number, rows: number, x: Float64Array, y: Float64Array): void {
  for (let i = 1; i < layer.intervals; i++) {
    stencilAt(layer, j * (layer.intervals + 1) + i, stencil);
    const at = 2 * (j * rows + layer.firstRow + i);
    let re = 0;
    let im = 0;
    for (let e = 0, from = at - 2 * rows - 2; e < 18; from += 2 * rows - 6) {
      for (const end = e + 6; e < end; e += 2, from += 2) {
        re += stencil[e] * x[from] - stencil[e + 1] * x[from + 1];
        im += stencil[e] * x[from + 1] + stencil[e + 1] * x[from];
      }
    }
    y[at] = re;
    y[at + 1] = im;
  }
}
