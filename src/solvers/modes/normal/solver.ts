import { isElastic } from "../../../ocean/material.ts";
import { hasWater, materialAt, Ocean } from "../../../ocean/ocean.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { ANGLES_BY_PHASE_SPEED, ANY_BOUNDARY, OCEAN_AT_SOURCE } from "../../core/approximations.ts";
import { defineSolver } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { options } from "./options.ts";

export const NO_WATER: Finding = { kind: "cannot", message: "Normal modes need water at 0 km." };

/** What no mode solver can do with the column at the source. */
export function checkSourceColumn(scenario: Scenario): Finding[] {
  const column = new Ocean(scenario).columnAt(0);
  if (!hasWater(column)) return [NO_WATER];
  const findings: Finding[] = [];
  const atSource = materialAt(column, scenario.source.depthM);
  if (atSource && isElastic(atSource)) {
    findings.push({
      kind: "cannot",
      message: "Normal modes cannot handle a source inside a solid. Move it into a fluid.",
    });
  }
  const { media } = column;
  const water = media.findIndex((medium) => medium.kind === "water");
  // Face i is the top of medium i.
  const hidden = [...media.map((medium) => medium.roughnessM), column.belowRoughnessM].some(
    (heightM, i) => heightM > 0 && media.slice(Math.min(i, water), Math.max(i, water)).some((medium) => medium.elastic),
  );
  if (hidden)
    findings.push({ kind: "approximates", message: "Roughness on the far side of a solid layer is ignored." });
  return findings;
}

export const normalModes = defineSolver({
  id: "modes",
  title: "Normal modes",
  question: "modes",
  summary:
    "The natural patterns of an ocean that does not change with range, and the field as their sum. Exact at long range and very fast there; near the source it lacks the steep sound that the seabed does not trap.",
  citation: "Jensen, Kuperman, Porter and Schmidt, Computational Ocean Acoustics, 2nd ed., ch. 5",
  gives: ["field", "modes"],
  options,
  honours: [
    ...ANY_BOUNDARY,
    "seabed-shear",
    "ice",
    "surface-roughness",
    "seabed-roughness",
    "line-source",
    "buried-source",
    "beam-pattern",
    "incoherent",
    "phase-speed-limits",
    "mode-choice",
  ],
  approximates: {
    ...OCEAN_AT_SOURCE,
    "semi-coherent": "The modes are added incoherently; their shapes already hold the surface's image of the source.",
    ...ANGLES_BY_PHASE_SPEED,
  },
  check: checkSourceColumn,
  load: async () => (await import("./run.ts")).implementation,
});
