import { type Complex, complex } from "../../../numerics/complex/complex.ts";
import { STEP_STRIDE } from "../../../numerics/eigen/perturbation-steps.ts";
import type { EndState } from "./ends.ts";

/** A solution is scaled back by this factor whenever its square passes the factor's square. */
export const RESCALE = 2 ** 100;

/** ψ and v = ψ′/ρ at each node, v taken along the direction of travel, times RESCALE^level. */
export class Sweep {
  readonly states: Float64Array;
  readonly levels: Int32Array;
  readonly #direction: 1 | -1;
  readonly #start: number;
  readonly #stride: number;
  end!: EndState;

  /** @param stride the numbers from one step's matrix to the next */
  constructor(stepCount: number, direction: 1 | -1, stride = STEP_STRIDE) {
    this.#stride = stride;
    this.states = new Float64Array(4 * (stepCount + 1));
    this.levels = new Int32Array(stepCount + 1);
    this.#direction = direction;
    this.#start = direction > 0 ? 0 : stepCount;
  }

  /** Going up, a step's matrix has its diagonal swapped, so two sweeps have the same Wronskian at every node. */
  run(m: Float64Array, end: EndState): void {
    const { states, levels } = this;
    const direction = this.#direction;
    const stride = this.#stride;
    const a = 3 - 3 * direction;
    const d = 6 - a;
    this.end = end;
    let { re: pRe, im: pIm } = end.psi;
    let { re: vRe, im: vIm } = end.v;
    let level = 0;
    for (let node = this.#start, left = levels.length - 1; ; node += direction, left--) {
      states[4 * node] = pRe;
      states[4 * node + 1] = pIm;
      states[4 * node + 2] = vRe;
      states[4 * node + 3] = vIm;
      levels[node] = level;
      if (!left) return;
      const i = stride * (direction > 0 ? node : node - 1);
      const nextRe = m[i + a] * pRe - m[i + a + 1] * pIm + m[i + 2] * vRe - m[i + 3] * vIm;
      const nextIm = m[i + a] * pIm + m[i + a + 1] * pRe + m[i + 2] * vIm + m[i + 3] * vRe;
      const slopeRe = m[i + 4] * pRe - m[i + 5] * pIm + m[i + d] * vRe - m[i + d + 1] * vIm;
      vIm = m[i + 4] * pIm + m[i + 5] * pRe + m[i + d] * vIm + m[i + d + 1] * vRe;
      vRe = slopeRe;
      pRe = nextRe;
      pIm = nextIm;
      if (pRe * pRe + pIm * pIm > RESCALE * RESCALE) {
        pRe /= RESCALE;
        pIm /= RESCALE;
        vRe /= RESCALE;
        vIm /= RESCALE;
        level++;
      }
    }
  }

  at(node: number): [Complex, Complex] {
    const y = this.states;
    return [complex(y[4 * node], y[4 * node + 1]), complex(y[4 * node + 2], y[4 * node + 3])];
  }

  /** ∂ψ/∂λ and ∂v/∂λ at a node, on that node's scale. */
  derivativeAt(m: Float64Array, target: number): [Complex, Complex] {
    const { states: y, levels, end } = this;
    const direction = this.#direction;
    const a = 3 - 3 * direction;
    const d = 6 - a;
    let { re: pRe, im: pIm } = end.dPsi;
    let { re: vRe, im: vIm } = end.dV;
    for (let node = this.#start; node !== target; node += direction) {
      const i = STEP_STRIDE * (direction > 0 ? node : node - 1);
      const j = i + 8;
      const y0 = y[4 * node];
      const y1 = y[4 * node + 1];
      const y2 = y[4 * node + 2];
      const y3 = y[4 * node + 3];
      const shrink = levels[node + direction] > levels[node] ? 1 / RESCALE : 1;
      const nextRe = m[i + a] * pRe - m[i + a + 1] * pIm + m[i + 2] * vRe - m[i + 3] * vIm;
      const nextIm = m[i + a] * pIm + m[i + a + 1] * pRe + m[i + 2] * vIm + m[i + 3] * vRe;
      const slopeRe = m[i + 4] * pRe - m[i + 5] * pIm + m[i + d] * vRe - m[i + d + 1] * vIm;
      const slopeIm = m[i + 4] * pIm + m[i + 5] * pRe + m[i + d] * vIm + m[i + d + 1] * vRe;
      pRe = shrink * (nextRe + m[j + a] * y0 - m[j + a + 1] * y1 + m[j + 2] * y2 - m[j + 3] * y3);
      pIm = shrink * (nextIm + m[j + a] * y1 + m[j + a + 1] * y0 + m[j + 2] * y3 + m[j + 3] * y2);
      vRe = shrink * (slopeRe + m[j + 4] * y0 - m[j + 5] * y1 + m[j + d] * y2 - m[j + d + 1] * y3);
      vIm = shrink * (slopeIm + m[j + 4] * y1 + m[j + 5] * y0 + m[j + d] * y3 + m[j + d + 1] * y2);
    }
    return [complex(pRe, pIm), complex(vRe, vIm)];
  }

  /** Writes `factor` times the solution from the start to `target`, on that node's scale, with v taken downwards. */
  write(target: number, { re, im }: Complex, out: Float64Array): void {
    const { states: y, levels } = this;
    const direction = this.#direction;
    let shrink = 1;
    for (let node = target; node !== this.#start - direction; node -= direction) {
      if (node !== target && levels[node] < levels[node + direction]) shrink /= RESCALE;
      const i = 4 * node;
      out[i] = shrink * (re * y[i] - im * y[i + 1]);
      out[i + 1] = shrink * (re * y[i + 1] + im * y[i]);
      out[i + 2] = direction * shrink * (re * y[i + 2] - im * y[i + 3]);
      out[i + 3] = direction * shrink * (re * y[i + 3] + im * y[i + 2]);
    }
  }
}
