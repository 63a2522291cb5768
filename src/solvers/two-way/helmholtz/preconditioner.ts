/**
 * M = [B₀₀ B₀₁; B₁₀ M₁₁], faces first, solved through the Schur complement C = B₀₀ − B₀₁ M₁₁⁻¹ B₁₀ (Larsson and
 * Holmgren, section 4). M leaves out the cross terms and whatever the radiation conditions pass between strips.
 */
import { DenseLu } from "../../../numerics/linear/dense-lu.ts";
import { ONE_SIDED } from "../../../numerics/linear/five-point.ts";
import { gmres } from "../../../numerics/linear/gmres.ts";
import type { Steps } from "../../../numerics/steps.ts";
import type { Operator } from "./operator.ts";
import type { SchurMethod } from "./options.ts";
import { Strip, type StripEdge } from "./strip.ts";

/** The paper's inner iteration. */
const INNER = { tolerance: 0.1, restart: 100, mostIterations: 100 };
/** The approximate complement follows a mode that does not travel for this many columns each way; empirical. */
const REACH = 24;

function addToColumn(
  column: Float64Array,
  size: number,
  flux: Float64Array,
  shares: Float64Array,
  from: number,
  to: number,
): void {
  for (let j = from; j <= to; j++) {
    column[2 * j * size] += shares[j] * flux[2 * j];
    column[2 * j * size + 1] += shares[j] * flux[2 * j + 1];
  }
}

export class Preconditioner {
  readonly #operator: Operator;
  readonly #method: SchurMethod;
  readonly #strips: Strip[];
  readonly #size: number;
  #complement?: DenseLu;

  constructor(operator: Operator, method: SchurMethod) {
    [this.#operator, this.#method] = [operator, method];
    this.#strips = operator.grid.layers.map((_, index) => new Strip(operator, index));
    this.#size = operator.faceRows.length * operator.grid.columns;
  }

  *factor(): Steps<void> {
    for (const strip of this.#strips) yield* strip.factor();
    if (this.#method === "iterative") return;
    this.#complement = new DenseLu(this.#size);
    const { matrix } = this.#complement;
    for (let i = 0; i < this.#size; i++) matrix[2 * i * (this.#size + 1)] = ONE_SIDED[0];
    for (const strip of this.#strips) for (const edge of strip.edges) yield* this.#addResponses(strip, edge, matrix);
    for (const _ of this.#complement.factor()) yield;
  }

  /** Adds to C what each node of one edge sends through the strip to every edge. */
  *#addResponses(strip: Strip, edge: StripEdge, matrix: Float64Array): Steps<void> {
    const { columns } = this.#operator.grid;
    const { bands } = strip;
    const followed = this.#method === "exact" ? bands.count : Math.min(bands.count, strip.travellingModes + 2);
    for (let column = 0; column < columns; column++) {
      const groups = [
        [0, followed, 0, columns - 1],
        [followed, bands.count, Math.max(0, column - REACH), Math.min(columns - 1, column + REACH)],
      ].filter(([first, end]) => first < end);
      for (const group of groups) bands.clear(...group);
      strip.drive(edge, column, 1, 0);
      for (const [first, end, from, to] of groups) {
        bands.solve(first, end, from, to);
        for (const { face, slopes, shares } of strip.edges) {
          const at = 2 * (face * columns * this.#size + edge.face * columns + column);
          addToColumn(matrix.subarray(at), this.#size, bands.combine(slopes, first, end, from, to), shares, from, to);
        }
      }
      yield;
    }
  }

  /** Solves a strip with the faces held at these values. */
  #solveStrip(strip: Strip, faces: Float64Array): void {
    const { columns } = this.#operator.grid;
    for (const edge of strip.edges) {
      for (let j = 0, at = 2 * edge.face * columns; j < columns; j++, at += 2)
        strip.drive(edge, j, faces[at], faces[at + 1]);
    }
    strip.bands.solve();
  }

  /** Adds `sign` × B₀₁ times the strip's solution. */
  #addFlux(strip: Strip, faces: Float64Array, sign: number): void {
    for (const { face, slopes, shares } of strip.edges) {
      const flux = strip.bands.combine(slopes);
      for (let i = 0; i < flux.length; i++) faces[face * flux.length + i] += sign * shares[i >> 1] * flux[i];
    }
  }

  *#multiplyByComplement(x: Float64Array, y: Float64Array): Steps<void> {
    for (let i = 0; i < x.length; i++) y[i] = ONE_SIDED[0] * x[i];
    for (const strip of this.#strips) {
      strip.bands.clear();
      this.#solveStrip(strip, x);
      this.#addFlux(strip, y, 1);
      yield;
    }
  }

  /** y = M⁻¹ x */
  *apply(x: Float64Array, y: Float64Array): Steps<void> {
    const { grid, faceRows } = this.#operator;
    const place = (i: number): number =>
      2 * (((i >> 1) % grid.columns) * grid.rows + faceRows[Math.floor((i >> 1) / grid.columns)]) + (i & 1);
    const faces = new Float64Array(2 * this.#size).map((_, i) => x[place(i)]);
    y.set(x);
    for (const strip of this.#strips) {
      strip.load(x, y);
      strip.bands.solve();
      this.#addFlux(strip, faces, -1);
      yield;
    }
    if (this.#complement) faces.set(this.#complement.solve(faces));
    else if (this.#size) {
      const right = faces.slice();
      for (const _ of gmres((u, v) => this.#multiplyByComplement(u, v), right, faces.fill(0), INNER)) yield;
    }
    for (const strip of this.#strips) {
      strip.reload(y);
      this.#solveStrip(strip, faces);
      strip.store(y);
      yield;
    }
    for (let i = 0; i < faces.length; i++) y[place(i)] = faces[i];
  }

  release(): void {
    for (const strip of this.#strips) strip.release();
    this.#complement?.release();
  }
}
