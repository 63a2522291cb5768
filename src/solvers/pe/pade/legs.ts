/** The march as a list of legs, each a run of equal steps that ends on a receiver's range or a break in the ocean. */
import { angularFrequency } from "../../../ocean/source.ts";
import type { Job } from "../../contract.ts";
import type { AngularSpectrum } from "../angles.ts";
import type { Mesh } from "../mesh.ts";
import { breaksOf, slopeStairM, steepestSlope, waterStairM } from "../stairs.ts";
import { cornersOf, type Survey } from "../survey.ts";
import type { PadeOptions } from "./options.ts";
import { type Band, expectedError, type Step } from "./propagator.ts";
import type { Rules } from "./rules.ts";

export interface Leg {
  /** Legs that can share a propagator share this object. */
  readonly step: Step;
  readonly count: number;
  readonly endsOnReceiver: boolean;
  /** How far the water may be held still. */
  readonly waterStairM: number;
}

export interface Course {
  readonly job: Job<PadeOptions>;
  readonly survey: Survey;
  readonly spectrum: AngularSpectrum;
  readonly mesh: Mesh;
  readonly rules: Rules;
  /** The steepest angle ever carried. */
  readonly steepest: number;
  /** Receivers nearer than this are not marched to. */
  readonly nearM: number;
}

/** Two factors of four lanes: more terms than this gain little and lose digits. */
const USUAL_TERMS = 8;
/** The band is reconsidered each time the range grows by this factor. */
const STAGE_GROWTH = 1.15;
/** Gaps of more wavelengths than this also stop at the corners of the boundaries, so that one cliff does not slow them. */
const LONG_GAP_WAVELENGTHS = 50;
/** No fit is better than this in double precision. */
const BEST_FIT = 1e-10;

function stopsOf({ job, survey, mesh, nearM }: Course): { rangeM: number; isReceiver: boolean }[] {
  const { ocean, grid } = job;
  const breaks = new Set(breaksOf(ocean, survey));
  const corners = [ocean.seafloor, ocean.surface].flatMap((boundary) => cornersOf(boundary, survey.rangeM));
  const others = [...breaks, ...corners].sort((a, b) => a - b);
  const stops: { rangeM: number; isReceiver: boolean }[] = [];
  const closeM = 1e-3 / mesh.k0;
  let [next, previousM] = [0, nearM];
  for (const rangeM of grid.rangesM) {
    if (rangeM < nearM) continue;
    const isLong = mesh.k0 * (rangeM - previousM) > 2 * Math.PI * LONG_GAP_WAVELENGTHS;
    for (; next < others.length && others[next] < rangeM - closeM; next++) {
      if (others[next] < previousM + closeM || !(isLong || breaks.has(others[next]))) continue;
      previousM = others[next];
      stops.push({ rangeM: previousM, isReceiver: false });
    }
    stops.push({ rangeM, isReceiver: true });
    previousM = rangeM;
  }
  return stops;
}

/** What the steps within a stretch of range must carry. */
class Stage {
  readonly angle: number;
  readonly longestM: number;
  readonly #course: Course;
  readonly #band: Band;
  readonly #terms: number;

  constructor(course: Course, rangeM: number) {
    const { job, survey, spectrum, mesh, rules } = course;
    this.#course = course;
    this.#terms = job.options.padeTerms ?? USUAL_TERMS;
    this.angle = Math.min(course.steepest, spectrum.steepest(rangeM, rules.faintest));
    const most = angularFrequency(job.scenario.source) / survey.speedMps.least / mesh.k0;
    this.#band = { least: (spectrum.k * Math.cos(this.angle)) / mesh.k0, most };
    let longestM = job.options.rangeStepM;
    if (longestM === undefined) {
      longestM = (6 * this.#terms) / (mesh.k0 * (most - this.#band.least));
      while (mesh.k0 * longestM > 0.5 && !this.#suffices(this.#terms, longestM, this.#band)) longestM *= 0.9;
    }
    this.longestM = longestM;
  }

  /** The fewest terms for a step; if the settings allow too few, the band narrows to what they can carry. */
  stepOf(lengthM: number): Step {
    let terms = 1;
    while (terms < this.#terms && !this.#suffices(terms, lengthM, this.#band)) terms++;
    let band = this.#band;
    while (!this.#suffices(terms, lengthM, band)) band = { ...band, least: band.least + (band.most - band.least) / 20 };
    return { lengthM, band, terms, tolerance: this.#tolerance(lengthM) };
  }

  #tolerance(lengthM: number): number {
    return Math.max(BEST_FIT, (this.#course.rules.error * lengthM) / this.#course.survey.rangeM);
  }

  #suffices(terms: number, lengthM: number, band: Band): boolean {
    return expectedError(terms, this.#course.mesh.k0 * lengthM, band) <= this.#tolerance(lengthM);
  }
}

/** The first leg is the starter's single step. */
export function legsOf(course: Course): Leg[] {
  const { job, survey, spectrum, mesh, rules } = course;
  const { ocean, grid, options } = job;
  const legs: Leg[] = [];
  const slackM = (0.1 * rules.error) / mesh.k0;
  let [atM, receiver, stageUntilM] = [0, 0, 0];
  let stage: Stage | undefined;
  let held: { step: Step; stage: Stage } | undefined;
  for (const { rangeM, isReceiver } of stopsOf(course)) {
    while (grid.rangesM[receiver] < rangeM) receiver++;
    if (!stage || grid.rangesM[receiver] > stageUntilM) {
      stage = new Stage(course, grid.rangesM[receiver]);
      stageUntilM = STAGE_GROWTH * grid.rangesM[receiver];
    }
    const slope = Math.max(steepestSlope(ocean.seafloor, atM, rangeM), steepestSlope(ocean.surface, atM, rangeM));
    const waterM = waterStairM(ocean, survey, spectrum.k, (atM + rangeM) / 2, rules.error);
    const longestM =
      options.rangeStepM ??
      Math.min(stage.longestM, waterM, slopeStairM(slope, survey, spectrum.k, stage.angle, mesh.stepM, rules.error));
    const stair = options.rangeStepM ?? waterM;

    if (!legs.length) {
      // The starter needs about a wavelength to be rid of the delta's evanescent part.
      const lengthM = Math.min(rangeM, Math.max(Math.min(longestM, stage.longestM), course.nearM / 2));
      atM = rangeM - lengthM < slackM ? rangeM : lengthM;
      legs.push({
        step: stage.stepOf(atM),
        count: 1,
        endsOnReceiver: isReceiver && atM === rangeM,
        waterStairM: stair,
      });
      if (atM === rangeM) continue;
    }
    const gapM = rangeM - atM;
    const count = gapM < slackM && held ? 0 : Math.max(1, Math.ceil((gapM - slackM) / longestM));
    if (!held || Math.abs(count * held.step.lengthM - gapM) > slackM)
      held = { step: stage.stepOf(gapM / count), stage };
    else if (held.stage !== stage) {
      const step = stage.stepOf(held.step.lengthM);
      held = { step: Math.ceil(step.terms / 2) < Math.ceil(held.step.terms / 2) ? step : held.step, stage };
    }
    legs.push({ step: held.step, count, endsOnReceiver: isReceiver, waterStairM: stair });
    atM += count * held.step.lengthM;
  }
  return legs;
}
