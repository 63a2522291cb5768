import { z } from "zod";

export const MOST_BEAMS = 1_000_000;

export const options = z.lazy(() =>
  z.strictObject({
    beamType: z.enum(["hat", "gaussian"]).default("hat").meta({
      title: "Beam shape",
      description: "Hat beams give classical ray theory. Gaussian beams soften its caustics and shadow edges.",
    }),
    curvedBoundaries: z.boolean().default(false).meta({
      title: "Curved boundaries",
      description: "Reflect as if the seafloor and the surface bent smoothly through their points, not in flat facets.",
    }),
    beamCount: z.int().min(2).max(MOST_BEAMS).optional().meta({
      title: "Beams",
      description: "This many, evenly spaced in launch angle. Otherwise they are placed where the accuracy needs them.",
    }),
    stepM: z.number().positive().optional().meta({
      title: "Longest step",
      description: "Along a ray. Steps are made shorter wherever the water bends the ray quickly.",
      unit: "m",
    }),
  }),
);

export type RayOptions = z.output<typeof options>;
