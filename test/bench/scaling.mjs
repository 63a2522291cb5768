// How time and memory grow with the problem, and what a second worker gains.
import { threadPool } from "../../dist/src/cli/threads.js";
import { exampleScenario, run } from "../../dist/src/index.js";
import { fieldWindow } from "../../dist/src/ocean/receivers.js";
import { prepare } from "../../dist/src/solvers/core/prepare.js";
import { sweep } from "../../dist/src/studies/sweep.js";
import { printTable } from "./table.mjs";
import { warmTime } from "./timing.mjs";

const munk = (frequencyHz, rangeM) => ({
  ...exampleScenario("munk"),
  source: { depthM: 1000, frequencyHz, geometry: "point" },
  receivers: fieldWindow(rangeM, 5000),
});

async function cost(scenario, solver) {
  const options = { solver, accuracy: "preview" };
  return [await warmTime(() => run(scenario, options), 3), (await prepare(scenario, options)).outline.bytes];
}

async function gain(work) {
  const times = [];
  for (const size of [1, 2]) {
    const pool = threadPool(size);
    times.push(await warmTime(() => work(pool), 5).finally(() => pool.close()));
  }
  return [times[0].toFixed(0), times[1].toFixed(0), `${(times[0] / times[1]).toFixed(2)}x`];
}

export default async function scaling() {
  const rows = [["Solver", "ms", "10x range: time", "memory", "10x frequency: time", "memory"]];
  for (const solver of ["pe", "modes", "wavenumber", "rays"]) {
    const [base, ...larger] = [
      await cost(munk(20, 50e3), solver),
      await cost(munk(20, 500e3), solver),
      await cost(munk(200, 50e3), solver),
    ];
    rows.push([
      solver,
      base[0].toFixed(1),
      ...larger.flatMap((pair) => pair.map((value, i) => `${(value / base[i]).toFixed(1)}x`)),
    ]);
  }
  printTable("Growth from the Munk example at 20 Hz and 50 km, at preview (memory as planned)", rows);

  const parameters = [{ path: "source.frequencyHz", from: 100, to: 140, count: 16 }];
  printTable("Two workers on divisible work", [
    ["Work", "One ms", "Two ms", "Gain"],
    ["Sweep of 16 frequencies", ...(await gain((pool) => sweep(pool, munk(100, 1e5), { parameters })))],
    ["Wavenumbers, 100 Hz", ...(await gain((pool) => pool.run(munk(100, 1e5), { solver: "wavenumber" })))],
    ["Ray fan, fine", ...(await gain((pool) => pool.run(munk(500, 1e5), { solver: "rays", accuracy: "fine" })))],
  ]);
}
