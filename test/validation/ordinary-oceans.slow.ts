// Every field solver on the same ordinary oceans, against the field's own programs. Writes docs/ordinary-oceans.md.
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { listSolvers, runAt } from "../../src/index.ts";
import { axisOf } from "../../src/numerics/arrays.ts";
import { InputError } from "../../src/ocean/errors.ts";
import { prepare } from "../../src/solvers/core/prepare.ts";
import { convergedSample, differenceFrom, scenarioOf, workloads } from "../bench/workloads.mjs";
import { warningsOf } from "../support/verdict.ts";
import { markdownTable } from "./report.ts";

const LONGEST_S = 3;
const WRONG_DB = 3;

const oceanOf = async (it) => ({ scenario: await scenarioOf(it), sample: convergedSample(it) });
const workload = (name) => oceanOf(workloads.find((other) => other.name === name));
const track = (name) => oceanOf({ track: name });

/** Each with its description and its reference. */
const OCEANS = {
  Sand: [await workload("scooter-pekeris-200hz"), "Level water over sand", "SCOOTER"],
  Deep: [await workload("ram-munk-50hz"), "Munk's sound channel", "RAM"],
  Rock: [await workload("rams-basalt-50hz"), "Level water over basalt, with shear", "RAMS"],
  Beach: [await track("beach"), "A rough slope up to a shore", "RAM"],
  Front: [await track("front-400"), "A front over a rough shelf", "RAM"],
  Harbour: [await track("harbour-5k"), "Rough, very shallow water", "RAM"],
  Layers: [await track("layered"), "Sediment layers that follow a rough seafloor", "RAMSurf"],
  Slope: [await track("shelf-to-deep"), "From a shelf into deep water", "RAM"],
};

const HEAD = `# Every solver on ordinary oceans

Each figure is the median difference in dB from a converged run of one of the field's own programs, at standard accuracy.
A star means that the solver warned that it may be out. "No" is a refusal, and "slow" a run that was estimated at over
${LONGEST_S} s and left out. \`npm run validate\` writes this page, and fails if a solver is ${WRONG_DB} dB out without a warning.

`;
const FOOT = `
The five rough tracks have 401 seafloor points each. There the reference itself is good only to a few tenths of a decibel.
`;

async function cellFor(solver, { scenario, sample }) {
  const request = { solver, accuracy: "standard" };
  const axis = (key) => axisOf(sample.map((it) => it[key]));
  try {
    const grid = { rangesM: axis("rangeM"), depthsM: axis("depthM") };
    if (solver !== "auto" && (await prepare(scenario, { ...request, grid })).outline.seconds > LONGEST_S) return "slow";
    const result = await runAt(scenario, sample, request);
    const { median } = differenceFrom(sample, result.points);
    const warned = warningsOf(result).length > 0;
    expect.soft(warned || median < WRONG_DB, `${solver} is ${median} dB out on ${scenario.title}`).toBe(true);
    return `${median.toFixed(median < 1 ? 2 : 1)}${warned ? "\\*" : ""}`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return "no";
  }
}

test("no solver is far out without a warning, and Automatic is within 0.75 dB", async () => {
  const rows = [];
  for (const { id } of [{ id: "auto" }, ...listSolvers().filter(({ gives }) => gives.includes("field"))]) {
    const cells = [];
    for (const [ocean] of Object.values(OCEANS)) cells.push(await cellFor(id, ocean));
    rows.push([id === "auto" ? "[Automatic](trust.md)" : `[\`${id}\`](solvers/${id}.md)`, ...cells]);
  }
  const key = Object.entries(OCEANS).map(([name, [{ scenario, sample }, description, reference]]) => [
    name,
    description,
    `${scenario.source.frequencyHz} Hz`,
    `${Math.round(Math.max(...sample.map(({ rangeM }) => rangeM)) / 1000)} km`,
    reference,
  ]);
  const tables = [
    markdownTable(["Solver", ...Object.keys(OCEANS)], rows),
    markdownTable(["Ocean", "What it is", "Frequency", "Range", "Reference"], key),
  ];
  writeFileSync("docs/ordinary-oceans.md", HEAD + tables.join("\n") + FOOT);
  for (const cell of rows[0].slice(1)) expect(Number.parseFloat(cell)).toBeLessThan(0.75);
  expect(rows.flat().filter((cell) => /^\d/.test(cell)).length).toBeGreaterThan(45);
});
