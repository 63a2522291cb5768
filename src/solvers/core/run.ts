import type { Scenario } from "../../ocean/scenario.ts";
import { Collector } from "./collector.ts";
import { prepare, type Request } from "./prepare.ts";
import type { Block, Result } from "./results.ts";

export interface RunOptions extends Request {
  readonly signal?: AbortSignal;
  /** Called as the run goes on, with the fraction done and what has arrived so far. */
  readonly onProgress?: (fraction: number, partial: Result) => void;
}

interface LocalOptions extends RunOptions {
  /** Called before the work starts, with the time that it is expected to take. */
  readonly onEstimate?: (seconds: number) => void;
}

/** Runs a scenario somewhere: on this thread, or on a pool of workers. */
export type Runner = (scenario: Scenario, options?: RunOptions) => Promise<Result>;

export interface Slice {
  readonly blocks: Block[];
  readonly done: boolean;
}

/** How long a run holds its thread before a cancel can be seen. */
export const SLICE_MS = 12;

export function nextSlice(blocks: Generator<Block, void>, sliceMs = SLICE_MS): Slice {
  const taken: Block[] = [];
  const deadline = Date.now() + sliceMs;
  do {
    const step = blocks.next();
    if (step.done) return { blocks: taken, done: true };
    if (step.value.kind === "progress" && taken.at(-1)?.kind === "progress") taken.pop();
    taken.push(step.value);
  } while (Date.now() < deadline);
  return { blocks: taken, done: false };
}

/** Lets timers and messages through, without setTimeout's minimum delay. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

export const runHere = async (scenario: Scenario, options: LocalOptions = {}): Promise<Result> => {
  const { signal, onProgress, onEstimate, ...request } = options;
  const { outline, start, confirm } = await prepare(scenario, request);
  onEstimate?.(outline.seconds);
  const collector = new Collector(outline);
  const blocks = start();
  try {
    for (;;) {
      signal?.throwIfAborted();
      const slice = nextSlice(blocks);
      for (const block of slice.blocks) collector.add(block);
      if (slice.done) {
        const result = collector.finish();
        return { ...result, findings: await confirm(result.findings) };
      }
      onProgress?.(collector.progress, collector.result);
      if (signal || onProgress) await nextTask();
    }
  } finally {
    blocks.return();
  }
};
