/** What the descriptions of the mode solvers for fluid layers share. */
import { hasWater, Ocean } from "../../ocean/ocean.ts";
import { FLUID_SEABED, HARD_WALLS, SMOOTH_FACES } from "../core/approximations.ts";
import type { Solver } from "../core/contract.ts";
import { NO_WATER, normalModes } from "./normal/solver.ts";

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
  check: (scenario) => (hasWater(new Ocean(scenario).columnAt(0)) ? [] : [NO_WATER]),
} satisfies Partial<Solver>;
