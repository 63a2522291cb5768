/** What the descriptions of the mode solvers for fluid layers share. */
import { hasWater, Ocean } from "../../ocean/ocean.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { FLUID_SEABED, HARD_WALLS, SMOOTH_FACES } from "../core/approximations.ts";
import type { Solver } from "../core/contract.ts";
import type { Finding } from "../core/results.ts";
import { normalModes } from "./normal/solver.ts";

function check(scenario: Scenario): Finding[] {
  const wet = hasWater(new Ocean(scenario).columnAt(0));
  return wet ? [] : [{ kind: "cannot", message: "Normal modes need water at 0 km." }];
}

export const fluidModes = {
  question: "modes",
  gives: ["field", "modes"],
  honours: [
    ...HARD_WALLS,
    "line-source",
    "buried-source",
    "beam-pattern",
    "incoherent",
    "phase-speed-limits",
    "mode-choice",
  ],
  approximates: {
    ...normalModes.approximates,
    ...FLUID_SEABED,
    ...SMOOTH_FACES,
  },
  check,
} satisfies Partial<Solver>;
