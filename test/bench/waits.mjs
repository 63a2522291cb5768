// Where people wait: high frequencies, rough tracks, many frequencies and coupled modes.
import { exampleScenario, run, runAt } from "../../dist/src/index.js";
import { Ocean } from "../../dist/src/ocean/ocean.js";
import { bandAverage } from "../../dist/src/studies/averages.js";
import { differenceInWater } from "../../dist/src/studies/difference.js";
import { channelResponse } from "../../dist/src/studies/listening/response.js";
import { atFrequency, workforceHere } from "../../dist/src/studies/workforce.js";
import { PROFILE_HEADINGS, profileOf } from "./profile.mjs";
import { printTable } from "./table.mjs";
import { millisecondsOf, warmTime } from "./timing.mjs";
import { scenarioOf } from "./workloads.mjs";

const times = (ratio) => `${ratio.toFixed(1)}x`;

/** Against `pe` at fine accuracy. */
async function errorDb(scenario, { field }) {
  const fine = await run(scenario, { solver: "pe", accuracy: "fine" });
  return differenceInWater(field, fine.field, new Ocean(scenario)).medianDb.toFixed(2);
}

async function frequency() {
  const rows = [["Hz", "ms", "Nodes", "Steps", "Growth in time", "in nodes x steps", ...PROFILE_HEADINGS]];
  let first;
  for (const hz of [200, 800]) {
    const work = () => run(atFrequency(exampleScenario("munk"), hz), { solver: "pe", accuracy: "preview" });
    const ms = await warmTime(work, 3);
    const { "Depth nodes": nodes, "Range steps": steps } = (await work()).resolution;
    first ??= { ms, size: nodes * steps };
    const growth = [ms / first.ms, (nodes * steps) / first.size].map(times);
    rows.push([hz, ms.toFixed(0), nodes, steps, ...growth, ...(await profileOf(work))]);
  }
  printTable("`pe` on the Munk example, at preview", rows);
}

async function roughTracks() {
  const rows = [["Track", "Preview ms", "error dB", "Standard ms", "error dB", "Ratio"]];
  for (const track of ["beach", "front-400", "harbour-5k", "layered", "shelf-to-deep"]) {
    const scenario = await scenarioOf({ track });
    const cells = [];
    for (const accuracy of ["preview", "standard"]) {
      const work = () => run(scenario, { solver: "pe", accuracy });
      cells.push((await warmTime(work, 3)).toFixed(1), await errorDb(scenario, await work()));
    }
    rows.push([track, ...cells, times(cells[2] / cells[0])]);
  }
  printTable("`pe` on the rough tracks", rows);
}

async function manyFrequencies() {
  const rows = [["Study", "Frequencies", "ms", "Gain over separate runs", ...PROFILE_HEADINGS]];
  const workforce = workforceHere({ accuracy: "preview" });
  const measure = async (name, count, study, alone) => {
    const ms = await warmTime(study, 3);
    rows.push([name, count, ms.toFixed(0), times((count * (await warmTime(alone))) / ms), ...(await profileOf(study))]);
  };
  for (const id of ["modes", "rays"]) {
    const by = (example) => ({ ...example, solver: { ...example.solver, id } });
    for (const name of ["pekeris", "summer-shelf"]) {
      const scenario = by(exampleScenario(name));
      const listen = () => channelResponse(workforce, scenario);
      const alone = () => runAt(scenario, scenario.receivers.probes, { accuracy: "preview" });
      await measure(`Listening, ${id}, ${name}`, (await listen()).values.length, listen, alone);
    }
    const munk = by(exampleScenario("munk"));
    const average = () => bandAverage(workforce, munk, { lowHz: 44.5, highHz: 56.1 });
    await measure(`Band average, ${id}, munk`, 32, average, () => workforce.run(munk));
  }
  printTable("Many frequencies, at preview", rows);
}

async function coupledModes() {
  const scenario = exampleScenario("seamount");
  const work = () => run(scenario, { solver: "modes-coupled", accuracy: "preview" });
  let result;
  const ms = await millisecondsOf(async () => {
    result = await work();
  });
  printTable("`modes-coupled` on the seamount example, at preview", [
    ["s", "Error dB", ...PROFILE_HEADINGS],
    [(ms / 1000).toFixed(1), await errorDb(scenario, result), ...(await profileOf(work))],
  ]);
}

export default async function waits() {
  for (const part of [frequency, roughTracks, manyFrequencies, coupledModes]) await part();
}
