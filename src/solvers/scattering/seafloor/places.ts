/** Where the source and the receiver are, and the water under them. */
import type { Column, Medium } from "../../../ocean/ocean.ts";
import { formatDistance } from "../../../ocean/quantities.ts";
import type { Scenario } from "../../../ocean/scenario.ts";

/** Nearer the seafloor than this, the echo of the smallest roughness has no bound. */
const LEAST_HEIGHT_M = 0.01;

export const receiverDepthM = ({ receivers, source }: Scenario): number => receivers.probes[0]?.depthM ?? source.depthM;

/** Why the source or the receiver cannot be where it is, if so. */
export function misplacement(scenario: Scenario, { waterTopM, seafloorM }: Column): string | undefined {
  const places = [["source", scenario.source.depthM] as const, ["first probe", receiverDepthM(scenario)] as const];
  const wrong = places.find(([, depthM]) => depthM < waterTopM || depthM > seafloorM - LEAST_HEIGHT_M);
  return (
    wrong &&
    `The ${wrong[0]} must be in the water, at least ${formatDistance(LEAST_HEIGHT_M)} above the seafloor under the ` +
      `source, which is at ${formatDistance(seafloorM)}. It is at ${formatDistance(wrong[1])}.`
  );
}

/** The mean of a property of the water between each of some depths and the seafloor. */
export function meanBelow(water: Medium, depthsM: readonly number[], property: (depthM: number) => number): number {
  const STEPS = 64;
  let sum = 0;
  let lengthM = 0;
  for (const depthM of depthsM) {
    const stepM = (water.bottomM - depthM) / STEPS;
    for (let i = 0; i < STEPS; i++) sum += stepM * property(depthM + (i + 0.5) * stepM);
    lengthM += STEPS * stepM;
  }
  return sum / lengthM;
}
