import { InputError, refusalIn } from "../ocean/errors.ts";
import { Ocean } from "../ocean/ocean.ts";
import { withUnit } from "../ocean/quantities.ts";
import type { Scenario } from "../ocean/scenario.ts";
import type { Solver } from "../solvers/core/contract.ts";
import { solversFor } from "../solvers/core/findings.ts";
import type { Result } from "../solvers/core/results.ts";
import { type Difference, differenceInWater } from "./difference.ts";
import { solverOf, type Workforce } from "./workforce.ts";

/** Solvers estimated to take longer are left out. */
const PATIENCE_S = 5;

export interface Comparison {
  readonly solver: Solver;
  readonly result?: Result;
  /** From the first solver that gave a field. */
  readonly difference?: Difference;
  /** Why there is no result. */
  readonly refusal?: string;
}

/** The field from every solver that accepts the scenario, its own solver first. */
export async function compareSolvers(
  workforce: Workforce,
  scenario: Scenario,
  onProgress?: (fraction: number, soFar: Comparison[]) => void,
): Promise<Comparison[]> {
  const own = await solverOf(workforce, scenario);
  const isOwn = (solver: Solver): number => Number(solver === own);
  const candidates = solversFor(scenario, "field").sort((a, b) => isOwn(b) - isOwn(a));
  const ocean = new Ocean(scenario);
  const rows: Comparison[] = [];
  for (const solver of candidates) {
    try {
      const request = { solver: solver.id, kinds: ["field"] } as const;
      const { seconds } = await workforce.outline(scenario, request);
      if (seconds > PATIENCE_S) throw new InputError(`Left out: it would take about ${withUnit(seconds, "s", 2)}.`);
      const result = await workforce.run(scenario, request);
      const first = rows.find((row) => row.result)?.result?.field;
      rows.push({ solver, result, difference: first && result.field && differenceInWater(first, result.field, ocean) });
    } catch (error) {
      rows.push({ solver, refusal: refusalIn(error) });
    }
    onProgress?.(rows.length / candidates.length, [...rows]);
  }
  return rows;
}

/** Why this solver's field may differ from the others: what it refused or simplified, or else what kind of method it is. */
export function explain({ solver, result, refusal }: Comparison): string {
  const findings = result?.findings ?? [];
  const finding = findings.find(({ kind }) => kind === "approximates") ?? findings[0];
  return refusal ?? finding?.message ?? solver.summary;
}
