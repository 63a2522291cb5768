import type { Cost } from "../core/contract.ts";
import type { Precision } from "./finder/find-modes.ts";
import { estimateSteps } from "./finder/mesh.ts";
import { estimateModeCount, type Waveguide } from "./finder/waveguide.ts";

/** Empirical, for the estimate of time. */
const UNIFORM_SLABS_PER_RADIAN = 0.03;
const GRADED_SLABS_PER_RADIAN = 5;
const SECONDS_PER_MODE_STEP = 2e-7;
const SECONDS_PER_MODE_SLAB = 1e-4;
export const SECONDS_PER_SHAPE_VALUE = 4e-8;

/** About how many advances carry one λ through the solid sides. */
function slabCount({ above, below, omega }: Waveguide): number {
  return [...above.media, ...below.media].reduce((sum, { topM, bottomM, at }) => {
    const [top, bottom] = [at(topM), at(bottomM)];
    const radians = (omega * (bottomM - topM)) / (top.shearSpeedMps || top.speedMps);
    return (
      sum +
      1 +
      radians * (JSON.stringify(top) === JSON.stringify(bottom) ? UNIFORM_SLABS_PER_RADIAN : GRADED_SLABS_PER_RADIAN)
    );
  }, 0);
}

export interface SearchCost extends Cost {
  readonly count: number;
  readonly steps: number;
}

/** About how many modes and depth steps `findModes` will have, and what it will take. */
export function searchCost(guide: Waveguide, precision: Precision): SearchCost {
  const count = estimateModeCount(guide);
  const steps = estimateSteps(guide, precision);
  const slabs = slabCount(guide);
  const seconds = (count + 20) * (steps * SECONDS_PER_MODE_STEP + slabs * SECONDS_PER_MODE_SLAB);
  return { count, steps, seconds, bytes: (32 * count + 600) * steps + 1000 * slabs };
}
