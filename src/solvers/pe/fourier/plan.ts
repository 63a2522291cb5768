import { fftSize } from "../../../numerics/transforms/fft.ts";
import { uses } from "../../../ocean/features.ts";
import { materialsOf } from "../../../ocean/material.ts";
import { formatDistance } from "../../../ocean/quantities.ts";
import type { Job } from "../../core/contract.ts";
import type { Accuracy, Finding } from "../../core/results.ts";
import { inexact } from "../classic/common.ts";
import { type ClassicPlan, type Course, courseOf, fittedStep, meshOf, planOf } from "../classic/layout.ts";
import { depthReached } from "../mesh.ts";
import type { FourierOptions } from "./options.ts";

export interface FourierPlan extends ClassicPlan {
  readonly rangeStepM: number;
  /** The count of depth steps from the surface, at node 1, to the bottom of the grid. */
  readonly intervals: number;
  /** How the field is mirrored at each end: −1 where it vanishes, 1 where its slope does. */
  readonly signs: { readonly top: number; readonly bottom: number };
  /** Of the transform: the ocean and its images. */
  readonly size: number;
}

/** Steps in wavelengths. */
const STEPS: Readonly<Record<Accuracy, { depth: number; range: number }>> = {
  preview: { depth: 1 / 8, range: 1 / 5 },
  standard: { depth: 1 / 20, range: 1 / 16 },
  fine: { depth: 1 / 48, range: 1 / 40 },
};
/** The hybrid step does not converge: its effect fades as the grid is refined. These are Erdim's tuned steps. */
const HYBRID_STEPS = { depth: 1 / 15, range: 1 / 3 };
const TUNED_WITHIN = 1.25;
const STEEPEST_DEG = 48;
const SECONDS_PER_BUTTERFLY = 2e-9;
const SECONDS_PER_NODE = 1.5e-8;
const SECONDS_PER_RESAMPLED_NODE = 1.5e-7;

function hasDensityContrast({ scenario }: Job, { survey }: Course): boolean {
  return survey.segments.flatMap(materialsOf).some((material) => material.densityKgM3 !== scenario.water.densityKgM3);
}

/** A free or rigid bottom within the sound's reach is a mirror, and so must be level and of one kind. */
function mirrorFindings({ survey, windowM, bottomM, closed }: Course, frequencyHz: number): Finding[] {
  const { segments, seafloorM } = survey;
  const isHeard = segments.some(
    (it) => it.basement.kind !== "half-space" && depthReached(it, seafloorM.least, frequencyHz, 40).remainingDb > 0,
  );
  const isLevel = segments.every(
    (it) =>
      it.basement.kind === segments[0].basement.kind &&
      Math.abs(depthReached(it, seafloorM.least, 0, 1).depthM - bottomM) < 1e-6 * windowM,
  );
  if (!isHeard || (closed && isLevel)) return [];
  const message = "A Fourier transform needs a free or rigid bottom to be level and of one kind along the track.";
  return [{ kind: "cannot", message, alternative: "pe" }];
}

export function plan(job: Job<FourierOptions>): FourierPlan {
  const { options, scenario } = job;
  const course = courseOf(job);
  const { wavelengthM, bottomM, closed, survey } = course;
  const isHybrid = options.density.startsWith("hybrid") && hasDensityContrast(job, course);
  const steps = isHybrid ? HYBRID_STEPS : STEPS[job.accuracy];
  const rangeStepM = options.rangeStepM ?? steps.range * wavelengthM;
  const automaticM = Math.min(steps.depth * wavelengthM, options.smoothingLengthM ?? bottomM, bottomM / 8);
  const wantedM = options.depthStepM ?? fittedStep(job, course, automaticM);
  const intervals = Math.max(2, fftSize(bottomM / wantedM / (closed && isHybrid ? Math.SQRT2 : 1 + 1e-9)));
  const stepM = closed ? bottomM / intervals : wantedM;
  const mesh = meshOf({ ...course, bottomM: intervals * stepM }, stepM);
  const top = uses(scenario, "rigid-surface") ? 1 : -1;
  const signs = { top, bottom: closed ? (survey.segments[0].basement.kind === "rigid" ? 1 : -1) : top };
  const size = (signs.top === signs.bottom ? 2 : 4) * intervals;

  const slidingM = survey.segments.reduce((most, it) => Math.max(most, depthReached(it, 0, 0, 1).depthM), wavelengthM);
  const resampled = uses(scenario, "sloping-seafloor") ? Math.min(mesh.nodes, slidingM / stepM) : 0;
  const secondsPerStep =
    SECONDS_PER_BUTTERFLY * size * Math.log2(size) +
    SECONDS_PER_NODE * mesh.nodes +
    SECONDS_PER_RESAMPLED_NODE * resampled;
  const seconds = Math.max(survey.rangeM / rangeStepM, job.grid.rangesM.length) * (secondsPerStep + 1e-6);
  const common = planOf(job, course, mesh, { rangeStepM, seconds, steepestDeg: STEEPEST_DEG });
  const findings = [...(common.findings ?? []), ...mirrorFindings(course, scenario.source.frequencyHz)];
  const tunedM = HYBRID_STEPS.depth * wavelengthM;
  if (isHybrid && Math.max(stepM / tunedM, tunedM / stepM) > TUNED_WITHIN) {
    const [tuned, used] = [tunedM, stepM].map((it) => formatDistance(it, 3));
    findings.push(
      inexact(`The hybrid step is tuned to a depth step of ${tuned}, not ${used}. On finer grids its effect fades.`),
    );
  }
  const resolution = { ...common.resolution, "Transform size": String(size) };
  return { ...common, resolution, findings, rangeStepM, intervals, signs, size };
}
