/** The classical Runge–Kutta step of v′ = ρF, F′ = (λ − k²) v/ρ. */
import { type DepthSteps, SAMPLE } from "./steps.ts";

export const PROPAGATOR = 8;

/** The 2 × 2 complex matrix, by rows, that takes (v, F) down each step. */
export function writePropagators({ nodesM, samples }: DepthSteps, re: number, im: number, out: Float64Array): void {
  for (let i = 0, s = 0, to = 0; to < out.length; i++, s += SAMPLE, to += PROPAGATOR) {
    // The equation is y′ = [0 a; b 0] y, sampled at the top (0), middle (m) and bottom (1); q = ab in the middle.
    const h = nodesM[i + 1] - nodesM[i];
    const a0 = samples[s];
    const am = samples[s + 3];
    const a1 = samples[s + 6];
    const qRe = re - samples[s + 4];
    const qIm = im - samples[s + 5];
    const b0Re = (re - samples[s + 1]) / a0;
    const b0Im = (im - samples[s + 2]) / a0;
    const bmRe = qRe / am;
    const bmIm = qIm / am;
    const b1Re = (re - samples[s + 7]) / a1;
    const b1Im = (im - samples[s + 8]) / a1;
    const first = h / 6;
    const second = h * first;
    const third = (h * second) / 2;
    const fourth = (h * third) / 2;
    out[to] = 1 + second * (am * b0Re + qRe + a1 * bmRe) + fourth * a1 * (qRe * b0Re - qIm * b0Im);
    out[to + 1] = second * (am * b0Im + qIm + a1 * bmIm) + fourth * a1 * (qRe * b0Im + qIm * b0Re);
    out[to + 2] = first * (a0 + 4 * am + a1) + third * (a0 + a1) * qRe;
    out[to + 3] = third * (a0 + a1) * qIm;
    out[to + 4] = first * (b0Re + 4 * bmRe + b1Re) + third * (qRe * (b0Re + b1Re) - qIm * (b0Im + b1Im));
    out[to + 5] = first * (b0Im + 4 * bmIm + b1Im) + third * (qRe * (b0Im + b1Im) + qIm * (b0Re + b1Re));
    out[to + 6] = 1 + second * (a0 * bmRe + qRe + am * b1Re) + fourth * a0 * (qRe * b1Re - qIm * b1Im);
    out[to + 7] = second * (a0 * bmIm + qIm + am * b1Im) + fourth * a0 * (qRe * b1Im + qIm * b1Re);
  }
}
