// Times each workload beside the native program found in the folder SONOCLINE_PEERS.
// Exits 1 if a workload misses its accuracy, since a time counts only with it.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { timePeer } from "./peer.mjs";
import { PROFILE_HEADINGS } from "./profile.mjs";
import { timeCommand } from "./start.mjs";
import { printTable } from "./table.mjs";
import { workloads, workloadsNamed } from "./workloads.mjs";

const MEDIAN_LIMIT_DB = 0.5;
const script = fileURLToPath(new URL("measure.mjs", import.meta.url));

export const measured = (...words) =>
  JSON.parse(execFileSync(process.execPath, [script, ...words], { encoding: "utf8" }));

export default async function againstPeers(wanted) {
  const chosen = workloadsNamed(wanted);
  if (!chosen.length) {
    console.error(`No workload matches. Choose from ${workloads.map(({ name }) => name).join(", ")}.`);
    process.exitCode = 1;
    return;
  }

  const rows = [
    [
      "Workload",
      "Native ms",
      "Warm ms",
      "Ratio",
      "Error dB",
      "Cold ms",
      "Peak MB",
      "Two workers ms",
      "Command ms",
      "Ratio",
    ],
  ];
  const profiles = [["Workload", ...PROFILE_HEADINGS]];
  const remarks = new Set();
  for (const workload of chosen) {
    const ours = measured(workload.name);
    const { milliseconds, reason } = await timePeer(workload, process.env.SONOCLINE_PEERS);
    const commandMs = await timeCommand(workload);
    const ratio = milliseconds / ours.warmMs;
    if (reason) remarks.add(`No native program was timed where ${reason}.`);
    if (ratio < workload.atLeast) remarks.add(`${workload.name} is below its floor of ${workload.atLeast}x.`);
    if (!(ours.medianDb <= MEDIAN_LIMIT_DB)) {
      remarks.add(`${workload.name} misses its accuracy of ${MEDIAN_LIMIT_DB} dB, so its time does not count.`);
      process.exitCode = 1;
    }
    profiles.push([workload.name, ...ours.profile]);
    rows.push([
      workload.name,
      reason ? "none" : milliseconds.toFixed(1),
      ours.warmMs.toFixed(1),
      reason ? "none" : `${ratio.toFixed(1)}x`,
      `${ours.medianDb.toFixed(2)} / ${ours.p90Db.toFixed(2)}`,
      ours.coldMs.toFixed(0),
      ours.peakMb.toFixed(0),
      ours.twoWorkersMs.toFixed(1),
      commandMs.toFixed(0),
      reason ? "none" : `${(milliseconds / commandMs).toFixed(2)}x`,
    ]);
  }

  printTable("Node against the native programs: median times at preview; error is the median / 90th percentile", rows);
  printTable("Where our warm time goes", profiles);
  for (const remark of remarks) console.log(remark);
}
