import { clamp, linspace } from "../../numerics/approximation/interpolation.ts";
import { ascending } from "../../numerics/arrays.ts";
import { uses } from "../../ocean/features.ts";
import { withUnit } from "../../ocean/quantities.ts";
import type { Job } from "../core/contract.ts";
import type { Finding } from "../core/results.ts";
import { depthAt, type Waterway, waterwayOf } from "./waterway.ts";

export interface Edge {
  /** Whether the water bends rays away from it anywhere, so that some only just reach it. */
  readonly grazed: boolean;
  readonly slowestMps: number;
  /** Of its depth, just beyond the source. */
  readonly firstSlope: number;
}

/** How far and how long a front is followed. */
export type Course = Pick<Survey, "water" | "endM" | "durationS" | "fastestMps" | "meanThicknessM" | "sourceSpeedMps">;

/** What the choice of a resolution needs to know of the water as far as the front is followed. */
export interface Survey {
  readonly water: Waterway;
  readonly endM: number;
  /** Ascending ranges between 0 and the end at which a boundary changes slope. */
  readonly cornersM: readonly number[];
  /** Until a front has crossed the window, or reached the end. */
  readonly durationS: number;
  readonly sourceSigma: number;
  readonly sourceSpeedMps: number;
  readonly sourceThicknessM: number;
  readonly thinnestM: number;
  readonly thickestM: number;
  /** The harmonic mean, which counts reflections. */
  readonly meanThicknessM: number;
  readonly slowestMps: number;
  readonly fastestMps: number;
  readonly steepestGradientPerS: number;
  readonly steepestSlopeRad: number;
  readonly top: Edge;
  readonly bottom: Edge;
  readonly rangeDependent: boolean;
  readonly findings: readonly Finding[];
}

/** The time step shrinks with the water's depth, so the front is left where less than this share of it remains. */
const SHOAL = 0.15;
const RANGE_SAMPLES = 33;
const DEPTH_SAMPLES = 41;

export const kilometres = (rangeM: number): string => withUnit(rangeM / 1000, "km", 3);

const windowOf = ({ ocean, grid }: Job): number =>
  Math.max(grid.rangesM[grid.rangesM.length - 1], 0.1 * waterwayOf(ocean, 0).thickness(0));

/** Surveys the receivers' window, or its first `reachM`. */
function surveyOf(job: Job, reachM = Infinity): Survey {
  const { ocean, scenario } = job;
  const whole = waterwayOf(ocean, Infinity);
  const sourceThicknessM = whole.thickness(0);
  const knotsM = ascending([...ocean.seafloor.knots, ...ocean.surface.knots]);
  const findings: Finding[] = [];

  let endM = Math.min(windowOf(job), reachM);
  const stationsM = (): number[] => [0, ...knotsM.filter((x) => x > 0 && x < endM), endM];
  const shoalM = SHOAL * sourceThicknessM;
  const shoal = stationsM().findIndex((x) => whole.thickness(x) < shoalM);
  if (shoal > 0) {
    const [a, b] = stationsM().slice(shoal - 1);
    endM = a + ((b - a) * (whole.thickness(a) - shoalM)) / (whole.thickness(a) - whole.thickness(b));
    const message = `The front is followed to ${kilometres(endM)}, where the water has shoaled to ${withUnit(shoalM, "m", 3)}; nothing returns from beyond.`;
    findings.push({ kind: "approximates", message });
  }

  const water = waterwayOf(ocean, endM);
  const stations = stationsM();
  const slopes = stations
    .slice(1)
    .map((b, i) =>
      [0, 1].map((side) => (depthAt(water, b, side) - depthAt(water, stations[i], side)) / (b - stations[i])),
    );
  const bends = (i: number): boolean => slopes[i].some((slope, side) => Math.abs(slope - slopes[i + 1][side]) > 1e-9);
  const steepestSlopeRad = Math.atan(slopes.flat().reduce((most, slope) => Math.max(most, Math.abs(slope)), 0));

  const rangesM = [...linspace(0, endM, RANGE_SAMPLES)];
  const speeds = rangesM.map((x) =>
    [...linspace(0, 1, DEPTH_SAMPLES)].map((s) => water.speed(x, depthAt(water, x, s))),
  );
  const gradients = speeds.flatMap((column, i) =>
    column.slice(1).map((c, j) => (Math.abs(c - column[j]) * (DEPTH_SAMPLES - 1)) / water.thickness(rangesM[i])),
  );
  const sourceSpeedMps = water.speed(0, scenario.source.depthM);
  const slowestMps = Math.min(sourceSpeedMps, ...speeds.flat());
  const meanThicknessM = RANGE_SAMPLES / rangesM.reduce((sum, x) => sum + 1 / water.thickness(x), 0);
  const edge = (side: number, on: number, inside: number): Edge => ({
    grazed: speeds.some((column) => column[on] > column[inside]),
    slowestMps: Math.min(...speeds.map((column) => column[on])),
    firstSlope: slopes[0][side],
  });
  return {
    water,
    endM,
    cornersM: stations.slice(1, -1).filter((_, i) => bends(i)),
    durationS: (1.03 * Math.hypot(endM, meanThicknessM)) / slowestMps,
    sourceSigma: clamp((scenario.source.depthM - water.top(0)) / sourceThicknessM, 0, 1),
    sourceSpeedMps,
    sourceThicknessM,
    thinnestM: stations.reduce((least, x) => Math.min(least, water.thickness(x)), Infinity),
    thickestM: stations.reduce((most, x) => Math.max(most, water.thickness(x)), 0),
    meanThicknessM,
    slowestMps,
    fastestMps: Math.max(sourceSpeedMps, ...speeds.flat()),
    steepestGradientPerS: Math.max(...gradients),
    steepestSlopeRad,
    top: edge(0, 0, 1),
    bottom: edge(1, DEPTH_SAMPLES - 1, DEPTH_SAMPLES - 2),
    rangeDependent: steepestSlopeRad > 0 || uses(scenario, "range-dependent-water"),
    findings,
  };
}

/** The whole window or the user's reach, shoals and all. */
export function wholeCourse(job: Job, reachM = Infinity): Course {
  const survey = surveyOf(job, reachM);
  const endM = Math.min(windowOf(job), reachM);
  const durationS =
    (survey.durationS * Math.hypot(endM, survey.meanThicknessM)) / Math.hypot(survey.endM, survey.meanThicknessM);
  return { ...survey, water: waterwayOf(job.ocean, endM), endM, durationS };
}

/** Surveys as far as the user's reach or, without one, as far as `excess`, the cost over what can be afforded, is below 1. */
export function affordableSurvey(
  job: Job,
  reachM: number | undefined,
  excess: (survey: Survey) => number,
  alternative?: string,
): Survey {
  const whole = surveyOf(job, reachM);
  let survey = whole;
  while (reachM === undefined && survey.endM > survey.thinnestM && excess(survey) > 1) {
    // Cost grows no faster than the fourth power of the range.
    survey = surveyOf(job, survey.endM * Math.min(0.9, excess(survey) ** -0.25));
  }
  if (survey === whole) return whole;
  const message = `The front is followed only to ${kilometres(survey.endM)}, since it needs more directions with every water depth travelled. Set the reach to go further.`;
  return { ...survey, findings: [...survey.findings, { kind: "approximates", message, alternative }] };
}
