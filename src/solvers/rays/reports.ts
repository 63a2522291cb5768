/** What the tracers in the plane and in a volume report alike: bounces, arrivals and the edges of the water. */

import { DEGREE } from "../../numerics/angles.ts";
import { clamp } from "../../numerics/approximation/interpolation.ts";
import { coverAt } from "../../ocean/cover.ts";
import type { Ocean } from "../../ocean/ocean.ts";
import type { Position } from "../../ocean/scenario.ts";
import { type Arrival, type Bounce, type Finding, type ProbeArrivals, SILENCE_DB } from "../core/results.ts";
import type { Reflector } from "./plane/reflection.ts";

export interface Reflection {
  readonly boundary: Bounce["boundary"];
  readonly sinGrazing: number;
  readonly reflector: Reflector;
}

export const NO_RAYS: Finding = { kind: "note", message: "The limits on launch angle and phase speed leave no rays." };

/** With more probes than this, arrivals come without their paths. */
export const MOST_PROBES_WITH_PATHS = 20;

/** A receiver this near a boundary is on it. */
const ON_BOUNDARY_M = 1e-6;

export const bounceOf = ({ boundary, sinGrazing, reflector }: Reflection, at: Position, speedMps: number): Bounce => ({
  boundary,
  ...at,
  grazingDeg: Math.asin(Math.min(1, sinGrazing)) / DEGREE,
  criticalDeg: reflector.criticalDeg(speedMps),
  lossDb: clamp(reflector.lossDb(sinGrazing, speedMps), 0, SILENCE_DB),
});

/** Above −180°, and up to 180° with room for rounding. */
export const phaseDegOf = (turns: number): number => 360 * (turns - Math.ceil(turns - 0.5 - 1e-9));

/** `searches` has nothing for a probe outside the water. */
export const probeArrivals = (
  probes: readonly Position[],
  searches: readonly ({ arrivals: Arrival[]; complete: boolean } | undefined)[],
): ProbeArrivals[] =>
  probes.map(({ rangeM, depthM }, i) => {
    const { arrivals = [], complete = true } = searches[i] ?? {};
    const outcome = arrivals.length ? "found" : complete ? "no-path" : "none-found";
    return { rangeM, depthM, outcome, arrivals: arrivals.sort((a, b) => a.delayS - b.delayS) };
  });

/** The depths between which a column of the field hears rays. A coherent sum is silent on a free surface. */
export function heardBetween(ocean: Ocean, rangeM: number, floorM: number): [topM: number, floorM: number] {
  const { boundary, ice } = coverAt(ocean.scenario, rangeM);
  const released = ocean.scenario.selection.coherence === "coherent" && boundary.kind === "free" && !ice.length;
  return [ocean.waterTopAt(rangeM) + (released ? ON_BOUNDARY_M : -ON_BOUNDARY_M), floorM + ON_BOUNDARY_M];
}
