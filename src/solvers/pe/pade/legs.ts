/** The march as a list of legs, each a run of equal steps that ends on a receiver's range or a break in the ocean. */
import { angularFrequency } from "../../../ocean/source.ts";
import type { Job } from "../../core/contract.ts";
import type { AngularSpectrum } from "../angles.ts";
import type { Mesh } from "../mesh.ts";
import { breaksOf, slopeStairM, steepestSlope, waterStairM } from "../stairs.ts";
import { cornersOf, type Survey } from "../survey.ts";
import { MOST_PADE_TERMS, type PadeOptions } from "./options.ts";
import { type Band, expectedError, MOST_EVANESCENT_PAIRS, polesOf, type Step } from "./propagator.ts";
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
/** With fewer, the starter is wild between its band and the evanescent waves. */
const LEAST_STARTER_TERMS = 5;
/** The band is reconsidered each time the range grows by this factor. */
const STAGE_GROWTH = 1.3;
/** A change of step costs about this many steps, so that many needless ones are taken first. */
const STEPS_PER_CHANGE = 2;
/** Gaps of more wavelengths than this also stop at the corners of the boundaries, so that one cliff does not slow them. */
const LONG_GAP_WAVELENGTHS = 50;
/** The widest band lasts at least this many times the near range. */
const FIRST_STAGE = 8;
/** Below this k₀Δr a shorter step does not help the fit: only more terms do. */
const SHORTEST_PHASE = 4;
/** Settings that cannot meet the accuracy asked for may gather this much error before their band is narrowed. */
const TOLERABLE_ERROR = 0.1;
/** No fit is better than this in double precision. */
const BEST_FIT = 1e-10;

/** Where legs end: receivers, breaks in the ocean, and within long gaps its corners and each doubling of the range. */
function stopsOf({ job, survey, mesh, nearM }: Course): { rangeM: number; isReceiver: boolean }[] {
  const { ocean, grid } = job;
  const breaks = new Set(breaksOf(ocean, survey));
  const corners = [ocean.seafloor, ocean.surface].flatMap((boundary) => cornersOf(boundary, survey.rangeM));
  const others = [...breaks, ...corners].sort((a, b) => a - b);
  const stops: { rangeM: number; isReceiver: boolean }[] = [];
  const closeM = 1e-3 / mesh.k0;
  let next = 0;
  let previousM = nearM;
  const stopAt = (rangeM: number, isReceiver: boolean): void => {
    const doublings = Math.floor(Math.log2(rangeM / Math.max(previousM, FIRST_STAGE * nearM)) - 0.01);
    for (let i = doublings; i > 0; i--) stops.push({ rangeM: rangeM / 2 ** i, isReceiver: false });
    stops.push({ rangeM, isReceiver });
    previousM = rangeM;
  };
  for (const rangeM of grid.rangesM) {
    if (rangeM < nearM) continue;
    const isLong = mesh.k0 * (rangeM - previousM) > 2 * Math.PI * LONG_GAP_WAVELENGTHS;
    for (; next < others.length && others[next] < rangeM - closeM; next++) {
      if (others[next] > previousM + closeM && (isLong || breaks.has(others[next]))) stopAt(others[next], false);
    }
    stopAt(rangeM, true);
  }
  return stops;
}

/** What the steps within a stretch of range must carry. */
class Stage {
  /** The steepest angle that lasts long enough for a staircase to disturb it. */
  readonly lastingAngle: number;
  readonly longestM: number;
  readonly #course: Course;
  readonly #band: Band;
  readonly #terms: number;
  readonly #evanescentPairs: number;
  /** On a rough seafloor a few lengths recur, and each takes a fit. */
  readonly #steps = new Map<number, Step>();

