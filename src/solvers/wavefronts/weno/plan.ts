import { DEGREE } from "../../../numerics/angles.ts";
import { withUnit } from "../../../ocean/quantities.ts";
import type { Estimate, Job } from "../../core/contract.ts";
import type { Accuracy, Finding } from "../../core/results.ts";
import { DEFAULT_FRAMES, degrees, fanOf, filmSeconds } from "../film.ts";
import type { Fan } from "../labels.ts";
import { affordableSurvey, type Survey } from "../survey.ts";
import type { WenoOptions } from "./options.ts";
import { COURANT, GHOSTS, greatestPace, type PhaseGrid } from "./transport.ts";

export interface WenoPlan extends Estimate {
  readonly survey: Survey;
  readonly fan: Fan;
  readonly grid: PhaseGrid;
}

/** Nodes along each axis, against standard. */
const FINENESS: Readonly<Record<Accuracy, number>> = { preview: 0.7, standard: 1, fine: 1.5 };
/** Without launch limits, the widest of these that the standard grid can afford is followed. */
const HALF_FANS_DEG = [90, 60, 45, 30, 20, 15, 12, 10];
const AFFORDABLE_S = 2.5;
/** The narrowest of them, or a fan that the user chose, is given this long before its grid is coarsened. */
const PATIENCE_S = 5;
/** Rather than coarsen it further, the front is followed less far. */
const COARSEST = 0.6;
/** Empirical: one time step of one node along one axis, and the search of one cell for the front. */
const AXIS_STEP_S = 2.5e-8;
const SEARCH_S = 4e-8;
/** Columns kept beyond the fastest and the slowest sound. */
const MARGIN = 4;
const WIDEST_BAND_RAD = 80 * DEGREE;

/** The columns that can hold the front at a time. */
export function windowAt(survey: Survey, grid: Omit<PhaseGrid, "columns">, timeS: number): [number, number] {
  const column = (rangeM: number): number => Math.min(survey.endM, rangeM) / grid.rangeStep;
  const rearM = survey.slowestMps * Math.max(0, Math.cos(grid.bandRad)) * timeS;
  return [Math.floor(column(rearM)), Math.ceil(column(survey.fastestMps * timeS)) + 2 * MARGIN];
}

/** The steepest that the fan gets by Snell's law, and then by reflection from slopes, within reason. */
function bandOf(survey: Survey, fan: Fan): number {
  const launch = Math.max(Math.abs(fan.fromRad), Math.abs(fan.toRad));
  const refracted = Math.acos((Math.cos(launch) * survey.slowestMps) / survey.sourceSpeedMps);
  // In a wedge, thickness × sin θ is nearly conserved.
  const squeezed = Math.asin(Math.min(1, (Math.sin(refracted) * survey.sourceThicknessM) / survey.thinnestM));
  const band = 1.1 * Math.min(squeezed + 2 * survey.steepestSlopeRad, 2.5 * refracted) + 0.02;
  return survey.rangeDependent && band > WIDEST_BAND_RAD ? Math.PI : band;
}

/** The numbers of nodes are empirical, from the tests against rays. */
function gridOf(survey: Survey, fan: Fan, fineness: number, options: WenoOptions): PhaseGrid {
  const { rangeDependent, fastestMps, durationS, meanThicknessM, endM } = survey;
  const bandRad = options.steepestDeg === undefined ? bandOf(survey, fan) : (options.steepestDeg / 180) * Math.PI;
  const trappedRad = Math.acos(survey.slowestMps / fastestMps);
  const refraction = Math.min(1, (trappedRad * endM) / meanThicknessM);
  const detail = fineness * (rangeDependent ? 1 : 2);
  const rows = options.depthCells ?? Math.max(8, Math.round(detail * (14 + 20 * refraction)));
  // The labels go through a cycle in an angle of 2 × thickness / distance travelled.
  const cycleRad = (2 * meanThicknessM) / (fastestMps * durationS);
  // Deepening water flattens the whole fan into about this angle.
  const flattenedRad = survey.sourceThicknessM / survey.thickestM;
  const smoothRad = Math.min(0.07, flattenedRad / 7, trappedRad / (26 * refraction) || 1);
  const stepRad = Math.min(cycleRad / (8 * fineness), smoothRad / detail);
  const angles = options.angleCells ?? Math.max(Math.ceil(24 * detail), Math.ceil((2 * bandRad) / stepRad));
  const shared = { rows, angles, bandRad, double: options.doublePrecision };
  if (!rangeDependent) return { ...shared, firstRange: 0, rangeStep: fastestMps * durationS * 1.01, columns: 1 };

  const rowCrossingM = meanThicknessM / rows / Math.sin(Math.min(bandRad, Math.PI / 2));
  const rangeStep =
    options.rangeStepM ?? Math.min(endM / (16 * fineness), (survey.steepestSlopeRad ? 2 : 4) * rowCrossingM);
  const grid = { ...shared, firstRange: -MARGIN * rangeStep, rangeStep };
  const [first, last] = windowAt(survey, grid, Math.min(durationS, endM / fastestMps));
  return { ...grid, columns: last - first + 3 };
}

