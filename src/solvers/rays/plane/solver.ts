import { Ocean } from "../../../ocean/ocean.ts";
import { axisEndM } from "../../../ocean/receivers.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { ANY_BOUNDARY, CHANGING_OCEAN } from "../../core/approximations.ts";
import { defineSolver } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { roughSurfaceFindings } from "../../layers/rough-face.ts";
import { options } from "./options.ts";

/** The limits of ray theory, for any solver built on it. */
export function checkRayTheory(scenario: Scenario): Finding[] {
  const { source, seabed, receivers } = scenario;
  const ocean = new Ocean(scenario);
  const { waterTopM, seafloorM } = ocean.columnAt(0);
  if (!(waterTopM < seafloorM && waterTopM <= source.depthM && source.depthM <= seafloorM)) {
    return [{ kind: "cannot", message: "Rays need a source in the water." }];
  }
  const findings = roughSurfaceFindings(scenario);
  const hiddenRoughness = seabed.segments.some(
    ({ layers, basementRoughnessM }) =>
      layers.length > 0 && (basementRoughnessM || layers.slice(1).some((layer) => layer.roughnessM)),
  );
  if (hiddenRoughness) {
    findings.push({
      kind: "approximates",
      message: "Roughness counts only on the seafloor, not on the faces within the seabed.",
    });
  }
  if (scenario.bathymetry.points.some((point) => point.depthM < axisEndM(receivers.depths))) {
    findings.push({ kind: "note", message: "Rays stay in the water, so the seabed is shown silent." });
  }
  return findings;
}

export const rays = defineSolver({
  id: "rays",
  title: "Rays and beams",
  question: "paths",
  summary:
    "Follows sound along the paths that refraction and reflection give it, and finds each arrival at a probe. Its cost hardly grows with frequency, so it is the method above a few kilohertz; it misses diffraction into shadows and out of ducts.",
  citation: "Jensen, Kuperman, Porter and Schmidt, Computational Ocean Acoustics, 2nd ed., ch. 3",
  gives: ["field", "rays", "arrivals"],
  options,
  honours: [
    ...CHANGING_OCEAN,
    ...ANY_BOUNDARY,
    "seabed-shear",
    "ice",
    "range-dependent-surface",
    "surface-roughness",
    "seabed-roughness",
    "line-source",
    "beam-pattern",
    "incoherent",
    "semi-coherent",
    "phase-speed-limits",
    "launch-limits",
  ],
  approximates: { "mode-choice": "Rays have no modes to choose from: limit the launch angles instead." },
  check: checkRayTheory,
  load: async () => (await import("./run.ts")).implementation,
});
