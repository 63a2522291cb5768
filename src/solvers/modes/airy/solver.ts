import { isElastic } from "../../../ocean/material.ts";
import { Ocean } from "../../../ocean/ocean.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { defineSolver } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { checkSourceColumn, normalModes } from "../normal/solver.ts";
import { type AiryOptions, options } from "./options.ts";

function check(scenario: Scenario, { basementGradientPerS }: AiryOptions): Finding[] {
  const findings = checkSourceColumn(scenario);
  if (basementGradientPerS === undefined) return findings;
  const { below, media } = new Ocean(scenario).columnAt(0);
  if (
    below.kind !== "half-space" ||
    isElastic(below.material) ||
    media.some(({ kind, elastic }) => kind === "seabed" && elastic)
  ) {
    const message = "A gradient in the half-space needs a fluid half-space under fluid layers. Clear that setting.";
    return [...findings, { kind: "cannot", message }];
  }
  if (scenario.seabed.segments.some((segment) => segment.basementRoughnessM)) {
    findings.push({ kind: "approximates", message: "The roughness of a half-space with a gradient is ignored." });
  }
  const message = `The half-space is not uniform here: a setting gives it a gradient of ${basementGradientPerS} /s.`;
  return [...findings, { kind: "note", message }];
}

export const airyModes = defineSolver({
  id: "modes-airy",
  title: "Airy-layer modes",
  question: "modes",
  summary:
    "Trapped and leaky modes from layers that are each solved exactly by Airy functions. Made for ducts that leak into water that gets ever slower, and for following modes as the frequency, the depth or the seabed changes.",
  citation: "Gordon, NOSC Technical Report 393 (1979); Nagl, Zarur and Überall (1978)",
  gives: ["field", "modes", "curves"],
  options,
  honours: normalModes.honours,
  approximates: normalModes.approximates,
  check,
  load: async () => (await import("./run.ts")).implementation,
});
