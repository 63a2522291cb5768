import { ascending, least } from "../../../numerics/arrays.ts";
import { materialsOf } from "../../../ocean/material.ts";
import type { Job } from "../../core/contract.ts";
import { MOST_PADE_TERMS, type PadeOptions } from "../pade/options.ts";
import { expectedError } from "../pade/propagator.ts";
import { breaksOf, steepestSlope, waterStairM } from "../stairs.ts";
import { cornersOf, type Survey } from "../survey.ts";
import type { Rules } from "./rules.ts";
import type { Step } from "./step.ts";
import { bandOf, slowestSpeedMps } from "./waves.ts";

/** Equal steps up to a receiver or a change in the ocean. */
export interface Leg {
  readonly step: Step;
  readonly count: number;
  readonly endsOnReceiver: boolean;
  /** The length of the stair that each step starts; 0 for a step that stays on the stair before it. */
  readonly treadM: number;
}

// These are empirical, from the full-wave field over slopes.
/** Lengths of steps, in units of 1/k₀. Stops nearer than the least share one step. */
const STEP = { longest: 40, shortestForTerms: 2, least: 0.005 };
/** Steps that differ by less than this, in units of 1/k₀, share a fit. */
const SAME_STEP = 1e-9;
/** A stretch shorter than this, in units of 1/k₀, that ends on no receiver is a cliff, and is one riser. */
const WIDEST_CLIFF = 0.3;
/** A stair is no shorter than its rise over this slope, so that cliffs are crossed in few. */
const STEEPEST_STAIR = 0.8;
/** Stairs shrink with the contrast in shear speed between solid layers, and to an eighth of a layer, but no further. */
const LEAST_RISE_SHARE = 1 / 4;
const STAIRS_PER_LAYER = 8;
/** A riser scatters as a wall once it nears the shear wavelength: at 0.2 of it a ridge of sand was 0.5 dB out. */
const MOST_RISE_IN_SHEAR_WAVELENGTHS = 0.11;
/** A facet has steps of its own if that saves this many: about the cost of fitting a step. */
const STAIRS_PER_FIT = 12;

/** The error of a staircase is in proportion to its rise, and greatest where soft solids lie on stiff ones. */
function riseOf(survey: Survey, frequencyHz: number, rules: Rules): number {
  const riseM = (rules.rise * survey.speedMps.least) / frequencyHz;
  const contrasts = survey.segments.flatMap((segment) => {
    const speeds = materialsOf(segment)
      .map((it) => it.shearSpeedMps)
      .filter(Boolean);
    return speeds.slice(1).map((speed, i) => Math.min(speed / speeds[i], speeds[i] / speed));
  });
  const following = survey.segments.flatMap((it) => (it.fixedTopDepthM === undefined ? it.layers : []));
  const ofShearM = (MOST_RISE_IN_SHEAR_WAVELENGTHS * slowestSpeedMps(survey)) / frequencyHz;
  const limitsM = [
    ofShearM,
    ...contrasts.map((it) => it * riseM),
    ...following.map((it) => it.thicknessM / STAIRS_PER_LAYER),
  ];
  return Math.max(LEAST_RISE_SHARE * riseM, Math.min(riseM, least(limitsM)));
}

/** The corners of the seafloor at which a stretch between two stops is better cut, because its slope changes much. */
function cutsOf(cornersM: readonly number[], stairsIn: (fromM: number, toM: number) => number): number[] {
  const cutsM: number[] = [];
  let fromM = cornersM[0];
  let rate = 0;
  for (let i = 1; i < cornersM.length; i++) {
    const a = cornersM[i - 1];
    const b = cornersM[i];
    const own = stairsIn(a, b) / (b - a);
    const saved = own > rate ? (own - rate) * (a - fromM) : (rate - own) * (b - a);
    if (i > 1 && saved > STAIRS_PER_FIT) {
      cutsM.push(a);
      [fromM, rate] = [a, 0];
    }
    rate = Math.max(rate, own);
  }
  return cutsM;
}

