// Runs the native programs on the input that Sonocline writes for every example, reads their results back, and prints
// how far they lie from Sonocline's own. The programs are in the folder SONOCLINE_PEERS. After `npm run build:node`:
//   node scripts/check-exports.mjs [PROGRAM[:EXAMPLE or FILE.json,...]] ...
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { examples } from "../dist/src/examples/index.js";
import { ramProgramFor } from "../dist/src/formats/ram/write.js";
import { saveScenario } from "../dist/src/formats/saving/save.js";
import { createScenario, exampleScenario, InputError, openFiles, run } from "../dist/src/index.js";
import { uses } from "../dist/src/ocean/features.js";
import { Ocean } from "../dist/src/ocean/ocean.js";

/** Losses beyond this are shadow, where rounding decides. */
const QUIETEST_DB = 120;
/** Rays do not hold the interference pattern, so intensity is first averaged over this fraction of the range either way. */
const RAY_AVERAGING = 0.1;

/** A program that needs more CPU time than this is passed over, in seconds. */
const LONGEST_RUN_S = Number(process.env.SONOCLINE_PEER_SECONDS ?? 60);
const COMPARED = { ranges: 250, depths: 40 };

const varies = (scenario) =>
  ["range-dependent-water", "sloping-seafloor", "range-dependent-seabed"].some((feature) => uses(scenario, feature));
const ofRamFamily = (program, input, suits, operands = []) => ({
  input,
  commands: [[program, ...operands]],
  suits,
  solver: () => (program === "rams" ? "pe-elastic" : "pe"),
});

const PEERS = {
  ram: ofRamFamily("ram", "ram.in", (it) => ramProgramFor(it) === "ram", ["./", "ram.in", "tl.grid", "tl.line"]),
  ramgeo: ofRamFamily("ramgeo", "ramgeo.in", (it) => it.seabed.segments.some(({ layers }) => layers.length)),
  rams: ofRamFamily("rams", "rams.in", (it) => ramProgramFor(it) === "rams"),
  ramsurf: ofRamFamily("ramsurf", "ram.in", (it) => ramProgramFor(it) === "ramsurf"),
  kraken: {
    input: "case.env",
    commands: [
      ["krakenc.exe", "case"],
      ["field.exe", "case"],
    ],
    otherwise: [
      ["kraken.exe", "case"],
      ["field.exe", "case"],
    ],
    solver: (it) =>
      !varies(it)
        ? "modes"
        : it.solver.id === "modes-adiabatic"
          ? it.solver.id
          : uses(it, "seabed-shear")
            ? "pe-elastic"
            : "pe",
  },
  scooter: {
    input: "case.env",
    commands: [["scooter.exe", "case"]],
    suits: (it) => !varies(it),
    solver: () => "wavenumber",
  },
  bellhop: { input: "case.env", commands: [["bellhop.exe", "case"]], solver: () => "rays", averaging: RAY_AVERAGING },
};

const thinned = (length, most) =>
  Array.from({ length: Math.min(length, most) }, (_, i) => Math.floor(((i + 1) * length) / Math.min(length, most)) - 1);

/** SCOOTER writes the kernel G(k). For a point source, p = Δk Σ G √κ exp(−iκr) / √(2πr), with κ = k + iΔk. */
function transformed(bytes, { receivers }) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const record = (n) => 4 * view.getInt32(0, true) * (n - 1);
  const [depthCount, count] = [20, 24].map((at) => view.getInt32(record(3) + at, true));
  const omega = 2 * Math.PI * view.getFloat64(record(4), true);
  const k = Float64Array.from({ length: count }, (_, i) => omega / view.getFloat64(record(10) + 8 * i, true));
  const step = Math.abs(k[count - 1] - k[0]) / (count - 1);
  const rows = thinned(depthCount, COMPARED.depths / 4);
  const endM = receivers.ranges.toM ?? receivers.ranges.valuesM.at(-1);
  const rangesM = Float64Array.from({ length: 50 }, (_, i) => ((i + 1) * endM) / 50);
  const lossAt = (r, row) => {
    let [re, im] = [0, 0];
    for (let i = 0, at = record(11 + row); i < count; i++, at += 8) {
      const [size, phase] = [Math.hypot(k[i], step) ** 0.5, Math.atan2(step, k[i]) / 2 - k[i] * r];
      const [a, b] = [view.getFloat32(at, true), view.getFloat32(at + 4, true)];
      re += size * (a * Math.cos(phase) - b * Math.sin(phase));
      im += size * (a * Math.sin(phase) + b * Math.cos(phase));
    }
    return -20 * Math.log10((step * Math.exp(step * r) * Math.hypot(re, im)) / Math.sqrt(2 * Math.PI * r));
  };
  const depthsM = Float64Array.from(rows, (row) => view.getFloat32(record(9) + 4 * row, true));
  return { rangesM, depthsM, lossDb: [...rangesM].flatMap((r) => rows.map((row) => lossAt(r, row))) };
}

