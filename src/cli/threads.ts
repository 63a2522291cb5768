import { type MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
import adapter from "comlink/dist/umd/node-adapter.js";
import { Pool } from "../../workers/pool.ts";
import type { Spawn } from "../../workers/supervised-worker.ts";

export const nodeEndpoint = adapter as unknown as (port: MessagePort | Worker) => Endpoint;

const spawnThread: Spawn = (onCrash) => {
  const worker = new Worker(new URL("./worker-entry.js", import.meta.url));
  worker.on("error", (error) => onCrash(error.message));
  worker.on("exit", (code) => onCrash(`exit code ${code}`));
  return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
};

export const threadPool = (size: number): Pool => new Pool(spawnThread, size);
