import { z } from "zod";

export const MOST_ORDER = 10;

export const options = z.lazy(() =>
  z.strictObject({
    space: z.enum(["plane", "volume"]).default("plane").meta({
      title: "Space",
      description:
        "Triangles in the plane of the track, turned about the source if it is a point; or tetrahedra in a small volume.",
    }),
    durationS: z.number().positive().max(1e5).optional().meta({
      title: "Duration",
      description: "How long the sound is followed. If absent, until the first echoes have passed the last receiver.",
      unit: "s",
    }),
    halfWidthM: z.number().positive().max(1e6).optional().meta({
      title: "Half-width of the volume",
      description: "How far to either side of the track the field of a point source is given.",
      unit: "m",
    }),
    order: z.int().min(1).max(MOST_ORDER).optional().meta({
      title: "Order",
      description: "One polynomial order for every element. If absent, each takes the lowest that the accuracy allows.",
    }),
    elementWavelengths: z.number().min(0.02).max(2).optional().meta({
      title: "Element size",
      description: "The longest level or upright edge of an element, in the pulse's wavelengths in the slowest medium.",
      unit: "λ",
    }),
    absorberCells: z.int().min(1).max(12).optional().meta({
      title: "Absorbing cells",
      description: "The thickness of each perfectly matched layer, in elements.",
    }),
    absorberNepers: z.number().min(0).max(200).optional().meta({
      title: "Absorbing strength",
      description: "What a wave loses in crossing a perfectly matched layer head on. At 0 the open edges echo.",
      unit: "Np",
    }),
  }),
);

export type Options = z.output<typeof options>;
