import { binary } from "./loss.built.ts";
import { Kernel } from "./simd/kernel.ts";

/** −20 log₁₀ |z| of interleaved complex values, at most 300. */
export function lossOfComplex(values: Float32Array): Float32Array {
  const kernel = new Kernel(binary);
  const count = values.length / 2;
  const input = kernel.store(values);
  const output = kernel.allocate(4 * count);
  kernel.call.lossOfComplex(input, output, count);
  const loss = kernel.f32(output, count).slice();
  kernel.release();
  return loss;
}
