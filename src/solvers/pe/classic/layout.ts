/** The depths that a march covers: the ocean that matters, then a sponge unless a free or rigid bottom comes first. */

import { DEGREE } from "../../../numerics/angles.ts";
import { LOSS_TANGENT_PER_DB } from "../../../ocean/material.ts";
import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Estimate, Job } from "../../core/contract.ts";
import type { Accuracy } from "../../core/results.ts";
import { AngularSpectrum } from "../angles.ts";
import { depthReached, type Mesh, windowBottomM } from "../mesh.ts";
import { type NearZone, nearZoneNote } from "../near-field.ts";
import { type Survey, survey as surveyOf } from "../survey.ts";
import type { CommonOptions } from "./common.ts";

/** The ocean as the choice of a grid needs it. */
export interface Course {
  readonly survey: Survey;
  readonly spectrum: AngularSpectrum;
  readonly k0: number;
  /** At the reference speed. */
  readonly wavelengthM: number;
  readonly windowM: number;
  readonly spongeM: number;
  /** The depth of the last node that is needed. */
  readonly bottomM: number;
  /** Whether a free or rigid bottom, and no sponge, ends the grid at every range. */
  readonly closed: boolean;
}

export interface ClassicPlan extends Estimate {
  readonly course: Course;
  /** Every node is marched, those of the sponge too. */
  readonly mesh: Mesh;
  readonly near: NearZone;
  /** The error in phase, radians, that each of the mesh, the steps and the stairs may gather. */
  readonly error: number;
}

export const PHASE_ERROR: Readonly<Record<Accuracy, number>> = { preview: 0.08, standard: 0.016, fine: 0.003 };
/** The sponge's least thickness, in wavelengths. */
const SPONGE_WAVELENGTHS: Readonly<Record<Accuracy, number>> = { preview: 7, standard: 10, fine: 16 };
/** What a wave at 45° loses on its way down through the sponge. */
const SPONGE_NEPERS = 4;
/** Nodes past the deepest thing that matters, for the output's stencils. */
export const SPARE_NODES = 4;

export function courseOf({ ocean, grid, scenario, options, accuracy }: Job<CommonOptions>): Course {
  const { source } = scenario;
  const deepestReceiverM = grid.depthsM[grid.depthsM.length - 1];
  const nearM = ocean.waterAt(0)(source.depthM).speedMps / source.frequencyHz;
  const survey = surveyOf(ocean, Math.max(nearM, grid.rangesM[grid.rangesM.length - 1]));
  const k0 = angularFrequency(source) / (options.referenceSpeedMps ?? survey.meanWaterSpeedMps);
  const wavelengthM = (2 * Math.PI) / k0;
  const seafloorM = Math.max(survey.seafloorM.most, survey.surfaceM.most);
  const windowM = windowBottomM(ocean, survey.segments, seafloorM, deepestReceiverM);
  let floorM = 0;
  let leastLoss = Number.POSITIVE_INFINITY;
  for (const segment of survey.segments) {
    const { basement } = segment;
    const open = basement.kind === "half-space";
    floorM = Math.max(floorM, open ? Number.POSITIVE_INFINITY : depthReached(segment, seafloorM, 0, 1).depthM);
    if (open) leastLoss = Math.min(leastLoss, LOSS_TANGENT_PER_DB * basement.material.attenuationDbPerWavelength);
  }
  // The flattest waves that reach the sponge are a Fresnel zone high, or as high as the basement's own loss allows.
  const flattest = Math.min(Math.sqrt(survey.rangeM / wavelengthM) / 5, 0.1 / Math.sqrt(leastLoss));
  const spongeM = SPONGE_WAVELENGTHS[accuracy] * wavelengthM * Math.max(1, flattest);
  const bottomM = Math.min(windowM + spongeM, floorM);
  const spectrum = new AngularSpectrum(ocean, survey, deepestReceiverM);
  return { survey, spectrum, k0, wavelengthM, windowM, spongeM, bottomM, closed: bottomM === floorM };
}

