/**
 * Sums of φⱼ(iTh) applied to vectors, for a tridiagonal T whose eigenvalues lie on or a little above the real axis.
 * Each φⱼ is a Chebyshev series across Gershgorin's interval, so no matrix function is ever formed.
 */
import { complex } from "../complex/complex.ts";
import { phiFunctions } from "../quadrature/generalized-adams.ts";
import { Kernel } from "../simd/kernel.ts";
import { Fft, fftSize } from "../transforms/fft.ts";
import { binary } from "./clenshaw.built.ts";
import { ROW } from "./tridiagonal.ts";

/** The interval is this much wider than the spectrum, as Chebyshev polynomials grow fastest off its ends. */
const MARGIN = 0.05;
/** The most nepers that a step may damp by: its series then cancels by about e⁴. */
export const MOST_DAMPING = 4 * Math.sqrt(2 * MARGIN);
/** The radius is rounded up to a power of this, so that matrices that differ little share their series. */
const RADIUS_RATIO = 2 ** (1 / 8);
const MOST_SERIES_KEPT = 16;

/** The coefficients of e^(ixτ) are Bessel functions Jₘ(x), which fall below 1e-13 at this m. */
export const chebyshevDegree = (x: number): number => Math.ceil(x + 9.5 * Math.cbrt(x) + 4);

/** By degree, then by j: the Chebyshev coefficients of φⱼ(i (centre + radius x)), the first one halved. */
function seriesOf(centre: number, radius: number, count: number): Float64Array {
  const degree = chebyshevDegree(radius);
  const size = fftSize(2 * degree + 2);
  const fft = new Fft(size, count);
  for (let n = 0; n <= size / 2; n++) {
    const phi = phiFunctions(complex(0, centre + radius * Math.cos((2 * Math.PI * n) / size)), count - 1);
    const values = phi.flatMap(({ re, im }) => [re, im]);
    for (const at of [n, (size - n) % size]) fft.data.set(values, 2 * count * at);
  }
  fft.forward();
  const series = fft.data.slice(0, 2 * count * (degree + 1)).map((c, i) => (i < 2 * count ? c : 2 * c) / size);
  fft.release();
  return series;
}

export class TridiagonalExponential {
  /** Y = 2 (T − centre) / radius, as the kernel reads it. */
  #packed = new Float64Array(0);
  #centre = 0;
  #radius = 0;
  #damping = 0;
  readonly #series = new Map<string, Float64Array>();

  /** Takes a copy of T. */
  freeze(rows: Float64Array): void {
    let least = 0;
    let most = 0;
    this.#damping = 0;
    for (let at = 0; at < rows.length; at += ROW.SIZE) {
      const reach = Math.abs(rows[at + ROW.LOWER]) + Math.abs(rows[at + ROW.UPPER]);
      least = Math.min(least, rows[at + ROW.RE] - reach);
      most = Math.max(most, rows[at + ROW.RE] + reach);
      this.#damping = Math.max(this.#damping, rows[at + ROW.IM]);
    }
    const wanted = Math.max((most - least) / (2 - 3 * MARGIN), this.#damping, 1e-12);
    const radius = RADIUS_RATIO ** Math.ceil(Math.log(wanted) / Math.log(RADIUS_RATIO));
    this.#radius = radius;
    this.#centre = radius * (MARGIN * (Math.ceil(most / (MARGIN * radius) - 1e-9) + 1) - 1);
    if (this.#packed.length !== 1.5 * rows.length) this.#packed = new Float64Array(1.5 * rows.length);
    const packed = this.#packed;
    const factor = 2 / radius;
    for (let at = 0, to = 0; at < rows.length; at += ROW.SIZE, to += 6) {
      packed[to] = factor * rows[at + ROW.LOWER];
      packed[to + 1] = factor * rows[at + ROW.UPPER];
      packed[to + 2] = packed[to + 3] = factor * (rows[at + ROW.RE] - this.#centre);
      packed[to + 5] = factor * rows[at + ROW.IM];
      packed[to + 4] = -packed[to + 5];
    }
  }

  /** Half the spread of T's eigenvalues. A step h takes a little over radius × h products with T. */
  get radius(): number {
    return this.#radius;
  }

  /** The longest h for which the series keeps its digits: unbounded if T is real. */
  get longestStep(): number {
    return MOST_DAMPING / this.#damping;
  }

  /** Σⱼ φⱼ(iTh) vectors[j] */
  readonly phiSum = (h: number, vectors: readonly Float64Array[]): Float64Array => {
    const series = this.#seriesFor(h, vectors.length);
    const { length } = vectors[0];
    const kernel = new Kernel(binary);
    const rows = kernel.store(this.#packed);
    const coefficients = kernel.store(series);
    const [first] = vectors.map((vector) => kernel.store(vector));
    const [even, odd] = [0, 1].map(() => kernel.allocate(8 * length + 32) + 16);
    const degree = series.length / (2 * vectors.length) - 1;
    kernel.call.clenshaw(rows, length / 2, first, vectors.length, coefficients, degree, even, odd);
    const sum = kernel.f64(even, length).slice();
    for (let i = 0; i < length; i++) sum[i] /= -2;
    kernel.release();
    return sum;
  };

  #seriesFor(h: number, count: number): Float64Array {
    const key = `${h.toPrecision(11)} ${this.#centre} ${this.#radius} ${count}`;
    const series = this.#series.get(key) ?? seriesOf(this.#centre * h, this.#radius * h, count);
    if (this.#series.size >= MOST_SERIES_KEPT) this.#series.clear();
    this.#series.set(key, series);
    return series;
  }
}
