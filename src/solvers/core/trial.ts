import { Ocean } from "../../ocean/ocean.ts";
import type { Grid } from "../../ocean/receivers.ts";
import { spreadIndices } from "./audit.ts";
import { Collector } from "./collector.ts";
import { Memo } from "./memo.ts";
import { type Planned, planRun, refusedFor, type Task } from "./planning.ts";

const TRIAL_RANGES = 24;
const TRIAL_DEPTHS = 16;

/** The last range and the last depth are kept, since plans go by them. */
export function thinnedGrid({ rangesM, depthsM }: Grid, mostRanges: number, mostDepths: number): Grid {
  const thinned = (values: Float64Array, most: number): Float64Array =>
    Float64Array.from(spreadIndices(values.length, most), (i) => values[i]);
  return { rangesM: thinned(rangesM, mostRanges), depthsM: thinned(depthsM, mostDepths) };
}

/** The task at a frequency low enough for a solver whose time goes as its square to take about `seconds`. */
export function lowered(task: Task, planned: Planned, seconds: number): Task {
  const { scenario } = task.ocean;
  if (planned.seconds <= seconds) return task;
  const frequencyHz = scenario.source.frequencyHz * Math.sqrt(seconds / planned.seconds);
  return { ...task, memo: new Memo(), ocean: new Ocean({ ...scenario, source: { ...scenario.source, frequencyHz } }) };
}

/** The plan with what a trial adds to its findings; nothing if the trial would take more than `mostS`. */
export async function tried(planned: Planned, task: Task, mostS: number): Promise<Planned | undefined> {
  const grid = thinnedGrid(task.grid, TRIAL_RANGES, TRIAL_DEPTHS);
  const { runnable, seconds } = await planRun(planned.solver, {
    ...task,
    grid,
    accuracy: "preview",
    kinds: ["field"],
    pressure: false,
  });
  if (!runnable || seconds > mostS) return undefined;
  const collector = new Collector({ ...runnable.outline, findings: [] });
  try {
    for (const block of runnable.start()) collector.add(block);
    return { ...planned, findings: [...planned.findings, ...collector.finish().findings] };
  } catch (error) {
    return refusedFor(planned.solver, error);
  }
}
