/** A traced ray: its state at the end of every step, as the rows of one array that the beam kernel also reads. */
import { hermite } from "../../../numerics/approximation/hermite.ts";
import type { Reflection } from "../reports.ts";

export const RANGE = 0;
export const DEPTH = 1;
/** The slowness (ξ, ζ): the ray's direction over the sound speed. */
export const XI = 2;
export const ZETA = 3;
export const DELAY = 4;
/** q: the distance to a neighbouring ray per radian of launch angle, along the normal (−ζ, ξ) c. p = dq/(c ds). */
export const Q = 5;
export const P = 6;
export const SPEED = 7;
/** The part of ∂²τ/∂z² that comes from the water's gradient rather than from the wavefront's curvature p/q. */
export const BEND = 8;
/** Absorbed in the water so far. */
export const NEPERS = 9;
/** The product of the reflection coefficients, and the phase that they and the caustics have added. */
export const GAIN = 10;
export const PHASE = 11;
/** 1 if a step leads from the previous node to this one, 0 if the state jumped. */
export const JOINED = 12;
export const NODE = 13;

export interface Hit extends Reflection {
  /** The offset of the node at which the ray leaves. */
  readonly node: number;
}

/** `left` the track, was wholly `absorbed`, `faded` below the weakest gain followed, or was `abandoned` as too long. */
export type Fate = "left" | "absorbed" | "faded" | "abandoned";

export class Ray {
  nodes = new Float64Array(256 * NODE);
  /** The offset just past the last node. */
  end = 0;
  hits: Hit[] = [];
  launch = 0.5;
  fate: Fate = "left";

  /** Makes room for one more node and gives its offset. */
  append(): number {
    if (this.end === this.nodes.length) {
      const larger = new Float64Array(2 * this.end);
      larger.set(this.nodes);
      this.nodes = larger;
    }
    this.end += NODE;
    return this.end - NODE;
  }
}

/** DEPTH, DELAY or Q at a range between the nodes at `at` − NODE and `at`: Hermite's cubic, with d/dr = (d/dσ)/ξ. */
export function valueBetween(nodes: Float64Array, at: number, rangeM: number, field: number): number {
  const from = at - NODE;
  const h = nodes[at + RANGE] - nodes[from + RANGE];
  const t = (rangeM - nodes[from + RANGE]) / h;
  const first = (h * rateOf(nodes, from, field)) / nodes[from + XI];
  const last = (h * rateOf(nodes, at, field)) / nodes[at + XI];
  return hermite(t, nodes[from + field], nodes[at + field], first, last);
}

const rateOf = (nodes: Float64Array, at: number, field: number): number =>
  field === DELAY ? nodes[at + SPEED] ** -2 : nodes[at + (field === DEPTH ? ZETA : P)];

/** The whole state there, laid out as a node. */
export function stateBetween(nodes: Float64Array, at: number, rangeM: number): number[] {
  const from = at - NODE;
  const t = (rangeM - nodes[from + RANGE]) / (nodes[at + RANGE] - nodes[from + RANGE]);
  const state: number[] = [];
  for (let i = 0; i < NODE; i++) state.push(nodes[from + i] + t * (nodes[at + i] - nodes[from + i]));
  for (const field of [DEPTH, DELAY, Q]) state[field] = valueBetween(nodes, at, rangeM, field);
  state[PHASE] = nodes[from + PHASE] - (state[Q] * nodes[from + Q] < 0 ? Math.PI / 2 : 0);
  return state;
}
