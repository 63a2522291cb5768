/** Σⱼ Gⱼ wⱼ K(kⱼ, r) at a band's ranges, where K = kᵣ J₀(kᵣr)/2π for a point source and cos(kᵣr)/π for a line. */

import { abs, type Complex, div, mul, scale, sqrt } from "../../numerics/complex/complex.ts";
import type { Kernel } from "../../numerics/simd/kernel.ts";
import { writeBesselJ0 } from "../../numerics/special/bessel-j0.ts";
import type { Steps } from "../../numerics/steps.ts";
import type { Exports } from "../../numerics/transforms/fourier-sum.built.ts";
import { FourierSum } from "../../numerics/transforms/fourier-sum.ts";
import type { Band } from "./bands.ts";
import type { Sample } from "./contour.ts";

/** The direct sum takes at most this many samples at a time, and this many ranges. */
export const DIRECT_ROWS = 64;
const DIRECT_RANGES = 64;

/** Terms of J₀'s expansion that leave less than e^(−nepers) at the argument x ≥ 12. */
export function expansionTerms(x: number, nepers: number): number {
  let terms = 1;
  for (let next = 1 / (8 * x); next > Math.exp(-nepers); next *= (2 * terms - 1) ** 2 / (8 * terms * x)) terms++;
  return terms;
}

/** Each point of the window gains a digit, and the offset amplifies its error. */
export const windowWidth = (nepers: number): number => Math.ceil(1.5 + (1.2 * nepers) / Math.LN10);

function writeCosine(x: number, y: number, out: Float64Array, at: number): void {
  const growth = Math.exp(y);
  out[at] = (Math.cos(x) * (growth + 1 / growth)) / 2;
  out[at + 1] = (-Math.sin(x) * (growth - 1 / growth)) / 2;
}

export class RangeTransform {
  /** The addresses of the samples' rows, which the caller fills, and of the sums, a row for each range. */
  readonly values: number;
  readonly sums: number;
  readonly #kernel: Kernel<Exports>;
  readonly #band: Band;
  readonly #point: boolean;
  readonly #columns: number;
  readonly #factors: number;
  readonly #fourier: FourierSum | undefined;

  constructor(kernel: Kernel<Exports>, band: Band, point: boolean, columns: number) {
    const { rangesM, contour, fastFrom, fastTo, fastRows, nepers } = band;
    this.#kernel = kernel;
    this.#band = band;
    this.#point = point;
    this.#columns = columns;
    this.values = kernel.allocate(16 * columns * Math.max(fastRows, DIRECT_ROWS));
    this.sums = kernel.allocate(16 * columns * rangesM.length);
    this.#factors = kernel.allocate(16 * DIRECT_ROWS * DIRECT_RANGES);
    const angles = rangesM.map((r) => r * contour.step);
    this.#fourier = fastTo > fastFrom ? new FourierSum(kernel, fastRows, angles, windowWidth(nepers)) : undefined;
  }

  /** Adds any samples, with the true kernel. */
  *addDirectly(samples: readonly Sample[]): Steps<void> {
    const { rangesM } = this.#band;
    const count = samples.length;
    const columns = this.#columns;
    const weights = samples.map(({ kr, weight }) =>
      this.#point ? scale(mul(weight, kr), 1 / (2 * Math.PI)) : scale(weight, 1 / Math.PI),
    );
    for (let first = 0; first < rangesM.length; first += DIRECT_RANGES) {
      const some = rangesM.subarray(first, first + DIRECT_RANGES);
      const factors = this.#kernel.f64(this.#factors, 2 * count * some.length);
      for (let j = 0; j < count; j++) this.#writeFactors(samples[j].kr, weights[j], some, factors, 2 * j, 2 * count);
      const sums = this.sums + 16 * columns * first;
      this.#kernel.call.multiplyAdd(
        this.#factors,
        count,
        this.values,
        columns,
        sums,
        columns,
        some.length,
        count,
        columns,
      );
      yield;
    }
  }

  #writeFactors(
    kr: Complex,
    weight: Complex,
    rangesM: Float64Array,
    out: Float64Array,
    from: number,
    stride: number,
  ): void {
    for (let i = 0, at = from; i < rangesM.length; i++, at += stride) {
      if (this.#point) writeBesselJ0(kr.re * rangesM[i], kr.im * rangesM[i], out, at);
      else writeCosine(kr.re * rangesM[i], kr.im * rangesM[i], out, at);
      const re = out[at];
      out[at] = re * weight.re - out[at + 1] * weight.im;
      out[at + 1] = re * weight.im + out[at + 1] * weight.re;
    }
  }

  /**
   * Adds evenly spaced samples by FFT, one for each term of
   * J₀(z) = Σ± Σₘ e^(±i(z − π/4)) (∓i)ᵐ aₘ z^(−m − ½)/√2π,   aₘ = aₘ₋₁ (2m − 1)²/8m.
   */
  *addFast(samples: readonly Sample[]): Steps<void> {
    const { rangesM, nepers } = this.#band;
    const point = this.#point;
    const centre = samples[samples.length >> 1].kr;
    const [plus, minus] = [new Float64Array(2 * rangesM.length), new Float64Array(2 * rangesM.length)];
    for (let i = 0; i < rangesM.length; i++) {
      const size = 1 / (2 * Math.PI * (point ? Math.sqrt(2 * Math.PI * rangesM[i]) : 1));
      const phase = centre.re * rangesM[i] - (point ? Math.PI / 4 : 0);
      const cos = size * Math.cos(phase);
      const sin = size * Math.sin(phase);
      const growth = Math.exp(-centre.im * rangesM[i]);
      plus[2 * i] = cos * growth;
      plus[2 * i + 1] = sin * growth;
      minus[2 * i] = cos / growth;
      minus[2 * i + 1] = -sin / growth;
    }
    let weights = samples.map(({ kr, weight }) => (point ? mul(weight, sqrt(kr)) : weight));
    const packed = new Float64Array(2 * samples.length);
    const terms = point ? expansionTerms(abs(samples[0].kr) * rangesM[0], nepers) : 1;
    for (let m = 1; ; m++) {
      for (let j = 0; j < weights.length; j++) {
        packed[2 * j] = weights[j].re;
        packed[2 * j + 1] = weights[j].im;
      }
      this.#fourier?.add(packed, this.values, this.#columns, plus, minus, this.sums);
      yield;
      if (m === terms) return;
      weights = weights.map((weight, j) => div(weight, samples[j].kr));
      for (let i = 0; i < rangesM.length; i++) {
        const ratio = (2 * m - 1) ** 2 / (8 * m * rangesM[i]);
        [plus[2 * i], plus[2 * i + 1]] = [ratio * plus[2 * i + 1], -ratio * plus[2 * i]];
        [minus[2 * i], minus[2 * i + 1]] = [-ratio * minus[2 * i + 1], ratio * minus[2 * i]];
      }
    }
  }
}
