import { Fft, fftSize } from "./fft.ts";
import { Kernel } from "./kernel.ts";
import { binary, type Exports } from "./kernels/built/linear-systems.ts";

/** S(j, k) = √(2/n) sin(jkπ/n), for n intervals: symmetric and its own inverse. */
export const sineEntry = (n: number, j: number, k: number): number =>
  Math.sqrt(2 / n) * Math.sin((j * k * Math.PI) / n);

/** Multiplies n − 1 interleaved complex values by S: by FFT if n is a power of two, or else as a matrix. */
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
    const matrix = kernel.store(
      new Float64Array(m * m).map((_, i) => sineEntry(n, 1 + Math.floor(i / m), 1 + (i % m))),
    );
    const [x, y] = [kernel.allocate(16 * m), kernel.allocate(16 * m)];
    const [input, output] = [kernel.f64(x, 2 * m), kernel.f64(y, 2 * m)];
    this.release = () => kernel.release();
    this.apply = (from, to) => {
      input.set(from);
      kernel.call.realMatrixTimes(y, matrix, x, m, m);
      to.set(output);
    };
  }
}
