/**
 * Eigenrays: the launch angles at which a ray's depth at a probe's range is the probe's. Each gap of a fan is searched.
 * A bracketed root is closed in on; a gap that may hide one, at a fold or where the bounces change, is halved.
 */

import { DEGREE } from "../../../numerics/angles.ts";
import { hermite } from "../../../numerics/approximation/hermite.ts";
import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { ascending } from "../../../numerics/arrays.ts";
import type { Steps, Work } from "../../../numerics/steps.ts";
import type { Position, Scenario } from "../../../ocean/scenario.ts";
import { NEAREST_DISTANCE_M } from "../../../ocean/source.ts";
import type { Arrival, ProbeArrivals } from "../../core/results.ts";
import { MOST_PROBES_WITH_PATHS, phaseDegOf, probeArrivals } from "../reports.ts";
import { type Crossing, crossingsOf, sameBounces } from "./crossings.ts";
import { type Emission, emissionOf } from "./emission.ts";
import { offLevel } from "./launch-angles.ts";
import { pathOf } from "./path.ts";
import { BEND, DELAY, GAIN, NEPERS, P, PHASE, Q, type Ray, SPEED, stateBetween, XI, ZETA } from "./ray.ts";
import type { Limits, Tracer } from "./tracer.ts";

/** A ray hits when it is within this angle of the eigenray and this distance of the probe. */
const HIT_ANGLE = 1e-7;
const HIT_M = 1e-3;
/** A gap this narrow, rad, is a true jump, as at a corner of the seafloor. */
const NARROWEST_GAP = 1e-11;
/** A gap may hide depths this many times further than the slopes at its ends foretell. */
const REACH = 2;
/** The gain down to which rays are followed in a second search, for the probes that the first left empty. */
const FAINTEST_GAIN = 1e-12;
/** Rays spent on one gap for each probe; chaotic paths would take any number. */
const MOST_RAYS_PER_GAP = 200;

interface Target extends Position {
  /** The depth aimed at: a probe on a boundary is taken a hair inside, where its two paths are distinct. */
  readonly aimM: number;
  readonly arrivals: Arrival[];
  complete: boolean;
}

/** The ray's `pass`-th crossing of one range, and the probes at that range. */
interface Gate {
  readonly rangeM: number;
  readonly pass: number;
  raysLeft: number;
}

interface End {
  readonly angle: number;
  readonly crossing?: Crossing;
}

/** Inverse cubic interpolation if the depth is smooth and monotonic between a and b; otherwise the middle. */
function guessBetween(a: Crossing, b: Crossing, depthM: number): number {
  const secant = (b.depthM - a.depthM) / (b.angle - a.angle);
  const [first, last] = [a, b].map(({ slope }) => secant / slope);
  const t = (depthM - a.depthM) / (b.depthM - a.depthM);
  const smooth = Math.abs(first - 1) < 0.9 && Math.abs(last - 1) < 0.9;
  return a.angle + (b.angle - a.angle) * (smooth ? clamp(hermite(t, 0, 1, first, last), 0, 1) : 0.5);
}

/** Whether the slope at one end of a gap, followed for `run` radians, comes to the depth. */
function reaches(end: Crossing | undefined, run: number, depthM: number): boolean {
  const fraction = end ? (depthM - end.depthM) / (end.slope * run) : -1;
  return fraction >= 0 && fraction < REACH;
}

/** How many eigenrays to a depth a gap holds, as far as its ends tell. */
function prospectOf(low: End, high: End, depthM: number): "none" | "one" | "unknown" {
  const a = low.crossing;
  const b = high.crossing;
  const gap = high.angle - low.angle;
  if (gap < NARROWEST_GAP) return "none";
  if (a && b && sameBounces(a, b)) {
    const bracketed = a.depthM > depthM !== b.depthM > depthM;
    const monotonic = a.slope * b.slope > 0 && a.slope * (b.depthM - a.depthM) > 0;
    if (monotonic) return bracketed ? "one" : "none";
    if (bracketed) return "unknown";
  }
  return reaches(a, gap, depthM) || reaches(b, -gap, depthM) ? "unknown" : "none";
}

/** What a ray brings to a probe that it passes very near. */
export function arrivalOf(
  { source, receivers }: Scenario,
  emission: Emission,
  ray: Ray,
  crossing: Crossing,
  { rangeM, depthM }: Position,
): Arrival {
  const { angle, node, surfaceBounces, bottomBounces } = crossing;
  const state = stateBetween(ray.nodes, node, rangeM);
  const miss = depthM - crossing.depthM;
  const curvature = (state[P] / state[Q]) * (state[XI] * state[SPEED]) ** 2 + state[BEND];
  const spreading = Math.abs(state[Q]) * (source.geometry === "point" ? rangeM : 1);
  const gain = state[GAIN] * Math.exp(-state[NEPERS]);
  const turns = (state[PHASE] + emission.phase) / (2 * Math.PI);
  return {
    delayS: state[DELAY] + miss * (state[ZETA] + 0.5 * miss * curvature),
    amplitude: emission.strength(angle) * gain * Math.sqrt(state[SPEED] / spreading),
    phaseDeg: phaseDegOf(turns),
    launchDeg: angle / DEGREE,
    arrivalDeg: Math.atan2(state[ZETA], state[XI]) / DEGREE,
    surfaceBounces,
    bottomBounces,
    ...(receivers.probes.length <= MOST_PROBES_WITH_PATHS && { path: pathOf(ray, rangeM, { node, rangeM }) }),
  };
}

