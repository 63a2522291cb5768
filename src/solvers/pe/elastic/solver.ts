import { isElastic } from "../../../ocean/material.ts";
import { materialAt, Ocean } from "../../../ocean/ocean.ts";
import type { Scenario, SeabedSegment } from "../../../ocean/scenario.ts";
import { HARD_WALLS } from "../../core/approximations.ts";
import { defineSolver } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { steepSlopeFindings } from "../../core/steep-slopes.ts";
import { FLUID_APPROXIMATES } from "../features.ts";
import { options } from "./options.ts";
import { shearLossFindings } from "./shear-loss.ts";

function hasFluidUnderSolid({ layers, basement }: SeabedSegment): boolean {
  const materials = layers.flatMap(({ top, bottom = top }) => [isElastic(top) || isElastic(bottom)]);
  if (basement.kind === "half-space") materials.push(isElastic(basement.material));
  return materials.some((solid, i) => !solid && materials[i - 1]);
}

function check(scenario: Scenario): Finding[] {
  const findings = [...steepSlopeFindings(scenario), ...shearLossFindings(scenario)];
  if (scenario.seabed.segments.some(hasFluidUnderSolid)) {
    const message = "This solver cannot handle a fluid layer under a solid one.";
    findings.push({ kind: "cannot", message, alternative: "wavenumber" });
  }
  const material = materialAt(new Ocean(scenario).columnAt(0), scenario.source.depthM);
  if (!material || isElastic(material)) {
    findings.push({ kind: "cannot", message: "The source must be in the water or in a fluid sediment." });
  }
  if (scenario.seabed.segments.some(({ basement }) => basement.kind === "free" || basement.kind === "rigid")) {
    const message =
      "A rigid or free floor keeps echoes steeper than the march carries. They matter within about four depths of the source, and at any range if the seabed has little loss.";
    findings.push({ kind: "approximates", message, alternative: "modes", harmDb: 1 });
  }
  return findings;
}

const { "seabed-shear": _honoured, ...approximates } = FLUID_APPROXIMATES;

export const elasticPe = defineSolver({
  id: "pe-elastic",
  title: "Elastic parabolic equation",
  question: "loss",
  summary:
    "The parabolic equation over a layered solid seabed, with shear and interface waves, where the water, the seabed " +
    "and the seafloor may change with range. It does the work of RAMS, and leaves out echoes that travel back.",
  citation: "Collins (1993), An energy-conserving parabolic equation for elastic media, JASA 94, 975–982",
  gives: ["field"],
  options,
  honours: [
    ...HARD_WALLS,
    "seabed-shear",
    "range-dependent-water",
    "sloping-seafloor",
    "range-dependent-seabed",
    "line-source",
    "buried-source",
  ],
  approximates,
  check,
  load: async () => (await import("./run.ts")).implementation,
});
