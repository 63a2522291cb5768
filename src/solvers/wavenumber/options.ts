import { z } from "zod";

export const options = z.lazy(() =>
  z.strictObject({
    order: z.int().min(2).max(600).optional().meta({
      title: "Order",
      description:
        "The degree of one Chebyshev series between each two profile points, interfaces or the source. Automatic runs use many short series.",
    }),
    wavenumberSamples: z.int().min(16).max(10_000_000).optional().meta({
      title: "Wavenumber samples",
      description: "How many samples span the spectrum. Their spacing sets the range at which the field wraps around.",
    }),
  }),
);

export type WavenumberOptions = z.output<typeof options>;
