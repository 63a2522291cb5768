import { Kernel } from "../simd/kernel.ts";
import type { Work } from "../steps.ts";
import { binary } from "./dense-lu.built.ts";

const PANEL = 32;
/** Complex products between two yields: about 10 ms. */
const SLICE = 1e7;

/**
 * A complex system, solved by blocked LU with row pivoting. Fill `matrix`, `factor`, `solve`, `release`.
 * Zeros beyond a band cost no work, so a block-tridiagonal matrix is factored in the time of its band.
 */
export class DenseLu {
  readonly size: number;
  /** Zero at first. By rows, real and imaginary parts interleaved; `factor` overwrites it. */
  readonly matrix: Float64Array;
  readonly #kernel = new Kernel(binary);
  readonly #at: Readonly<Record<"matrix" | "pivots" | "packed" | "right", number>>;

  constructor(size: number) {
    const kernel = this.#kernel;
    this.size = size;
    this.#at = {
      pivots: kernel.allocate(4 * size),
      packed: kernel.allocate(16 * PANEL * (size + 1)),
      right: kernel.allocate(16 * size),
      matrix: kernel.allocate(16 * size * size),
    };
    this.matrix = kernel.f64(this.#at.matrix, 2 * size * size);
  }

  /** Yields the fraction done every few milliseconds. Throws a RangeError if the matrix is singular. */
  *factor(): Work<void> {
    const n = this.size;
    const { call } = this.#kernel;
    const { matrix, pivots, packed } = this.#at;
    let work = 0;
    for (let first = 0; first < n; first += PANEL) {
      const end = Math.min(n, first + PANEL);
      if (!call.factorPanel(matrix, n, pivots, packed, first, end)) throw new RangeError("The matrix is singular.");
      const rows = 2 * Math.ceil(SLICE / (2 * PANEL * n));
      for (let row = end; row < n; row += rows) {
        const endRow = Math.min(n, row + rows);
        call.updateRows(matrix, n, packed, first, end, row, endRow);
        work += (endRow - row) * PANEL * (n - first);
        if (work < SLICE) continue;
        work = 0;
        yield 1 - (1 - first / n) ** 3;
      }
    }
  }

  /** The solution for one right-hand side, interleaved like it. May be called many times after `factor`. */
  solve(right: Float64Array): Float64Array {
    const x = this.#kernel.f64(this.#at.right, 2 * this.size);
    x.set(right);
    this.#kernel.call.substitute(this.#at.matrix, this.size, this.#at.pivots, this.#at.right);
    return x.slice();
  }

  release(): void {
    this.#kernel.release();
  }
}
