import { binary } from "../../../numerics/linear/linear-systems.built.ts";
import { Kernel } from "../../../numerics/simd/kernel.ts";
import { Fft, fftSize } from "../../../numerics/transforms/fft.ts";

/** Σ termsₚ cos(pkπ/n) over p < 2n for k = 1 … n − 1, for three interleaved complex sequences at once. */
export class CosineSums {
  readonly terms: Float64Array;
  readonly sum: (to: readonly Float64Array[]) => void;
  readonly release: () => void;

  constructor(n: number) {
    if (fftSize(n) === n) {
      const fft = new Fft(2 * n, 3);
      const terms = fft.data;
      this.terms = terms;
      this.release = () => fft.release();
      this.sum = (to) => {
        fft.forward();
        for (let lane = 0; lane < 6; lane++) {
          const sums = to[lane >> 1];
          for (let k = 1; k < n; k++)
            sums[2 * k - 2 + (lane & 1)] = (terms[6 * k + lane] + terms[6 * (2 * n - k) + lane]) / 2;
        }
      };
      return;
    }
    const kernel = new Kernel(binary);
    const cosine = (i: number): number => Math.cos((Math.PI * (1 + Math.floor(i / (n + 1))) * (i % (n + 1))) / n);
    const matrix = kernel.store(new Float64Array((n - 1) * (n + 1)).map((_, i) => cosine(i)));
    const [folded, sums] = kernel.complexArrays(n + 1, n - 1);
    const terms = new Float64Array(12 * n);
    this.terms = terms;
    this.release = () => kernel.release();
    this.sum = (to) => {
      for (const [sequence, band] of to.entries()) {
        for (let i = 0; i < folded.length; i++) {
          const p = i >> 1;
          const lane = 2 * sequence + (i & 1);
          folded[i] = terms[6 * p + lane] + (p % n ? terms[6 * (2 * n - p) + lane] : 0);
        }
        kernel.call.realMatrixTimes(sums.byteOffset, matrix, folded.byteOffset, n - 1, n + 1);
        band.set(sums);
      }
    };
  }
}
