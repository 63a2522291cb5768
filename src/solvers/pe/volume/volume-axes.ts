/** Where the volume is kept: on every so many steps and rows of the march, at even depths. */
import { linspace } from "../../../numerics/approximation/interpolation.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import type { Axis } from "./operators.ts";

const MOST_RANGES = 240;
const MOST_ROWS_A_SIDE = 80;
const DEPTHS = 61;
export const MOST_VOLUME_POINTS = MOST_RANGES * (2 * MOST_ROWS_A_SIDE + 1) * DEPTHS;

interface Grids {
  readonly steps: number;
  readonly stepM: number;
  readonly y: Axis;
  readonly halfWidthM: number;
  readonly deepestM: number;
  readonly reliefM: number;
  readonly screen?: object;
}

export interface VolumeAxes extends Grid {
  readonly crossRangesM: Float64Array;
  readonly stepsApart: number;
  readonly rowsApart: number;
}

function rowsOf({ halfWidthM, y }: Grids): { apart: number; aSide: number } {
  const all = Math.max(1, Math.floor(halfWidthM / y.stepM));
  const apart = Math.ceil(all / MOST_ROWS_A_SIDE);
  return { apart, aSide: Math.floor(all / apart) };
}

export function volumeAxes(grids: Grids, receivers: Grid): VolumeAxes {
  const { steps, stepM, y, deepestM } = grids;
  const stepsApart = Math.ceil(steps / MOST_RANGES);
  const count = Math.floor(steps / stepsApart);
  const { apart, aSide } = rowsOf(grids);
  return {
    stepsApart,
    rowsApart: apart,
    rangesM: Float64Array.from({ length: count }, (_, i) => (i + 1) * stepsApart * stepM),
    crossRangesM: Float64Array.from({ length: 2 * aSide + 1 }, (_, j) => (j - aSide) * apart * y.stepM),
    depthsM: linspace(0, Math.max(deepestM, receivers.depthsM[receivers.depthsM.length - 1]), DEPTHS),
  };
}

export const variesAcross = ({ reliefM, screen }: Grids): boolean => reliefM > 0 || screen !== undefined;

/** At the farthest range they lie about as far apart as the volume's rows. With no change across, all are alike. */
export const radialCount = (grids: Grids): number =>
  variesAcross(grids) ? 2 * Math.ceil(1.5 * rowsOf(grids).aSide) + 1 : 3;
