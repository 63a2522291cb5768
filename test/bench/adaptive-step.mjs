// What the adaptive range step of pe-ifd saves over fixed steps of the same error.
import { exampleScenario, run } from "../../dist/src/index.js";
import { lossDifference } from "../support/errors.mjs";
import { printTable } from "./table.mjs";
import { warmTime } from "./timing.mjs";

const BISECTIONS = 9;

function solve(scenario, id, settings, kinds = ["field", "curves"]) {
  return run({ ...scenario, solver: { ...scenario.solver, id, settings: { [id]: settings } } }, { kinds });
}

const errorDb = ({ field }, exact) => lossDifference(field.lossDb, exact.field.lossDb).median;
const stepsOf = ({ curves }) => curves[0].x.values.length;

/** The longest fixed step that errs by no more than `targetDb`. */
async function fixedStepFor(scenario, grid, exact, targetDb) {
  let [good, bad] = [1, 200];
  for (let i = 0; i < BISECTIONS; i++) {
    const rangeStepM = Math.sqrt(good * bad);
    const result = await solve(scenario, "pe-ifd", { ...grid, stepControl: "fixed", rangeStepM });
    if (errorDb(result, exact) <= targetDb) good = rangeStepM;
    else bad = rangeStepM;
  }
  return { ...grid, stepControl: "fixed", rangeStepM: good };
}

export default async function adaptiveStep() {
  const receivers = {
    ranges: { fromM: 3000, toM: 40_000, count: 149 },
    depths: { fromM: 5, toM: 95, count: 19 },
    probes: [],
  };
  const scenario = { ...exampleScenario("adaptive-step"), receivers };
  const grid = { depthStepM: 1, starter: "broad-gaussian" };
  // On the same depth grid pe-adams is exact in range.
  const exact = await solve(scenario, "pe-adams", grid);
  const rows = [
    [
      "Settings",
      "Error dB",
      "Steps",
      "Fixed error dB",
      "Fixed steps",
      "Gain in steps",
      "in time",
      "Over the first step",
    ],
  ];
  for (const [name, settings] of Object.entries({
    "Tolerance 1e-3 from 3 km": { tolerance: 1e-3, cutInRangeM: 3000, rangeStepM: 5 },
    "Tolerance 2.5e-4 from 3 km": { tolerance: 2.5e-4, cutInRangeM: 3000, rangeStepM: 5 },
    Automatic: {},
  })) {
    const adaptive = await solve(scenario, "pe-ifd", { ...grid, ...settings });
    const fixedSettings = await fixedStepFor(scenario, grid, exact, errorDb(adaptive, exact));
    const fixed = await solve(scenario, "pe-ifd", fixedSettings);
    const timeOf = (it) => warmTime(() => solve(scenario, "pe-ifd", it, ["field"]));
    const gains = [
      stepsOf(fixed) / stepsOf(adaptive),
      (await timeOf(fixedSettings)) / (await timeOf({ ...grid, ...settings })),
      receivers.ranges.toM / adaptive.curves[0].series[0].values[0] / stepsOf(adaptive),
    ];
    const runs = [adaptive, fixed].flatMap((it) => [errorDb(it, exact).toFixed(3), stepsOf(it)]);
    rows.push([name, ...runs, ...gains.map((gain) => `${gain.toFixed(2)}x`)]);
  }
  printTable("Adaptive against fixed range steps at equal median error, 200 Hz, 3 to 40 km", rows);
}
