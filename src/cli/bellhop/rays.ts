/** BELLHOP's run type R: the very rays that the file lists, out to its box. */
import type { RayTail } from "../../formats/toolbox/env.ts";
import { DEGREE } from "../../numerics/angles.ts";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { InputError } from "../../ocean/errors.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { taskOf } from "../../solvers/core/prepare.ts";
import type { RayPath } from "../../solvers/core/results.ts";
import { offLevel } from "../../solvers/rays/plane/launch-angles.ts";
import { pathOf } from "../../solvers/rays/plane/path.ts";
import { DEPTH, NODE, RANGE } from "../../solvers/rays/plane/ray.ts";
import { Reflectors, ROUGH_DETAIL } from "../../solvers/rays/plane/reflectors.ts";
import { checkRayTheory } from "../../solvers/rays/plane/solver.ts";
import { Tracer } from "../../solvers/rays/plane/tracer.ts";

/** As in BELLHOP, when the file leaves the number open. */
const AUTOMATIC_RAYS = 50;
/** BELLHOP too drops a ray at this gain. */
const LIMITS = { weakestGain: 0.005, mostSteps: 2e5, mostBounces: 2000 };

function launchAnglesDeg({ beamCount, anglesDeg, oneBeam }: RayTail): readonly number[] {
  const all = beamCount ? anglesDeg : Array.from(linspace(anglesDeg[0], anglesDeg[1], AUTOMATIC_RAYS));
  if (oneBeam === undefined) return all;
  if (all[oneBeam - 1] === undefined) throw new InputError(`There is no beam ${oneBeam} among ${all.length}.`);
  return [all[oneBeam - 1]];
}

export function listedRays(scenario: Scenario, tail: RayTail, originM: number): RayPath[] {
  const refusal = checkRayTheory(scenario).find(({ kind }) => kind === "cannot");
  if (refusal) throw new InputError(refusal.message);
  const endM = tail.boxRangeM;
  if (!(endM > 0)) throw new InputError("The box's range must be positive.");
  const { ocean } = taskOf(scenario, {});
  const tracer = new Tracer(ocean, {
    endM,
    curvedBoundaries: scenario.solver.settings.rays?.curvedBoundaries === true,
    stepFraction: 0.05,
    longestStepM: endM / 200,
    mostCells: Infinity,
    reflectors: new Reflectors(ocean, ROUGH_DETAIL),
  });
  return launchAnglesDeg(tail).map((launchDeg) => {
    const ray = tracer.trace(offLevel(launchDeg * DEGREE), LIMITS);
    const inBox = (at: number): boolean =>
      Math.abs(ray.nodes[at + RANGE]) <= endM && ray.nodes[at + DEPTH] + originM <= tail.boxDepthM + 1e-6;
    let node = NODE;
    while (node < ray.end && inBox(node)) node += NODE;
    const rangeM = Math.max(-endM, Math.min(endM, ray.nodes[node + RANGE]));
    return { ...pathOf(ray, endM, node < ray.end ? { node, rangeM } : undefined), launchDeg };
  });
}
