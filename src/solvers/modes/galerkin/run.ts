import type { Estimate, Implementation, Job } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { estimateModeCount, type Waveguide } from "../finder/waveguide.ts";
import { fluidGuide, resultsCost } from "../fluid-run.ts";
import { omittedSound } from "../omitted.ts";
import { phaseBudget } from "../precision.ts";
import { runModes } from "../run-modes.ts";
import { basisSize, type Domain, domainsOf } from "./domains.ts";
import { findGalerkinModes } from "./find-modes.ts";
import type { GalerkinOptions } from "./options.ts";

interface Plan extends Estimate {
  readonly guide: Waveguide;
  readonly domains: readonly Domain[];
}

/** Empirical, for the estimates. */
const SECONDS_PER_SIZE_CUBED = 1.2e-8;
const SECONDS_PER_SIZE_SQUARED = 5e-7;
const BYTES_PER_SIZE_SQUARED = 130;

function plan(job: Job<GalerkinOptions>): Plan {
  const { minPhaseSpeedMps, maxPhaseSpeedMps = Infinity } = job.scenario.selection;
  const { below } = job.ocean.columnAt(0);
  const trappedMps = below.kind === "half-space" ? below.material.speedMps : Infinity;
  const guide = fluidGuide(job, { minPhaseSpeedMps, maxPhaseSpeedMps: Math.min(maxPhaseSpeedMps, trappedMps) });
  const { domains, resolved } = domainsOf(guide, phaseBudget(job), job.options.order);
  const size = basisSize(domains);
  const count = estimateModeCount(guide);
  const findings: Finding[] = [];
  if (!resolved) {
    const message = `Order ${job.options.order} is too low for the highest modes, which are wrong or missing. Raise it, or leave it automatic.`;
    findings.push({ kind: "approximates", message });
  }
  if (maxPhaseSpeedMps > trappedMps && maxPhaseSpeedMps < Infinity) {
    const message = `Leaky modes are not found: the phase speeds end at the half-space's ${trappedMps} m/s.`;
    findings.push({ kind: "approximates", message, alternative: "modes" });
  } else if (job.kinds.includes("field")) {
    const missing = trappedMps < Infinity ? "Sound too steep to be trapped is" : "Evanescent modes are";
    findings.push({ kind: "note", message: `${missing} left out, so the field near the source is incomplete.` });
  }
  const results = resultsCost(job, count);
  return {
    guide,
    domains,
    resolution: { Modes: `about ${count}`, Domains: `${domains.length}`, "Basis functions": `${size}` },
    seconds: SECONDS_PER_SIZE_CUBED * size ** 3 + SECONDS_PER_SIZE_SQUARED * size ** 2 + results.seconds,
    bytes: BYTES_PER_SIZE_SQUARED * size ** 2 + results.bytes,
    findings,
    floor: omittedSound(job, guide),
  };
}

export const implementation: Implementation<GalerkinOptions, Plan> = {
  plan,
  run: (job, { guide, domains }) =>
    runModes(job, guide.column, ["modes-galerkin", phaseBudget(job), job.options], () =>
      findGalerkinModes(guide, domains),
    ),
};
