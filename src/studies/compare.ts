import { Ocean } from "../ocean/ocean.ts";
import { gridOf } from "../ocean/receivers.ts";
import type { Scenario } from "../ocean/scenario.ts";
import type { Field, Finding } from "../solvers/core/results.ts";
import { rangeAverage } from "./averages.ts";
import { type Difference, differenceInWater, spreadOf, subtract } from "./difference.ts";
import { changesBetween } from "./scenario-numbers.ts";
import { approveRuns, distinctFindings, type OnProgress, spread, type Workforce } from "./workforce.ts";

export interface OceanComparison {
  readonly before: Field;
  readonly after: Field;
  /** Loss after less loss before: positive where it has become quieter. */
  readonly change: Field;
  readonly changes: readonly string[];
  /** Point by point, which counts every shifted null. */
  readonly pointwise?: Difference;
  /** Of the range-averaged fields, which counts only changes of level. */
  readonly averaged?: Difference;
  readonly findings: readonly Finding[];
}

/** Two scenarios, each with its own solver, at the receivers of the second. */
export async function compareOceans(
  workforce: Workforce,
  earlier: Scenario,
  later: Scenario,
  onProgress?: OnProgress<never>,
): Promise<OceanComparison> {
  const request = { kinds: ["field"], grid: gridOf(later) } as const;
  for (const scenario of [earlier, later]) await approveRuns(workforce, workforce.size, scenario, request);
  const results = await spread(
    workforce,
    [earlier, later],
    (it) => workforce.run(it, request),
    (fraction) => onProgress?.(fraction),
  );
  const [before, after] = results.map(({ field }) => field as Field);
  const change = subtract(after, before);
  const ocean = new Ocean(later);
  return {
    before,
    after,
    change,
    changes: changesBetween(earlier, later),
    pointwise: spreadOf(change, after, ocean),
    averaged: differenceInWater(rangeAverage(after), rangeAverage(before), ocean),
    findings: distinctFindings(results.flatMap(({ findings }) => findings)),
  };
}
