// The workloads in Chromium's workers, from the scenario on the page to the loss array on the page.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { gridOf } from "../../dist/src/ocean/receivers.js";
import { timePeer } from "./peer.mjs";
import { measured } from "./peers.mjs";
import { THREAD_HEADINGS, threadTimesOf } from "./profile.mjs";
import { rendererMb, visit } from "./site.mjs";
import { printTable } from "./table.mjs";
import { scenarioOf, workloadsNamed } from "./workloads.mjs";

const TRACED_RUNS = 20;

export default async function inChromium(wanted) {
  const outDir = mkdtempSync(join(tmpdir(), "sonocline-bench-"));
  const root = fileURLToPath(new URL("in-browser", import.meta.url));
  await build({ root, configFile: false, logLevel: "error", worker: { format: "es" }, build: { outDir } });
  const rows = [["Workload", "Native ms", "Warm ms", "Ratio", "Cold ms", "Peak MB", "Two workers ms"]];
  const profiles = [["Workload", "Node ms", "Chromium over Node", "Blank array ms", ...THREAD_HEADINGS]];
  for (const workload of workloadsNamed(wanted)) {
    const request = [await scenarioOf(workload), { solver: workload.solver, accuracy: "preview" }];
    const { milliseconds = NaN } = await timePeer(workload, process.env.SONOCLINE_PEERS);
    const nodeMs = measured(workload.name, "warm");
    const measure = async (page, address) => {
      await page.goto(address);
      const cold = await page.evaluate((it) => coldMs(...it), request);
      const peak = await rendererMb(page, "VmHWM");
      const [one, two] = [
        await page.evaluate((it) => warmMs(...it, 1), request),
        await page.evaluate((it) => warmMs(...it, 2), request),
      ];
      const { rangesM, depthsM } = gridOf(request[0]);
      const blank = await page.evaluate((length) => blankMs(length), rangesM.length * depthsM.length);
      const native = milliseconds ? [milliseconds.toFixed(1), `${(milliseconds / one).toFixed(1)}x`] : ["none", "none"];
      rows.push([
        workload.name,
        native[0],
        one.toFixed(1),
        native[1],
        cold.toFixed(0),
        peak.toFixed(0),
        two.toFixed(1),
      ]);
      const runs = () => page.evaluate(([it, count]) => repeat(...it, count), [request, TRACED_RUNS]);
      const perRun = (await threadTimesOf(page, runs)).times.map((ms) => (ms / TRACED_RUNS).toFixed(1));
      profiles.push([workload.name, nodeMs.toFixed(1), `${(one / nodeMs).toFixed(2)}x`, blank.toFixed(1), ...perRun]);
    };
    await visit(measure, outDir);
  }
  rmSync(outDir, { recursive: true });
  printTable("Chromium against the native programs, at preview", rows);
  printTable("Chromium against Node, and its threads' processor time for a run, ms", profiles);
}
