/** What each way of storing a slice costs, and which to take. The constants are measured, in seconds. */

import type { Cost } from "../../../core/contract.ts";
import { adapts, MOST_RANK, type VolumeOptions } from "../options.ts";
import { MOST_VOLUME_POINTS, radialCount, variesAcross } from "../volume-axes.ts";
import type { Grids } from "./grids.ts";

const PER_FILTERED_POINT = 1.1e-8;
const PER_PRODUCT = 1.2e-9;
const PER_ROW = 4e-8;
const PER_TABLE_POINT = 1.5e-7;
const PER_VOLUME_POINT = 8e-8;
/** A band of the table spans about this many smoothing lengths. */
const BAND_LENGTHS = 14;
const LARGEST_AUTOMATIC_SLICE_BYTES = 5e8;

export interface Storage extends Cost {
  readonly mode: "full" | "fixed" | "adaptive";
  /** The rank, or its ceiling. */
  readonly most: number;
}

const bandPoints = ({ smoothingM, z }: Grids): number => Math.min(z.points, (BAND_LENGTHS * smoothingM) / z.stepM);

/** What every mode pays: the table of refraction, the seafloor's depths and the filters' tables. */
function commonCost(grids: Grids): Cost {
  const { y, z, steps, tableStepM } = grids;
  const stairs = grids.waterStairs.reduce((sum, count) => sum + count, 1);
  const columns =
    Math.min(steps, stairs) * (2 + grids.reliefM / tableStepM) + Math.min(steps, grids.deepestM / tableStepM);
  const lines = grids.screen ? 2 * grids.screen.aSide + 2 : 0;
  const renewed = lines * Math.min(steps, 1 + grids.rangeM / (grids.screen?.stairM ?? Infinity));
  return {
    seconds: (columns + renewed) * z.points * PER_TABLE_POINT + steps * (y.points + z.points) * PER_ROW,
    bytes:
      (16 * bandPoints(grids) * grids.deepestM) / tableStepM + 32 * lines * z.points + 150 * (y.points + 2 * z.points),
  };
}

function fullCost({ y, z, steps }: Grids): Cost {
  return { seconds: steps * 3 * y.points * z.points * PER_FILTERED_POINT, bytes: 16 * y.points * z.points };
}

function lowRankCost(grids: Grids, rank: number, most: number): Cost {
  const { y, z, steps } = grids;
  const ofScreen = grids.screen ? 6 * y.points + 4 * z.points * (1 + grids.screen.aSide) : 0;
  const rows = 6 * y.points + 4 * z.points + 2 * bandPoints(grids) * (1 + grids.reliefM / grids.tableStepM) + ofScreen;
  const step = rank * (y.points + 2 * z.points) * PER_FILTERED_POINT + (rank + 2) ** 2 * rows * PER_PRODUCT;
  return { seconds: steps * step, bytes: 32 * most * (y.points + z.points + most) };
}

/** Empirical: some products for each mode of the deepest water, and for each wavelength of relief. */
const likelyRank = (grids: Grids): number =>
  variesAcross(grids) ? Math.ceil(12 + (grids.k0 * (grids.deepestM + grids.reliefM)) / Math.PI) : 0;

export function storageOf(grids: Grids, options: VolumeOptions): Storage {
  const whole = Math.min(grids.y.points, grids.z.points);
  const likely = likelyRank(grids) || 1;
  const fixed = Math.min(whole, MOST_RANK, options.rank ?? likely);
  // With no change across the track the field is one product exactly.
  const ceiling = Math.min(whole, MOST_RANK, options.rank ?? (variesAcross(grids) ? Math.max(64, 2 * likely) : 2));
  const choices: Record<Storage["mode"], Omit<Storage, "mode">> = {
    full: { most: whole, ...fullCost(grids) },
    fixed: { most: fixed, ...lowRankCost(grids, fixed, fixed) },
    adaptive: { most: ceiling, ...lowRankCost(grids, Math.min(likely, ceiling), ceiling) },
  };
  const { full, adaptive } = choices;
  const quicker = full.seconds < adaptive.seconds && full.bytes < LARGEST_AUTOMATIC_SLICE_BYTES ? "full" : "adaptive";
  const mode = options.rankMode ?? (adapts(options) ? "adaptive" : options.rank ? "fixed" : quicker);
  const { most, seconds, bytes } = choices[mode];
  const common = commonCost(grids);
  return { mode, most, seconds: seconds + common.seconds, bytes: bytes + common.bytes };
}

/** The radials, and the sampling of both volumes. */
export function volumeCost(grids: Grids): Cost {
  const points = radialCount(grids) * grids.z.points;
  return {
    seconds: grids.steps * 2 * points * PER_FILTERED_POINT + MOST_VOLUME_POINTS * PER_VOLUME_POINT,
    bytes: 16 * points + 8 * MOST_VOLUME_POINTS,
  };
}
