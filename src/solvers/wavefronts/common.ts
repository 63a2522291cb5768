/** What the descriptions of the two wavefront solvers have in common. */
import { z } from "zod";
import { Ocean } from "../../ocean/ocean.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { ANY_BOUNDARY, CHANGING_OCEAN } from "../core/approximations.ts";
import type { Solver } from "../core/contract.ts";
import type { Finding } from "../core/results.ts";
import { lowFrequencyWarning } from "../rays/validity.ts";

export const frames = z.int().min(1).max(1000).optional().meta({
  title: "Frames",
  description: "How many fronts are given, evenly spaced in time.",
});
export const rangeStepM = z.number().positive().optional().meta({
  title: "Range step",
  description: "The width of a cell. Finer detail of the boundaries and the water is smoothed away.",
  unit: "m",
});
export const reachM = z.number().positive().optional().meta({
  title: "Reach",
  description: "The range to which the front is followed, within the receivers' window.",
  unit: "m",
});
export const markers = z.boolean().default(true).meta({
  title: "Carry on with markers",
  description: "Where the grid loses the front, points on rays carry it on. Without them the method is the paper's.",
});
export const depthCells = {
  title: "Cells in depth",
  description: "Rows of cells between the surface and the seafloor.",
};

function check(scenario: Scenario): Finding[] {
  const ocean = new Ocean(scenario);
  const { depthM } = scenario.source;
  const topM = ocean.waterTopAt(0);
  const floorM = ocean.seafloor.value(0);
  if (floorM <= topM || depthM < topM) {
    return [{ kind: "cannot", message: "Wavefronts need a source in the water. Move it below any ice." }];
  }
  const findings: Finding[] = [];
  const { minLaunchDeg = -90, maxLaunchDeg = 90 } = scenario.selection;
  if (Math.max(minLaunchDeg, -90) >= Math.min(maxLaunchDeg, 90)) {
    findings.push({ kind: "cannot", message: "Wavefronts need launch-angle limits that span some of −90° to 90°." });
  } else if (minLaunchDeg < -90 || maxLaunchDeg > 90) {
    findings.push({ kind: "approximates", message: "Sound launched backwards, beyond ±90°, is left out." });
  }
  const warning = lowFrequencyWarning(ocean);
  if (warning) findings.push({ kind: "note", message: `${warning} The fronts show where a sharp pulse would be.` });
  return findings;
}

export const description = {
  question: "paths",
  gives: ["wavefronts", "curves", "arrivals"],
  // What the boundaries are made of changes how loud a front is, and not where it is.
  honours: [...CHANGING_OCEAN, ...ANY_BOUNDARY, "launch-limits", "line-source", "seabed-shear"],
  approximates: {
    ice: "Fronts reflect from the underside of the ice and do not enter it.",
    "surface-roughness": "Surface roughness does not move a front, and the sound that it scatters is not shown.",
    "seabed-roughness": "Seabed roughness does not move a front, and the sound that it scatters is not shown.",
    "beam-pattern": "The beam pattern does not move a front, and is left out of the spreading loss.",
    incoherent: "Fronts are not added together, so the choice of an incoherent sum changes nothing.",
    "semi-coherent": "Fronts are not added together, so the choice of a semi-coherent sum changes nothing.",
    "phase-speed-limits": "Phase-speed limits are ignored: limit the launch angles instead.",
    "mode-choice": "The choice of modes is ignored: limit the launch angles instead.",
  },
  check,
} satisfies Partial<Solver>;
