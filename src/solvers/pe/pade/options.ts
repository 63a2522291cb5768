import { z } from "zod";
import { positive, referenceSpeed } from "../../core/settings.ts";

export const MOST_PADE_TERMS = 12;

export const padeOptions = z.lazy(() =>
  z.strictObject({
    rangeStepM: positive(
      "Range step",
      "m",
      "The longest step; steps shorten to land on receivers and on sudden changes in the ocean.",
    ),
    depthStepM: positive("Depth step", "m", "The spacing of the depth nodes."),
    padeTerms: z.int().min(1).max(MOST_PADE_TERMS).optional().meta({
      title: "Padé terms",
      description: "The most terms in a step. More terms carry steeper angles or longer steps.",
    }),
    referenceSpeedMps: referenceSpeed("The phase speed at which the depth scheme is exact"),
    stabilityConstraints: z.int().min(0).max(2).optional().meta({
      title: "Stability constraints",
      description: "1 or 2 damps sound steeper than the step can carry; 0 keeps it, with the wrong phase.",
    }),
  }),
);

export type PadeOptions = z.output<typeof padeOptions>;
