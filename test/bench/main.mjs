// npm run bench [-- NAME...]: times each workload whose name contains a NAME beside the native program found in the
// folder SONOCLINE_PEERS. Exits 1 if a workload misses its accuracy, since a time counts only with it.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { timePeer } from "./peer.mjs";
import { TIMED_RUNS } from "./timing.mjs";
import { workloads } from "./workloads.mjs";

const MEDIAN_LIMIT_DB = 0.5;
const measure = fileURLToPath(new URL("measure.mjs", import.meta.url));
const wanted = process.argv.slice(2);
const chosen = workloads.filter(({ name }) => !wanted.length || wanted.some((part) => name.includes(part)));
if (!chosen.length) {
  console.error(`No workload matches. Choose from ${workloads.map(({ name }) => name).join(", ")}.`);
  process.exit(1);
}

const rows = [["Workload", "Native ms", "Warm ms", "Ratio", "Error dB", "Cold ms", "Peak MB", "Two workers ms"]];
const remarks = new Set();
for (const workload of chosen) {
  const ours = JSON.parse(execFileSync(process.execPath, [measure, workload.name], { encoding: "utf8" }));
  const { milliseconds, reason } = await timePeer(workload, process.env.SONOCLINE_PEERS);
  const ratio = milliseconds / ours.warmMs;
  if (reason) remarks.add(`No native program was timed where ${reason}.`);
  if (ratio < workload.atLeast) remarks.add(`${workload.name} is below its floor of ${workload.atLeast}x.`);
  if (!(ours.medianDb <= MEDIAN_LIMIT_DB)) {
    remarks.add(`${workload.name} misses its accuracy of ${MEDIAN_LIMIT_DB} dB, so its time does not count.`);
    process.exitCode = 1;
  }
  rows.push([
    workload.name,
    reason ? "none" : milliseconds.toFixed(1),
    ours.warmMs.toFixed(1),
    reason ? "none" : `${ratio.toFixed(1)}x`,
    `${ours.medianDb.toFixed(2)} / ${ours.p90Db.toFixed(2)}`,
    ours.coldMs.toFixed(0),
    ours.peakMb.toFixed(0),
    ours.twoWorkersMs.toFixed(1),
  ]);
}

const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
console.log(`Wall time, median of ${TIMED_RUNS} runs at preview accuracy; error is the median / 90th percentile.`);
console.log("Peak memory is the whole process's after its first run.\n");
for (const row of rows) {
  console.log(row.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))).join("  "));
}
for (const remark of remarks) console.log(`\n${remark}`);
