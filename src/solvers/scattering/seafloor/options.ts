import { z } from "zod";

export const options = z.lazy(() =>
  z.strictObject({
    lastTimeS: z.number().positive().max(1e4).optional().meta({
      title: "Last time",
      description: "When the curves end, after the centre of the pulse leaves. Automatic: at a grazing angle of 20°.",
      unit: "s",
    }),
    sublayers: z.int().min(1).max(5000).optional().meta({
      title: "Sublayers",
      description: "How many uniform slices stand for each layer with a gradient. Automatic: some to each wavelength.",
    }),
    integration: z.enum(["levin", "direct"]).default("levin").meta({
      title: "Integration",
      description: "Levin's rule, or Gauss's throughout as a reference, whose cost grows with height × frequency.",
    }),
  }),
);

export type Options = z.output<typeof options>;
