import { z } from "zod";

export const MOST_PADE_TERMS = 12;

export const padeOptions = z.lazy(() =>
  z.strictObject({
    rangeStepM: z.number().positive().optional().meta({
      title: "Range step",
      unit: "m",
      description: "The longest step; steps shorten to land on receivers and on sudden changes in the ocean.",
    }),
    depthStepM: z.number().positive().optional().meta({
      title: "Depth step",
      unit: "m",
      description: "The spacing of the depth nodes.",
    }),
    padeTerms: z.int().min(1).max(MOST_PADE_TERMS).optional().meta({
      title: "Padé terms",
      description: "The most terms in a step. More terms carry steeper angles or longer steps.",
    }),
    referenceSpeedMps: z.number().min(20).max(20_000).optional().meta({
      title: "Reference speed",
      unit: "m/s",
      description: "The phase speed at which the depth scheme is exact; by default the mean speed of the water.",
    }),
    stabilityConstraints: z.int().min(0).max(2).optional().meta({
      title: "Stability constraints",
      description: "1 or 2 damps sound steeper than the step can carry; 0 keeps it, with the wrong phase.",
    }),
  }),
);

export type PadeOptions = z.output<typeof padeOptions>;
