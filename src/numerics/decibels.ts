import { binary } from "./loss.built.ts";
import { Kernel } from "./simd/kernel.ts";

/** Values at a time: few enough to stay in the cache. */
const PIECE = 4096;

/** −20 log₁₀ |z| of interleaved complex values, at most 300. */
export function lossOfComplex(
  values: Float32Array | Float64Array,
  loss = new Float32Array(values.length / 2),
): Float32Array {
  const kernel = new Kernel(binary);
  const input = kernel.allocate(4 * values.length);
  const output = kernel.allocate(4 * loss.length);
  kernel.f32(input, values.length).set(values);
  kernel.call.lossOfComplex(input, output, loss.length);
  loss.set(kernel.f32(output, loss.length));
  kernel.release();
  return loss;
}

/** sums[i] += 10^(−lossDb[i]/10) */
export function addIntensities(sums: Float64Array, lossDb: Float32Array): void {
  const kernel = new Kernel(binary);
  const input = kernel.allocate(4 * PIECE);
  const output = kernel.allocate(8 * PIECE);
  for (let first = 0; first < sums.length; first += PIECE) {
    const some = sums.subarray(first, first + PIECE);
    kernel.f32(input, PIECE).set(lossDb.subarray(first, first + PIECE));
    kernel.f64(output, PIECE).set(some);
    kernel.call.addIntensities(output, input, PIECE);
    some.set(kernel.f64(output, some.length));
  }
  kernel.release();
}