/** The sponge's decay along the range, 1/m, which rises as the fourth power of the depth into it. */
export const spongeDecayAt = ({ windowM, spongeM }: Pick<Course, "windowM" | "spongeM">, depthM: number): number =>
  depthM <= windowM ? 0 : ((5 * SPONGE_NEPERS) / spongeM) * Math.min(1, (depthM - windowM) / spongeM) ** 4;

/** The step next below `stepM` that puts the strongest reflector on a node: a hard bottom, or else the seafloor. */
export function fittedStep({ ocean }: Job, { closed }: Course, stepM: number): number {
  const { seafloorM, bottomM } = ocean.columnAt(0);
  const reflectorM = closed ? bottomM : seafloorM;
  return reflectorM > stepM ? reflectorM / Math.ceil(reflectorM / stepM - 1e-9) : stepM;
}

/** Node 1 lies on a level surface. */
export function meshOf({ survey, bottomM, k0 }: Course, stepM: number): Mesh {
  const topM = (Math.floor(survey.surfaceM.least / stepM) - 1) * stepM;
  const nodes = Math.ceil((bottomM - topM) / stepM) + SPARE_NODES;
  return { topM, stepM, physicalNodes: nodes, nodes, k0 };
}

/** The root mean square of k_zⁿ over the sound that is left at a range. */
export function meanVerticalPower({ spectrum, survey }: Course, n: number, rangeM: number): number {
  let sum = 0;
  let total = 1e-9;
  for (const [i, angle] of spectrum.angles.entries()) {
    const intensity = angle < STEEPEST ? spectrum.survival(i, rangeM) ** 2 : 0;
    sum += intensity * (spectrum.k * Math.sin(angle)) ** (2 * n);
    total += intensity;
  }
  const firstMode = Math.min(spectrum.k, Math.PI / survey.seafloorM.most);
  return Math.max(Math.sqrt(sum / total), firstMode ** n);
}

/** The starter carries nothing much steeper. */
const STEEPEST = 60 * DEGREE;
const BYTES_PER_NODE = 800;
const SECONDS_PER_POINT = 1e-8;
const SECONDS_PER_NEAR_POINT = 3e-7;

/** Completes a plan from its grid. `steepestDeg` is the angle beyond which the march says nothing. */
export function planOf(
  { scenario, grid, accuracy }: Job,
  course: Course,
  mesh: Mesh,
  march: { rangeStepM: number; seconds: number; steepestDeg: number },
): ClassicPlan {
  const { source } = scenario;
  const near = {
    rangeM: Math.min(course.wavelengthM, course.survey.rangeM),
    steepestSlope: Math.tan(march.steepestDeg * DEGREE),
  };
  const resolution = {
    "Depth step": withUnit(mesh.stepM, "m", 3),
    "Depth nodes": String(mesh.nodes),
    "Range step": formatDistance(march.rangeStepM, 3),
    "Reference speed": withUnit(angularFrequency(source) / mesh.k0, "m/s", 5),
  };
  const findings = nearZoneNote(near, source.depthM, grid);
  if (mesh.stepM > course.wavelengthM / 2 || mesh.stepM > course.bottomM / 2) {
    const limit = formatDistance(Math.min(course.wavelengthM, course.bottomM) / 2, 3);
    findings.push({ kind: "cannot", message: `The depth step is too coarse: it must be below ${limit}.` });
  }
  const steepColumns = grid.rangesM.filter((rangeM) => rangeM < grid.depthsM[grid.depthsM.length - 1]).length;
  const output =
    SECONDS_PER_POINT * grid.rangesM.length * (grid.depthsM.length + mesh.nodes) +
    SECONDS_PER_NEAR_POINT * steepColumns * grid.depthsM.length;
  const seconds = 0.003 + march.seconds + output;
  const bytes = 2e6 + BYTES_PER_NODE * mesh.nodes;
  return { course, mesh, near, error: PHASE_ERROR[accuracy], resolution, findings, seconds, bytes };
}
