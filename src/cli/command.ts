import type { Scenario } from "../ocean/scenario.ts";
import { AUTOMATIC } from "../solvers/automatic.ts";
import { describeFinding, solversFor } from "../solvers/core/findings.ts";
import type { Accuracy, Finding, Result, ResultKind } from "../solvers/core/results.ts";
import { type Runner, type RunOptions, runHere } from "../solvers/core/run.ts";
import { solvers } from "../solvers/registry.ts";
import { type Workforce, workforceHere } from "../studies/workforce.ts";
import { openInput } from "./files.ts";
import { countFlag, type Flags, type FlagTable, textFlag, withSolverFlags } from "./flags.ts";
import { announceEstimate, progressBar } from "./progress.ts";
import { isWatched, tell } from "./terminal.ts";

export interface Command {
  readonly usage: string;
  readonly help: string;
  readonly flags?: FlagTable;
  /** Whether the solvers' settings are flags too. */
  readonly takesSettings?: boolean;
  /** What to print on standard output. */
  run(operands: readonly string[], flags: Flags): Promise<string>;
}

export const accuracyOf = (flags: Flags): Accuracy | undefined => textFlag(flags, "accuracy") as Accuracy | undefined;

/** The input under the solver that the flags name, else its own, else the first that gives `kind`. */
export async function scenarioFor(operands: readonly string[], flags: Flags, kind?: ResultKind): Promise<Scenario> {
  const { scenario } = await openInput(operands, flags);
  const gives = solvers.filter((solver) => kind && solver.gives.includes(kind));
  const automatic = kind === "field" && scenario.solver.id === AUTOMATIC;
  if (!kind || automatic || gives.some(({ id }) => id === scenario.solver.id)) return withSolverFlags(scenario, flags);
  return withSolverFlags(scenario, flags, (solversFor(scenario, kind)[0] ?? gives[0]).id);
}

/** Gives `work` the accuracy and threads that the flags ask for, and a way to show progress on a terminal. */
export async function withWorkforce<Value>(
  flags: Flags,
  work: (workforce: Workforce, onProgress: (fraction: number) => void) => Promise<Value>,
): Promise<Value> {
  const size = countFlag(flags, "workers", 1, 256);
  const pool = size > 1 ? (await import("./threads.ts")).threadPool(size) : undefined;
  const accuracy = accuracyOf(flags);
  const here = workforceHere({ accuracy });
  const run: Runner = pool ? (scenario, options) => pool.run(scenario, { accuracy, ...options }) : here.run;
  const bar = progressBar();
  try {
    const radial: Workforce["radial"] =
      pool && ((scenario, request) => pool.ask((service) => service.radial(scenario, request)));
    return await work({ ...here, size, run, radial, approve: announceEstimate }, bar.show);
  } finally {
    bar.clear();
    pool?.close();
  }
}

/** For a command that makes one run at a time. */
export const withRunner = <Value>(flags: Flags, work: (runner: Runner) => Promise<Value>): Promise<Value> =>
  withWorkforce(flags, ({ run, outline, size }, show) =>
    work(async (scenario, given) => {
      const request = { accuracy: accuracyOf(flags), ...given };
      const options = { onProgress: isWatched() ? show : undefined, ...request };
      if (size === 1) return runHere(scenario, { ...options, onEstimate: announceEstimate });
      announceEstimate((await outline(scenario, request)).seconds);
      return run(scenario, options);
    }),
  );

export function tellFindings(findings: readonly Finding[], say = tell): void {
  for (const finding of findings)
    say(`${finding.kind === "note" ? "Note" : "Approximation"}: ${describeFinding(finding)}`);
}

/** One run, whose findings are told. */
export async function runOnce(scenario: Scenario, flags: Flags, options: RunOptions): Promise<Result> {
  const result = await withRunner(flags, (runner) => runner(scenario, options));
  tellFindings(result.findings);
  return result;
}
