/** A finding may name a solver that does better only if that solver accepts the scenario and would finish. */

import { problemsOf } from "../../ocean/checks/problems.ts";
import { Ocean } from "../../ocean/ocean.ts";
import { formatPath } from "../../ocean/paths.ts";
import { gridOf } from "../../ocean/receivers.ts";
import { solverById } from "../registry.ts";
import type { Solver } from "./contract.ts";
import { harmOf } from "./findings.ts";
import { knownAgainst, type Planned, planRun, type Task } from "./planning.ts";
import { withRemedy } from "./remedy.ts";
import type { Finding } from "./results.ts";

/** Nobody waits longer than this on a suggestion. */
const LONGEST_S = 600;
/** Tried in this order when the solver that a finding suggests will not do. */
const FALLBACKS = ["pe", "wavenumber", "pe-elastic", "rays"];

/** A remedy is timed, or removed if the scenario that it makes would not run. */
async function withRemedyVetted(solver: Solver, finding: Finding, task: Task): Promise<Finding> {
  const { remedy, ...rest } = finding;
  if (!remedy || remedy.seconds !== undefined) return finding;
  const scenario = withRemedy(task.ocean.scenario, remedy);
  if (problemsOf(scenario).some(({ severity }) => severity === "error")) return rest;
  const id = remedy.changes.some(({ path }) => formatPath(path) === "solver.id") ? scenario.solver.id : solver.id;
  const { seconds } = await planRun(solverById(id), {
    ...task,
    ocean: new Ocean(scenario),
    grid: gridOf(scenario),
    kinds: undefined,
    rivalHarmDb: Infinity,
  });
  return seconds < LONGEST_S ? { ...rest, remedy: { ...remedy, seconds } } : rest;
}

/** The findings, each with its suggestion confirmed and timed, replaced, or removed. */
export async function withAlternatives(solver: Solver, findings: readonly Finding[], task: Task): Promise<Finding[]> {
  const kinds = [task.kinds?.[0] ?? solver.gives[0]];
  const plans = new Map<string, Promise<Planned>>();
  const planOf = (id: string, rivalHarmDb: number): Promise<Planned> => {
    const key = `${id} ${rivalHarmDb}`;
    if (!plans.has(key)) plans.set(key, planRun(solverById(id), { ...task, kinds, rivalHarmDb }));
    return plans.get(key) as Promise<Planned>;
  };
  const vetted = async (finding: Finding): Promise<Finding> => {
    const { alternative, ...rest } = finding;
    if (!alternative || finding.alternativeSeconds !== undefined) return finding;
    const harmDb = harmOf([finding]);
    const matters = finding.kind === "cannot" || harmDb > 1;
    const mends = (others: readonly Finding[]): boolean =>
      others.every((it) => it.message !== finding.message && (!matters || harmOf([it]) < harmDb));
    for (const id of new Set([alternative, ...(matters ? FALLBACKS : [])])) {
      // A plan can take longer than the run in hand, so what is known without one comes first.
      if (id === solver.id || !mends(knownAgainst(solverById(id), task))) continue;
      const other = await planOf(id, matters ? harmDb : Infinity);
      if (other.seconds < LONGEST_S && mends(other.findings))
        return { ...rest, alternative: id, alternativeSeconds: other.seconds };
    }
    return rest;
  };
  return Promise.all(findings.map(async (finding) => withRemedyVetted(solver, await vetted(finding), task)));
}

export const withoutAdvice = (findings: readonly Finding[]): Finding[] =>
  findings.map(({ alternative: _alternative, remedy: _remedy, ...finding }) => finding);
