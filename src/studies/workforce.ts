import type { Scenario } from "../ocean/scenario.ts";
import type { Outline, Request } from "../solvers/prepare.ts";
import type { Runner } from "../solvers/run.ts";

/** Where a study's runs are made: this thread, or a pool of workers. */
export interface Workforce {
  readonly run: Runner;
  /** How many runs can go on at once. */
  readonly size: number;
  outline(scenario: Scenario, request: Request): Promise<Outline>;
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
  let [next, done] = [0, 0];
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
