/** A marker is one point of the front, carried along its ray between mirrors. */
import { hermite } from "../../../numerics/approximation/hermite.ts";
import { ascending } from "../../../numerics/arrays.ts";
import { Ocean } from "../../../ocean/ocean.ts";
import type { Position } from "../../../ocean/scenario.ts";
import { NEAREST_DISTANCE_M } from "../../../ocean/source.ts";
import { crossingsOf } from "../../rays/plane/crossings.ts";
import { offLevel } from "../../rays/plane/launch-angles.ts";
import { DELAY, DEPTH, NODE, RANGE, type Ray, SPEED, stateBetween, XI, ZETA } from "../../rays/plane/ray.ts";
import { Reflectors, ROUGH_DETAIL } from "../../rays/plane/reflectors.ts";
import { type Limits, Tracer } from "../../rays/plane/tracer.ts";
import type { Course } from "../survey.ts";

/** Where a marker passes a probe's range. */
export interface Passage {
  readonly turns: number;
  readonly delayS: number;
  /** The delay's rate of change with `turns`, along the front. */
  readonly slopeS: number;
}

/**
 * Depth is counted in `turns`: the share σ of the way down the water, continued through each reflection into the
 * water's mirror image. So a front is unbroken in it where it reflects.
 */
export interface Marker {
  readonly launchRad: number;
  /** At each frame; not numbers once it has gone behind the source or been given up. */
  readonly rangesM: Float64Array;
  readonly turns: Float64Array;
  readonly wasGivenUp: boolean;
  /** For each of the probes' ranges, in their order. */
  readonly passages: readonly (readonly Passage[])[];
}

/** A step, as a share of the distance over which the water bends a ray much; that of `rays` at standard accuracy. */
const STEP_FRACTION = 0.1;

export const tracerFor = (ocean: Ocean, endM: number, reflectors: Reflectors): Tracer =>
  new Tracer(ocean, { endM, stepFraction: STEP_FRACTION, longestStepM: endM, reflectors });

/** turns = offset + sign × σ, after each number of reflections. */
function unfoldings({ hits }: Ray): { offset: number; sign: number }[] {
  const all = [{ offset: 0, sign: 1 }];
  for (const [i, { boundary }] of hits.entries()) {
    const { offset, sign } = all[i];
    all.push({ offset: boundary === "seafloor" ? offset + 2 * sign : offset, sign: -sign });
  }
  return all;
}

export class Markers {
  readonly probeRangesM: readonly number[];
  readonly limits: Limits;
  readonly endM: number;
  readonly #ocean: Ocean;
  readonly #tracer: Tracer;
  readonly #timesS: Float64Array;

  constructor(ocean: Ocean, course: Course, timesS: Float64Array, probes: readonly Position[]) {
    const pathM = course.fastestMps * course.durationS;
    const segments = [{ rangeM: 0, layers: [], basement: { kind: "rigid" as const } }];
    const mirrored = new Ocean({ ...ocean.scenario, seabed: { segments } });
    this.probeRangesM = ascending(probes.map((probe) => Math.max(probe.rangeM, NEAREST_DISTANCE_M)));
    this.endM = 1.01 * Math.max(pathM, ...this.probeRangesM);
    // An upright ray's reflections in this time, with room for shoals.
    const mostBounces = Math.ceil(100 + (2 * this.endM) / course.meanThicknessM);
    this.limits = { weakestGain: 0, mostBounces, mostSteps: 1e5 };
    this.#ocean = ocean;
    this.#timesS = timesS;
    this.#tracer = tracerFor(mirrored, this.endM, new Reflectors(mirrored, ROUGH_DETAIL));
  }

  launch(launchRad: number): Marker {
    const ray = this.#tracer.trace(offLevel(launchRad), this.limits);
    const { nodes, end, hits } = ray;
    const unfolded = unfoldings(ray);
    const rangesM = this.#timesS.map(() => Number.NaN);
    const turns = rangesM.slice();
    for (let frame = 0, at = NODE, bounces = 0; frame < turns.length; frame++) {
      while (at < end && nodes[at + DELAY] < this.#timesS[frame]) at += NODE;
      if (at >= end) break;
      while (bounces < hits.length && hits[bounces].node < at) bounces++;
      rangesM[frame] = placeAt(nodes, at, this.#timesS[frame], RANGE, XI);
      const sigma = this.sigmaAt(rangesM[frame], placeAt(nodes, at, this.#timesS[frame], DEPTH, ZETA));
      turns[frame] = unfolded[bounces].offset + unfolded[bounces].sign * sigma;
    }
    const passages = crossingsOf(ray, launchRad, this.probeRangesM).map((crossings, i) =>
      crossings.map(({ node, depthM, surfaceBounces, bottomBounces }): Passage => {
        const rangeM = this.probeRangesM[i];
        const state = stateBetween(nodes, node, rangeM);
        const { offset, sign } = unfolded[surfaceBounces + bottomBounces];
        const slopeS = sign * state[ZETA] * this.thicknessAt(rangeM);
        return { turns: offset + sign * this.sigmaAt(rangeM, depthM), delayS: state[DELAY], slopeS };
      }),
    );
    return { launchRad, rangesM, turns, passages, wasGivenUp: ray.fate !== "left" };
  }

  thicknessAt(rangeM: number): number {
    return Math.max(1e-9, this.#ocean.seafloor.value(rangeM) - this.#ocean.waterTopAt(rangeM));
  }

  sigmaAt(rangeM: number, depthM: number): number {
    return (depthM - this.#ocean.waterTopAt(rangeM)) / this.thicknessAt(rangeM);
  }
}

/** Hermite's cubic in time for the range or the depth, whose rate is c² times its slowness. */
function placeAt(nodes: Float64Array, at: number, timeS: number, place: number, slowness: number): number {
  const from = at - NODE;
  const h = nodes[at + DELAY] - nodes[from + DELAY];
  const t = (timeS - nodes[from + DELAY]) / h;
  const first = h * nodes[from + SPEED] ** 2 * nodes[from + slowness];
  const last = h * nodes[at + SPEED] ** 2 * nodes[at + slowness];
  return hermite(t, nodes[from + place], nodes[at + place], first, last);
}