function secondsOf(survey: Survey, grid: PhaseGrid, frames = DEFAULT_FRAMES): number {
  const { fastestMps: c, durationS, meanThicknessM, steepestGradientPerS, rangeDependent } = survey;
  const { rows, angles, bandRad, rangeStep } = grid;
  const turning = (steepestGradientPerS * angles) / (2 * bandRad);
  const pace = greatestPace(c / rangeStep + turning, (c * rows) / meanThicknessM, bandRad);
  const steps = (durationS * pace) / COURANT + frames / 2;
  const nodes = rows * angles * (rangeDependent ? grid.columns / 2 + MARGIN : 1);
  const axes = 1.5 + +rangeDependent + +(turning > 0);
  return nodes * (steps * axes * AXIS_STEP_S * (grid.double ? 2 : 1) + frames * SEARCH_S * (rangeDependent ? 1 : 8));
}

export function plan(job: Job<WenoOptions>): WenoPlan {
  const { scenario, options, accuracy } = job;
  const costIn = (water: Survey, fan: Fan, fineness: number): number =>
    secondsOf(water, gridOf(water, fan, fineness, { doublePrecision: false, markers: true }));
  const fans = HALF_FANS_DEG.map((halfDeg) => fanOf(scenario, halfDeg * DEGREE));
  const survey = affordableSurvey(
    job,
    options.reachM,
    (it) => costIn(it, fans[fans.length - 1], COARSEST) / PATIENCE_S,
  );
  const cost = (fan: Fan, fineness: number): number => costIn(survey, fan, fineness);
  const fan = fans.find((it) => cost(it, 1) <= AFFORDABLE_S) ?? fans[fans.length - 1];
  const narrowed = fan.fromRad > fans[0].fromRad || fan.toRad < fans[0].toRad;
  let coarsening = 1;
  while (coarsening > COARSEST && cost(fan, coarsening) > PATIENCE_S) coarsening *= 0.95;
  const grid = gridOf(survey, fan, coarsening * FINENESS[accuracy], options);

  const findings: Finding[] = options.markers ? [] : [...survey.findings];
  const launches = `${degrees(fan.fromRad)} to ${degrees(fan.toRad)}`;
  if (narrowed) {
    const message = `Only sound launched from ${launches} is followed, since steeper sound folds the front more often than the grid can hold. Set launch-angle limits to choose otherwise.`;
    findings.push({ kind: "approximates", message });
  }
  if (!options.markers && coarsening < 0.9 && (options.depthCells === undefined || options.angleCells === undefined)) {
    const message = `To save time the grid has ${Math.round(100 * coarsening)} % of the nodes along each axis that this ocean calls for, so late folds of the front may be misplaced. Shorten the range, narrow the launch angles or set the numbers of cells.`;
    findings.push({ kind: "approximates", message });
  }
  const nodes = (grid.columns + 2 * GHOSTS) * (grid.rows + 2 * GHOSTS) * (grid.angles + 2 * GHOSTS);
  return {
    survey,
    fan,
    grid,
    findings,
    resolution: {
      "Launch angles": launches,
      "Steepest angle kept": degrees(grid.bandRad),
      "Cells in depth": `${grid.rows}`,
      "Cells in angle": `${grid.angles}`,
      "Range step": grid.columns === 1 ? "none needed" : withUnit(grid.rangeStep, "m", 3),
    },
    seconds: filmSeconds(job, secondsOf(survey, grid, options.frames)),
    bytes:
      3 * nodes * (grid.double ? 32 : 16) + 100 * (options.frames ?? DEFAULT_FRAMES) * grid.rows * grid.angles ** 0.8,
  };
}
