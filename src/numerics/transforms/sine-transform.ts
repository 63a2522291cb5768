import { binary, type Exports } from "../linear/linear-systems.built.ts";
import { Kernel } from "../simd/kernel.ts";
import { Fft, fftSize } from "./fft.ts";

/** S(j, k) = √(2/n) sin(jkπ/n), for n intervals: symmetric and its own inverse. */
export const sineEntry = (n: number, j: number, k: number): number =>
  Math.sqrt(2 / n) * Math.sin((j * k * Math.PI) / n);

/** Multiplies n − 1 interleaved complex values by S: by FFT if n is a power of two, or else as matrices. n is even. */
export class SineTransform {
  /** `to` may be `from`. */
  readonly apply: (from: Float64Array, to: Float64Array) => void;
  readonly release: () => void;

  constructor(n: number) {
    const m = n - 1;
    if (fftSize(n) === n) {
      const fft = new Fft(2 * n);
      const { data } = fft;
      const factor = Math.sqrt(0.5 / n);
      this.release = () => fft.release();
      this.apply = (from, to) => {
        data[0] = data[1] = data[2 * n] = data[2 * n + 1] = 0;
        for (let j = 1; j < n; j++) {
          data[2 * j] = from[2 * j - 2];
          data[2 * j + 1] = from[2 * j - 1];
          data[4 * n - 2 * j] = -from[2 * j - 2];
          data[4 * n - 2 * j + 1] = -from[2 * j - 1];
        }
        fft.forward();
        for (let k = 1; k < n; k++) {
          to[2 * k - 2] = -factor * data[2 * k + 1];
          to[2 * k - 1] = factor * data[2 * k];
        }
      };
      return;
    }
    const kernel = new Kernel<Exports>(binary);
    // Odd modes are even about the middle and even modes odd, so each needs half a matrix.
    const half = n / 2;
    const [odd, even] = [1, 2].map((firstMode) =>
      kernel.store(
        new Float64Array(half * half).map((_, i) => sineEntry(n, firstMode + 2 * Math.floor(i / half), 1 + (i % half))),
      ),
    );
    const [input, output] = kernel.complexArrays(n, n);
    this.release = () => kernel.release();
    this.apply = (from, to) => {
      for (let j = 0, mirror = 2 * m - 2; j < mirror; j += 2, mirror -= 2) {
        input[j] = from[j] + from[mirror];
        input[j + 1] = from[j + 1] + from[mirror + 1];
        input[n + j] = from[j] - from[mirror];
        input[n + j + 1] = from[j + 1] - from[mirror + 1];
      }
      input[n - 2] = from[n - 2];
      input[n - 1] = from[n - 1];
      kernel.call.realMatrixTimes(output.byteOffset, odd, input.byteOffset, half, half);
      kernel.call.realMatrixTimes(output.byteOffset + 16 * half, even, input.byteOffset + 16 * half, half, half);
      for (let k = 0; k < m; k++) {
        const at = k & 1 ? n + k - 1 : k;
        to[2 * k] = output[at];
        to[2 * k + 1] = output[at + 1];
      }
    };
  }
}
