import { type Complex, complex, div, mul, ONE, sub } from "./complex.ts";
import { Kernel } from "./kernel.ts";
import { binary, type Exports } from "./kernels/built/linear-systems.ts";

/** Stands for zero in a right-hand side, so that a decaying solution never reaches the slow denormal numbers. */
export const NEGLIGIBLE = 1e-100;

/**
 * Many complex systems solved side by side, each tridiagonal but for five entries in its first and last rows.
 * Entry i of system k has its real part at 2 (i × count + k). Elimination does not pivot.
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
  readonly #weights: Float64Array;
  readonly #sums: Float64Array;

  /** @param size at least 5 */
  constructor(size: number, count: number) {
    [this.#size, this.count] = [size, count];
    const lengths = [size, size, size, size, 5, 5, 1].map((rows) => 2 * rows * count).concat(2 * size);
    const addresses = lengths.map((length) => this.#kernel.allocate(8 * length));
    const views = addresses.map((address, i) => this.#kernel.f64(address, lengths[i]));
    [this.lower, this.diagonal, this.upper, this.values] = views;
    this.ends = [views[4], views[5]];
    [this.#weights, this.#sums] = [views[6], views[7]];
  }

  /** Factors system k in place. The outer three entries of each end row become the multipliers that cleared them. */
  factor(k: number): void {
    const { lower, diagonal, upper, count } = this;
    const last = this.#size - 1;
    const get = (a: Float64Array, i: number): Complex => complex(a[2 * (i * count + k)], a[2 * (i * count + k) + 1]);
    const set = (a: Float64Array, i: number, { re, im }: Complex): void => {
      a[2 * (i * count + k)] = re;
      a[2 * (i * count + k) + 1] = im;
    };
    for (const [side, end] of this.ends.entries()) {
      const [outward, inward] = side ? [upper, lower] : [lower, upper];
      for (let j = 4; j >= 2; j--) {
        const row = side ? last - j + 1 : j - 1;
        const ratio = div(get(end, j), get(inward, row));
        set(end, j, ratio);
        set(end, j - 1, sub(get(end, j - 1), mul(ratio, get(diagonal, row))));
        set(end, j - 2, sub(get(end, j - 2), mul(ratio, get(outward, row))));
      }
      set(diagonal, side * last, get(end, 0));
      set(inward, side * last, get(end, 1));
    }
    let inverse = div(ONE, get(diagonal, 0));
    set(diagonal, 0, inverse);
    for (let i = 1; i <= last; i++) {
      const ratio = mul(get(lower, i), inverse);
      inverse = div(ONE, sub(get(diagonal, i), mul(ratio, get(upper, i - 1))));
      set(lower, i, ratio);
      set(diagonal, i, inverse);
    }
  }

  /** Solves systems `first` to `end` − 1. Given rows `from` to `to`, the solution is taken as zero beyond them. */
  solve(first = 0, end = this.count, from = 0, to = this.#size - 1): void {
    const { subtractProducts, substitute } = this.#kernel.call;
    const [count, last, stride] = [end - first, this.#size - 1, 16 * this.count];
    const [x, lower, diagonal, upper, near, far] = [this.values, this.lower, this.diagonal, this.upper, ...this.ends].map(
      (array) => array.byteOffset + 16 * first,
    );
    for (let j = 2; j <= 4; j++) {
      if (from === 0) subtractProducts(x, near + j * stride, x + (j - 1) * stride, count);
      if (to === last) subtractProducts(x + last * stride, far + j * stride, x + (last - j + 1) * stride, count);
    }
    for (let at = (from + 1) * stride; at <= to * stride; at += stride) {
      subtractProducts(x + at, lower + at, x + at - stride, count);
    }
    this.#weights.fill(0);
    for (let at = to * stride; at >= from * stride; at -= stride) {
      const next = at === to * stride ? this.#weights.byteOffset : x + at + stride;
      substitute(x + at, upper + at, next, diagonal + at, count);
    }
  }

  /** Σₖ weightsₖ xₖ over systems `first` to `end` − 1, at rows `from` to `to`. Valid until the next call. */
  combine(weights: Float64Array, first = 0, end = this.count, from = 0, to = this.#size - 1): Float64Array {
    const { realMatrixTimes } = this.#kernel.call;
    this.#weights.set(weights);
    const [sums, a, x] = [this.#sums.byteOffset, this.#weights.byteOffset + 8 * first, this.values.byteOffset];
    for (let i = from; i <= to; i++) realMatrixTimes(sums + 16 * i, a, x + 16 * (i * this.count + first), 1, end - first);
    return this.#sums;
  }

  release(): void {
    this.#kernel.release();
  }
}
