import { InputError } from "../ocean/errors.ts";
import type { Position, Scenario } from "../ocean/scenario.ts";
import { AUTOMATIC } from "../solvers/automatic.ts";
import type { Solver } from "../solvers/core/contract.ts";
import { type Outline, prepare, type Request } from "../solvers/core/prepare.ts";
import type { Finding } from "../solvers/core/results.ts";
import { type Runner, type RunOptions, runHere } from "../solvers/core/run.ts";
import { solverById } from "../solvers/registry.ts";
import type { RadialLosses, RadialRequest } from "./noise/radial-types.ts";

/** Where a study's runs are made: this thread, or a pool of workers. */
export interface Workforce {
  readonly run: Runner;
  /** How many runs can go on at once. */
  readonly size: number;
  outline(scenario: Scenario, request: Request): Promise<Outline>;
  /** One radial of a noise footprint, on a worker; on this thread if absent. */
  readonly radial?: (scenario: Scenario, request: RadialRequest) => Promise<RadialLosses>;
  /** Sees a study's estimated time before it starts, and may throw to stop it. */
  approve?(seconds: number): void;
}

/** Told the fraction done, and what has been finished so far. */
export type OnProgress<Value> = (fraction: number, soFar?: Value) => void;

/** Asks approval for `count` runs that cost about what this one does. */
export async function approveRuns(
  workforce: Workforce,
  count: number,
  scenario: Scenario,
  request: Request,
): Promise<void> {
  if (workforce.approve)
    workforce.approve((count * (await workforce.outline(scenario, request)).seconds) / workforce.size);
}

/**
 * `work` on every item, as many at a time as there are workers, so that other runs wait for one item at most.
 * `onProgress` is given the results so far, with gaps.
 */
export async function spread<Item, Value>(
  { size }: Workforce,
  items: readonly Item[],
  work: (item: Item, index: number) => Promise<Value>,
  onProgress?: (fraction: number, soFar: readonly (Value | undefined)[]) => void,
): Promise<Value[]> {
  const results = new Array<Value>(items.length);
  let next = 0;
  let done = 0;
  const labour = async (): Promise<void> => {
    try {
      while (next < items.length) {
        const index = next++;
        results[index] = await work(items[index], index);
        onProgress?.(++done / items.length, results);
      }
    } finally {
      next = items.length; // a failure stops the others too
    }
  };
  await Promise.all(Array.from({ length: size }, labour));
  return results;
}

export const atFrequency = (scenario: Scenario, frequencyHz: number): Scenario => ({
  ...scenario,
  source: { ...scenario.source, frequencyHz },
});

/** What many runs simplified, each said once, though its figures differ from run to run. */
export const distinctFindings = (findings: readonly Finding[]): Finding[] => [
  ...new Map(
    findings.filter(({ kind }) => kind !== "note").map((it) => [it.message.replace(/[\d.]+/g, ""), it]),
  ).values(),
];

/** Runs one at a time on the calling thread. */
export const workforceHere = (options: Pick<RunOptions, "accuracy" | "signal"> = {}): Workforce => ({
  size: 1,
  run: (scenario, request) => runHere(scenario, { ...options, ...request }),
  outline: async (scenario, request) => (await prepare(scenario, { accuracy: options.accuracy, ...request })).outline,
});

/** The first probe, which most studies report on. */
export function probeOf({ receivers }: Scenario): Position {
  if (!receivers.probes.length) throw new InputError("This study needs a probe, and the scenario has none.");
  return receivers.probes[0];
}

/** The scenario's solver, or the one that Automatic takes for its field. */
export async function solverOf(workforce: Workforce, scenario: Scenario, request: Request = {}): Promise<Solver> {
  const { id } = scenario.solver;
  return solverById(id === AUTOMATIC ? (await workforce.outline(scenario, request)).solver : id);
}
