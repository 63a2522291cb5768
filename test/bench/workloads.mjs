// What the benchmark times. Each workload is a folder in workloads/ that holds the input files, set up as cheaply as
// gives the native program a median error of 0.5 dB, and converged.csv, a sample of that program's converged field.
//
// `files` starts with the main input. `peer` lists the native programs that do the same work, each as its name in
// SONOCLINE_PEERS and its arguments; they run in turn in a copy of the folder, and must leave `output` there.
// A rough `track` of test/validation/tracks gives the ocean and the sample. There RAM's grid is its cheapest with our error.
// `atLeast` is the ratio of their time to ours that we hold ourselves to.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";
import { createScenario, openFiles } from "../../dist/src/index.js";
import { lossDifference } from "../support/errors.mjs";

/** RAM 1.5 as quiet-oceans/ramsurf builds it takes a folder and its three files. */
const ram = {
  solver: "pe",
  files: ["ram.in"],
  peer: [["ram", "./", "ram.in", "tl.grid", "tl.line"]],
  output: "tl.grid",
  atLeast: 15,
};

const rams = {
  solver: "pe-elastic",
  files: ["rams.in"],
  peer: [["rams", "./", "rams.in", "tl.grid", "tl.line"]],
  output: "tl.grid",
};

const kraken = (program, stem, atLeast) => ({
  solver: "modes",
  files: [`${stem}.env`, `${stem}.flp`],
  peer: [
    [program, stem],
    ["field.exe", stem],
  ],
  output: `${stem}.shd`,
  atLeast,
});

export const workloads = [
  { name: "ram-munk-50hz", ...ram },
  { name: "ram-shelf-500hz", ...ram },
  { name: "ram-front-400hz", ...ram, track: "front-400", atLeast: 20 },
  { name: "ram-slope-50hz", ...ram, track: "shelf-to-deep", atLeast: 20 },
  { name: "rams-basalt-50hz", ...rams, atLeast: 6 },
  { name: "rams-slope-50hz", ...rams },
  { name: "kraken-munk-500hz", ...kraken("kraken.exe", "munk", 20) },
  { name: "kraken-munk-50hz", ...kraken("kraken.exe", "munk", 5) },
  { name: "krakenc-shallow-1khz", ...kraken("krakenc.exe", "shelf", 5) },
  {
    name: "scooter-pekeris-200hz",
    solver: "wavenumber",
    files: ["pekeris.env", "pekeris.flp"],
    peer: [["scooter.exe", "pekeris"]],
    output: "pekeris.grn",
    // SCOOTER stops at the kernel: wavenumbers, depths and ranges of the transform that follows it.
    transform: [1714, 200, 1000],
    atLeast: 12,
  },
  {
    name: "bellhop-munk-50hz",
    solver: "rays",
    files: ["munk.env"],
    peer: [["bellhop.exe", "munk"]],
    output: "munk.shd",
    atLeast: 12,
  },
];

/** Those whose names hold any of the words; all if there are none. */
export const workloadsNamed = (words) =>
  workloads.filter(({ name }) => !words.length || words.some((word) => name.includes(word)));

export const pathOf = ({ name, track }, file) =>
  fileURLToPath(
    new URL(track ? `../validation/tracks/${track}/${file}` : `workloads/${name}/${file}`, import.meta.url),
  );

export const sampleIn = (csv) =>
  Papa.parse(csv, {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data.map((row) => ({ rangeM: row.range_m, depthM: row.depth_m, lossDb: row.tl_db }));

export const convergedSample = (workload) => sampleIn(readFileSync(pathOf(workload, "converged.csv"), "utf8"));

export const differenceFrom = (sample, points) =>
  lossDifference(...[points, sample].map((list) => list.map(({ lossDb }) => lossDb)));

export async function scenarioOf(workload) {
  if (workload.track) return createScenario(JSON.parse(readFileSync(pathOf(workload, "ocean.json"), "utf8")));
  const files = workload.files.map((name) => ({ name, bytes: readFileSync(pathOf(workload, name)) }));
  return (await openFiles(files)).scenario;
}
