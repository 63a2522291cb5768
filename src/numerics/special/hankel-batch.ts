import { Kernel } from "../simd/kernel.ts";
import { binary } from "./hankel.built.ts";

/**
 * H₀⁽¹⁾ and H₁⁽¹⁾ of many arguments at once, to about 1e-11, for z ≠ 0 with 0 ≤ arg z ≤ π/2 or a little beyond.
 * Write the arguments to `z`, call `evaluate`, and read `h0` and `h1`; each interleaves real and imaginary parts.
 */
export class HankelBatch {
  readonly z: Float64Array;
  readonly h0: Float64Array;
  readonly h1: Float64Array;
  readonly #kernel = new Kernel(binary);

  constructor(capacity: number) {
    [this.z, this.h0, this.h1] = this.#kernel.complexArrays(capacity, capacity, capacity);
    this.#kernel.call.prepare();
  }

  /** Evaluates the first `count` arguments. */
  evaluate(count = this.z.length / 2): void {
    this.#kernel.call.hankels(this.z.byteOffset, this.h0.byteOffset, this.h1.byteOffset, count);
  }

  release(): void {
    this.#kernel.release();
  }
}
