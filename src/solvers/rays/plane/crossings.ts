/** Where a ray passes the probes' ranges. */
import { DEPTH, JOINED, NODE, Q, RANGE, type Ray, SPEED, valueBetween, XI } from "./ray.ts";

export interface Crossing {
  readonly angle: number;
  readonly depthM: number;
  /** The depth's rate of change with the launch angle, m/rad. */
  readonly slope: number;
  /** The node that ends the step. */
  readonly node: number;
  readonly surfaceBounces: number;
  readonly bottomBounces: number;
}

const cosineAt = (nodes: Float64Array, at: number): number => nodes[at + XI] * nodes[at + SPEED];

/** For each of the ascending ranges, the ray's crossings in their order: more than one if it turns back. */
export function crossingsOf({ nodes, end, hits }: Ray, angle: number, rangesM: readonly number[]): Crossing[][] {
  const crossings = rangesM.map((): Crossing[] => []);
  let passed = 0;
  let bounces = 0;
  let bottomBounces = 0;
  const cross = (i: number, node: number): void => {
    if (!nodes[node + JOINED]) return;
    for (; bounces < hits.length && hits[bounces].node < node; bounces++) {
      if (hits[bounces].boundary === "seafloor") bottomBounces++;
    }
    const depthM = valueBetween(nodes, node, rangesM[i], DEPTH);
    const back = (nodes[node + RANGE] - rangesM[i]) / (nodes[node + RANGE] - nodes[node - NODE + RANGE]);
    const cos = (1 - back) * cosineAt(nodes, node) + back * cosineAt(nodes, node - NODE);
    const slope = valueBetween(nodes, node, rangesM[i], Q) / cos;
    const surfaceBounces = bounces - bottomBounces;
    crossings[i].push({ angle, depthM, slope, node, surfaceBounces, bottomBounces });
  };
  for (let at = NODE; at < end; at += NODE) {
    const rangeM = nodes[at + RANGE];
    while (passed < rangesM.length && rangesM[passed] < rangeM) cross(passed++, at);
    while (passed > 0 && rangesM[passed - 1] >= rangeM) cross(--passed, at);
  }
  return crossings;
}

export const sameBounces = (a: Crossing, b: Crossing): boolean =>
  a.surfaceBounces === b.surfaceBounces && a.bottomBounces === b.bottomBounces;
