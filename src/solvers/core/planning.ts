/** One solver's plan for a scenario, with all that is known against it before it runs. */
import { InputError, refusalIn } from "../../ocean/errors.ts";
import { flatDepthM, flattened } from "../../ocean/flattening.ts";
import type { Ocean } from "../../ocean/ocean.ts";
import { withUnit } from "../../ocean/quantities.ts";
import type { Grid } from "../../ocean/receivers.ts";
import { optionsOf } from "../options.ts";
import { type Audit, auditOf } from "./audit.ts";
import { type Estimate, type Job, MEMORY_LIMIT_BYTES, type Solver } from "./contract.ts";
import { findingsOf, isHarmless } from "./findings.ts";
import type { Memo } from "./memo.ts";
import type { Accuracy, Block, Finding, ResultKind } from "./results.ts";
import { onRoundEarth } from "./round-earth.ts";

/** What is asked for, whichever solver runs. */
export interface Task {
  readonly ocean: Ocean;
  readonly accuracy: Accuracy;
  /** The solver's main result if absent. */
  readonly kinds?: readonly ResultKind[];
  readonly grid: Grid;
  readonly pressure: boolean;
  readonly modeTerms?: boolean;
  readonly rivalHarmDb?: number;
  readonly memo: Memo;
}

/** A run as it is going to be, in plain data. */
export interface Outline extends Omit<Estimate, "floor"> {
  readonly solver: string;
  readonly accuracy: Accuracy;
  readonly kinds: readonly ResultKind[];
  readonly grid: Grid;
  readonly findings: readonly Finding[];
  readonly audit?: Audit;
}

export interface Runnable {
  readonly outline: Outline;
  start(part?: Job["part"]): Generator<Block, void>;
}

export interface Planned {
  readonly solver: Solver;
  readonly findings: readonly Finding[];
  /** Infinite if it refuses. */
  readonly seconds: number;
  /** One of these two is present. */
  readonly refusal?: Finding;
  readonly runnable?: Runnable;
}

export const isValid = ({ refusal, findings }: Planned): boolean => !refusal && isHarmless(findings);

function memoryFindings(planBytes: number, fieldBytes: number): Finding[] {
  const bytes = planBytes + fieldBytes;
  if (bytes <= MEMORY_LIMIT_BYTES) return [];
  const remedy =
    fieldBytes > planBytes ? "Use fewer receivers." : "Lower the frequency or the accuracy, or try another solver.";
  const [needed, limit] = [bytes, MEMORY_LIMIT_BYTES].map((size) => withUnit(size / 1e9, "GB", 2));
  return [{ kind: "cannot", message: `This run would need ${needed} of memory, and the limit is ${limit}. ${remedy}` }];
}

async function plan(solver: Solver, task: Task): Promise<Planned> {
  const { ocean, accuracy, kinds = [solver.gives[0]], grid, pressure } = task;
  const { scenario } = ocean;
  const missing = kinds.find((kind) => !solver.gives.includes(kind));
  if (missing) throw new InputError(`The solver "${solver.id}" gives ${solver.gives.join(", ")}, but no ${missing}.`);
  const findings = findingsOf(solver, scenario);
  const refused = (): Planned | undefined => {
    const refusal = findings.find(({ kind }) => kind === "cannot");
    return refusal && { solver, findings, seconds: Infinity, refusal };
  };
  const early = refused();
  if (early) return early;

  const flattens = scenario.roundEarth && !solver.honours.includes("round-earth");
  const seen = flattens ? { ocean: flattened(ocean), grid: { ...grid, depthsM: grid.depthsM.map(flatDepthM) } } : task;
  const job = {
    ...task,
    ...seen,
    scenario: seen.ocean.scenario,
    kinds,
    options: optionsOf(solver, scenario),
    part: { index: 0, count: 1 },
  };
  const implementation = await solver.load();
  const estimate = implementation.plan(job);
  const hasField = kinds.includes("field");
  const fieldBytes = hasField ? (pressure ? 12 : 4) * grid.rangesM.length * grid.depthsM.length : 0;
  findings.push(...(estimate.findings ?? []), ...memoryFindings(estimate.bytes, fieldBytes));
  const late = refused();
  if (late) return late;

  const { resolution, seconds, division, floor } = estimate;
  const bytes = estimate.bytes + fieldBytes;
  const audit = hasField ? auditOf(ocean, grid, floor) : undefined;
  const runnable: Runnable = {
    outline: { solver: solver.id, accuracy, kinds, grid, findings, resolution, seconds, bytes, division, audit },
    start(part = job.part) {
      const blocks = implementation.run(
        { ...job, part, pressure: pressure || (part.count > 1 && division === "pressure") },
        estimate,
      );
      return flattens ? onRoundEarth(blocks, scenario, grid) : blocks;
    },
  };
  return { solver, findings, seconds, runnable };
}

/** The findings that need no plan. */
export function knownAgainst(solver: Solver, { ocean }: Task): Finding[] {
  try {
    return findingsOf(solver, ocean.scenario);
  } catch (error) {
    return [{ kind: "cannot", message: refusalIn(error) }];
  }
}

/** The plan of a solver that threw an `InputError`. */
export function refusedFor(solver: Solver, error: unknown): Planned {
  const refusal: Finding = { kind: "cannot", message: refusalIn(error) };
  return { solver, findings: [refusal], seconds: Infinity, refusal };
}

/** Bad settings, and whatever else a solver cannot do, come back as its refusal. */
export async function planRun(solver: Solver, task: Task): Promise<Planned> {
  try {
    return await plan(solver, task);
  } catch (error) {
    return refusedFor(solver, error);
  }
}
