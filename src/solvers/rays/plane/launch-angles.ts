/** Where to put the beams. A pilot fan shows how far apart neighbouring rays drift, and they are crowded to match. */

import { DEGREE } from "../../../numerics/angles.ts";
import { intervalOf, linspace } from "../../../numerics/approximation/interpolation.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import { launchSectors, type Sector } from "./emission.ts";
import { MOST_BEAMS } from "./options.ts";
import { DELAY, DEPTH, GAIN, NODE, P, Q, RANGE, type Ray, SPEED } from "./ray.ts";
import type { Limits, Tracer } from "./tracer.ts";

/** Beams at a crowding of 1 (empirical): across a ray's span of depths, per Fresnel angle, per radian, per cos α. */
const PER_DEPTH_SPAN = 12;
const PER_FRESNEL_ANGLE = 1;
const PER_RADIAN = 60;
const PER_COSINE = 8;
/** Chaotic rays part faster than any fan can follow: spreading counts up to this multiple of the path's length. */
const MOST_SPREADING = 2;
/** Pilots are this far apart in asinh(α/1°), which keeps them close enough near the level to find a weak duct. */
const PILOT_SPACING = 0.3;
const MOST_PILOT_STEPS = 4000;
/** A level ray on a kink of the profile would cross it without end. */
const LEAST_ANGLE = 2e-5;

interface Pilot {
  readonly angle: number;
  /** Beams per radian at a crowding of 1. */
  readonly density: number;
  readonly nodes: number;
  readonly reachM: number;
}

export interface Survey {
  readonly sectors: readonly (readonly Pilot[])[];
}

export const offLevel = (angle: number): number =>
  Math.abs(angle) < LEAST_ANGLE ? (angle < 0 ? -LEAST_ANGLE : LEAST_ANGLE) : angle;

/** The level direction in a sector's half of the circle: ahead, or ±π behind. */
const levelOf = (from: number, to: number): number => Math.PI * Math.round((from + to) / 2 / Math.PI);

function pilotOf(
  { nodes, end, launch, fate }: Ray,
  omega: number,
  farthestM: number,
  depthM: number,
  limits: Limits,
): Pilot {
  let shallowest = Infinity;
  let deepest = -Infinity;
  let spreading = 0;
  let chirp = 0;
  let reachM = 0;
  for (let at = 0; at < end; at += NODE) {
    shallowest = Math.min(shallowest, nodes[at + DEPTH]);
    deepest = Math.max(deepest, nodes[at + DEPTH]);
    reachM = Math.max(reachM, nodes[at + RANGE]);
    const c = nodes[at + SPEED];
    // Weakened rays matter less, and so do those that have come a long way for their range.
    const lengthM = nodes[at + DELAY] * c;
    const weight = nodes[at + GAIN] ** 0.75 * Math.min(1, (2 * (farthestM + deepest)) / lengthM);
    const q = Math.min(Math.abs(nodes[at + Q]), MOST_SPREADING * lengthM) * weight;
    spreading = Math.max(spreading, q);
    chirp = Math.max(chirp, omega * q * Math.min(Math.abs(nodes[at + P]), MOST_SPREADING / c));
  }
  const wavelengthM = (2 * Math.PI * nodes[SPEED]) / omega;
  // Rays held in a thinner duct than this reach few receivers, and ray theory fails there.
  const spanM = Math.max(deepest - shallowest, Math.min(depthM, 10 * wavelengthM), depthM / 100);
  const unfinished = fate === "abandoned" && end > MOST_PILOT_STEPS * NODE;
  const further = unfinished ? Math.max(1, Math.min(farthestM / reachM, limits.mostSteps / MOST_PILOT_STEPS)) : 1;
  const density = Math.max(
    (PER_DEPTH_SPAN * spreading * (Math.abs(launch) < 1 ? further : 1)) / spanM,
    PER_FRESNEL_ANGLE * Math.sqrt(chirp),
    PER_RADIAN,
  );
  return { angle: launch, density, nodes: (further * end) / NODE, reachM: Math.min(farthestM, further * reachM) };
}

/** For receivers from `nearestM` to `farthestM`, which sets how near the vertical the fan must go. */
export function surveyOf(tracer: Tracer, limits: Limits, nearestM: number, farthestM: number): Survey {
  const { scenario } = tracer.ocean;
  const [topM, floorM] = tracer.track.waterAt(0);
  const steepest = Math.PI / 2 - Math.min(0.002, nearestM / (30 * (floorM - topM)));
  const pilotLimits = { ...limits, mostSteps: MOST_PILOT_STEPS };
  const pilotsIn = ([from, to]: Sector): Pilot[] => {
    const level = levelOf(from, to);
    const [low, high] = [from, to].map((angle) => Math.asinh((angle - level) / DEGREE));
    const angles = linspace(low, high, 2 * Math.ceil((high - low) / PILOT_SPACING / 2) + 2);
    return Array.from(angles, (u) => {
      const ray = tracer.trace(level + offLevel(Math.sinh(u) * DEGREE), pilotLimits);
      return pilotOf(ray, angularFrequency(scenario.source), farthestM, floorM - topM, limits);
    });
  };
  const sectors = launchSectors(scenario, tracer.sourceSpeedMps)
    .map(
      ([from, to]): Sector => [
        Math.max(from, levelOf(from, to) - steepest),
        Math.min(to, levelOf(from, to) + steepest),
      ],
    )
    .filter(([from, to]) => from < to);
  return { sectors: sectors.map(pilotsIn) };
}

/** Ascending launch angles for each sector, its ends included. `leastDensity` is in beams per radian. */
export function crowdedAngles({ sectors }: Survey, crowding: number, leastDensity = 0): Float64Array[] {
  return sectors.map((pilots) => {
    const last = pilots[pilots.length - 1].angle;
    const angles = [pilots[0].angle];
    const most = MOST_BEAMS / Math.PI;
    for (let [i, angle] = [0, angles[0]]; angle < last; ) {
      while (pilots[i + 1].angle < angle) i++;
      const needed = Math.max(pilots[i].density, pilots[i + 1].density, leastDensity);
      const step = 1 / Math.max(Math.min(most, crowding * needed), (crowding * PER_COSINE) / Math.abs(Math.cos(angle)));
      angle = angle + 1.3 * step < last ? angle + step : last;
      angles.push(angle);
    }
    return Float64Array.from(angles);
  });
}

export function evenAngles({ sectors }: Survey, count: number): Float64Array[] {
  return sectors.map((pilots) =>
    linspace(pilots[0].angle, pilots[pilots.length - 1].angle, Math.max(2, Math.round(count / sectors.length))),
  );
}

/** The sum over the beams of what their nearest pilots measured. */
export function totalOver(survey: Survey, fans: readonly Float64Array[], measure: "nodes" | "reachM"): number {
  let total = 0;
  for (const [s, pilots] of survey.sectors.entries()) {
    const pilotAngles = pilots.map((pilot) => pilot.angle);
    for (const angle of fans[s]) {
      const i = intervalOf(pilotAngles, angle);
      total += Math.sqrt(pilots[i][measure] * pilots[i + 1][measure]);
    }
  }
  return total;
}