export function legsOf(job: Job<PadeOptions>, survey: Survey, k0: number, nearM: number, rules: Rules): Leg[] {
  const { ocean, options, grid, scenario } = job;
  const band = bandOf(job, survey, k0, rules);
  const mostTerms = options.padeTerms ?? MOST_PADE_TERMS;
  const toleranceOf = (lengthM: number): number => (rules.error * lengthM) / survey.rangeM;
  const suffices = (terms: number, lengthM: number): boolean =>
    expectedError(terms, k0 * lengthM, band) <= toleranceOf(lengthM);
  let longestM = options.rangeStepM ?? STEP.longest / k0;
  if (!options.rangeStepM)
    while (longestM > STEP.shortestForTerms / k0 && !suffices(mostTerms, longestM)) longestM *= 0.9;

  const steps = new Map<number, Step>();
  const stepOf = (lengthM: number): Step => {
    const key = Math.round((k0 * lengthM) / SAME_STEP);
    const known = steps.get(key);
    if (known) return known;
    let terms = Math.min(3, mostTerms);
    while (terms < mostTerms && !suffices(terms, lengthM)) terms++;
    // Too few terms for the band: give up its steep end, where sound is lost soonest, and its slow end.
    let own = band;
    const fits = (): boolean => expectedError(terms, k0 * lengthM, own) <= 2 * toleranceOf(lengthM);
    const water = band.least / rules.least;
    while (!fits() && own.least < 0.99 * water) {
      own = { least: own.least + 0.03 * (water - own.least), most: own.most - 0.1 * (own.most - 1.02 * water) };
    }
    const step = { lengthM, band: own, terms, tolerance: toleranceOf(lengthM) };
    steps.set(key, step);
    return step;
  };

  const riseM = riseOf(survey, scenario.source.frequencyHz, rules);
  const stairsIn = (fromM: number, toM: number): number => {
    const stairM = Math.min(
      riseM / steepestSlope(ocean.seafloor, fromM, toM),
      waterStairM(ocean, survey, k0, (fromM + toM) / 2, rules.error),
    );
    return (toM - fromM) / (options.rangeStepM ?? Math.min(longestM, Math.max(stairM, riseM / STEEPEST_STAIR)));
  };
  const receivers = new Set(grid.rangesM.filter((rangeM) => rangeM >= nearM));
  const breaks = new Set(breaksOf(ocean, survey));
  const given = ascending([...receivers, ...breaks]);
  const cornersM = cornersOf(ocean.seafloor, survey.rangeM);
  let next = 1;
  const stops = given.flatMap((toM, i) => {
    const withinM = [given[i - 1] ?? 0];
    for (; cornersM[next] < toM; next++) if (cornersM[next] > withinM[0]) withinM.push(cornersM[next]);
    return [...cutsOf([...withinM, toM], stairsIn), toM];
  });
  let reachedM = 0;
  /** Where receivers are closer than the stairs need be, the legs after this one share its stair. */
  let opening: { leg: { treadM: number }; fromM: number } | undefined;
  return stops.map((toM, i) => {
    const fromM = reachedM;
    const endsOnReceiver = receivers.has(toM);
    const isSkipped = k0 * (toM - fromM) < (endsOnReceiver ? STEP.least : WIDEST_CLIFF);
    const count = isSkipped ? 0 : Math.ceil(stairsIn(stops[i - 1] ?? 0, toM) * (1 - 1e-9));
    if (count) reachedM = toM;
    const step = stepOf(count ? (toM - fromM) / count : STEP.least / k0);
    const leg = { step, count, endsOnReceiver, treadM: step.lengthM };
    if (opening && count === 1 && stairsIn(opening.fromM, toM) <= 1) {
      opening.leg.treadM = toM - opening.fromM;
      leg.treadM = 0;
    } else opening = count === 1 && fromM ? { leg, fromM } : undefined;
    if (breaks.has(toM)) opening = undefined;
    return leg;
  });
}
