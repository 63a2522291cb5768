/**
 * One layer's fast solver (Larsson and Holmgren, section 4.1). Each block that links two columns is replaced by its
 * diagonal in the sine basis, which leaves one band system along range for each sine mode.
 */

import { mul } from "../../../numerics/complex/complex.ts";
import { addScaled, addToEntry, entry } from "../../../numerics/complex/complex-array.ts";
import { BandBatch } from "../../../numerics/linear/band-batch.ts";
import { ONE_SIDED } from "../../../numerics/linear/five-point.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { SineTransform, sineEntry } from "../../../numerics/transforms/sine-transform.ts";
import { CosineSums } from "./cosine-sums.ts";
import type { LayerGrid } from "./fitted-grid.ts";
import { stencilAt } from "./layer-scheme.ts";
import type { Edge, Operator } from "./operator.ts";

/** An edge as the sine modes see it. */
export interface StripEdge extends Edge {
  /** Each mode's value on the row next to the face, and its one-sided derivative there. */
  readonly beside: Float64Array;
  readonly slopes: Float64Array;
  /** For each column, the three complex stencil entries that reach the face. */
  readonly links: Float64Array;
  /** Where the layer is thin: what a column of the face adds to the modes of the column before, its own and the next. */
  readonly lifts: Map<number, Float64Array>;
}

/** A layer is thin where k × thickness is below this; empirical. */
const THIN_PHASE = 2;

export class Strip {
  readonly bands: BandBatch;
  readonly edges: readonly StripEdge[];
  readonly #layer: LayerGrid;
  readonly #operator: Operator;
  readonly #sine: SineTransform;

  constructor(operator: Operator, index: number) {
    const { layers, columns } = operator.grid;
    [this.#operator, this.#layer] = [operator, layers[index]];
    const n = this.#layer.intervals;
    this.bands = new BandBatch(columns, n - 1);
    this.#sine = new SineTransform(n);
    this.edges = operator.edges[index].map((edge) => {
      const mode = (k: number, q: number): number => sineEntry(n, edge.inward > 0 ? q : n - q, k + 1);
      const byMode = (value: (k: number) => number): Float64Array => new Float64Array(n - 1).map((_, k) => value(k));
      return {
        ...edge,
        beside: byMode((k) => mode(k, 1)),
        slopes: byMode((k) => ONE_SIDED.reduce((sum: number, weight, q) => sum + weight * mode(k, q), 0)),
        links: new Float64Array(6 * columns),
        lifts: new Map(),
      };
    });
  }

  /** How many sine modes travel along range somewhere in the layer: (mπ/n)² a₁ < g. */
  get travellingModes(): number {
    const { gRe, a1, intervals } = this.#layer;
    const most = gRe.reduce((held, g, at) => Math.max(held, g / a1[at]), 0);
    return Math.min(intervals - 1, Math.ceil((intervals * Math.sqrt(most)) / Math.PI));
  }

  *factor(): Steps<void> {
    const n = this.#layer.intervals;
    const cosines = new CosineSums(n);
    try {
      for (let j = 1; j < this.#operator.grid.columns - 1; j++) {
        this.#fitColumn(j, cosines);
        for (let offset = -1; offset <= 1; offset++) this.#lift(j, offset);
        yield;
      }
    } finally {
      cosines.release();
    }
    for (const side of [0, 1]) yield* this.#fitEnd(side);
    for (let k = 0; k < n - 1; k++) {
      this.bands.factor(k);
      yield;
    }
  }

  /** Λₖ = Σ Sᵢₖ² dᵢ + Σ Sᵢₖ Sᵢ₊₁,ₖ (uᵢ + lᵢ₊₁), with the products of sines written as cosines of multiples of kπ/n. */
  #fitColumn(j: number, cosines: CosineSums): void {
    const n = this.#layer.intervals;
    const stencil = new Float64Array(18);
    const terms = cosines.terms.fill(0);
    for (let i = 1; i < n; i++) {
      stencilAt(this.#layer, j * (n + 1) + i, stencil);
      for (let lane = 0; lane < 6; lane++) {
        const e = 6 * (lane >> 1) + (lane & 1);
        const above = i > 1 ? stencil[e] : 0;
        const own = stencil[e + 2];
        const below = i < n - 1 ? stencil[e + 4] : 0;
        terms[lane] += own / n;
        terms[6 + lane] += (above + below) / n;
        terms[12 * i - 6 + lane] -= above / n;
        terms[12 * i + lane] -= own / n;
        terms[12 * i + 6 + lane] -= below / n;
        if (i > 1 && i < n - 1) continue;
        for (const { inward, links } of this.edges) {
          if (i === (inward > 0 ? 1 : n - 1)) links[6 * j + lane] = stencil[e + 2 - 2 * inward];
        }
      }
    }
    const { lower, diagonal, upper } = this.bands;
    cosines.sum([lower, diagonal, upper].map((band) => band.subarray(2 * j * (n - 1))));
  }

  /**
   * Across a thin layer the pressure is the static profile L between its faces, and the flux is a small difference of
   * large terms, which the fit to sines would spoil. So there (B₁₁ − M₁₁) L is added to B₁₀, which makes M exact on L.
   * This is the part that row j takes from the column `offset` away.
   */
  #lift(j: number, offset: number): void {
    const { intervals: n, a1, gRe, down } = this.#layer;
    const top = (j + offset) * (n + 1);
    if (n * n * gRe[top + n / 2] > THIN_PHASE ** 2 * a1[top + n / 2]) return;
    const resistance = new Float64Array(n + 1);
    for (let i = 0; i < n; i++) resistance[i + 1] = resistance[i] + 1 / down[top + i];
    const stencil = new Float64Array(18);
    const { lower, diagonal, upper, count } = this.bands;
    const band = [lower, diagonal, upper][offset + 1].subarray(2 * j * count);
    for (const { inward, lifts } of this.edges) {
      const [profile, image] = [new Float64Array(2 * count), new Float64Array(2 * count)];
      for (let i = 1; i < n; i++)
        profile[2 * i - 2] = inward > 0 ? 1 - resistance[i] / resistance[n] : resistance[i] / resistance[n];
      for (let i = 1; i < n; i++) {
        stencilAt(this.#layer, j * (n + 1) + i, stencil);
        for (let q = Math.max(1, i - 1); q <= Math.min(n - 1, i + 1); q++) {
          const e = 6 * offset + 8 + 2 * (q - i);
          image[2 * i - 2] += stencil[e] * profile[2 * q - 2];
          image[2 * i - 1] += stencil[e + 1] * profile[2 * q - 2];
        }
      }
      this.#sine.apply(image, image);
      this.#sine.apply(profile, profile);
      const lift = lifts.get(j + offset) ?? new Float64Array(6 * count);
      lifts.set(j + offset, lift);
      lift.set(
        image.map((value, at) => value - band[at] * profile[at & ~1]),
        2 * count * (1 - offset),
      );
    }
  }

  *#fitEnd(side: number): Steps<void> {
    const { derivative, spread, gather } = this.#operator.ends[side];
    const end = this.bands.ends[side];
    const width = 2 * this.bands.count;
    for (let at = 0; at < 5 * width; at += 2) end[at] = -derivative * ONE_SIDED[Math.floor(at / width)];
    const [a, b] = [new Float64Array(width), new Float64Array(width)];
    for (const [m, shape] of spread.entries()) {
      this.#sine.apply(this.#inside(shape, 0), a);
      this.#sine.apply(this.#inside(gather[m], 0), b);
      for (let k = 0; 2 * k < width; k++) addToEntry(end, k, mul(entry(a, k), entry(b, k)));
      yield;
    }
  }

