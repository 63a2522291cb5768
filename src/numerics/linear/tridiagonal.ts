/** Tridiagonal matrices that are real off the diagonal, acting on interleaved complex vectors. */
import type { Complex } from "../complex/complex.ts";

/** Where each number of a row is stored. */
export const ROW = { LOWER: 0, UPPER: 1, RE: 2, IM: 3, SIZE: 4 } as const;
const { LOWER, UPPER, RE, IM, SIZE } = ROW;

/** A real system, each row given as its three entries and its right-hand side. */
export function solveTridiagonal(n: number, row: (i: number) => number[]): Float64Array {
  const [upper, x] = [new Float64Array(n), new Float64Array(n)];
  for (let i = 0; i < n; i++) {
    const [below, diagonal, above, value] = row(i);
    const pivot = diagonal - (i > 0 ? below * upper[i - 1] : 0);
    upper[i] = above / pivot;
    x[i] = (value - (i > 0 ? below * x[i - 1] : 0)) / pivot;
  }
  for (let i = n - 2; i >= 0; i--) x[i] -= upper[i] * x[i + 1];
  return x;
}

/** T u, as a new vector. */
export function multiplyTridiagonal(rows: Float64Array, u: Float64Array): Float64Array {
  const product = new Float64Array(u.length);
  for (let i = 0, at = 0; i < u.length; i += 2, at += SIZE) {
    const above = Math.max(0, i - 2);
    const below = Math.min(u.length - 2, i + 2);
    const lower = rows[at + LOWER];
    const upper = rows[at + UPPER];
    product[i] = lower * u[above] + upper * u[below] + rows[at + RE] * u[i] - rows[at + IM] * u[i + 1];
    product[i + 1] = lower * u[above + 1] + upper * u[below + 1] + rows[at + RE] * u[i + 1] + rows[at + IM] * u[i];
  }
  return product;
}

/**
 * The fraction (1 + aT) / (1 + bT) = a/b + (1 − a/b) (1/b) / (T + 1/b), by elimination without pivoting.
 * T is not symmetric, as a `Pencil` must be, and a `SkylinePencil` takes twice as long.
 */
export class TridiagonalFraction {
  readonly #rows: Float64Array;
  /** The reciprocal pivots of T + 1/b. */
  readonly #pivots: Float64Array;
  readonly #work: Float64Array;
  readonly #factors = new Float64Array(4);
  #first = 0;
  #last = -1;

  constructor(rows: Float64Array) {
    this.#rows = rows;
    this.#pivots = new Float64Array(rows.length / 2);
    this.#work = new Float64Array(rows.length / 2);
  }

  /** Call again when the rows change. Rows outside `first` … `last` must be zero, and not coupled to those inside. */
  factor(a: Complex, b: Complex, first = 0, last = this.#rows.length / SIZE - 1): void {
    const rows = this.#rows;
    const pivots = this.#pivots;
    const size = b.re ** 2 + b.im ** 2;
    const [shiftRe, shiftIm] = [b.re / size, -b.im / size];
    const [ratioRe, ratioIm] = [a.re * shiftRe - a.im * shiftIm, a.re * shiftIm + a.im * shiftRe];
    const restRe = (1 - ratioRe) * shiftRe + ratioIm * shiftIm;
    this.#factors.set([ratioRe, ratioIm, restRe, (1 - ratioRe) * shiftIm - ratioIm * shiftRe]);
    [this.#first, this.#last] = [first, last];
    for (let row = first, re = 0, im = 0, upper = 0; row <= last; row++) {
      const coupling = rows[row * SIZE + LOWER] * upper;
      const pivotRe = rows[row * SIZE + RE] + shiftRe - coupling * re;
      const pivotIm = rows[row * SIZE + IM] + shiftIm - coupling * im;
      const perSquare = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
      pivots[2 * row] = re = pivotRe * perSquare;
      pivots[2 * row + 1] = im = -pivotIm * perSquare;
      upper = rows[row * SIZE + UPPER];
    }
  }

  /** `into` may be `u` itself. Only the factored rows are written. */
  apply(u: Float64Array, into: Float64Array): void {
    const rows = this.#rows;
    const pivots = this.#pivots;
    const work = this.#work;
    const [ratioRe, ratioIm, restRe, restIm] = this.#factors;
    const first = 2 * this.#first;
    const last = 2 * this.#last;
    for (let i = first, re = 0, im = 0; i <= last; i += 2) {
      const rightRe = u[i] - rows[2 * i + LOWER] * re;
      const rightIm = u[i + 1] - rows[2 * i + LOWER] * im;
      work[i] = re = rightRe * pivots[i] - rightIm * pivots[i + 1] + TINY;
      work[i + 1] = im = rightRe * pivots[i + 1] + rightIm * pivots[i] + TINY;
    }
    for (let i = last, re = 0, im = 0; i >= first; i -= 2) {
      const backRe = rows[2 * i + UPPER] * pivots[i];
      const backIm = rows[2 * i + UPPER] * pivots[i + 1];
      const next = work[i] - (backRe * re - backIm * im);
      im = work[i + 1] - (backRe * im + backIm * re);
      re = next;
      const valueRe = ratioRe * u[i] - ratioIm * u[i + 1] + restRe * re - restIm * im;
      into[i + 1] = ratioRe * u[i + 1] + ratioIm * u[i] + restRe * im + restIm * re;
      into[i] = valueRe;
    }
  }
}

/** Keeps decaying tails out of the denormal numbers, which are many times slower. */
const TINY = 1e-100;
