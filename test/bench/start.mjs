// What a shell loop sees: the whole process, against a Node that does nothing.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { printTable } from "./table.mjs";
import { medianTime } from "./timing.mjs";
import { pathOf } from "./workloads.mjs";

const { bin } = JSON.parse(readFileSync("package.json", "utf8"));
const RUNS = 41;
const CALLS = {
  "node -e 0": ["-e", "0"],
  "sonocline run example:pekeris": [bin.sonocline, "run", "example:pekeris"],
};

// Reading extra certificates delays every Node process alike, which would flatter the ratio.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

function node(args) {
  const { status, stderr } = spawnSync(process.execPath, args, { env });
  if (status) throw new Error(String(stderr));
}

/** From the input file to the whole field in a file, as the native programs are timed. */
export async function timeCommand(workload) {
  const folder = mkdtempSync(join(tmpdir(), "sonocline-bench-"));
  const input = pathOf(workload, workload.track ? "ocean.json" : workload.files[0]);
  const flags = ["--solver", workload.solver, "--accuracy", "preview", "--out", join(folder, "field.shd")];
  return medianTime(() => node([bin.sonocline, "run", input, ...flags]), 5).finally(() =>
    rmSync(folder, { recursive: true }),
  );
}

export default function start() {
  const times = Object.values(CALLS).map(() => []);
  for (let run = 0; run < RUNS; run++) {
    for (const [i, args] of Object.values(CALLS).entries()) {
      const before = performance.now();
      node(args);
      times[i].push(performance.now() - before);
    }
  }
  const medians = times.map((list) => list.sort((a, b) => a - b)[RUNS >> 1]);
  printTable("The whole process", [
    ["Call", "ms", "Ratio"],
    ...Object.keys(CALLS).map((name, i) => [name, medians[i].toFixed(0), `${(medians[i] / medians[0]).toFixed(2)}x`]),
  ]);
}
