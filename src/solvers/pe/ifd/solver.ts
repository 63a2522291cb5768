import { defineSolver } from "../../core/contract.ts";
import { commonFindings, NARROW_ANGLE } from "../classic/common.ts";
import { FLUID_APPROXIMATES, FLUID_HONOURS } from "../features.ts";
import { options } from "./options.ts";

export const implicitFiniteDifferences = defineSolver({
  id: "pe-ifd",
  title: "Implicit finite-difference PE",
  question: "loss",
  summary:
    "The narrow-angle parabolic equation by Crank–Nicolson steps that lengthen as the seabed strips the steep sound. " +
    "It shows where a channel needs short steps. Its phases hold only for sound near the horizontal.",
  citation:
    "Robertson, Arney, Jacobson and Siegmann (1989), An efficient enhancement of finite-difference implementations " +
    "for solving parabolic equations, RPI Math. Rep. 177",
  gives: ["field", "curves"],
  options,
  honours: FLUID_HONOURS,
  approximates: FLUID_APPROXIMATES,
  check: (scenario, { stepControl, tolerance, cutInRangeM }) => [
    NARROW_ANGLE,
    ...commonFindings(scenario, true),
    ...(stepControl === "fixed" && (tolerance ?? cutInRangeM) !== undefined
      ? [{ kind: "note" as const, message: "The steps are fixed, so the tolerance and cut-in range are not used." }]
      : []),
  ],
  load: async () => (await import("./run.ts")).implementation,
});
