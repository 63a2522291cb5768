/**
 * p(r, z) ∝ Σ ψₘ(z_s) ψₘ(z) H₀⁽¹⁾(kₘr)/ρ(z_s), where ρ (ψₘ′/ρ)′ + (k² − kₘ²) ψₘ = 0 (Jensen et al., ch. 5).
 * `findModes` gives each kₘ and ψₘ; `runModes` excites them and adds them up.
 */
import { angularFrequency } from "../../../ocean/source.ts";
import type { Estimate, Implementation, Job } from "../../core/contract.ts";
import { receiverFindings, spectrumFindings } from "../advice.ts";
import { SECONDS_PER_SHAPE_VALUE, type SearchCost, searchCost } from "../cost.ts";
import { fieldSumCost } from "../field-sum.ts";
import { findModes, type Precision } from "../finder/find-modes.ts";
import { type Waveguide, waveguideOf } from "../finder/waveguide.ts";
import { modesResultBytes } from "../modes-result.ts";
import { omittedSound } from "../omitted.ts";
import { precisionOf } from "../precision.ts";
import { runModes } from "../run-modes.ts";
import type { ModesOptions } from "./options.ts";

interface Plan extends Estimate {
  readonly guide: Waveguide;
  readonly precision: Precision;
}

/** Every part finds all the modes, so dividing the columns pays only when their sum is a good share of a long run. */
const SHORTEST_DIVIDED_SECONDS = 0.04;

/** The estimate for `runModes` after a search of this cost. */
export function estimateRun(job: Job, guide: Waveguide, { count, steps, seconds, bytes }: SearchCost): Estimate {
  const { grid, kinds } = job;
  const sum = kinds.includes("field") ? fieldSumCost(count, grid) : { seconds: 0, bytes: 0 };
  const listBytes = kinds.includes("modes") ? modesResultBytes(count) : 0;
  const shapeValues = listBytes / 8 + (kinds.includes("field") ? count * grid.depthsM.length : 0);
  const findSeconds = seconds + shapeValues * SECONDS_PER_SHAPE_VALUE;
  return {
    resolution: { Modes: `about ${count}`, "Depth steps": `about ${steps}` },
    seconds: findSeconds + sum.seconds,
    bytes: bytes + sum.bytes + listBytes,
    findings: [...spectrumFindings(job, guide), ...receiverFindings(job, job.ocean.columnAt(0), guide)],
    floor: omittedSound(job, guide),
    division: sum.seconds > Math.max(SHORTEST_DIVIDED_SECONDS, findSeconds / 2) ? "columns" : undefined,
  };
}

export const implementation: Implementation<ModesOptions, Plan> = {
  plan(job) {
    const { scenario, options } = job;
    const window = { ...scenario.selection, leaky: options.leakyModes };
    const guide = waveguideOf(job.ocean.columnAt(0), angularFrequency(scenario.source), window);
    const precision = { ...precisionOf(job), pointsPerWavelength: options.pointsPerWavelength };
    return { guide, precision, ...estimateRun(job, guide, searchCost(guide, precision)) };
  },
  run: (job, { guide, precision }) =>
    runModes(job, job.ocean.columnAt(0), ["modes", precision, job.options], () => findModes(guide, precision)),
};
