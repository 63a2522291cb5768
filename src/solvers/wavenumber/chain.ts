import type { Element } from "./element.ts";

/** Elements in a row, solved for one λ at a time in a number of steps that is linear in their unknowns. */
export class Chain {
  readonly #elements: readonly Element[];
  /** For each element, 1/(μᵢ + λ), and the pressure at its outer end over that at its inner end. */
  readonly #resolvents: readonly Float64Array[];
  readonly #ratios: Float64Array;
  /** The pressure at each element's top and bottom. */
  readonly #pressures: Float64Array;
  /** The pressure p and the inward p′/ρ, up to a factor, where the sweep stands. */
  readonly face = new Float64Array(4);

  constructor(elements: readonly Element[]) {
    this.#elements = elements;
    this.#resolvents = elements.map(({ order }) => new Float64Array(2 * (order - 1)));
    this.#ratios = new Float64Array(2 * elements.length);
    this.#pressures = new Float64Array(4 * elements.length);
  }

  /** Carries `face` across element e, downwards or upwards. */
  cross(e: number, down: boolean, re: number, im: number): void {
    const { ends, interior } = this.#elements[e];
    const resolvent = this.#resolvents[e];
    const face = this.face;
    // The flux matrix is [a b; b d], with a at the end where the sweep enters.
    const near = down ? 0 : 4;
    const far = 4 - near;
    let aRe = ends[near] + re * ends[near + 6] - im * ends[near + 7];
    let aIm = ends[near + 1] + re * ends[near + 7] + im * ends[near + 6];
    let bRe = ends[2] + re * ends[8] - im * ends[9];
    let bIm = ends[3] + re * ends[9] + im * ends[8];
    let dRe = ends[far] + re * ends[far + 6] - im * ends[far + 7];
    let dIm = ends[far + 1] + re * ends[far + 7] + im * ends[far + 6];
    const entry = down ? 2 : 4;
    const exit = 6 - entry;
    for (let i = 0, at = 0; at < interior.length; i += 2, at += 6) {
      const x = interior[at] + re;
      const y = interior[at + 1] + im;
      const inverse = 1 / (x * x + y * y);
      const rRe = x * inverse;
      const rIm = -y * inverse;
      resolvent[i] = rRe;
      resolvent[i + 1] = rIm;
      const gRe = interior[at + entry];
      const gIm = interior[at + entry + 1];
      const hRe = interior[at + exit];
      const hIm = interior[at + exit + 1];
      const uRe = gRe * rRe - gIm * rIm;
      const uIm = gRe * rIm + gIm * rRe;
      const vRe = hRe * rRe - hIm * rIm;
      const vIm = hRe * rIm + hIm * rRe;
      aRe -= uRe * gRe - uIm * gIm;
      aIm -= uRe * gIm + uIm * gRe;
      bRe -= uRe * hRe - uIm * hIm;
      bIm -= uRe * hIm + uIm * hRe;
      dRe -= vRe * hRe - vIm * hIm;
      dIm -= vRe * hIm + vIm * hRe;
    }
    // ratio = −b p/(a p + v), and the next face is (1, d + b ratio)
    const underRe = aRe * face[0] - aIm * face[1] + face[2];
    const underIm = aRe * face[1] + aIm * face[0] + face[3];
    const overRe = bRe * face[0] - bIm * face[1];
    const overIm = bRe * face[1] + bIm * face[0];
    const inverse = -1 / (underRe * underRe + underIm * underIm);
    const ratioRe = (overRe * underRe + overIm * underIm) * inverse;
    const ratioIm = (overIm * underRe - overRe * underIm) * inverse;
    this.#ratios[2 * e] = ratioRe;
    this.#ratios[2 * e + 1] = ratioIm;
    face[0] = 1;
    face[1] = 0;
    face[2] = dRe + bRe * ratioRe - bIm * ratioIm;
    face[3] = dIm + bRe * ratioIm + bIm * ratioRe;
  }

  /** Carries the pressure in `face` back across element e, which was crossed downwards or upwards. */
  retrace(e: number, down: boolean): void {
    const face = this.face;
    const inner = 4 * e + (down ? 2 : 0);
    const outer = 4 * e + (down ? 0 : 2);
    const re = face[0];
    const im = face[1];
    // Flushed to zero long before it could turn denormal.
    const alive = Math.abs(re) + Math.abs(im) > 1e-100 ? 1 : 0;
    face[0] = alive * (re * this.#ratios[2 * e] - im * this.#ratios[2 * e + 1]);
    face[1] = alive * (re * this.#ratios[2 * e + 1] + im * this.#ratios[2 * e]);
    this.#pressures[inner] = re;
    this.#pressures[inner + 1] = im;
    this.#pressures[outer] = face[0];
    this.#pressures[outer + 1] = face[1];
  }

  /** Writes the weights of a retraced element's shapes. */
  writeWeights(e: number, out: Float64Array, to: number): void {
    const { interior } = this.#elements[e];
    const resolvent = this.#resolvents[e];
    const topRe = this.#pressures[4 * e];
    const topIm = this.#pressures[4 * e + 1];
    const bottomRe = this.#pressures[4 * e + 2];
    const bottomIm = this.#pressures[4 * e + 3];
    for (let i = 0, at = 0; at < interior.length; i += 2, at += 6) {
      const re =
        interior[at + 2] * topRe - interior[at + 3] * topIm + interior[at + 4] * bottomRe - interior[at + 5] * bottomIm;
      const im =
        interior[at + 2] * topIm + interior[at + 3] * topRe + interior[at + 4] * bottomIm + interior[at + 5] * bottomRe;
      out[to + i] = im * resolvent[i + 1] - re * resolvent[i];
      out[to + i + 1] = -re * resolvent[i + 1] - im * resolvent[i];
    }
    for (let i = 0; i < 4; i++) out[to + resolvent.length + i] = this.#pressures[4 * e + i];
  }
}
