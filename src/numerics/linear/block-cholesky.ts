/**
 * A = L Lᵀ (no conjugate) for a sparse complex symmetric matrix that is nearly positive definite, so without pivoting.
 * Rows are kept in blocks, each dense from its first entry to the diagonal, and all the work is in matrix products.
 * A block on the diagonal holds the inverse of L's. At a width of 150 a `SkylinePencil` takes 2.5 times as long.
 */
import { add, type Complex, div, mul, neg, ONE, sqrt, sub, ZERO } from "../complex/complex.ts";
import { entry, setEntry } from "../complex/complex-array.ts";
import type { Kernel } from "../simd/kernel.ts";
import type { Steps } from "../steps.ts";
import type { Exports } from "./complex-products.built.ts";
import type { CompressedRows } from "./sparse-matrix.ts";

const BLOCK = 16;

/** The rows from `row` on, with `width` columns from `first` on, both multiples of BLOCK. */
interface Strip {
  readonly row: number;
  readonly first: number;
  readonly width: number;
  readonly address: number;
}

const at = ({ address, first }: Strip, column: number): number => address + 16 * (column - first);

/** Replaces a square block by the inverse of its Cholesky factor. */
function invertFactor(block: Float64Array, stride: number): void {
  const l: Complex[][] = [];
  const inverse: Complex[][] = [];
  for (let i = 0; i < BLOCK; i++) {
    l.push([]);
    for (let j = 0; j <= i; j++) {
      let rest = entry(block, i * stride + j);
      for (let k = 0; k < j; k++) rest = sub(rest, mul(l[i][k], l[j][k]));
      l[i].push(i === j ? sqrt(rest) : div(rest, l[j][j]));
    }
    inverse.push([]);
    for (let j = 0; j < BLOCK; j++) {
      let sum = i === j ? neg(ONE) : ZERO;
      for (let k = j; k < i; k++) sum = add(sum, mul(l[i][k], inverse[k][j]));
      inverse[i].push(div(neg(sum), l[i][i]));
      setEntry(block, i * stride + j, inverse[i][j]);
    }
  }
}

/** Lives in the caller's kernel, where its vectors must lie too. */
export class BlockCholesky {
  /** The length of vectors: the matrix is filled out to whole blocks with the identity. */
  readonly size: number;
  readonly #kernel: Kernel<Exports>;
  readonly #strips: Strip[] = [];
  readonly #scratch: number;

  /** @param mostColumns of the right-hand sides */
  constructor(kernel: Kernel<Exports>, { starts, columns, values }: CompressedRows, mostColumns: number) {
    const rows = starts.length - 1;
    this.size = BLOCK * Math.ceil(rows / BLOCK);
    this.#kernel = kernel;
    this.#scratch = kernel.allocate(16 * BLOCK * Math.max(BLOCK, mostColumns));
    for (let row = 0; row < rows; row += BLOCK) {
      const own = columns.subarray(starts[row], starts[Math.min(rows, row + BLOCK)]);
      const first = BLOCK * Math.floor(own.reduce((least, column) => Math.min(least, column), row) / BLOCK);
      const width = row + BLOCK - first;
      const address = kernel.allocate(16 * BLOCK * width);
      const strip = kernel.f64(address, 2 * BLOCK * width);
      for (let i = row; i < row + BLOCK; i++) {
        const origin = (i - row) * width - first;
        if (i >= rows) setEntry(strip, origin + i, ONE);
        for (let e = starts[i]; i < rows && e < starts[i + 1]; e++) {
          if (columns[e] <= i) setEntry(strip, origin + columns[e], entry(values, e));
        }
      }
      this.#strips.push({ row, first, width, address });
    }
  }

  *factor(): Steps<void> {
    const kernel = this.#kernel;
    const scratch = this.#scratch;
    const { product } = this.#kernel.call;
    for (const strip of this.#strips) {
      for (const other of this.#strips.slice(strip.first / BLOCK, strip.row / BLOCK + 1)) {
        const block = at(strip, other.row);
        const from = Math.max(strip.first, other.first);
        const [left, right] = [at(strip, from), at(other, from)];
        product(block, strip.width, left, strip.width, 1, right, 1, other.width, BLOCK, BLOCK, other.row - from, -1);
        if (other === strip) invertFactor(kernel.f64(block, 2 * ((BLOCK - 1) * strip.width + BLOCK)), strip.width);
        else {
          product(scratch, BLOCK, block, strip.width, 1, at(other, other.row), 1, other.width, BLOCK, BLOCK, BLOCK, 0);
          this.#copyScratch(block, strip.width, BLOCK);
        }
      }
      yield;
    }
  }

  #copyScratch(to: number, stride: number, columns: number): void {
    const memory = this.#kernel.f64(
      0,
      Math.max(to / 8 + 2 * ((BLOCK - 1) * stride + columns), this.#scratch / 8 + 2 * BLOCK * columns),
    );
    for (let i = 0, from = this.#scratch / 8; i < BLOCK; i++, from += 2 * columns) {
      memory.copyWithin(to / 8 + 2 * i * stride, from, from + 2 * columns);
    }
  }

  /** X ← L⁻¹ X, for `size` rows of `columns` numbers. */
  *forward(x: number, columns: number): Steps<void> {
    const { product, multiply } = this.#kernel.call;
    for (const strip of this.#strips) {
      const { row, first, width, address } = strip;
      const [own, earlier] = [x + 16 * row * columns, x + 16 * first * columns];
      product(own, columns, address, width, 1, earlier, columns, 1, BLOCK, columns, row - first, -1);
      multiply(this.#scratch, columns, at(strip, row), width, own, columns, BLOCK, columns, BLOCK);
      this.#copyScratch(own, columns, columns);
      if (columns > 1) yield;
    }
  }

  /** x ← L⁻ᵀ x */
  backward(x: number): void {
    const { product, multiply } = this.#kernel.call;
    for (const strip of this.#strips.toReversed()) {
      const { row, first, width, address } = strip;
      multiply(this.#scratch, BLOCK, x + 16 * row, BLOCK, at(strip, row), width, 1, BLOCK, BLOCK);
      this.#copyScratch(x + 16 * row, 1, 1);
      product(x + 16 * first, width, this.#scratch, BLOCK, 1, address, width, 1, 1, row - first, BLOCK, -1);
    }
  }
}
