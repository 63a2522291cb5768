import { uses } from "../../../ocean/features.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Estimate, Implementation, Job } from "../../core/contract.ts";
import { reported } from "../../core/progress.ts";
import type { Block, Finding } from "../../core/results.ts";
import { searchCost } from "../cost.ts";
import type { Method } from "../finder/equation.ts";
import { findModes, type Precision } from "../finder/find-modes.ts";
import { estimateSteps } from "../finder/mesh.ts";
import type { Waveguide } from "../finder/waveguide.ts";
import { estimateRun } from "../normal/run.ts";
import { precisionOf } from "../precision.ts";
import { rememberedModes, runModes } from "../run-modes.ts";
import { chosenModes } from "../selection.ts";
import { followModes, POINTS_EACH_WAY } from "./follower.ts";
import { airyProblem } from "./layers.ts";
import type { AiryOptions } from "./options.ts";

interface Plan extends Estimate {
  readonly guide: Waveguide;
  readonly method: Method;
  readonly precision: Precision;
}

/** Empirical, for the estimate of time: a layer for one mode, a shape at one depth, and the modes' worth in a point of a curve. */
const SECONDS_PER_MODE_LAYER = 6e-6;
const SECONDS_PER_AIRY_SHAPE_VALUE = 1e-6;
const SEARCHES_PER_POINT = 3;
/** A leaky mode has no first guess, and takes this many times as long to find. */
const LEAKY_EFFORT = 4;
/** Below this, attenuation does not rank the modes. */
const LOSSLESS_PER_M = 1e-9;

const SMOOTH_CURVES: Finding = {
  kind: "approximates",
  message: "The followed modes leave out the effect of roughness.",
};

function* run(job: Job<AiryOptions>, { guide, method, precision }: Plan): Generator<Block, void> {
  const { scenario, options } = job;
  const inputs = ["modes-airy", precision, options.leakyModes, options.basementGradientPerS];
  const find = () => findModes(guide, precision, method);
  yield* runModes(job, job.ocean.columnAt(0), inputs, find);
  if (!job.kinds.includes("curves") || job.part.index > 0) return;
  const modes = yield* rememberedModes(job, inputs, find);
  // Among leaky modes, some of the first by number may die within a few wavelengths.
  const rank = (m: number): number => (guide.leaky ? Math.max(LOSSLESS_PER_M, modes.wavenumbers[m].im) : 0);
  const followed = chosenModes(scenario.selection, modes.wavenumbers.length)
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, options.followedModes)
    .map((m) => ({ number: m + 1, k: modes.wavenumbers[m] }));
  const { curves, findings } = yield* reported(
    job.kinds.includes("field") ? 1 : 0.5,
    1,
    followModes(job, precision, followed),
  );
  if (uses(scenario, "surface-roughness") || uses(scenario, "seabed-roughness")) findings.push(SMOOTH_CURVES);
  for (const finding of findings) yield { kind: "finding", finding };
  yield { kind: "results", results: { curves } };
}

export const implementation: Implementation<AiryOptions, Plan> = {
  plan(job) {
    const { scenario, options, kinds, grid } = job;
    const window = { ...scenario.selection, leaky: options.leakyModes };
    const omega = angularFrequency(scenario.source);
    const { guide, method } = airyProblem(job.ocean.columnAt(0), omega, window, options.basementGradientPerS);
    const precision = precisionOf(job);
    const { count, ...guesses } = searchCost(guide, precision);
    const layers = estimateSteps(guide, precision, method.stepping);
    const followed = kinds.includes("curves") ? Math.min(count, options.followedModes) : 0;
    const searches =
      (count + 20) * (guide.leaky ? LEAKY_EFFORT : 1) + 2 * POINTS_EACH_WAY * SEARCHES_PER_POINT * followed;
    const shapeValues =
      count * (kinds.includes("field") ? grid.depthsM.length : 0) +
      (kinds.includes("modes") ? Math.min(4e6, 8 * count * (count + 50)) : 0);
    const seconds =
      guesses.seconds + searches * layers * SECONDS_PER_MODE_LAYER + shapeValues * SECONDS_PER_AIRY_SHAPE_VALUE;
    const bytes = guesses.bytes + (32 * count + 2000 * (followed ? 4 * POINTS_EACH_WAY : 1)) * layers;
    const estimate = estimateRun(job, guide, { count, steps: layers, seconds, bytes });
    return {
      ...estimate,
      guide,
      method,
      precision,
      resolution: { Modes: `about ${count}`, "Airy layers": `about ${layers}` },
    };
  },
  run,
};
