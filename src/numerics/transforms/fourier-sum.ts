import type { Kernel } from "../simd/kernel.ts";
import { fftSize, rootsOfUnity } from "./fft.ts";
import type { Exports } from "./fourier-sum.built.ts";

/** Matrices have a whole number of batches of this many columns. */
export const BATCH = 4;

/** I₀(x) by its power series. */
function besselI0(x: number): number {
  let sum = 1;
  for (let m = 1, term = 1; term > 1e-16 * sum; m++) {
    term *= (x * x) / (4 * m * m);
    sum += term;
  }
  return sum;
}

/**
 * Sums Sₚ^± = Σⱼ aⱼ Vⱼ e^(±i (j − c) θₚ) over the rows Vⱼ of a complex matrix, at any angles θₚ, with c = count >> 1:
 * an FFT of twice the length, interpolated by a Kaiser–Bessel window (Fessler and Sutton 2003).
 * The relative error is about 10^(1 − width).
 */
export class FourierSum {
  readonly #kernel: Kernel<Exports>;
  readonly #size: number;
  readonly #width: number;
  readonly #points: number;
  /** One over the window's transform, by |j − c|. */
  readonly #boost: Float64Array;
  readonly #at: Record<"grid" | "spare" | "roots" | "starts" | "weights" | "before" | "plus" | "minus", number>;

  constructor(kernel: Kernel<Exports>, mostRows: number, angles: Float64Array, width: number) {
    const size = fftSize(2 * mostRows);
    const beta = Math.PI * Math.sqrt((0.75 * width) ** 2 - 0.8);
    const starts = new Int32Array(angles.length);
    const weights = new Float64Array(angles.length * width);
    for (let p = 0; p < angles.length; p++) {
      const x = (angles[p] * size) / (2 * Math.PI);
      starts[p] = Math.ceil(x - width / 2);
      for (let i = 0; i < width; i++) {
        const offset = (2 * (starts[p] + i - x)) / width;
        weights[p * width + i] = besselI0(beta * Math.sqrt(Math.max(0, 1 - offset * offset)));
      }
    }
    this.#boost = new Float64Array((mostRows >> 1) + 1).map((_, j) => {
      const root = Math.sqrt(beta ** 2 - ((Math.PI * width * j) / size) ** 2);
      return root / (width * Math.sinh(root));
    });
    this.#kernel = kernel;
    this.#size = size;
    this.#width = width;
    this.#points = angles.length;
    this.#at = {
      grid: kernel.allocate(16 * BATCH * size),
      spare: kernel.allocate(16 * BATCH * size),
      roots: kernel.store(rootsOfUnity(size)),
      starts: kernel.store(starts),
      weights: kernel.store(weights),
      before: kernel.allocate(16 * mostRows),
      plus: kernel.allocate(16 * angles.length),
      minus: kernel.allocate(16 * angles.length),
    };
  }

  /** Row p of `out` gains plusₚ Sₚ⁺ + minusₚ Sₚ⁻. The factors are interleaved; `values` and `out` are addresses. */
  add(a: Float64Array, values: number, columns: number, plus: Float64Array, minus: Float64Array, out: number): void {
    const kernel = this.#kernel;
    const at = this.#at;
    const size = this.#size;
    const width = this.#width;
    const points = this.#points;
    const count = a.length / 2;
    const before = kernel.f64(at.before, a.length);
    for (let i = 0; i < a.length; i++) before[i] = a[i] * this.#boost[Math.abs((i >> 1) - (count >> 1))];
    kernel.f64(at.plus, plus.length).set(plus);
    kernel.f64(at.minus, minus.length).set(minus);
    for (let offset = 0; offset < 16 * columns; offset += 16 * BATCH) {
      const grid = kernel.call.toGrid(values + offset, columns, at.before, count, at.grid, at.spare, at.roots, size);
      kernel.call.fromGrid(grid, size, 1, at.starts, at.weights, width, at.plus, points, out + offset, columns);
      kernel.call.fromGrid(grid, size, -1, at.starts, at.weights, width, at.minus, points, out + offset, columns);
    }
  }
}
