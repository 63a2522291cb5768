import { defineSolver } from "../../core/contract.ts";
import { commonFindings, NARROW_ANGLE } from "../classic/common.ts";
import { FLUID_APPROXIMATES, FLUID_HONOURS } from "../features.ts";
import { options } from "./options.ts";

export const generalizedAdams = defineSolver({
  id: "pe-adams",
  title: "Generalized Adams PE",
  question: "loss",
  summary:
    "The narrow-angle parabolic equation as a system of ordinary differential equations, integrated exactly where " +
    "the ocean does not change and by Adams formulas where it does. Its phases hold only for sound near the horizontal.",
  citation: "Lee (1979), Generalized Adams Methods, NUSC Technical Report 6011",
  gives: ["field", "curves"],
  options,
  honours: FLUID_HONOURS,
  approximates: FLUID_APPROXIMATES,
  check: (scenario, { integrator, tolerance }) => [
    NARROW_ANGLE,
    ...commonFindings(scenario, true),
    ...(integrator === "explicit" && tolerance
      ? [{ kind: "note" as const, message: "The explicit integrator has no corrector, so the tolerance is not used." }]
      : []),
  ],
  load: async () => (await import("./run.ts")).implementation,
});
