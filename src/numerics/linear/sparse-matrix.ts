import { Kernel } from "../simd/kernel.ts";
import { binary } from "./complex-products.built.ts";

/** Row i holds the entries from starts[i] to starts[i + 1] − 1. Values interleave real and imaginary parts. */
export interface CompressedRows {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

export class SparseMatrix {
  readonly #kernel = new Kernel(binary);
  readonly #at: Readonly<Record<keyof CompressedRows, number>>;
  readonly #x: Float64Array;
  readonly #y: Float64Array;

  constructor({ starts, columns, values }: CompressedRows, width: number) {
    const kernel = this.#kernel;
    this.#at = { starts: kernel.store(starts), columns: kernel.store(columns), values: kernel.store(values) };
    [this.#x, this.#y] = kernel.complexArrays(width, starts.length - 1);
  }

  /** The product is valid until the next one. */
  times(vector: Float64Array): Float64Array {
    const { starts, columns, values } = this.#at;
    this.#x.set(vector);
    this.#kernel.call.multiplySparse(
      this.#y.byteOffset,
      starts,
      columns,
      values,
      this.#x.byteOffset,
      this.#y.length / 2,
    );
    return this.#y;
  }

  release(): void {
    this.#kernel.release();
  }
}
