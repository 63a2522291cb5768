/** What the plans of the mode solvers for fluid layers share. */
import { axisEndM } from "../../ocean/receivers.ts";
import { angularFrequency } from "../../ocean/source.ts";
import { type Job, TARGET_ERROR_DB } from "../contract.ts";
import { withoutShear } from "../layers/fluid-column.ts";
import { fieldSumCost } from "./field-sum.ts";
import { type Waveguide, type Window, waveguideOf } from "./finder/waveguide.ts";
import { modesResultBytes } from "./modes-result.ts";

/** Wavenumbers are resolved for at least this range, so that they are worth reading in a short window too. */
const SHORTEST_RANGE_M = 4096;

export const fluidGuide = ({ ocean, scenario }: Job, window: Window): Waveguide =>
  waveguideOf(withoutShear(ocean.columnAt(0)), angularFrequency(scenario.source), window);

/** A mode may be wrong by `radians` in phase at `rangeM`: a power of two, so that a small edit keeps the modes. */
export function phaseBudget({ scenario, grid, accuracy }: Job): { radians: number; rangeM: number } {
  const ends = [SHORTEST_RANGE_M, axisEndM(scenario.receivers.ranges), grid.rangesM[grid.rangesM.length - 1]];
  return {
    radians: (TARGET_ERROR_DB[accuracy] * Math.LN10) / 20,
    rangeM: 2 ** Math.ceil(Math.log2(Math.max(...ends))),
  };
}

/** The cost of turning `count` modes into the results asked for. */
export function resultsCost({ kinds, grid }: Job, count: number): { seconds: number; bytes: number } {
  const sum = kinds.includes("field") ? fieldSumCost(count, grid) : { seconds: 0, bytes: 0 };
  return { seconds: sum.seconds, bytes: sum.bytes + (kinds.includes("modes") ? modesResultBytes(count) : 0) };
}
