import { DEGREE } from "../../../numerics/angles.ts";
import { withUnit } from "../../../ocean/quantities.ts";
import type { Estimate, Implementation, Job } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { receiverFindings } from "../advice.ts";
import { estimateModeCount, type Waveguide } from "../finder/waveguide.ts";
import { fluidGuide, resultsCost } from "../fluid-run.ts";
import { omittedSound } from "../omitted.ts";
import { phaseBudget } from "../precision.ts";
import { runModes } from "../run-modes.ts";
import { findImpedanceModes } from "./find-modes.ts";
import type { ImpedanceOptions } from "./options.ts";
import { stepCount } from "./steps.ts";

interface Plan extends Estimate {
  readonly guide: Waveguide;
  readonly longestStepM: number;
  readonly evanescent: number;
}

/** Empirical, for the estimates. */
const SECONDS_PER_MODE_STEP = 1.2e-6;
const BYTES_PER_STEP = 280;
/** Every march is made without a pause, and takes about 50 ms at this many steps. */
const MOST_STEPS = 1e6;

/**
 * Runge–Kutta steps of κh radians make κ wrong by the fraction (κh)⁴/120, and so the wavenumber ξ by κ²/ξ times that.
 * The steps also keep the starting matrix's error, (κh)²/24 of κ, well below the gap between modes.
 */
function longestStep(job: Job<ImpedanceOptions>, guide: Waveguide, evanescent: number): number {
  const { fluidPeak, region, thicknessM, omega, fluid } = guide;
  if (job.options.stepsPerMode) return Math.PI / Math.sqrt(fluidPeak) / job.options.stepsPerMode;
  const { radians, rangeM } = phaseBudget(job);
  const fastestMps = Math.max(...fluid.flatMap(({ at, topM, bottomM }) => [at(topM).speedMps, at(bottomM).speedMps]));
  const lowest = Math.min(region.left, (omega / fastestMps) ** 2);
  const vertical = Math.sqrt(Math.max(0, fluidPeak - lowest)) + ((evanescent + 1) * Math.PI) / thicknessM;
  const horizontal = Math.sqrt(Math.max(region.left, 0.05 * fluidPeak));
  const forPhase = ((60 * radians * horizontal) / (vertical ** 2 * rangeM)) ** 0.25;
  return Math.min(0.3, forPhase, Math.sqrt(8 / (vertical * thicknessM))) / vertical;
}

/** The half-space as the fluid above it sees it. */
function floorOf({ below: { boundary, inside } }: Waveguide): Record<string, string> {
  if (boundary.kind !== "half-space") return {};
  const { speedMps, densityKgM3 } = boundary.material;
  const criticalDeg = Math.acos(inside.speedMps / speedMps) / DEGREE;
  return {
    "Impedance ratio": ((speedMps * densityKgM3) / (inside.speedMps * inside.densityKgM3)).toPrecision(3),
    "Critical angle": speedMps > inside.speedMps ? `${criticalDeg.toPrecision(3)}°` : "none",
  };
}

function fieldNotes(job: Job, guide: Waveguide): Finding[] {
  const { column, leaky, cuts } = guide;
  if (!job.kinds.includes("field")) return [];
  const missing = !cuts.length
    ? "Higher evanescent modes are"
    : leaky
      ? "The branch-line wave is"
      : "Sound too steep to be trapped is";
  const message = `${missing} left out, so the field near the source is incomplete.`;
  return [{ kind: "note", message }, ...receiverFindings(job, column, guide)];
}

function plan(job: Job<ImpedanceOptions>): Plan {
  const { options, scenario } = job;
  const guide = fluidGuide(job, { ...scenario.selection, leaky: options.leakyModes });
  const closed = !guide.cuts.length && scenario.selection.maxPhaseSpeedMps === undefined;
  const evanescent = closed ? options.evanescentModes : 0;
  const longestStepM = longestStep(job, guide, evanescent);
  const count = estimateModeCount(guide) + evanescent;
  const steps = stepCount(guide, longestStepM);
  const findings = fieldNotes(job, guide);
  if (evanescent < options.evanescentModes) {
    const message =
      "Evanescent modes are added only over a rigid or pressure-release bottom, with no highest phase speed.";
    findings.push({ kind: "approximates", message });
  }
  if (steps > MOST_STEPS) {
    const message = `Shooting would take ${steps} depth steps: the ocean is too many wavelengths deep for this method.`;
    findings.push({ kind: "cannot", message, alternative: "modes" });
  }
  const results = resultsCost(job, count);
  return {
    guide,
    longestStepM,
    evanescent,
    resolution: { Modes: `about ${count}`, "Depth step": withUnit(longestStepM, "m", 2), ...floorOf(guide) },
    seconds: SECONDS_PER_MODE_STEP * (count + 8) * steps + results.seconds,
    bytes: BYTES_PER_STEP * steps + results.bytes,
    findings,
    floor: omittedSound(job, guide),
  };
}

export const implementation: Implementation<ImpedanceOptions, Plan> = {
  plan,
  run: (job, { guide, longestStepM, evanescent }) =>
    runModes(job, guide.column, ["modes-impedance", longestStepM, job.options], () =>
      findImpedanceModes(guide, longestStepM, evanescent),
    ),
};
