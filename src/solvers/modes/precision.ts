import { axisEndM } from "../../ocean/receivers.ts";
import { type Job, TARGET_ERROR_DB } from "../contract.ts";
import type { Precision } from "./finder/find-modes.ts";

/** A relative error of this size in the pressure, in amplitude or in phase, changes the loss by at most about 1 dB. */
const RADIANS_PER_DB = Math.LN10 / 20;
/** Wavenumbers are resolved for at least this range, so that they are worth reading in a short window too. */
const SHORTEST_RANGE_M = 4096;

/** How well the modes must be known for the job's accuracy at its farthest range. */
export function precisionOf({ scenario, grid, accuracy }: Job): Precision {
  const farthestM = Math.max(
    SHORTEST_RANGE_M,
    axisEndM(scenario.receivers.ranges),
    grid.rangesM[grid.rangesM.length - 1],
  );
  const radians = RADIANS_PER_DB * TARGET_ERROR_DB[accuracy];
  // A power of two, so that a small change of the window keeps the modes.
  const tolerancePerM = radians / 2 ** Math.ceil(Math.log2(farthestM));
  return { tolerancePerM, shapeTolerance: 2 * radians ** 2 };
}
