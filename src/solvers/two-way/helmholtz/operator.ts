/**
 * The discrete equations B p = load: the nine-point scheme inside each layer, the radiation conditions at the ends, and
 * on a face the balance of the flux from both sides, end columns included. Every row is scaled to entries near 1.
 */

import { addScaled, sumOfProducts } from "../../../numerics/complex/complex-array.ts";
import { ONE_SIDED } from "../../../numerics/linear/five-point.ts";
import type { Steps } from "../../../numerics/steps.ts";
import type { FittedGrid } from "./fitted-grid.ts";
import { LayerScheme } from "./layer-scheme.ts";
import type { EndCondition } from "./radiation.ts";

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
  readonly #scheme: LayerScheme;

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
    this.#scheme = new LayerScheme(grid);
  }

  /** y = B x */
  *apply(x: Float64Array, y: Float64Array): Steps<void> {
    const { rows, columns, layers } = this.grid;
    y.fill(0);
    for (const row of [0, rows - 1].filter((it) => !this.faceRows.includes(it))) {
      for (let at = 2 * row; at < x.length; at += 2 * rows) y.set(x.subarray(at, at + 2), at);
    }
    for (const [l, layer] of layers.entries()) {
      yield* this.#scheme.apply(layer, x, y);
      for (const { row, inward, scales, shares } of this.edges[l]) {
        for (let j = 0; j < columns; j++) addOneSided(y, x, 2 * (j * rows + row), 2 * inward, shares[j]);
        for (let j = 0; layer.c && j < columns; j++) {
          const from = 2 * (j * (layer.intervals + 1) + row - layer.firstRow);
          const to = 2 * (j * rows + row);
          y[to] += inward * scales[j] * this.#scheme.shearedFlux[from];
          y[to + 1] += inward * scales[j] * this.#scheme.shearedFlux[from + 1];
        }
      }
    }
    for (const [side, { derivative, spread, gather }] of this.ends.entries()) {
      const start = 2 * side * (columns - 1) * rows;
      for (const { firstRow, intervals } of layers) {
        for (let i = firstRow + 1; i < firstRow + intervals; i++) {
          addOneSided(y, x, start + 2 * i, side ? -2 * rows : 2 * rows, -derivative);
        }
      }
      for (const [m, shape] of spread.entries())
        addScaled(y.subarray(start), shape, sumOfProducts(gather[m], x.subarray(start)));
    }
  }
}

function addOneSided(y: Float64Array, x: Float64Array, at: number, stride: number, factor: number): void {
  for (let q = 0; q < 5; q++) {
    y[at] += factor * ONE_SIDED[q] * x[at + q * stride];
    y[at + 1] += factor * ONE_SIDED[q] * x[at + q * stride + 1];
  }
}
