import type { Scenario } from "../../../ocean/scenario.ts";
import { defineSolver } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { trackStartM } from "../plane/reach.ts";
import { checkRayTheory, rays } from "../plane/solver.ts";
import { options } from "./options.ts";

function backwardFindings(scenario: Scenario): Finding[] {
  const message = "Sound that goes behind the source, and what the slopes there send back, is left out.";
  return trackStartM(scenario) < 0 ? [{ kind: "approximates", message, alternative: "rays", harmDb: 2 }] : [];
}

export const rays3d = defineSolver({
  id: "rays-3d",
  title: "Rays in three dimensions",
  question: "paths",
  summary:
    "Follows rays in elevation and azimuth through water and over a seafloor that change across the track, on a flat or a round earth. Use it where a slope, canyon, front or eddy turns sound sideways; elsewhere plain rays give the same answer sooner.",
  citation:
    "Reilly, Potty and Goodrich (2012), Sonar propagation modeling using hybrid Gaussian beams in spherical/time coordinates",
  gives: ["field", "rays", "arrivals"],
  options,
  honours: [
    ...rays.honours.filter((feature) => !["line-source", "semi-coherent"].includes(feature)),
    "cross-range-bathymetry",
    "cross-range-water",
    "round-earth",
  ],
  approximates: { ...rays.approximates, "semi-coherent": "The paths are added incoherently, not semi-coherently." },
  check: (scenario) => [...checkRayTheory(scenario), ...backwardFindings(scenario)],
  load: async () => (await import("./run.ts")).implementation,
});