  constructor(course: Course, rangeM: number) {
    const { job, survey, spectrum, mesh, rules } = course;
    this.#course = course;
    const angleAt = (atM: number, faintest: number): number =>
      Math.min(course.steepest, spectrum.steepest(atM, faintest));
    this.lastingAngle = angleAt(Math.max(rangeM, survey.rangeM / 4), rules.telling);
    const most = angularFrequency(job.scenario.source) / survey.speedMps.least / mesh.k0;
    this.#band = { least: (spectrum.k * Math.cos(angleAt(rangeM, rules.faintest))) / mesh.k0, most };
    const strongEvanescence = rangeM <= course.nearM || spectrum.keepsSteepWaves;
    this.#evanescentPairs = strongEvanescence && !job.options.padeTerms ? 1 : 0;
    const shortestM = SHORTEST_PHASE / (mesh.k0 * most);
    const usualWillDo = this.#suffices(USUAL_TERMS, job.options.rangeStepM ?? 2 * shortestM, this.#band);
    this.#terms = job.options.padeTerms ?? (usualWillDo ? USUAL_TERMS : MOST_PADE_TERMS);
    let longestM = job.options.rangeStepM;
    if (longestM === undefined) {
      const floorM = job.options.padeTerms ? shortestM / 8 : shortestM;
      longestM = (6 * this.#terms) / (mesh.k0 * (most - this.#band.least));
      while (longestM > floorM && !this.#suffices(this.#terms, longestM, this.#band)) longestM *= 0.9;
    }
    this.longestM = longestM;
  }

  stepOf(lengthM: number): Step {
    const key = Math.fround(lengthM);
    if (!this.#steps.has(key)) this.#steps.set(key, this.#newStep(lengthM));
    return this.#steps.get(key) as Step;
  }

  /** The fewest terms for a step; if the settings allow too few, the band narrows to what they can carry. */
  #newStep(lengthM: number): Step {
    let terms = 1;
    while (terms < this.#terms && !this.#suffices(terms, lengthM, this.#band)) terms++;
    let band = this.#band;
    while (!this.#suffices(terms, lengthM, band, TOLERABLE_ERROR))
      band = { ...band, least: band.least + Math.min(band.least, band.most - band.least) / 20 };
    return {
      lengthM,
      band,
      narrowed: band !== this.#band,
      terms,
      evanescentPairs: this.#evanescentPairs,
      tolerance: this.#tolerance(lengthM),
    };
  }

  #tolerance(lengthM: number, error = this.#course.rules.error): number {
    return Math.max(BEST_FIT, (error * lengthM) / this.#course.survey.rangeM);
  }

  #suffices(terms: number, lengthM: number, band: Band, error?: number): boolean {
    return expectedError(terms, this.#course.mesh.k0 * lengthM, band) <= this.#tolerance(lengthM, error);
  }
}

/** A wavelength, to be rid of the delta's evanescent part; less on a slope. The user's settings do not reach it. */
function starterStep(course: Course, stairM: number): Step {
  const { nearM, rules } = course;
  const stage = new Stage({ ...course, job: { ...course.job, options: {} } }, nearM);
  const step = stage.stepOf(Math.min(nearM, stage.longestM, Math.max(stairM, nearM / 2)));
  const terms = Math.max(step.terms, LEAST_STARTER_TERMS);
  return { ...step, terms, tolerance: rules.error / 10, evanescentPairs: MOST_EVANESCENT_PAIRS };
}

/** How many such steps make up the gap; 0 if no whole number does. */
function stepsAcross(gapM: number, { lengthM }: Step, slackM: number): number {
  const count = Math.round(gapM / lengthM);
  return Math.abs(count * lengthM - gapM) <= slackM ? count : 0;
}

/** The first leg is the starter's single step. */
export function legsOf(course: Course): Leg[] {
  const { job, survey, spectrum, mesh, rules, nearM } = course;
  const { ocean, options } = job;
  const legs: Leg[] = [];
  const slackM = (0.1 * rules.error) / mesh.k0;
  let stage = new Stage(course, nearM);
  let stageUntilM = FIRST_STAGE * nearM;
  let held: { step: Step; stage: Stage } | undefined;
  let atM = 0;
  let needless = 0;
  for (const { rangeM, isReceiver } of stopsOf(course)) {
    if (atM > stageUntilM) {
      stage = new Stage(course, atM);
      stageUntilM = STAGE_GROWTH * atM;
    }
    const slope = Math.max(steepestSlope(ocean.seafloor, atM, rangeM), steepestSlope(ocean.surface, atM, rangeM));
    const slopeM = slopeStairM(slope, survey, spectrum.k, stage.lastingAngle, mesh.stepM, rules.error);
    const waterM = options.rangeStepM ?? waterStairM(ocean, survey, spectrum.k, (atM + rangeM) / 2, rules.error);
    const longestM = options.rangeStepM ?? Math.min(stage.longestM, waterM, slopeM);

    if (!legs.length) {
      const step = starterStep(course, slopeM);
      legs.push({ step, count: 1, endsOnReceiver: false, waterStairM: waterM });
      atM = step.lengthM;
    }
    const gapM = rangeM - atM;
    const fewest = gapM < slackM ? 0 : Math.ceil((gapM - slackM / 2) / longestM);
    const asHeld = held && fewest ? stepsAcross(gapM, held.step, slackM) : 0;
    needless += asHeld - fewest;
    if (asHeld < fewest || needless > STEPS_PER_CHANGE) needless = 0;
    const count = needless ? asHeld : fewest;
    if (count && (!held || count !== stepsAcross(gapM, held.step, slackM))) {
      held = { step: stage.stepOf(gapM / count), stage };
    } else if (held && held.stage !== stage) {
      const step = stage.stepOf(held.step.lengthM);
      held = { step: Math.ceil(polesOf(step) / 2) < Math.ceil(polesOf(held.step) / 2) ? step : held.step, stage };
    }
    const step = held?.step ?? legs[0].step;
    legs.push({ step, count, endsOnReceiver: isReceiver, waterStairM: waterM });
    atM += count * step.lengthM;
  }
  return legs;
}
