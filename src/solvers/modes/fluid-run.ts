/** What the plans of the mode solvers for fluid layers share. */
import { angularFrequency } from "../../ocean/source.ts";
import type { Cost, Job } from "../core/contract.ts";
import { withoutShear } from "../layers/fluid-column.ts";
import { fieldSumCost } from "./field-sum.ts";
import { type Waveguide, type Window, waveguideOf } from "./finder/waveguide.ts";
import { modesResultBytes } from "./modes-result.ts";

export const fluidGuide = ({ ocean, scenario }: Job, window: Window): Waveguide =>
  waveguideOf(withoutShear(ocean.columnAt(0)), angularFrequency(scenario.source), window);

/** The cost of turning `count` modes into the results asked for. */
export function resultsCost({ kinds, grid }: Job, count: number): Cost {
  const sum = kinds.includes("field") ? fieldSumCost(count, grid) : { seconds: 0, bytes: 0 };
  return { seconds: sum.seconds, bytes: sum.bytes + (kinds.includes("modes") ? modesResultBytes(count) : 0) };
}
