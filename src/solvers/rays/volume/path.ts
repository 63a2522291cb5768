import { DEGREE } from "../../../numerics/angles.ts";
import type { Bounce, RayPath } from "../../core/results.ts";
import { bounceOf } from "../reports.ts";
import { STATE, X, Y, Z } from "./motion.ts";
import type { Ray } from "./ray.ts";

/** A ray fit for drawing. If `end` is given, it stops on that leg, at that time and point. */
export function pathOf(
  { legs, ticks, tickS }: Ray,
  elevation: number,
  end?: { readonly leg: number; readonly timeS: number; readonly point: readonly number[] },
): RayPath {
  const drawn = legs.slice(0, end && end.leg + 1);
  const points: ArrayLike<number>[] = [];
  const bounces: Bounce[] = [];
  for (const { from, fromS, toS, hit } of drawn) {
    points.push(from);
    const untilS = Math.min(toS, end?.timeS ?? Infinity) - 1e-9 * tickS;
    for (let tick = Math.floor(fromS / tickS) + 1; tick * tickS < untilS; tick++) {
      points.push(ticks.subarray(tick * STATE, (tick + 1) * STATE));
    }
    if (hit) bounces.push(bounceOf(hit, { rangeM: from[X], depthM: from[Z] }, hit.speedMps));
  }
  points.push(end?.point ?? legs[legs.length - 1].to);
  const [rangesM, crossRangesM, depthsM] = [X, Y, Z].map((i) => Float32Array.from(points, (point) => point[i]));
  return { launchDeg: elevation / DEGREE, rangesM, crossRangesM, depthsM, bounces };
}
