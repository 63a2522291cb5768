/** Classical Runge–Kutta marches of v′ = ρF, F′ = (λ − k²) v/ρ through the steps, from either end. */
import { type DepthSteps, SAMPLE } from "./steps.ts";

/** A solution is divided by this whenever it outgrows it. */
export const RESCALE = 2 ** 200;

/** The 2 × 2 complex matrix, by rows, that takes (v, F) down each step. */
export function writePropagators({ nodesM, samples }: DepthSteps, re: number, im: number, out: Float64Array): void {
  for (let i = 0, s = 0, to = 0; to < out.length; i++, s += SAMPLE, to += 8) {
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

/** v and F at every node, interleaved, to be multiplied by RESCALE to the power of the node's level. */
export interface Solution {
  readonly values: Float64Array;
  readonly levels: Int32Array;
}

/**
 * Continues a solution from its first node or its last. Upwards it applies each matrix's adjugate, so that the two
 * marches have exactly the same Wronskian at every node.
 */
export function march(propagators: Float64Array, { values, levels }: Solution, down: boolean): void {
  const count = levels.length - 1;
  const [direction, first, second] = down ? [1, 0, 6] : [-1, 6, 0];
  let node = down ? 0 : count;
  let vRe = values[4 * node];
  let vIm = values[4 * node + 1];
  let fRe = values[4 * node + 2];
  let fIm = values[4 * node + 3];
  for (let i = 0, level = 0; i < count; i++) {
    const m = 8 * (down ? node : node - 1);
    const aRe = propagators[m + first];
    const aIm = propagators[m + first + 1];
    const bRe = direction * propagators[m + 2];
    const bIm = direction * propagators[m + 3];
    const cRe = direction * propagators[m + 4];
    const cIm = direction * propagators[m + 5];
    const dRe = propagators[m + second];
    const dIm = propagators[m + second + 1];
    const nextRe = aRe * vRe - aIm * vIm + bRe * fRe - bIm * fIm;
    const nextIm = aRe * vIm + aIm * vRe + bRe * fIm + bIm * fRe;
    const fluxRe = cRe * vRe - cIm * vIm + dRe * fRe - dIm * fIm;
    fIm = cRe * vIm + cIm * vRe + dRe * fIm + dIm * fRe;
    fRe = fluxRe;
    vRe = nextRe;
    vIm = nextIm;
    if (Math.abs(vRe) + Math.abs(vIm) > RESCALE) {
      vRe /= RESCALE;
      vIm /= RESCALE;
      fRe /= RESCALE;
      fIm /= RESCALE;
      level++;
    }
    node += direction;
    values[4 * node] = vRe;
    values[4 * node + 1] = vIm;
    values[4 * node + 2] = fRe;
    values[4 * node + 3] = fIm;
    levels[node] = level;
  }
}
