import { z } from "zod";
import { depthCells, frames, markers, rangeStepM, reachM } from "../common.ts";

export const options = z.lazy(() =>
  z.strictObject({
    frames,
    reachM,
    markers,
    depthCells: z.int().min(1).max(100).optional().meta(depthCells),
    rangeStepM,
    polynomialDegree: z
      .int()
      .min(1)
      .max(4)
      .optional()
      .meta({ title: "Polynomial degree", description: "On each triangle." }),
    fourierOrder: z.int().min(2).max(1000).optional().meta({
      title: "Fourier order",
      description: "The highest harmonic in direction. About four are needed for each water depth travelled.",
    }),
  }),
);

export type SpectralOptions = z.output<typeof options>;
