import { type Complex, div, mul, neg, ONE, sub } from "../complex/complex.ts";
import { entry, setEntry } from "../complex/complex-array.ts";
import { Kernel } from "../simd/kernel.ts";
import { binary, type Exports } from "./linear-systems.built.ts";

/** Stands for zero in a right-hand side, so that a decaying solution never reaches the slow denormal numbers. */
const NEGLIGIBLE = 1e-100;

/**
 * Many complex systems solved side by side, each tridiagonal but for five entries in its first and last rows.
 * Entry i of system k has its real part at 2 (i × count + k). Elimination does not pivot.
 * A `SkylinePencil` for each takes 6.5 times as long.
 */
export class BandBatch {
  readonly lower: Float64Array;
  readonly diagonal: Float64Array;
  readonly upper: Float64Array;
  /** The first and the last row, five entries each, counted inwards from their own end. */
  readonly ends: readonly [Float64Array, Float64Array];
  /** The right-hand sides, and after `solve` the solutions. */
  readonly values: Float64Array;
  readonly count: number;
  readonly #size: number;
  readonly #kernel = new Kernel<Exports>(binary);
  /** What the first row leaves in U beyond the band: row i, column j at 5 i + j. */
  readonly #fill: Float64Array;
  readonly #weights: Float64Array;
  readonly #sums: Float64Array;

  /** @param size at least 9 */
  constructor(size: number, count: number) {
    [this.#size, this.count] = [size, count];
    const views = this.#kernel.complexArrays(
      ...[size, size, size, size, 5, 5, 15, 1].map((rows) => rows * count),
      size,
    );
    [this.lower, this.diagonal, this.upper, this.values] = views;
    this.ends = [views[4], views[5]];
    [this.#fill, this.#weights, this.#sums] = views.slice(6);
  }

  /** Factors system k in place. The last row's entries become the multipliers that cleared them. */
  factor(k: number): void {
    const { lower, diagonal, upper, count } = this;
    const [head, tail] = this.ends;
    const last = this.#size - 1;
    const get = (a: Float64Array, i: number): Complex => entry(a, i * count + k);
    const set = (a: Float64Array, i: number, value: Complex): void => setEntry(a, i * count + k, value);
    let inverse = div(ONE, get(head, 0));
    set(diagonal, 0, inverse);
    set(upper, 0, get(head, 1));
    for (let j = 2; j <= 4; j++) set(this.#fill, j, get(head, j));
    for (let i = 1; i < last; i++) {
      const ratio = mul(get(lower, i), inverse);
      for (let j = i + 1; j <= 4; j++) {
        const carried = mul(ratio, get(this.#fill, 5 * (i - 1) + j));
        if (j === i + 1) set(upper, i, sub(get(upper, i), carried));
        else set(this.#fill, 5 * i + j, neg(carried));
      }
      inverse = div(ONE, sub(get(diagonal, i), mul(ratio, get(upper, i - 1))));
      set(lower, i, ratio);
      set(diagonal, i, inverse);
    }
    for (let j = 4; j >= 1; j--) {
      set(tail, j, mul(get(tail, j), get(diagonal, last - j)));
      set(tail, j - 1, sub(get(tail, j - 1), mul(get(tail, j), get(upper, last - j))));
    }
    set(diagonal, last, div(ONE, get(tail, 0)));
  }

  /** Solves systems `first` to `end` − 1. Given rows `from` to `to`, the solution is taken as zero beyond them. */
  solve(first = 0, end = this.count, from = 0, to = this.#size - 1): void {
    const { subtractEach, substitute, sweepForward, sweepBack } = this.#kernel.call;
    const count = end - first;
    const last = this.#size - 1;
    const row = (array: Float64Array, i: number): number => array.byteOffset + 16 * (i * this.count + first);
    const { values: x, lower, diagonal, upper } = this;
    const stride = 16 * this.count;
    sweepForward(row(x, from), row(lower, from), stride, Math.min(to, last - 1) - from, count);
    for (let j = 1; to === last && j <= Math.min(4, last - from); j++) {
      subtractEach(row(x, last), row(this.ends[1], j), row(x, last - j), count);
    }
    const zeros = this.#weights.fill(0).byteOffset;
    substitute(row(x, to), row(upper, to), zeros, row(diagonal, to), count);
    // Only the first three rows reach beyond the band.
    const plain = Math.min(to, Math.max(from, 3));
    sweepBack(row(x, plain), row(upper, plain), row(diagonal, plain), stride, to - plain, count);
    for (let i = plain - 1; i >= from; i--) {
      for (let j = i + 2; j <= 4 && j <= to; j++) subtractEach(row(x, i), row(this.#fill, 5 * i + j), row(x, j), count);
      substitute(row(x, i), row(upper, i), row(x, i + 1), row(diagonal, i), count);
    }
  }

  /** Empties the right-hand sides of systems `first` to `end` − 1 at rows `from` to `to`. */
  clear(first = 0, end = this.count, from = 0, to = this.#size - 1): void {
    const at = this.values.byteOffset + 16 * (from * this.count + first);
    this.#kernel.call.fillRows(at, 16 * this.count, to - from + 1, end - first, NEGLIGIBLE);
  }

  /** Σₖ weightsₖ xₖ over systems `first` to `end` − 1, at rows `from` to `to`. Valid until the next call. */
  combine(weights: Float64Array, first = 0, end = this.count, from = 0, to = this.#size - 1): Float64Array {
    const { weighRows } = this.#kernel.call;
    this.#weights.set(weights);
    const sums = this.#sums.byteOffset;
    const a = this.#weights.byteOffset + 8 * first;
    const x = this.values.byteOffset;
    weighRows(sums + 16 * from, a, x + 16 * (from * this.count + first), 16 * this.count, to - from + 1, end - first);
    return this.#sums;
  }

  release(): void {
    this.#kernel.release();
  }
}
