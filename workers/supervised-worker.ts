import { type Endpoint, type Remote, wrap } from "comlink";
import { InputError } from "../src/ocean/errors.ts";

/** Starts a worker on this platform; `onCrash` is called if it dies. */
export type Spawn = (onCrash: (reason: string) => void) => { endpoint: Endpoint; terminate(): void };

/** A cancelled call that has not returned by then is taken to be stuck. */
const PATIENCE_MS = 400;

export class WorkerCrash extends Error {
  override readonly name = "WorkerCrash";
}

interface Life<Service> {
  readonly remote: Remote<Service>;
  readonly terminate: () => void;
  readonly pending: Set<(error: Error) => void>;
}

/** A worker that is started on first use, and replaced when it crashes or does not answer a cancel. */
export class SupervisedWorker<Service> {
  readonly #spawn: Spawn;
  #life: Life<Service> | undefined;

  constructor(spawn: Spawn) {
    this.#spawn = spawn;
  }

  /** Settles only once the worker is free again, also when the signal aborts. */
  async call<Value>(ask: (remote: Remote<Service>) => Promise<Value>, signal?: AbortSignal): Promise<Value> {
    signal?.throwIfAborted();
    const { remote, pending } = this.start();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const startCountdown = (): void => {
      timer = setTimeout(() => this.terminate(signal?.reason), PATIENCE_MS);
    };
    signal?.addEventListener("abort", startCountdown);
    let fail: (error: Error) => void = () => {};
    try {
      const value = await new Promise<Value>((resolve, reject) => {
        fail = reject;
        pending.add(fail);
        ask(remote).then(resolve, reject);
      });
      signal?.throwIfAborted();
      return value;
    } catch (error) {
      // An error's class does not survive the trip between threads; its name does.
      throw error instanceof Error && error.name === "InputError" ? new InputError(error.message) : error;
    } finally {
      pending.delete(fail);
      clearTimeout(timer);
      signal?.removeEventListener("abort", startCountdown);
    }
  }

  start(): Life<Service> {
    if (this.#life) return this.#life;
    const { endpoint, terminate } = this.#spawn((reason) => {
      if (this.#life === life) this.terminate(new WorkerCrash(`The worker stopped unexpectedly: ${reason}`));
    });
    const life: Life<Service> = { remote: wrap<Service>(endpoint), terminate, pending: new Set() };
    this.#life = life;
    return life;
  }

  terminate(reason: Error = new Error("The worker was closed")): void {
    const life = this.#life;
    this.#life = undefined;
    life?.terminate();
    for (const fail of life?.pending ?? []) fail(reason);
  }
}
