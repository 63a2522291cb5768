// Runs RAM, KRAKEN and BELLHOP on the input that Sonocline writes for its examples, reads their results back, and
// prints how far they lie from Sonocline's own. The programs are in the folder SONOCLINE_PEERS. After `npm run build:node`:
//   node scripts/check-exports.mjs [ram|kraken|bellhop[:EXAMPLE,...]] ...
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { saveScenario } from "../dist/src/formats/save.js";
import { exampleScenario, openFiles, run } from "../dist/src/index.js";
import { Ocean } from "../dist/src/ocean/ocean.js";

/** Losses beyond this are shadow, where rounding decides. */
const QUIETEST_DB = 120;
/** Rays do not hold the interference pattern, so intensity is first averaged over this fraction of the range either way. */
const RAY_AVERAGING = 0.1;

const PEERS = {
  ram: {
    input: "case.ram.in",
    commands: [["ram", "./", "case.ram.in", "tl.grid", "tl.line"]],
    solver: "pe",
    examples: ["pekeris", "munk", "arctic", "summer-shelf", "asa-wedge", "seamount", "shelf-front"],
  },
  kraken: {
    input: "case.env",
    commands: [
      ["krakenc.exe", "case"],
      ["field.exe", "case"],
    ],
    solver: "modes",
    examples: ["pekeris", "munk", "arctic", "summer-shelf"],
  },
  bellhop: {
    input: "case.env",
    commands: [["bellhop.exe", "case"]],
    solver: "pe",
    averaging: RAY_AVERAGING,
    examples: ["lloyds-mirror", "pekeris", "munk", "surface-duct", "seamount", "shelf-front"],
  },
};

async function peerField(id, { input, commands }, scenario) {
  const cwd = mkdtempSync(join(tmpdir(), "sonocline-export-"));
  try {
    for (const { name, bytes } of (await saveScenario(scenario, input, id)).files)
      writeFileSync(join(cwd, name), bytes);
    for (const [program, ...operands] of commands) {
      const { status, error, stderr } = spawnSync(resolve(process.env.SONOCLINE_PEERS, program), operands, {
        cwd,
        encoding: "utf8",
        timeout: 120_000,
      });
      if (status !== 0 || /fatal/i.test(stderr))
        throw new Error(`${program}: ${error?.message ?? stderr.trim().split("\n")[0]}`);
    }
    const names = readdirSync(cwd).filter((name) => /\.(shd|grid|in)$/.test(name));
    return (await openFiles(names.map((name) => ({ name, bytes: readFileSync(join(cwd, name)) })))).reference.field;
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

if (!process.env.SONOCLINE_PEERS) throw new Error("Set SONOCLINE_PEERS to the folder of the programs.");
for (const operand of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PEERS)) {
  const [id, chosen] = operand.split(":");
  const peer = PEERS[id];
  for (const example of chosen?.split(",") ?? peer.examples) {
    const scenario = exampleScenario(example);
    // RAM's water has no loss.
    const held = id === "ram" ? { ...scenario, water: { ...scenario.water, absorption: { kind: "none" } } } : scenario;
    try {
      const theirs = await peerField(id, peer, held);
      const { field } = await run(held, { solver: peer.solver, accuracy: "fine", grid: theirs });
      console.log(
        `${id.padEnd(8)} ${example.padEnd(14)} against ${peer.solver.padEnd(6)} ${differences(theirs, field, held, peer.averaging)} dB`,
      );
    } catch (error) {
      console.log(`${id.padEnd(8)} ${example.padEnd(14)} FAILED: ${error.message}`);
      process.exitCode = 1;
    }
  }
}
