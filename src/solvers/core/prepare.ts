import { problemsOf } from "../../ocean/checks/problems.ts";
import { InputError } from "../../ocean/errors.ts";
import { Ocean } from "../../ocean/ocean.ts";
import { formatPath } from "../../ocean/paths.ts";
import { placeCautions } from "../../ocean/place.ts";
import { type Grid, gridOf } from "../../ocean/receivers.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { AUTOMATIC, chooseSolver } from "../automatic.ts";
import { solverById } from "../registry.ts";
import { withAlternatives, withoutAdvice } from "./alternatives.ts";
import { TARGET_ERROR_DB } from "./contract.ts";
import { describeFinding } from "./findings.ts";
import { Memo } from "./memo.ts";
import { planRun, type Runnable, type Task } from "./planning.ts";
import type { Accuracy, Finding, ResultKind } from "./results.ts";

export type { Outline } from "./planning.ts";

export interface Prepared extends Runnable {
  /** The findings of the finished run, with the solvers that they suggest confirmed. */
  confirm(findings: readonly Finding[]): Promise<Finding[]>;
}

export interface Request {
  /** The scenario's own solver if absent. */
  readonly solver?: string;
  /** The scenario's own if absent, or else "standard". */
  readonly accuracy?: Accuracy;
  /** The solver's main result if absent. */
  readonly kinds?: readonly ResultKind[];
  /** The scenario's receivers if absent. */
  readonly grid?: Grid;
  /** Whether the field should carry complex pressure as well as loss. */
  readonly pressure?: boolean;
  /** Whether a sum of modes should also give its terms at the grid's first point. */
  readonly modeTerms?: boolean;
  /** False leaves out the solvers and remedies that findings suggest, each of which takes a plan. */
  readonly advice?: boolean;
  /** How long Automatic may take for a valid method before it settles for a quick one. */
  readonly patienceS?: number;
}

/** They are the same for every solver, so they carry no weight in choosing one. */
const placeFindings = (scenario: Scenario): Finding[] =>
  placeCautions(scenario).map((message) => ({ kind: "note", message }));

/** Throws an InputError if the scenario or the request is at fault. */
export function taskOf(scenario: Scenario, request: Request, memo = new Memo()): Task {
  const problem = problemsOf(scenario).find(({ severity }) => severity === "error");
  if (problem) throw new InputError(`${problem.message} (${formatPath(problem.path)})`);
  const { accuracy = scenario.solver.accuracy ?? "standard", kinds, pressure = false } = request;
  if (!Object.hasOwn(TARGET_ERROR_DB, accuracy)) {
    throw new InputError(`Accuracy is preview, standard or fine, not "${accuracy}".`);
  }
  const grid = request.grid ? checkedGrid(request.grid) : gridOf(scenario);
  return { ocean: new Ocean(scenario), accuracy, kinds, grid, pressure, modeTerms: request.modeTerms, memo };
}

/** Checks the scenario and the solver and plans the run, or throws an InputError that says why it cannot be done. */
export async function prepare(scenario: Scenario, request: Request = {}, memo?: Memo): Promise<Prepared> {
  const task = taskOf(scenario, request, memo);
  const id = request.solver ?? scenario.solver.id;
  const planned = id === AUTOMATIC ? await chooseSolver(task, request.patienceS) : await planRun(solverById(id), task);
  const confirm: Prepared["confirm"] = async (given) =>
    request.advice === false && planned.runnable ? withoutAdvice(given) : withAlternatives(planned.solver, given, task);
  const findings = await confirm(planned.findings);
  if (!planned.runnable)
    throw new InputError(describeFinding(findings.find(({ kind }) => kind === "cannot") ?? findings[0]));
  return {
    ...planned.runnable,
    outline: { ...planned.runnable.outline, findings: [...findings, ...placeFindings(scenario)] },
    confirm,
  };
}

function checkedGrid(grid: Grid): Grid {
  for (const [name, values] of [["ranges", grid.rangesM] as const, ["depths", grid.depthsM] as const]) {
    const ascends = values.every((value, i) => Number.isFinite(value) && (i ? value > values[i - 1] : value >= 0));
    if (!values.length || !ascends) throw new InputError(`The grid's ${name} must start at 0 m or more and increase.`);
  }
  return grid;
}
