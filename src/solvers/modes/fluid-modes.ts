/** What the descriptions of the mode solvers for fluid layers share. */
import { Ocean } from "../../ocean/ocean.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import type { Solver } from "../contract.ts";
import type { Finding } from "../results.ts";
import { normalModes } from "./solver.ts";

function check(scenario: Scenario): Finding[] {
  const wet = new Ocean(scenario).columnAt(0).media.some(({ kind }) => kind === "water");
  return wet ? [] : [{ kind: "cannot", message: "Normal modes need water at 0 km." }];
}

export const fluidModes = {
  question: "modes",
  gives: ["field", "modes"],
  honours: [
    "rigid-basement",
    "free-basement",
    "rigid-surface",
    "line-source",
    "buried-source",
    "beam-pattern",
    "incoherent",
    "phase-speed-limits",
    "mode-choice",
  ],
  approximates: {
    ...normalModes.approximates,
    "seabed-shear": "Shear is ignored: the seabed is taken as a fluid.",
    "surface-roughness": "The surface is taken as smooth.",
    "seabed-roughness": "The seabed is taken as smooth.",
  },
  check,
} satisfies Partial<Solver>;
