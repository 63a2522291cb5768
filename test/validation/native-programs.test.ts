// The benchmark's oceans, against converged runs of the programs that they were written for.
import { test } from "vitest";
import { runAt } from "../../src/index.ts";
import { TARGET_ERROR_DB } from "../../src/solvers/core/contract.ts";
import { convergedSample, differenceFrom, scenarioOf, workloads } from "../bench/workloads.mjs";
import { expectError, LOSS } from "../support/measured.ts";

test.each(workloads)("$name", async (workload) => {
  const { name, solver } = workload;
  const sample = convergedSample(workload);
  const { points } = await runAt(await scenarioOf(workload), sample, { solver, accuracy: "standard" });
  const { median } = differenceFrom(sample, points);
  // The limit is the one under which the benchmark counts a time.
  expectError(solver, `${name.split("-")[0].toUpperCase()}, converged`, LOSS, median, TARGET_ERROR_DB.preview);
});
