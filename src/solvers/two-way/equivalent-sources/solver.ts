import { z } from "zod";
import type { Scenario } from "../../../ocean/scenario.ts";
import { DRAWN_ROUGHNESS, EVERY_ANGLE, FLUID_SEABED, OCEAN_AT_START } from "../../core/approximations.ts";
import { defineSolver } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { windowPart } from "../window/frame.ts";
import { depthWindow, hasWindow, rangeWindow } from "../window/options.ts";

const options = z.strictObject({
  sourcesPerWavelength: z.number().min(1).max(40).optional().meta({
    title: "Sources per wavelength",
    description: "Along each boundary; more are added at corners and near the source. Fewer than 3 give a wrong field.",
  }),
  standoffWavelengths: z.number().min(0.02).max(1).optional().meta({
    title: "Standoff",
    description: "How far the equivalent sources lie from their boundary. About twice their spacing works best.",
    unit: "λ",
  }),
  behindSource: z.enum(["level", "mirrored"]).default("level").meta({
    title: "Ocean behind the source",
    description: "Level, or the mirror image of the ocean ahead, as for a source on the axis of a canyon.",
  }),
  windMps: z.number().min(0).max(40).default(0).meta({
    title: "Wind over random surfaces",
    description: "Adds Pierson-Moskowitz waves to the surface and averages over them; 0 for none.",
    unit: "m/s",
  }),
  surfaceCount: z.int().min(1).max(1000).optional().meta({
    title: "Random surfaces",
    description: "How many surfaces are averaged when there is wind.",
  }),
  surfaceSeed: z.int().min(0).max(1e9).default(1).meta({
    title: "Seed of the first surface",
    description: "Each further surface takes the next seed.",
  }),
  halfWidthM: z.number().positive().max(1e6).optional().meta({
    title: "Half-width of the volume",
    description: "How far to either side of the track the field of a point source is given.",
    unit: "m",
  }),
  ...rangeWindow,
  ...depthWindow,
});

export type Options = z.output<typeof options>;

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
  honours: [
    "sloping-seafloor",
    "shaped-surface",
    "rigid-surface",
    "rigid-basement",
    "free-basement",
    "line-source",
    "buried-source",
  ],
  approximates: { ...OCEAN_AT_START, ...FLUID_SEABED, ...DRAWN_ROUGHNESS, ...EVERY_ANGLE },
  check,
  partOf: windowPart,
  load: async () => (await import("./run.ts")).implementation,
});
