/** When the front passes each probe: wherever a link of the chain spans the probe or one of its mirror images. */
import { clamp, PiecewiseCubic } from "../../../numerics/approximation/interpolation.ts";
import type { Steps } from "../../../numerics/steps.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import type { Position } from "../../../ocean/scenario.ts";
import { NEAREST_DISTANCE_M } from "../../../ocean/source.ts";
import type { Arrival, ProbeArrivals } from "../../core/results.ts";
import { crossingsOf } from "../../rays/plane/crossings.ts";
import { arrivalOf } from "../../rays/plane/eigenrays.ts";
import { emissionOf } from "../../rays/plane/emission.ts";
import { offLevel } from "../../rays/plane/launch-angles.ts";
import { Reflectors } from "../../rays/plane/reflectors.ts";
import type { Link } from "./chain.ts";
import { type Markers, type Passage, tracerFor } from "./marker.ts";

/** These two are those of `rays` at standard accuracy. */
const REFLECTION = { tolerance: 3e-4, mostWavelengths: 500 };
const WEAKEST_GAIN = 1e-3;
/** A probe on a boundary is taken this share of the water inside, where its two paths are distinct. */
const INSIDE = 1e-5;
const REFINEMENTS = 3;

/** The turns between two passages at which they meet the depth σ or its images, 2n ± σ. */
function imagesBetween(a: Passage, b: Passage, sigma: number): number[] {
  const [low, high] = [Math.min(a.turns, b.turns), Math.max(a.turns, b.turns)];
  const images: number[] = [];
  for (let even = 2 * Math.floor(low / 2); even < high + 1; even += 2) images.push(even - sigma, even + sigma);
  return images.filter((turns) => low < turns && turns <= high);
}

interface End extends Passage {
  readonly launchRad: number;
}

/** Closes in on where the front has these turns, by false position, and reads its time there from Hermite's cubic. */
function meeting(
  markers: Markers,
  gate: number,
  pass: number,
  ends: End[],
  turns: number,
): Pick<End, "launchRad" | "delayS"> {
  let [low, high] = ends.toSorted((a, b) => a.turns - b.turns);
  const between = (): number =>
    low.launchRad + ((high.launchRad - low.launchRad) * (turns - low.turns)) / (high.turns - low.turns);
  for (let i = 0; i < REFINEMENTS; i++) {
    const launchRad = between();
    const passage = markers.launch(launchRad).passages[gate][pass];
    if (!passage) break;
    if (passage.turns < turns) low = { ...passage, launchRad };
    else high = { ...passage, launchRad };
  }
  const delay = new PiecewiseCubic([low.turns, high.turns], [low.delayS, high.delayS], [low.slopeS, high.slopeS]);
  return { launchRad: between(), delayS: delay.value(turns) };
}

/** The time is the front's. The level and the phase are those of the ray launched there, over the real seabed. */
export function* arrivalsOf(
  ocean: Ocean,
  markers: Markers,
  links: readonly Link[],
  probes: readonly Position[],
): Steps<ProbeArrivals[]> {
  const tracer = tracerFor(ocean, markers.endM, new Reflectors(ocean, REFLECTION));
  const emission = emissionOf(ocean.scenario, tracer.sourceSpeedMps);
  const results: ProbeArrivals[] = [];
  for (const probe of probes) {
    const { depthM } = probe;
    const rangeM = Math.max(probe.rangeM, NEAREST_DISTANCE_M);
    const gate = markers.probeRangesM.indexOf(rangeM);
    const sigma = markers.sigmaAt(rangeM, depthM);
    const arrivals: Arrival[] = [];
    for (const { from, to, isStraight } of sigma >= 0 && sigma <= 1 ? links : []) {
      if (!isStraight[from.turns.length + gate]) continue;
      for (const [pass, a] of from.passages[gate].entries()) {
        const b = to.passages[gate][pass];
        for (const turns of imagesBetween(a, b, clamp(sigma, INSIDE, 1 - INSIDE))) {
          const ends = [
            { ...a, launchRad: from.launchRad },
            { ...b, launchRad: to.launchRad },
          ];
          const { launchRad, delayS } = meeting(markers, gate, pass, ends, turns);
          const ray = tracer.trace(offLevel(launchRad), { ...markers.limits, weakestGain: WEAKEST_GAIN });
          const crossing = crossingsOf(ray, launchRad, [rangeM])[0][pass];
          if (crossing)
            arrivals.push({ ...arrivalOf(ocean.scenario, emission, ray, crossing, { rangeM, depthM }), delayS });
          yield;
        }
      }
    }
    arrivals.sort((x, y) => x.delayS - y.delayS);
    // The fan is seldom the whole sphere, so a path may exist outside it.
    results.push({ ...probe, outcome: arrivals.length ? "found" : "none-found", arrivals });
  }
  return results;
}
