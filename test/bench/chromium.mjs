// The workloads in Chromium's workers, from the scenario on the page to the loss array on the page.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { gridOf } from "../../dist/src/ocean/receivers.js";
import { timePeer } from "./peer.mjs";
import { rendererMb, withSite } from "./site.mjs";
import { printTable } from "./table.mjs";
import { scenarioOf, workloads } from "./workloads.mjs";

export default async function inChromium() {
  const outDir = mkdtempSync(join(tmpdir(), "sonocline-bench-"));
  const root = fileURLToPath(new URL("in-browser", import.meta.url));
  await build({ root, configFile: false, logLevel: "error", worker: { format: "es" }, build: { outDir } });
  const rows = [
    ["Workload", "Native ms", "Warm ms", "Ratio", "Cold ms", "Peak MB", "Two workers ms", "Blank array ms"],
  ];
  await withSite(outDir, async (visit) => {
    for (const workload of workloads) {
      const request = [await scenarioOf(workload), { solver: workload.solver, accuracy: "preview" }];
      const { milliseconds = NaN } = await timePeer(workload, process.env.SONOCLINE_PEERS);
      await visit(async (page, address) => {
        await page.goto(address);
        const cold = await page.evaluate((it) => coldMs(...it), request);
        const peak = await rendererMb(page, "VmHWM");
        const [one, two] = [
          await page.evaluate((it) => warmMs(...it, 1), request),
          await page.evaluate((it) => warmMs(...it, 2), request),
        ];
        const { rangesM, depthsM } = gridOf(request[0]);
        const blank = await page.evaluate((length) => blankMs(length), rangesM.length * depthsM.length);
        const native = milliseconds
          ? [milliseconds.toFixed(1), `${(milliseconds / one).toFixed(1)}x`]
          : ["none", "none"];
        rows.push([
          workload.name,
          native[0],
          one.toFixed(1),
          native[1],
          cold.toFixed(0),
          peak.toFixed(0),
          two.toFixed(1),
          blank.toFixed(1),
        ]);
      });
    }
  });
  rmSync(outDir, { recursive: true });
  printTable("Chromium against the native programs, at preview", rows);
}