function compared({ rangesM, depthsM, lossDb }) {
  const [columns, rows] = [thinned(rangesM.length, COMPARED.ranges), thinned(depthsM.length, COMPARED.depths)];
  return {
    rangesM: Float64Array.from(columns, (i) => rangesM[i]),
    depthsM: Float64Array.from(rows, (j) => depthsM[j]),
    lossDb: columns.flatMap((i) => rows.map((j) => lossDb[i * depthsM.length + j])),
  };
}

/** The program's field; undefined if it takes too long. */
async function peerField({ commands }, files, scenario) {
  const cwd = mkdtempSync(join(tmpdir(), "sonocline-export-"));
  try {
    for (const { name, bytes } of files) writeFileSync(join(cwd, name), bytes);
    for (const [program, ...operands] of commands) {
      const limited = [
        "-c",
        `ulimit -S -t ${LONGEST_RUN_S}; exec "$0" "$@"`,
        resolve(process.env.SONOCLINE_PEERS, program),
      ];
      const { status, signal, stdout, stderr } = spawnSync("sh", [...limited, ...operands], { cwd, encoding: "utf8" });
      if (signal === "SIGXCPU") return undefined;
      if (status !== 0 || /fatal|need to increase/i.test(stdout + stderr))
        throw new Error(`${program}: ${`${stdout}${stderr}`.trim().split("\n")[0] || signal}`);
    }
    const names = readdirSync(cwd).filter((name) => /\.(shd|grid|in|grn)$/.test(name));
    const results = names.map((name) => ({ name, bytes: readFileSync(join(cwd, name)) }));
    return names.includes("case.grn")
      ? transformed(results[0].bytes, scenario)
      : compared((await openFiles(results)).reference.field);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** The median and the 90th percentile of |ΔTL| in the water, beyond the first twentieth of the range. */
function differences(theirs, ours, scenario, averaging = 0) {
  const { rangesM, depthsM } = theirs;
  const { seafloor } = new Ocean(scenario);
  const errors = [];
  for (const [i, rangeM] of rangesM.entries()) {
    if (rangeM < rangesM.at(-1) / 20) continue;
    const near = [...rangesM.keys()].filter((k) => Math.abs(rangesM[k] - rangeM) <= averaging * rangeM);
    for (const [j, depthM] of depthsM.entries()) {
      const wet = near.filter((k) => depthM > 0 && depthM < seafloor.value(rangesM[k]));
      const level = ({ lossDb }) =>
        -10 * Math.log10(wet.reduce((sum, k) => sum + 10 ** (-lossDb[k * depthsM.length + j] / 10), 0) / wet.length);
      if (wet.includes(i) && level(ours) < QUIETEST_DB) errors.push(Math.abs(level(theirs) - level(ours)));
    }
  }
  errors.sort((a, b) => a - b);
  return [0.5, 0.9].map((q) => errors[Math.floor(q * (errors.length - 1))].toFixed(3)).join(" / ");
}

/** What became of one export, in words. */
async function outcomeOf(id, peer, scenario) {
  // RAM's water has no loss.
  const held = id.startsWith("ram")
    ? { ...scenario, water: { ...scenario.water, absorption: { kind: "none" } } }
    : scenario;
  const saved = await saveScenario(held, peer.input, id).catch((error) => error);
  if (saved instanceof InputError) return `not written: ${saved.message}`;
  const noted = (pattern) => saved.notes.find((note) => pattern.test(note));
  if (noted(/traps no modes/)) return "not run: its note sends it to SCOOTER";
  if (noted(/must be built with arrays/)) return "not run: its note asks for longer arrays";
  // KRAKENC fails on some oceans that have only trapped modes, which KRAKEN finds.
  const theirs = await peerField(peer, saved.files, held).catch((error) => {
    if (!peer.otherwise) throw error;
    return peerField({ commands: peer.otherwise }, saved.files, held);
  });
  if (!theirs) return `not run: over ${LONGEST_RUN_S} s`;
  const lost = noted(/cannot hold/);
  if (lost) return `runs, without ${lost.split("leaves out: ")[1]}`;
  const solver = peer.solver(held);
  const ours = await run(held, { solver, accuracy: "fine", grid: theirs }).catch((error) => error);
  if (ours instanceof InputError) return `runs; ${solver} does not: ${ours.message}`;
  const shift = noted(/dB (?:lower|higher)|downward half|has no layers|cannot couple|matches pressure/) ?? "";
  return `against ${solver.padEnd(15)} ${differences(theirs, ours.field, held, peer.averaging)} dB ${shift}`;
}

if (!process.env.SONOCLINE_PEERS) throw new Error("Set SONOCLINE_PEERS to the folder of the programs.");
for (const operand of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PEERS)) {
  const [id, chosen] = operand.split(":");
  const peer = PEERS[id];
  const suited = examples.filter(({ scenario }) => peer.suits?.(scenario) ?? true).map((example) => example.id);
  for (const name of chosen?.split(",") ?? suited) {
    const scenario = name.endsWith(".json")
      ? createScenario(JSON.parse(readFileSync(name, "utf8")))
      : exampleScenario(name);
    const outcome = await outcomeOf(id, peer, scenario).catch((error) => {
      process.exitCode = 1;
      return `FAILED: ${error.message}`;
    });
    console.log(`${id.padEnd(8)} ${name.padEnd(23)} ${outcome}`);
  }
}
