import { CHANGING_OCEAN, EVERY_ANGLE, FLUID_SEABED, SMOOTH_FACES } from "../../core/approximations.ts";
import { defineSolver } from "../../core/contract.ts";
import { options } from "./options.ts";

export const pulseNonlinear = defineSolver({
  id: "pulse-nonlinear",
  title: "Nonlinear pulse",
  question: "pulses",
  summary:
    "Follows an intense pulse, such as a blast's, in a window that moves with it, and shows it steepening into a shock beside the linear pulse. One way and at small angles, for tens to hundreds of wavelengths.",
  citation:
    "Maestas, Nonlinear Acoustic Pulse Propagation in Range-Dependent Underwater Environments, M.S. thesis, Colorado School of Mines",
  gives: ["movie", "traces", "curves"],
  options,
  honours: [
    ...CHANGING_OCEAN,
    "pulse",
    "line-source",
    "beam-pattern",
    "buried-source",
    "rigid-basement",
    "free-basement",
  ],
  approximates: {
    ...FLUID_SEABED,
    ...SMOOTH_FACES,
    ...EVERY_ANGLE,
  },
  load: async () => (await import("./run.ts")).implementation,
});
