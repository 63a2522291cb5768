import { abs, type Complex, complex, div, mul, polar, scale, sqrt } from "../../numerics/complex/complex.ts";
import { hankel1 } from "../../numerics/special/hankel.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { NEAREST_DISTANCE_M } from "../../ocean/source.ts";

/** From this |kr| on, three terms of the Hankel function's expansion are good to 2e-5. */
const FAR_FIELD = 16;
/** Smaller factors are stored as 0, so that products in single precision never turn denormal. */
export const FAINTEST = 1e-18;

/** e^(ikr). */
export const phaseFactor = (k: Complex, rangeM: number): Complex => polar(Math.exp(-k.im * rangeM), k.re * rangeM);

/** How the far field of a mode of unit amplitude depends on its wavenumber: as one over this. */
export const farFieldDivisor = (k: Complex, { geometry }: Scenario["source"]): Complex =>
  geometry === "point" ? sqrt(k) : k;

/**
 * Aₘ gₘ(r) along ascending ranges, where g = (i/4) H₀⁽¹⁾(kr) for a point source and (i/2k) e^(ikr) for a line.
 * e^(ikr) advances by multiplication for as long as the range step stays the same.
 */
export class RangeFactors {
  readonly #wavenumbers: readonly Complex[];
  readonly #amplitudes: readonly Complex[];
  readonly #point: boolean;
  /** For each mode, as complex pairs: the wave at the latest range, its factor a step, and 1/8k. */
  readonly #waves: Float64Array;
  readonly #nearFieldM: number;
  readonly #startM: number;
  #rangeM: number;
  #stepM = 0;

  /** @param startM the range up to which `amplitudes` already hold the factor e^(ikr) */
  constructor(
    wavenumbers: readonly Complex[],
    amplitudes: readonly Complex[],
    { geometry }: Scenario["source"],
    startM = 0,
  ) {
    this.#startM = startM;
    this.#rangeM = startM;
    this.#wavenumbers = wavenumbers;
    this.#amplitudes = amplitudes;
    this.#point = geometry === "point";
    this.#waves = new Float64Array(6 * wavenumbers.length);
    for (const [m, k] of wavenumbers.entries()) {
      const factor = this.#point
        ? div(polar(1 / Math.sqrt(8 * Math.PI), Math.PI / 4), sqrt(k))
        : div(complex(0, 0.5), k);
      const wave = mul(amplitudes[m], factor);
      const inverse = div(complex(1 / 8), k);
      this.#waves.set([wave.re, wave.im, 1, 0, inverse.re, inverse.im], 6 * m);
    }
    this.#nearFieldM = this.#point ? wavenumbers.reduce((most, k) => Math.max(most, FAR_FIELD / abs(k)), 0) : 0;
  }

  /** Writes mode m's factor at the next range to out[4m] and out[4m + 1]. */
  write(atM: number, out: Float32Array): void {
    const rangeM = this.#point ? Math.max(atM, NEAREST_DISTANCE_M) : atM;
    const waves = this.#waves;
    if (Math.abs(rangeM - this.#rangeM - this.#stepM) > 1e-11 * rangeM) this.#setStep(rangeM - this.#rangeM);
    this.#rangeM += this.#stepM;
    const overRange = this.#point ? 1 / rangeM : 0;
    const spreading = this.#point ? Math.sqrt(overRange) : 1;
    for (let i = 0, to = 0; i < waves.length; i += 6, to += 4) {
      let re = waves[i] * waves[i + 2] - waves[i + 1] * waves[i + 3];
      let im = waves[i] * waves[i + 3] + waves[i + 1] * waves[i + 2];
      if (Math.abs(re) + Math.abs(im) < FAINTEST) re = im = 0;
      waves[i] = re;
      waves[i + 1] = im;
      // 1 − i t − (9/2) t², t = 1/8kr
      const tRe = waves[i + 4] * overRange;
      const tIm = waves[i + 5] * overRange;
      const seriesRe = spreading * (1 + tIm - 4.5 * (tRe * tRe - tIm * tIm));
      const seriesIm = -spreading * tRe * (1 + 9 * tIm);
      out[to] = re * seriesRe - im * seriesIm;
      out[to + 1] = re * seriesIm + im * seriesRe;
    }
    if (rangeM < this.#nearFieldM) this.#writeNearField(rangeM, out);
  }

  #setStep(stepM: number): void {
    this.#stepM = stepM;
    for (let m = 0; m < this.#wavenumbers.length; m++) {
      const k = this.#wavenumbers[m];
      const decay = Math.exp(-k.im * stepM);
      this.#waves[6 * m + 2] = decay * Math.cos(k.re * stepM);
      this.#waves[6 * m + 3] = decay * Math.sin(k.re * stepM);
    }
  }

  #writeNearField(rangeM: number, out: Float32Array): void {
    for (const [m, k] of this.#wavenumbers.entries()) {
      if (abs(k) * rangeM >= FAR_FIELD) continue;
      const atSource = div(this.#amplitudes[m], phaseFactor(k, this.#startM));
      const { re, im } = mul(mul(atSource, complex(0, 0.25)), hankel1(0, scale(k, rangeM)));
      out[4 * m] = re;
      out[4 * m + 1] = im;
    }
  }
}