class Search {
  readonly #tracer: Tracer;
  readonly #limits: Limits;
  readonly #emission: Emission;

  constructor(tracer: Tracer, limits: Limits) {
    const { scenario } = tracer.ocean;
    this.#tracer = tracer;
    this.#limits = limits;
    this.#emission = emissionOf(scenario, tracer.sourceSpeedMps);
  }

  /** Yields the fraction done. */
  *run(fans: readonly Float64Array[], targets: readonly Target[]): Work<void> {
    const rangesM = ascending(targets.map((target) => target.rangeM));
    const groups = rangesM.map((rangeM) => targets.filter((target) => target.rangeM === rangeM));
    for (const [f, angles] of fans.entries()) {
      let previous: Crossing[][] | undefined;
      for (const [i, angle] of angles.entries()) {
        const ray = this.#tracer.trace(offLevel(angle), this.#limits);
        const current = crossingsOf(ray, angle, rangesM);
        const lost = ray.fate === "faded" || ray.fate === "abandoned";
        for (const [g, group] of groups.entries()) {
          if (lost && !current[g].length) for (const target of group) target.complete = false;
          const passes = previous ? Math.max(previous[g].length, current[g].length) : 0;
          for (let pass = 0; pass < passes; pass++) {
            const low = { angle: angles[i - 1], crossing: previous?.[g][pass] };
            const high = { angle, crossing: current[g][pass] };
            if (!group.some((target) => prospectOf(low, high, target.aimM) !== "none")) continue;
            const gate = { rangeM: rangesM[g], pass, raysLeft: MOST_RAYS_PER_GAP * group.length };
            for (const _ of this.#searchGap(gate, low, high, group)) yield (f + i / angles.length) / fans.length;
          }
        }
        previous = current;
        yield (f + i / angles.length) / fans.length;
      }
    }
  }

  #shoot(gate: Gate, angle: number): End & { ray: Ray } {
    gate.raysLeft--;
    const ray = this.#tracer.trace(angle || 1e-12, this.#limits, 0, gate.pass ? undefined : gate.rangeM);
    return { angle, ray, crossing: crossingsOf(ray, angle, [gate.rangeM])[0][gate.pass] };
  }

  /** Yields after each ray. */
  *#searchGap(gate: Gate, low: End, high: End, targets: readonly Target[]): Steps<void> {
    const doubtful: Target[] = [];
    for (const target of targets) {
      const prospect = prospectOf(low, high, target.aimM);
      if (prospect === "none") continue;
      if (gate.raysLeft <= 0) target.complete = false;
      else if (prospect === "one")
        yield* this.#closeIn(gate, low.crossing as Crossing, high.crossing as Crossing, target);
      else doubtful.push(target);
    }
    if (!doubtful.length) return;
    const middle = this.#shoot(gate, (low.angle + high.angle) / 2);
    yield;
    yield* this.#searchGap(gate, low, middle, doubtful);
    yield* this.#searchGap(gate, middle, high, doubtful);
  }

  *#closeIn(gate: Gate, a: Crossing, b: Crossing, target: Target): Steps<void> {
    const shot = this.#shoot(gate, guessBetween(a, b, target.aimM));
    const { crossing } = shot;
    const toleranceM = crossing ? Math.min(HIT_M, HIT_ANGLE * Math.abs(crossing.slope) + 1e-9) : 0;
    const hit = crossing && sameBounces(a, crossing) && Math.abs(crossing.depthM - target.aimM) < toleranceM;
    if (hit) target.arrivals.push(arrivalOf(this.#tracer.ocean.scenario, this.#emission, shot.ray, crossing, target));
    yield;
    if (hit) return;
    yield* this.#searchGap(gate, { angle: a.angle, crossing: a }, shot, [target]);
    yield* this.#searchGap(gate, shot, { angle: b.angle, crossing: b }, [target]);
  }
}

/** Yields the fraction done. */
export function* findArrivals(tracer: Tracer, fans: readonly Float64Array[], limits: Limits): Work<ProbeArrivals[]> {
  const { probes } = tracer.ocean.scenario.receivers;
  const targets = probes.map(({ rangeM, depthM }): Target | undefined => {
    const [topM, floorM] = tracer.track.waterAt(rangeM);
    if (depthM < topM || depthM > floorM || topM >= floorM) return undefined;
    const aimM = clamp(depthM, topM + 2 * HIT_M, floorM - 2 * HIT_M);
    return { rangeM: Math.max(rangeM, NEAREST_DISTANCE_M), depthM, aimM, arrivals: [], complete: true };
  });
  const inWater = targets.filter((target) => target !== undefined);
  if (inWater.length) yield* new Search(tracer, limits).run(fans, inWater);
  const empty = inWater.filter((target) => !target.arrivals.length && !target.complete);
  for (const target of empty) target.complete = true;
  if (empty.length)
    for (const _ of new Search(tracer, { ...limits, weakestGain: FAINTEST_GAIN }).run(fans, empty)) yield 1;
  return probeArrivals(probes, targets);
}
