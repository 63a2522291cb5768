import { swap } from "../arrays.ts";
import { complex, div, ONE } from "../complex/complex.ts";
import { Kernel } from "../simd/kernel.ts";
import type { Work } from "../steps.ts";
import { binary, type Exports } from "./linear-systems.built.ts";

/** Rows eliminated together, so that each finished row is read once for all of them. */
const PANEL = 16;

/**
 * LU factors of a complex matrix, row by row with column pivoting. Zeros before and after a row's entries cost no
 * work, so a banded or block-tridiagonal matrix is factored in the time of its band.
 * DenseLu's tiles are faster on a full matrix; SkylinePencil stores only the envelope, and so cannot pivot.
 */
export class EnvelopeLu {
  /** By rows, interleaved; zero at first. Fill it, then `factor`. */
  readonly matrix: Float64Array;
  readonly #kernel = new Kernel<Exports>(binary);
  readonly #size: number;
  readonly #address: number;
  readonly #vector: number;
  readonly #pivots: Int32Array;

  constructor(size: number) {
    this.#size = size;
    this.#pivots = new Int32Array(size);
    this.#vector = this.#kernel.allocate(16 * size + 16);
    this.#address = this.#kernel.allocate(16 * size * size);
    this.matrix = this.#kernel.f64(this.#address, 2 * size * size);
  }

  /** Yields the fraction done. U has a unit diagonal; the diagonal holds the inverse of L's. */
  *factor(): Work<void> {
    const n = this.#size;
    const a = this.matrix;
    const ends = new Int32Array(n);
    const eliminate = (i: number, k: number): void => {
      const at = i * n + k;
      if (a[2 * at] === 0 && a[2 * at + 1] === 0) return;
      const row = this.#address + 16 * (at + 1);
      const upper = this.#address + 16 * (k * n + k + 1);
      this.#kernel.call.addMultiple(row, upper, ends[k] - k - 1, -a[2 * at], -a[2 * at + 1]);
    };
    for (let first = 0; first < n; first += PANEL) {
      const last = Math.min(n, first + PANEL);
      for (let k = 0; k < first; k++) {
        for (let i = first; i < last; i++) eliminate(i, k);
        if (k % 256 === 255) yield (first / n) ** 2;
      }
      for (let k = first; k < last; k++) {
        ends[k] = Math.max(this.#pivot(k), k ? ends[k - 1] : 0);
        // The exchange of columns may have lengthened earlier rows.
        for (let i = k - 1; i >= 0 && ends[i] > k; i--) ends[i] = Math.max(ends[i], this.#pivots[k] + 1);
        for (let i = k + 1; i < last; i++) eliminate(i, k);
      }
      yield (last / n) ** 2;
    }
  }

  /** Brings the largest entry of row k to the diagonal and divides the rest by it. Returns where the row ends. */
  #pivot(k: number): number {
    const n = this.#size;
    const a = this.matrix;
    let best = k;
    let largest = 0;
    let end = k + 1;
    for (let j = k; j < n; j++) {
      const size = Math.abs(a[2 * (k * n + j)]) + Math.abs(a[2 * (k * n + j) + 1]);
      if (size > 0) end = j + 1;
      if (size > largest) [best, largest] = [j, size];
    }
    this.#pivots[k] = best;
    if (best !== k) for (let i = 0; i < n; i++) swap(a, 2 * (i * n + k), 2 * (i * n + best), 2);
    const at = 2 * (k * n + k);
    const { re, im } = div(ONE, complex(a[at], a[at + 1]));
    for (let j = at + 2; j < 2 * (k * n + end); j += 2) {
      const held = a[j];
      a[j] = held * re - a[j + 1] * im;
      a[j + 1] = held * im + a[j + 1] * re;
    }
    a.set([re, im], at);
    return end;
  }

  /** In place. */
  solve(right: Float64Array): void {
    const n = this.#size;
    const a = this.matrix;
    const vector = this.#vector;
    const { dot } = this.#kernel.call;
    const x = this.#kernel.f64(vector, 2 * n + 2);
    x.set(right);
    const subtractRow = (i: number, from: number, to: number): void => {
      dot(vector + 16 * n, this.#address + 16 * (i * n + from), vector + 16 * from, to - from, 1);
      x[2 * i] -= x[2 * n];
      x[2 * i + 1] -= x[2 * n + 1];
    };
    for (let i = 0; i < n; i++) {
      subtractRow(i, 0, i);
      const re = x[2 * i];
      const im = x[2 * i + 1];
      const at = 2 * (i * n + i);
      x[2 * i] = re * a[at] - im * a[at + 1];
      x[2 * i + 1] = re * a[at + 1] + im * a[at];
    }
    for (let i = n - 1; i >= 0; i--) subtractRow(i, i + 1, n);
    for (let i = n - 1; i >= 0; i--) swap(x, 2 * i, 2 * this.#pivots[i], 2);
    right.set(x.subarray(0, 2 * n));
  }

  release(): void {
    this.#kernel.release();
  }
}
