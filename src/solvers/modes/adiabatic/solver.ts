import { ALONG_RANGE, uses } from "../../../ocean/features.ts";
import { isElastic } from "../../../ocean/material.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { defineSolver } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { steepSlopeFindings } from "../../core/steep-slopes.ts";
import { checkSourceColumn, normalModes } from "../normal/solver.ts";
import { options } from "./options.ts";

/** A solid layer has slow, lossy modes of its own, whose wavenumbers pass those of the water's as the ocean changes. */
function solidLayerFindings(scenario: Scenario): Finding[] {
  const layered = scenario.seabed.segments.some(({ layers }) => layers.some(({ top }) => isElastic(top)));
  if (!layered || !ALONG_RANGE.some((feature) => uses(scenario, feature))) return [];
  const message =
    "Modes keep their numbers where those of a solid layer cross them, so sound can pass into the layer and be lost: the field may be far too quiet.";
  return [{ kind: "approximates", message, alternative: "pe-elastic", harmDb: 6 }];
}

export const adiabaticModes = defineSolver({
  id: "modes-adiabatic",
  title: "Adiabatic modes",
  question: "modes",
  summary:
    "Modes that adapt to a changing ocean while each keeps its own energy. Right where the change is slow; compare it with coupled modes to see whether it is.",
  citation:
    "Jensen, Kuperman, Porter and Schmidt, Computational Ocean Acoustics, 2nd ed., ch. 5; Nagl, Zarur and Überall (1978)",
  gives: ["field", "curves", "modes"],
  options,
  honours: [...normalModes.honours, ...ALONG_RANGE],
  approximates: {
    "semi-coherent": normalModes.approximates?.["semi-coherent"],
    "launch-limits": normalModes.approximates?.["launch-limits"],
  },
  check: (scenario) => [
    ...checkSourceColumn(scenario),
    ...solidLayerFindings(scenario),
    ...steepSlopeFindings(scenario),
  ],
  load: async () => (await import("./run.ts")).implementation,
});
