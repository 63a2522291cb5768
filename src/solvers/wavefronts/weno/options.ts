import { z } from "zod";
import { depthCells, frames, markers, rangeStepM, reachM } from "../common.ts";

export const options = z.lazy(() =>
  z.strictObject({
    frames,
    reachM,
    markers,
    depthCells: z.int().min(4).max(2000).optional().meta(depthCells),
    angleCells: z.int().min(8).max(20_000).optional().meta({
      title: "Cells in angle",
      description: "Directions of travel on the grid. Each fold of the front needs about four.",
    }),
    rangeStepM,
    steepestDeg: z.number().min(1).max(180).optional().meta({
      title: "Steepest angle kept",
      description: "Sound that gets steeper than this is dropped. 180 keeps sound that turns back.",
      unit: "°",
    }),
    doublePrecision: z.boolean().default(false).meta({
      title: "Double precision",
      description: "Takes twice as long; for very fine grids, where rounding would hide convergence.",
    }),
  }),
);

export type WenoOptions = z.output<typeof options>;
