import { z } from "zod";
import { Ocean } from "../../ocean/ocean.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { defineSolver, type Solver } from "../contract.ts";
import { lowFrequencyWarning } from "../rays/validity.ts";
import type { Finding } from "../results.ts";
import { waterTopM } from "./waterway.ts";

const frames = z.int().min(1).max(1000).optional().meta({
  title: "Frames",
  description: "How many fronts are given, evenly spaced in time.",
});
const rangeStepM = z.number().positive().optional().meta({
  title: "Range step",
  description: "The width of a cell. Finer detail of the boundaries and the water is smoothed away.",
  unit: "m",
});
const reachM = z.number().positive().optional().meta({
  title: "Reach",
  description: "The range to which the front is followed, within the receivers' window.",
  unit: "m",
});
const depthCells = { title: "Cells in depth", description: "Rows of cells between the surface and the seafloor." };

const wenoOptions = z.strictObject({
  frames,
  reachM,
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

const spectralOptions = z.strictObject({
  frames,
  reachM,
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

export type WenoOptions = z.output<typeof wenoOptions>;
export type SpectralOptions = z.output<typeof spectralOptions>;

function check(scenario: Scenario): Finding[] {
  const ocean = new Ocean(scenario);
  const { depthM } = scenario.source;
  const [topM, floorM] = [waterTopM(ocean, 0), ocean.seafloor.value(0)];
  if (floorM <= topM || depthM < topM) {
    return [{ kind: "cannot", message: "Wavefronts need a source in the water. Move it below any ice." }];
  }
  const findings: Finding[] = [];
  const { minLaunchDeg = -90, maxLaunchDeg = 90 } = scenario.selection;
  if (Math.max(minLaunchDeg, -90) >= Math.min(maxLaunchDeg, 90)) {
    findings.push({ kind: "cannot", message: "Wavefronts need launch-angle limits that span some of −90° to 90°." });
  } else if (minLaunchDeg < -90 || maxLaunchDeg > 90) {
    findings.push({ kind: "approximates", message: "Sound launched backwards, beyond ±90°, is left out." });
  }
  const warning = lowFrequencyWarning(ocean);
  if (warning) findings.push({ kind: "note", message: `${warning} The fronts show where a sharp pulse would be.` });
  return findings;
}

const shared = {
  question: "paths",
  gives: ["wavefronts", "curves"],
  // Beyond the first five, these change how loud a front is and not where it is.
  honours: [
    "range-dependent-water",
    "sloping-seafloor",
    "shaped-surface",
    "launch-limits",
    "line-source",
    "range-dependent-seabed",
    "seabed-shear",
    "rigid-basement",
    "free-basement",
    "tabulated-basement",
    "rigid-surface",
    "half-space-above",
    "tabulated-surface",
  ],
  approximates: {
    ice: "Fronts reflect from the underside of the ice and do not enter it.",
    "surface-roughness": "Surface roughness does not move a front, and the sound that it scatters is not shown.",
    "seabed-roughness": "Seabed roughness does not move a front, and the sound that it scatters is not shown.",
    "beam-pattern": "The beam pattern does not move a front, and is left out of the spreading loss.",
    incoherent: "Fronts are not added together, so the choice of an incoherent sum changes nothing.",
    "semi-coherent": "Fronts are not added together, so the choice of a semi-coherent sum changes nothing.",
    "phase-speed-limits": "Phase-speed limits are ignored: limit the launch angles instead.",
    "mode-choice": "The choice of modes is ignored: limit the launch angles instead.",
  },
  check,
} satisfies Partial<Solver>;

export const levelSetWavefronts = defineSolver({
  ...shared,
  id: "wavefronts",
  title: "Level-set wavefronts",
  summary:
    "The whole front of a pulse as it travels, with its folds and echoes, carried on a grid of range, depth and direction. It shows where sound is and when, not how loud: every boundary is a mirror. In a long ocean it follows the sound launched near the horizontal.",
  citation: "Martinelli (2012), Commun. Comput. Phys. 12, 1359–1391",
  options: wenoOptions,
  load: async () => (await import("./weno/implementation.ts")).implementation,
});

export const spectralWavefronts = defineSolver({
  ...shared,
  id: "wavefronts-spectral",
  title: "Spectral level-set wavefronts",
  summary:
    "The same fronts on a mesh of triangles, with direction as a Fourier series. It keeps every direction and reflects from steep slopes at full order, so it suits basins, wedges and harbours a few water depths long.",
  citation: "Cockburn, Qian, Reitich and Wang (2005), J. Comput. Phys. 208, 175–195",
  options: spectralOptions,
  load: async () => (await import("./spectral/implementation.ts")).implementation,
});
