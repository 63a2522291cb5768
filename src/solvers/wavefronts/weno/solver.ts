import { z } from "zod";
import { defineSolver } from "../../core/contract.ts";
import { depthCells, description, frames, markers, rangeStepM, reachM } from "../common.ts";

const options = z.strictObject({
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
});

export type WenoOptions = z.output<typeof options>;

export const levelSetWavefronts = defineSolver({
  ...description,
  id: "wavefronts",
  title: "Level-set wavefronts",
  summary:
    "The whole front of a pulse as it travels, with its folds and echoes, carried on a grid of range, depth and direction. It shows where sound is and when, not how loud: every boundary is a mirror. In a long ocean it follows the sound launched near the horizontal.",
  citation: "Martinelli (2012), Commun. Comput. Phys. 12, 1359–1391",
  options,
  load: async () => (await import("./run.ts")).implementation,
});
