import { createStore, type StoreApi } from "zustand";
import { messageOf } from "../../ocean/errors.ts";

/** A run estimated to take longer asks first. */
export const ASK_ABOVE_S = 10;
/** In a drag, a run this young is left to finish: cancelling every one would show nothing until the pointer rests. */
const LET_FINISH_MS = 250;

export interface Progress<Value> {
  readonly signal: AbortSignal;
  /** Throws, and leaves the question to the user, if a run of this length needs their consent. */
  approve(estimate: { readonly seconds: number }): void;
  report(fraction: number, partial?: Value): void;
  /** Shows a rough value while the work goes on. */
  preview(value: Value): void;
}

export interface Task<Value> {
  /** Equal for tasks that answer the same question. */
  readonly key: string;
  /** A quick answer, for a drag under way. */
  readonly rough: boolean;
  run(progress: Progress<Value>): Promise<Value>;
}

export type Status =
  | { readonly phase: "idle" | "done" | "cancelled" }
  | { readonly phase: "running"; readonly fraction: number }
  | { readonly phase: "asking"; readonly seconds: number }
  | { readonly phase: "failed"; readonly message: string };

export interface ComputationState<Value> {
  readonly status: Status;
  /** The latest finished value, which answers an older question if `stale`. */
  readonly value?: Value;
  readonly stale: boolean;
  readonly rough: boolean;
  readonly partial?: Value;
  readonly elapsedMs?: number;
}

class NeedsConsent extends Error {
  readonly seconds: number;

  constructor(seconds: number) {
    super();
    this.seconds = seconds;
  }
}

/** Keeps one value in step with the latest task: the newest edit always wins. */
export class Computation<Value> {
  readonly store: StoreApi<ComputationState<Value>> = createStore<ComputationState<Value>>(() => ({
    status: { phase: "idle" },
    stale: false,
    rough: false,
  }));
  #wanted: Task<Value> | undefined;
  #shown: Pick<Task<Value>, "key" | "rough"> | undefined;
  #running: { task: Task<Value>; abort: AbortController; startedMs: number } | undefined;
  #consentKey: string | undefined;
  readonly #waiting: (() => void)[] = [];

  /** Without a task, nothing can be computed at present: what is shown becomes stale. */
  submit(task: Task<Value> | undefined): void {
    const previous = this.#wanted;
    // A drag that changes nothing, such as the probe's, does not trade a good answer for a rough one.
    if (task && previous?.key === task.key && (task.rough || !previous.rough)) return;
    this.#wanted = task;
    const running = this.#running;
    const finishing = task?.rough && running?.task.rough;
    if (finishing) setTimeout(() => running.abort.abort(), running.startedMs + LET_FINISH_MS - performance.now());
    else running?.abort.abort();
    this.store.setState({ stale: this.#shown?.key !== task?.key, partial: undefined });
    if (!running) this.#startWanted();
    else if (!finishing) this.store.setState({ status: task ? { phase: "running", fraction: 0 } : { phase: "idle" } });
  }

  /** Settles once no task waits behind the one that is running. */
  caughtUp(): Promise<void> {
    return new Promise((resolve) => {
      if (!this.#running || this.#running.task === this.#wanted) resolve();
      else this.#waiting.push(resolve);
    });
  }

  readonly cancel = (): void => {
    this.#running?.abort.abort();
    this.store.setState({ status: { phase: "cancelled" } });
  };

  /** Runs the latest task, however long it takes. */
  readonly proceed = (): void => {
    this.#consentKey = this.#wanted?.key;
    if (this.#running) this.store.setState({ status: { phase: "running", fraction: 0 } });
    else this.#startWanted();
  };

  #startWanted(): void {
    const task = this.#wanted;
    if (!task) this.store.setState({ status: { phase: "idle" } });
    else if (this.#shown?.key === task.key && !this.#shown.rough) this.store.setState({ status: { phase: "done" } });
    else void this.#execute(task);
  }

  async #execute(task: Task<Value>): Promise<void> {
    const { setState, getState } = this.store;
    const abort = new AbortController();
    const startedMs = performance.now();
    this.#running = { task, abort, startedMs };
    const current = (): boolean => this.#wanted === task && !abort.signal.aborted;
    const show = (value: Value, rough: boolean): void => {
      this.#shown = { key: task.key, rough };
      const elapsedMs = performance.now() - startedMs;
      setState({ value, rough, stale: this.#wanted?.key !== task.key, partial: undefined, elapsedMs });
    };
    if (getState().status.phase !== "running") setState({ status: { phase: "running", fraction: 0 } });
    let outcome: Status = { phase: "done" };
    try {
      const value = await task.run({
        signal: abort.signal,
        approve: ({ seconds }) => {
          if (seconds > ASK_ABOVE_S && this.#consentKey !== task.key) throw new NeedsConsent(seconds);
        },
        report: (fraction, partial) => {
          if (current() && !task.rough)
            setState({ status: { phase: "running", fraction }, ...(partial && { partial }) });
        },
        preview: (rough) => current() && show(rough, true),
      });
      if (!abort.signal.aborted) show(value, task.rough);
    } catch (error) {
      if (current()) setState({ partial: undefined });
      outcome =
        error instanceof NeedsConsent
          ? { phase: "asking", seconds: error.seconds }
          : { phase: "failed", message: messageOf(error) };
    }
    this.#running = undefined;
    for (const resolve of this.#waiting.splice(0)) resolve();
    if (current()) setState({ status: outcome });
    else if (getState().status.phase !== "cancelled") this.#startWanted();
  }
}
