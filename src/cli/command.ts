import { Pool } from "../../workers/pool.ts";
import type { Scenario } from "../ocean/scenario.ts";
import { describeFinding, solversFor } from "../solvers/findings.ts";
import { solvers } from "../solvers/registry.ts";
import type { Accuracy, Finding, ResultKind } from "../solvers/results.ts";
import { type Runner, runHere } from "../solvers/run.ts";
import { openInput, tell } from "./files.ts";
import { countFlag, type Flags, type FlagTable, textFlag, withSolverFlags } from "./flags.ts";
import { spawnThread } from "./threads.ts";

export interface Command {
  readonly usage: string;
  readonly help: string;
  readonly flags?: FlagTable;
  /** What to print on standard output. */
  run(operands: readonly string[], flags: Flags): Promise<string>;
}

export const accuracyOf = (flags: Flags): Accuracy | undefined => textFlag(flags, "accuracy") as Accuracy | undefined;

/** The input under the solver that the flags name, else its own, else the first that gives `kind`. */
export async function scenarioFor(operands: readonly string[], flags: Flags, kind?: ResultKind): Promise<Scenario> {
  const { scenario } = await openInput(operands, flags);
  const gives = solvers.filter((solver) => kind && solver.gives.includes(kind));
  if (!kind || gives.some(({ id }) => id === scenario.solver.id)) return withSolverFlags(scenario, flags);
  return withSolverFlags(scenario, flags, (solversFor(scenario, kind)[0] ?? gives[0]).id);
}

/** Gives `work` a runner with the accuracy and threads that the flags ask for, which shows progress on a terminal. */
export async function withRunner<Value>(flags: Flags, work: (runner: Runner) => Promise<Value>): Promise<Value> {
  const workers = countFlag(flags, "workers", 1, 256);
  const pool = workers > 1 ? new Pool(spawnThread, workers) : undefined;
  const showProgress = (fraction: number): void => void process.stderr.write(`${Math.round(100 * fraction)} %  \r`);
  const defaults = { accuracy: accuracyOf(flags), onProgress: process.stderr.isTTY ? showProgress : undefined };
  try {
    return await work((scenario, options) => (pool?.run ?? runHere)(scenario, { ...defaults, ...options }));
  } finally {
    pool?.close();
  }
}

export function tellFindings(findings: readonly Finding[]): void {
  for (const finding of findings)
    tell(`${finding.kind === "note" ? "Note" : "Approximation"}: ${describeFinding(finding)}`);
}
