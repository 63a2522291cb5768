import { Pool } from "../../../workers/pool.ts";
import type { Spawn } from "../../../workers/supervised-worker.ts";
import type { Workforce } from "../../studies/workforce.ts";

/** Connects a Web Worker to the supervisor that replaces it when it fails. */
export function supervise(worker: Worker, onCrash: Parameters<Spawn>[0]): ReturnType<Spawn> {
  worker.addEventListener("error", (event) => onCrash(event.message || "it could not be loaded"));
  worker.addEventListener("messageerror", () => onCrash("its answer could not be read"));
  return { endpoint: worker, terminate: () => worker.terminate() };
}

const spawn: Spawn = (onCrash) =>
  supervise(new Worker(new URL("../../../workers/solver-entry.ts", import.meta.url), { type: "module" }), onCrash);

/** At least two, so that a long field does not hold up the tabs below it. */
export const pool = new Pool(spawn, Math.max(2, Math.min(6, navigator.hardwareConcurrency)));

/** The pool as a study uses it. */
export const poolWorkforce = (signal: AbortSignal, approve: Workforce["approve"], background = false): Workforce => ({
  size: pool.size,
  run: (scenario, options) => pool.run(scenario, { ...options, signal, background }),
  outline: (scenario, request) => pool.outline(scenario, { ...request, signal }),
  approve,
});
