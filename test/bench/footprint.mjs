// A ship on a shelf: 36 radials of 20 km, from 10 Hz to 31.5 kHz, on two workers that start cold.
import { threadPool } from "../../dist/src/cli/threads.js";
import { atlasScenario } from "../../dist/src/index.js";
import { footprintSchema } from "../../dist/src/ocean/noise-settings.js";
import { footprint } from "../../dist/src/studies/noise/footprint.js";
import { printTable } from "./table.mjs";

export default async function footprints() {
  const rows = [["Place", "First picture s", "Whole s", "Worst step dB"]];
  for (const [name, month, transect] of [
    ["North Sea, February", 2, "54.5,2;54.5,2.31"],
    ["Off New Jersey, August", 8, "39.3,-73.6;39.3,-73.37"],
  ]) {
    const scenario = await atlasScenario(month, transect);
    const pool = threadPool(2);
    const start = performance.now();
    const elapsed = () => ((performance.now() - start) / 1000).toFixed(1);
    let firstS;
    let stepDb = 0;
    const workforce = { size: 2, radial: (ocean, request) => pool.ask((service) => service.radial(ocean, request)) };
    await footprint(workforce, scenario, footprintSchema.parse({ rangeM: 20000 }), {
      roughFirst: true,
      onRadial: (radial) => (stepDb = Math.max(stepDb, radial.stepDb ?? 0)),
      onProgress: () => (firstS ??= elapsed()),
    }).finally(() => pool.close());
    rows.push([name, firstS, elapsed(), stepDb.toFixed(1)]);
  }
  printTable("A bulker's footprint", rows);
}
