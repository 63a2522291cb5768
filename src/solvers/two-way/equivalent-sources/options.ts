import { z } from "zod";
import { depthWindow, rangeWindow } from "../window/options.ts";

export const options = z.lazy(() =>
  z.strictObject({
    sourcesPerWavelength: z.number().min(1).max(40).optional().meta({
      title: "Sources per wavelength",
      description:
        "Along each boundary; more are added at corners and near the source. Fewer than 3 give a wrong field.",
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
  }),
);

export type Options = z.output<typeof options>;
