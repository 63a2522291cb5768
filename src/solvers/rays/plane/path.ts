import { DEGREE } from "../../../numerics/angles.ts";
import type { RayPath } from "../../core/results.ts";
import { bounceOf } from "../reports.ts";
import { DEPTH, JOINED, NODE, RANGE, type Ray, SPEED, valueBetween } from "./ray.ts";

/** Points of a polyline are about this many to its range, apart from its bounces. */
const POINTS = 120;

/** A ray fit for drawing, over a window of `spanM`. If `end` is given, it stops within the step to that node. */
export function pathOf(ray: Ray, spanM: number, end?: { readonly node: number; readonly rangeM: number }): RayPath {
  const { nodes } = ray;
  const last = end?.node ?? ray.end - NODE;
  const hits = ray.hits.filter((hit) => hit.node < last || (!end && hit.node === last));
  const [ranges, depths] = [[nodes[RANGE]], [nodes[DEPTH]]];
  let reachM = spanM;
  for (let at = 0; at < last; at += NODE) reachM = Math.max(reachM, nodes[at + RANGE]);
  const spacingM = reachM / POINTS;
  let nextHit = 0;
  for (let at = NODE; at <= last; at += NODE) {
    const cut = end && at === last;
    const rangeM = cut ? end.rangeM : nodes[at + RANGE];
    const fromM = nodes[at - NODE + RANGE];
    const pieces = nodes[at + JOINED] ? Math.floor(Math.abs(rangeM - fromM) / spacingM) : 0;
    for (let i = 1; i < pieces; i++) {
      ranges.push(fromM + ((rangeM - fromM) * i) / pieces);
      depths.push(valueBetween(nodes, at, ranges[ranges.length - 1], DEPTH));
    }
    const bounces = hits[nextHit]?.node === at;
    if (bounces) nextHit++;
    if (bounces || at === last || Math.abs(rangeM - ranges[ranges.length - 1]) > spacingM / 2) {
      ranges.push(rangeM);
      depths.push(cut ? valueBetween(nodes, at, rangeM, DEPTH) : nodes[at + DEPTH]);
    }
  }
  const bounces = hits.map((hit) =>
    bounceOf(hit, { rangeM: nodes[hit.node + RANGE], depthM: nodes[hit.node + DEPTH] }, nodes[hit.node + SPEED]),
  );
  const [rangesM, depthsM] = [new Float32Array(ranges), new Float32Array(depths)];
  return { launchDeg: ray.launch / DEGREE, rangesM, depthsM, bounces };
}
