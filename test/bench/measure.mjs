// Measures one workload in a process of its own, so that cold time and peak memory are its alone. Prints JSON,
// or with "warm" after the name, only the warm time.
import { threadPool } from "../../dist/src/cli/threads.js";
import { run, runAt } from "../../dist/src/index.js";
import { profileOf } from "./profile.mjs";
import { millisecondsOf, warmTime } from "./timing.mjs";
import { convergedSample, differenceFrom, scenarioOf, workloads } from "./workloads.mjs";

const workload = workloads.find(({ name }) => name === process.argv[2]);
const { solver } = workload;
const scenario = await scenarioOf(workload);
const options = { solver, accuracy: "preview" };

const coldMs = await millisecondsOf(() => run(scenario, options));
const peakMb = process.resourceUsage().maxRSS / 1024;
const warmMs = await warmTime(() => run(scenario, options));
if (process.argv[3] === "warm") {
  console.log(warmMs);
  process.exit();
}

const profile = await profileOf(() => run(scenario, options));

const pool = threadPool(2);
const twoWorkersMs = await warmTime(() => pool.run(scenario, options)).finally(() => pool.close());

const sample = convergedSample(workload);
const { points } = await runAt(scenario, sample, options);
const { median: medianDb, p90: p90Db } = differenceFrom(sample, points);

console.log(JSON.stringify({ coldMs, warmMs, twoWorkersMs, peakMb, medianDb, p90Db, profile }));
