import type { Scenario } from "../../../ocean/scenario.ts";
import { DRAWN_ROUGHNESS, EVERY_ANGLE, FLUID_SEABED, HARD_WALLS, OCEAN_AT_START } from "../../core/approximations.ts";
import { defineSolver } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { windowPart } from "../window/frame.ts";
import { hasWindow } from "../window/options.ts";
import { type Options, options } from "./options.ts";

function check({ seabed, source }: Scenario, options: Options): Finding[] {
  const { windMps, surfaceCount, halfWidthM, behindSource } = options;
  const findings: Finding[] = [];
  const isGraded = seabed.segments[0].layers.some(
    ({ top, bottom = top }) => JSON.stringify(top) !== JSON.stringify(bottom),
  );
  if (isGraded) {
    const message = "Each seabed layer with a gradient is made uniform, with its mean material.";
    findings.push({ kind: "approximates", message, alternative: "pe" });
  }
  if (windMps > 0 && windMps < 1) {
    findings.push({ kind: "cannot", message: "The wind must be 0, or from 1 to 40 m/s." });
  }
  if (hasWindow(options) && windMps > 0) {
    const message =
      "A window solves one surface, not an average over random ones. Set the wind to 0, and lay a wind sea on the surface.";
    findings.push({ kind: "cannot", message });
  }
  if (hasWindow(options) && behindSource === "mirrored") {
    findings.push({
      kind: "cannot",
      message: 'A window sends no echo past the source. Set the ocean behind the source to "level".',
    });
  }
  if (windMps === 0 && surfaceCount !== undefined) {
    findings.push({ kind: "note", message: "The number of random surfaces has no effect without wind." });
  }
  if (source.geometry === "line" && halfWidthM !== undefined) {
    findings.push({
      kind: "note",
      message: "The half-width has no effect: the field of a line source does not vary across the track.",
    });
  }
  return findings;
}

export const equivalentSources = defineSolver({
  id: "equivalent-sources",
  title: "Equivalent sources",
  question: "scattering",
  summary:
    "Solves the two-way wave equation with rows of sources behind the surface and the seabed, and no mesh. Use it " +
    "for waves on the surface, relief on the seabed, averages over random seas and the field off the track, out to " +
    "some hundred wavelengths.",
  citation: "He, Mo, Guo and Fang (2021), J. Acoust. Soc. Am., 997–1011, doi:10.1121/10.0003385",
  gives: ["field", "maps", "mesh", "curves", "volume"],
  options,
  honours: [...HARD_WALLS, "sloping-seafloor", "shaped-surface", "line-source", "buried-source"],
  approximates: { ...OCEAN_AT_START, ...FLUID_SEABED, ...DRAWN_ROUGHNESS, ...EVERY_ANGLE },
  check,
  partOf: windowPart,
  load: async () => (await import("./run.ts")).implementation,
});
