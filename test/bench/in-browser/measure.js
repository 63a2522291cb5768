import { Pool } from "../../../workers/pool.ts";
import { blankArrayTime, millisecondsOf, warmTime } from "../timing.mjs";

function spawn() {
  const worker = new Worker(new URL("../../../workers/solver-entry.ts", import.meta.url), { type: "module" });
  return { endpoint: worker, terminate: () => worker.terminate() };
}

const pools = [1, 2].map((size) => new Pool(spawn, size));
globalThis.coldMs = (scenario, options) => millisecondsOf(() => pools[0].run(scenario, options));
globalThis.warmMs = (scenario, options, workers) => warmTime(() => pools[workers - 1].run(scenario, options));
globalThis.repeat = async (scenario, options, count) => {
  for (let i = 0; i < count; i++) await pools[0].run(scenario, options);
};
globalThis.blankMs = blankArrayTime;
