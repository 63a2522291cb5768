import { z } from "zod";
import { defineSolver } from "../../core/contract.ts";
import { depthCells, description, frames, markers, rangeStepM, reachM } from "../common.ts";

const options = z.strictObject({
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
});

export type SpectralOptions = z.output<typeof options>;

export const spectralWavefronts = defineSolver({
  ...description,
  id: "wavefronts-spectral",
  title: "Spectral level-set wavefronts",
  summary:
    "The same fronts on a mesh of triangles, with direction as a Fourier series. It keeps every direction and reflects from steep slopes at full order, so it suits basins, wedges and harbours a few water depths long.",
  citation: "Cockburn, Qian, Reitich and Wang (2005), J. Comput. Phys. 208, 175–195",
  options,
  load: async () => (await import("./run.ts")).implementation,
});
