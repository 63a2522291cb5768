/**
 * A source that is directional in bearing, as a sum of harmonics e^(imθ). Over a flat seabed they do not mix, and the
 * equations of one differ from those of m = 0 only by the term ik₀Y/2 = −i m²/(2k₀r²). That integrates to the factor
 * exp(i m²/(2k₀r)), which is 1 far away, where the pattern is given. So one march serves every harmonic.
 */
import { DEGREE } from "../../../numerics/angles.ts";
import { type Complex, complex } from "../../../numerics/complex/complex.ts";
import { Fft } from "../../../numerics/transforms/fft.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { bearingPatternOf } from "../../../ocean/source.ts";

/** The pattern is sampled every 0.35°. */
const HARMONICS = 1024;

export class BearingField {
  readonly #k0: number;
  /** Interleaved, in the FFT's order. */
  readonly #harmonics: Float64Array;
  /** Those above it hold under 1e-4 of the amplitude. */
  readonly #highest: number;

  constructor(source: Scenario["source"], k0: number) {
    const pattern = bearingPatternOf(source);
    const fft = new Fft(HARMONICS);
    for (let i = 0; i < HARMONICS; i++) {
      fft.data[2 * i] =
        pattern.value((2 * Math.PI * (i < HARMONICS / 2 ? i : i - HARMONICS)) / HARMONICS / DEGREE) / HARMONICS;
    }
    fft.forward();
    this.#k0 = k0;
    this.#harmonics = fft.data.slice();
    fft.release();
    const sizeOf = (m: number): number => Math.hypot(this.#harmonics[2 * m], this.#harmonics[2 * m + 1]);
    let highest = HARMONICS / 2 - 1;
    for (let tail = sizeOf(highest); highest && tail < 1e-4 * sizeOf(0); tail += sizeOf(highest)) highest--;
    this.#highest = highest;
  }

  /** What multiplies the field of a source that is the same on every bearing. */
  at(rangeM: number, bearingRad: number): Complex {
    const harmonics = this.#harmonics;
    const lag = 1 / (2 * Math.max(2 * Math.PI, this.#k0 * rangeM));
    let re = harmonics[0];
    let im = 0;
    for (let m = 1; m <= this.#highest; m++) {
      // The pattern is real, so harmonic −m is the conjugate of m.
      const pair = 2 * (harmonics[2 * m] * Math.cos(m * bearingRad) - harmonics[2 * m + 1] * Math.sin(m * bearingRad));
      re += pair * Math.cos(lag * m * m);
      im += pair * Math.sin(lag * m * m);
    }
    return complex(re, im);
  }
}