  #inside(x: Float64Array, j: number): Float64Array {
    const start = 2 * (j * this.#operator.grid.rows + this.#layer.firstRow + 1);
    return x.subarray(start, start + 2 * this.bands.count);
  }

  #modesAt(j: number): Float64Array {
    return this.bands.values.subarray(2 * j * this.bands.count, 2 * (j + 1) * this.bands.count);
  }

  /** Takes the strip's part of x as the right-hand side, and leaves its sine transform in the same part of `copy`. */
  load(x: Float64Array, copy: Float64Array): void {
    for (let j = 0; j < this.#operator.grid.columns; j++) this.#sine.apply(this.#inside(x, j), this.#inside(copy, j));
    this.reload(copy);
  }

  reload(copy: Float64Array): void {
    for (let j = 0; j < this.#operator.grid.columns; j++) this.#modesAt(j).set(this.#inside(copy, j));
  }

  store(y: Float64Array): void {
    for (let j = 0; j < this.#operator.grid.columns; j++) this.#sine.apply(this.#modesAt(j), this.#inside(y, j));
  }

  /** Subtracts B₁₀ times the value re + i im at one column of a face from the right-hand side. */
  drive({ links, beside, lifts }: StripEdge, column: number, re: number, im: number): void {
    const { values, count } = this.bands;
    const lift = lifts.get(column);
    for (let j = Math.max(1, column - 1); j <= Math.min(this.#operator.grid.columns - 2, column + 1); j++) {
      const link = 6 * j + 2 * (column - j + 1);
      const a = links[link] * re - links[link + 1] * im;
      const b = links[link] * im + links[link + 1] * re;
      for (let k = 0, at = 2 * j * count; k < count; k++, at += 2) {
        values[at] -= a * beside[k];
        values[at + 1] -= b * beside[k];
      }
      if (!lift) continue;
      const from = 2 * count * (j - column + 1);
      addScaled(this.#modesAt(j), lift.subarray(from, from + 2 * count), { re: -re, im: -im });
    }
  }

  release(): void {
    this.bands.release();
    this.#sine.release();
  }
}
