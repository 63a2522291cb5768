import type { Complex } from "../../../numerics/complex/complex.ts";
import { PlaneGreen } from "../../../numerics/special/plane-green.ts";
import { CUBICS, depthOn, type Element, type FaceMesh, NODE_T, NODE_WEIGHTS, NODES } from "./mesh.ts";

/** A panel whose middle is this many lengths from the point is integrated to about 4e-6. */
const CLEAR_LENGTHS = 1.25;
/** Halving stops here: what remains of the logarithm at the point is of this order. */
const SHORTEST_PANEL = 2 ** -21;
/** Nepers of decay beyond which a panel of a tail adds nothing. */
const NEGLIGIBLE_DECAY = 18;
const CAPACITY = 2048;

/** Im √(a + ib), the root with both parts positive. */
const rootIm = (a: number, b: number): number => Math.sqrt(Math.max(0, Math.sqrt(a * a + b * b) - a) / 2);

/**
 * In one fluid, for each cubic φ of a face, single = ∫ G φ dt and double = ∫ ∂G/∂n φ ds, with G = (i/4) H₀⁽¹⁾(kr) and n pointing
 * down. Panels are halved towards the point, which serves singular and nearly singular integrals alike.
 */
export class FaceIntegrals {
  /** One complex value for each node of the face last integrated. */
  readonly single: Float64Array;
  readonly double: Float64Array;
  readonly #green: PlaneGreen;
  readonly #kRe: number;
  /** Of each waiting quadrature point: (x′ − x)·n ds/dt, its weight, its t (−1 on a node) and its node. */
  readonly #oblique = new Float64Array(2 * CAPACITY);
  readonly #weight = new Float64Array(CAPACITY);
  readonly #t = new Float64Array(CAPACITY);
  readonly #node = new Int32Array(CAPACITY);
  #count = 0;
  readonly #at = { xRe: 0.5, xIm: 0.5, z: 0.5, stepM: 0.5 };

  /** @param reachM the greatest distance that is common between a point and a face */
  constructor(mesh: readonly FaceMesh[], k: Complex, reachM: number) {
    this.#green = new PlaneGreen(k, CAPACITY, reachM);
    this.#kRe = k.re;
    const most = Math.max(...mesh.map(({ elements }) => elements.length));
    this.single = new Float64Array(2 * NODES * most);
    this.double = new Float64Array(2 * NODES * most);
  }

  /** Fills `single` and `double` for the point (x, z). */
  integrate({ elements, stepM }: FaceMesh, x: Complex, z: number): void {
    const at = this.#at;
    at.xRe = x.re;
    at.xIm = x.im;
    at.z = z;
    at.stepM = stepM;
    this.single.fill(0);
    this.double.fill(0);
    for (let e = 0; e < elements.length; e++) this.#panel(elements[e], NODES * e, 0, 1);
    this.#flush();
  }

  release(): void {
    this.#green.release();
  }

  #panel(element: Element, firstNode: number, from: number, width: number): void {
    const { xRe, xIm, z, stepM } = this.#at;
    const { start, span } = element;
    const middle = from + width / 2;
    const dRe = xRe - start.re - middle * span.re;
    const dIm = xIm - start.im - middle * span.im;
    const dz = z - depthOn(element, middle);
    const length = width * element.lengthM;
    let halve = dRe * dRe + dIm * dIm + dz * dz < (CLEAR_LENGTHS * length) ** 2;
    if (span.im !== 0) {
      const decay = this.#kRe * (rootIm(dRe * dRe - dIm * dIm + dz * dz, 2 * dRe * dIm) - length / 2);
      if (decay > NEGLIGIBLE_DECAY) return;
      // The rule's error goes as length⁸ e^(−decay).
      halve ||= length > 1.2 * stepM * Math.exp(Math.max(0, decay) / 8);
    }
    if (halve && width > SHORTEST_PANEL) {
      this.#panel(element, firstNode, from, width / 2);
      this.#panel(element, firstNode, middle, width / 2);
    } else this.#queue(element, firstNode, from, width);
  }

  #queue(element: Element, firstNode: number, from: number, width: number): void {
    if (this.#count + NODES > CAPACITY) this.#flush();
    const { xRe, xIm, z } = this.#at;
    const { start, span, depth } = element;
    const { squares } = this.#green;
    for (let i = 0; i < NODES; i++) {
      const t = from + width * NODE_T[i];
      const dRe = xRe - start.re - t * span.re;
      const dIm = xIm - start.im - t * span.im;
      const dz = z - depthOn(element, t);
      const a = dRe * dRe - dIm * dIm + dz * dz;
      const b = 2 * dRe * dIm;
      if (a === 0 && b === 0) continue;
      const slope = depth[1] + t * (2 * depth[2] + 3 * t * depth[3]);
      const q = this.#count++;
      squares[2 * q] = a;
      squares[2 * q + 1] = b;
      this.#oblique[2 * q] = dz * span.re - dRe * slope;
      this.#oblique[2 * q + 1] = dz * span.im - dIm * slope;
      this.#weight[q] = width * NODE_WEIGHTS[i];
      this.#t[q] = width === 1 ? -1 : t;
      this.#node[q] = width === 1 ? firstNode + i : firstNode;
    }
  }

  #flush(): void {
    const { single, double } = this;
    const { values, slopes } = this.#green;
    const oblique = this.#oblique;
    this.#green.evaluate(this.#count, "values and slopes");
    for (let q = 0; q < this.#count; q++) {
      const t = this.#t[q];
      const doubleRe = slopes[2 * q + 1] * oblique[2 * q + 1] - slopes[2 * q] * oblique[2 * q];
      const doubleIm = -(slopes[2 * q] * oblique[2 * q + 1] + slopes[2 * q + 1] * oblique[2 * q]);
      if (t < 0) {
        const at = 2 * this.#node[q];
        const weight = this.#weight[q];
        single[at] = weight * values[2 * q];
        single[at + 1] = weight * values[2 * q + 1];
        double[at] = weight * doubleRe;
        double[at + 1] = weight * doubleIm;
        continue;
      }
      for (let i = 0, at = 2 * this.#node[q]; i < NODES; i++, at += 2) {
        let weight = this.#weight[q] * CUBICS.barycentric[i];
        for (let j = 0; j < NODES; j++) if (j !== i) weight *= t - NODE_T[j];
        single[at] += weight * values[2 * q];
        single[at + 1] += weight * values[2 * q + 1];
        double[at] += weight * doubleRe;
        double[at + 1] += weight * doubleIm;
      }
    }
    this.#count = 0;
  }
}
