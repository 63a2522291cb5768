import type { Feature } from "../../../ocean/features.ts";
import { defineSolver } from "../../core/contract.ts";
import { steepSlopeFindings } from "../../core/steep-slopes.ts";
import { adiabaticModes } from "../adiabatic/solver.ts";
import { checkSourceColumn } from "../normal/solver.ts";
import { options } from "./options.ts";

/** The overlap integrals need the whole of each shape, as a pressure that ends or decays. */
const NOT_COUPLED: readonly Feature[] = [
  "seabed-shear",
  "ice",
  "tabulated-basement",
  "tabulated-surface",
  "half-space-above",
];

export const coupledModes = defineSolver({
  id: "modes-coupled",
  title: "Coupled modes",
  question: "modes",
  summary:
    "Modes that trade energy as the ocean changes, and shed it into the seabed at cutoff. It shows which modes carry the sound over a slope or through a front. Sound travels outwards only.",
  citation: adiabaticModes.citation,
  gives: ["field", "curves", "modes"],
  options,
  honours: adiabaticModes.honours.filter((feature) => !NOT_COUPLED.includes(feature)),
  approximates: adiabaticModes.approximates,
  check: (scenario) => [...checkSourceColumn(scenario), ...steepSlopeFindings(scenario)],
  load: async () => (await import("./run.ts")).implementation,
});
