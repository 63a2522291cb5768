import type { Cost } from "../core/contract.ts";
import { slabCount } from "../layers/slabs.ts";
import type { Precision } from "./finder/find-modes.ts";
import { estimateSteps } from "./finder/mesh.ts";
import { estimateModeCount, type Waveguide } from "./finder/waveguide.ts";

/** Empirical, for the estimate of time. */
const SECONDS_PER_MODE_STEP = 2e-7;
const SECONDS_PER_MODE_SLAB = 1e-4;
export const SECONDS_PER_SHAPE_VALUE = 4e-8;

export interface SearchCost extends Cost {
  readonly count: number;
  readonly steps: number;
}

/** About how many modes and depth steps `findModes` will have, and what it will take. */
export function searchCost(guide: Waveguide, precision: Precision): SearchCost {
  const count = estimateModeCount(guide);
  const steps = estimateSteps(guide, precision);
  const slabs = slabCount([...guide.above.media, ...guide.below.media], guide.omega);
  const seconds = (count + 20) * (steps * SECONDS_PER_MODE_STEP + slabs * SECONDS_PER_MODE_SLAB);
  return { count, steps, seconds, bytes: (32 * count + 600) * steps + 1000 * slabs };
}
