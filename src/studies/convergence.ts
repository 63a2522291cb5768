import { Ocean } from "../ocean/ocean.ts";
import type { Scenario } from "../ocean/scenario.ts";
import { TARGET_ERROR_DB } from "../solvers/core/contract.ts";
import type { Request } from "../solvers/core/prepare.ts";
import type { Field, Result } from "../solvers/core/results.ts";
import { describeOptions } from "../solvers/options.ts";
import { solverById } from "../solvers/registry.ts";
import { type Difference, describeDifference, type Span, spreadOf, subtract } from "./difference.ts";
import { checkMethod, type MethodCheck } from "./method-check.ts";
import { approveRuns, type OnProgress, type Workforce } from "./workforce.ts";

/** A part of the field whose median error is well above the aim. */
export interface DoubtfulRegion {
  readonly rangesM: readonly [number, number];
  readonly depthsM: readonly [number, number];
  readonly medianDb: number;
}

/** Its own figures are those of resolution alone. */
export interface ErrorEstimate extends Difference {
  readonly doubtful: readonly DoubtfulRegion[];
  /** Absent if no second method is both valid and affordable. */
  readonly method?: MethodCheck;
}

const USUAL_PATIENCE_S = 30;
const TILES_ALONG = 24;
const TILES_DOWN = 10;
/** Enough for a median to a tenth of itself; the page waits while they are sorted. */
const SAMPLES_PER_TILE = 128;
const LEAST_DOUBT_DB = 1;

const tiles = (count: number, most: number): Span[] => {
  const size = Math.ceil(count / most);
  return Array.from({ length: Math.ceil(count / size) }, (_, i) => [i * size, Math.min(count, (i + 1) * size)]);
};

/**
 * How far a result is from a fine run with automatic settings. A result that is such a run already is held against a
 * standard one, which overstates its error. Then, how far it is from a second method, if one is done within `patienceS`.
 */
export async function estimateError(
  workforce: Workforce,
  scenario: Scenario,
  result: Result,
  onProgress?: OnProgress<never>,
  patienceS = USUAL_PATIENCE_S,
): Promise<ErrorEstimate | undefined> {
  const { field, solver, accuracy } = result;
  if (!field) return undefined;
  const own = scenario.solver.settings[solver] ?? {};
  const kept = Object.entries(own).filter(([name]) => !resolutionSettings(solver).includes(name));
  const automatic = {
    ...scenario,
    solver: { ...scenario.solver, useFileSettings: false, settings: { [solver]: Object.fromEntries(kept) } },
  };
  const same = accuracy === "fine" && !scenario.solver.useFileSettings && kept.length === Object.keys(own).length;
  const { rangesM, depthsM } = field;
  const request: Request = {
    solver,
    kinds: ["field"],
    accuracy: same ? "standard" : "fine",
    grid: { rangesM, depthsM },
  };
  await approveRuns(workforce, workforce.size, automatic, request);
  const other = await workforce.run(automatic, { ...request, onProgress: (fraction) => onProgress?.(fraction) });

  const delta = subtract(field, other.field as Field);
  const ocean = new Ocean(scenario);
  const overall = spreadOf(delta, field, ocean);
  const limitDb = Math.max(LEAST_DOUBT_DB, 4 * TARGET_ERROR_DB[accuracy]);
  const ends = (values: Float64Array, [first, end]: Span): [number, number] => [
    values[first],
    values[Math.min(end, values.length - 1)],
  ];
  const doubtful = tiles(rangesM.length, TILES_ALONG).flatMap((columns) =>
    tiles(depthsM.length, TILES_DOWN).flatMap((rows) => {
      const { medianDb = 0 } = spreadOf(delta, field, ocean, columns, rows, SAMPLES_PER_TILE) ?? {};
      return medianDb > limitDb ? [{ rangesM: ends(rangesM, columns), depthsM: ends(depthsM, rows), medianDb }] : [];
    }),
  );
  return overall && { ...overall, doubtful, method: await checkMethod(workforce, scenario, result, patienceS) };
}

/** The settings that are chosen automatically unless given: the steps and counts. A window is part of the question. */
const resolutionSettings = (id: string): string[] =>
  describeOptions(solverById(id))
    .filter((option) => option.default === undefined && !option.enum && !option.name.startsWith("window"))
    .map(({ name }) => name);

/** A sentence on resolution and one on method. */
export function describeError(estimate: ErrorEstimate): string[] {
  const { method } = estimate;
  const averaging = method?.averaged ? ", after averaging intensity over ±5 % of range" : "";
  return [
    `Resolution: a run with other steps differs by ${describeDifference(estimate)}.`,
    method
      ? `Method: "${method.checkedAgainst}", an independent one, differs by ${describeDifference(method)}${averaging}.`
      : "Method not checked: no second method is both valid and quick in this ocean.",
  ];
}
