/** A few dozen rays to draw, most of them at the angles that carry sound far. It follows a drag, so it is cheap. */

import { DEGREE } from "../../../numerics/angles.ts";
import { clamp, linspace } from "../../../numerics/approximation/interpolation.ts";
import type { Job } from "../../core/contract.ts";
import type { RayPath } from "../../core/results.ts";
import { launchSectors } from "./emission.ts";
import { offLevel } from "./launch-angles.ts";
import type { RayOptions } from "./options.ts";
import { pathOf } from "./path.ts";
import { NODE, RANGE } from "./ray.ts";
import { Reflectors, ROUGH_DETAIL } from "./reflectors.ts";
import { Tracer } from "./tracer.ts";

const RAY_COUNT = 32;
/** Bounds the work, and the ink of rays that bounce without loss. */
const LIMITS = { weakestGain: 0.03, mostSteps: 3000, mostBounces: 120 };
/** Rays per radian among those that refraction turns and that the seabed traps, against 1 for the steep ones. */
const TURNED_WEIGHT = 60;
const TRAPPED_WEIGHT = 15;

/** How many rays a launch angle deserves, relative to others. */
function weightOf(tracer: Tracer): (angle: number) => number {
  const { ocean, track, reflectors, sourceSpeedMps } = tracer;
  const [topM, floorM] = track.waterAt(0);
  const water = ocean.waterAt(0);
  const speeds = Array.from(linspace(topM, floorM, 50), (z) => water(z).speedMps);
  const floorMps = speeds[speeds.length - 1];
  const criticalDeg = reflectors.seabed(ocean.segmentAt(0), floorM).criticalDeg(floorMps) ?? 0;
  const turningAngle = (c: number): number => Math.acos(Math.min(1, sourceSpeedMps / c));
  const turned = turningAngle(Math.max(...speeds));
  const trapped = clamp(turningAngle(floorMps / Math.cos(criticalDeg * DEGREE)), 10 * DEGREE, 25 * DEGREE);
  return (angle) => {
    const size = Math.abs(angle);
    return size < turned ? TURNED_WEIGHT : size < trapped ? TRAPPED_WEIGHT : 2 * Math.cos(angle) ** 2;
  };
}

export function rayFan({ ocean, options, memo }: Job<RayOptions>, endM: number): RayPath[] {
  const tracer = new Tracer(ocean, {
    endM,
    curvedBoundaries: options.curvedBoundaries,
    stepFraction: 0.1,
    mostCells: 60,
    reflectors: new Reflectors(ocean, ROUGH_DETAIL).remembered(memo),
  });
  const weight = weightOf(tracer);
  const slices = launchSectors(ocean.scenario, tracer.sourceSpeedMps).flatMap(([from, to]) => {
    const width = (to - from) / 720;
    return Array.from({ length: 720 }, (_, i) => ({ from: from + i * width, width }));
  });
  const shares = slices.map(({ from, width }) => width * weight(from + width / 2));
  const perRay = shares.reduce((sum, share) => sum + share, 0) / RAY_COUNT;
  const paths: RayPath[] = [];
  let due = perRay / 2;
  for (const [i, { from, width }] of slices.entries()) {
    for (; due < shares[i]; due += perRay) {
      const ray = tracer.trace(offLevel(from + (width * due) / shares[i]), LIMITS);
      let node = 0;
      while (node < ray.end && ray.nodes[node + RANGE] <= endM) node += NODE;
      paths.push(pathOf(ray, endM, node < ray.end ? { node, rangeM: endM } : undefined));
    }
    due -= shares[i];
  }
  return paths;
}
