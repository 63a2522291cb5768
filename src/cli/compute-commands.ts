import { basename } from "node:path";
import {
  curveCsv,
  fieldCsvParts,
  LOSS_HEADER,
  modesCsv,
  roundedLoss,
  toCsv,
  tracesCsv,
} from "../formats/saving/csv.ts";
import { InputError } from "../ocean/errors.ts";
import type { Scenario } from "../ocean/scenario.ts";
import { AUTOMATIC } from "../solvers/automatic.ts";
import { evaluateAt } from "../solvers/core/points.ts";
import type { Modes, ResultKind } from "../solvers/core/results.ts";
import { solverById } from "../solvers/registry.ts";
import { type Command, runOnce, scenarioFor, tellFindings, withRunner } from "./command.ts";
import { readPositions } from "./files.ts";
import { COMPUTING_FLAGS, type Flags, READING_FLAGS, textFlag } from "./flags.ts";
import { replaceFile, writeSaved } from "./output.ts";

const TIMED_RUNS = 5;
/** Untimed runs go on for this long, so that the JavaScript and WebAssembly compilers reach their top tiers. */
const WARM_UP_MS = 1500;

const flags = { ...COMPUTING_FLAGS, ...READING_FLAGS };

const kindsGiven = ({ solver: { id } }: Scenario): readonly ResultKind[] =>
  id === AUTOMATIC ? ["field"] : solverById(id).gives;

async function runToFile(scenario: Scenario, given: Flags, out: string): Promise<void> {
  const { resultFormatOf, saveResult } = await import("../formats/saving/save.ts");
  const { needs } = resultFormatOf(basename(out));
  const gives = kindsGiven(scenario);
  const isCsv = /\.csv$/i.test(out);
  if (!gives.includes(needs) && !(needs === "field" && (isCsv || (/\.nc$/i.test(out) && gives.includes("movie")))))
    throw new InputError(`${out}: the solver "${scenario.solver.id}" gives no ${needs}. Name another with --solver.`);
  // A field comes alone unless the file's name asks for more; a solver without a field gives all it has.
  const kinds = gives.includes("field") ? gives.filter((kind, i) => i === 0 || kind === needs) : gives;
  const pressure = /\.(nc|shd)$/i.test(out);
  const result = await runOnce(scenario, given, { kinds, pressure });
  if (isCsv && needs === "field" && result.field && !result.traces?.length)
    replaceFile(out, fieldCsvParts(result.field));
  else writeSaved(await saveResult(result, scenario, basename(out)), out);
}

const run: Command = {
  usage: "FILE [--at POINTS.csv | --out PATH]",
  help: "transmission loss at the probes, at given points, or as a whole field; or a pulse's time series",
  flags: {
    at: { value: "POINTS.csv", help: "print the loss at each row's range_m and depth_m" },
    out: { value: "PATH", help: "write the whole result as .csv, .nc or .shd, or draw the field as .png" },
    ...flags,
  },
  takesSettings: true,
  async run(operands, given) {
    const [at, out] = [textFlag(given, "at"), textFlag(given, "out")];
    if (at && out) throw new InputError("Give --at or --out, not both.");
    const scenario = await scenarioFor(operands, given);
    const gives = kindsGiven(scenario);
    if (out) {
      await runToFile(scenario, given, out);
      return "";
    }
    const table = gives.find((kind) => kind === "field" || kind === "traces" || kind === "curves");
    if (!at && table && table !== "field") {
      const result = await runOnce(scenario, given, { kinds: [table] });
      return table === "traces" ? tracesCsv(result.traces ?? []) : (result.curves ?? []).map(curveCsv).join("\n");
    }
    const wanted = at ? await readPositions(at, given) : scenario.receivers.probes;
    if (!at && !wanted.length) throw new InputError("The scenario has no probes: give --at POINTS.csv or --out PATH.");
    const { points, findings } = await withRunner(given, (runner) => evaluateAt(runner, scenario, wanted));
    tellFindings(findings);
    const rows = points.map(({ rangeM, depthM, lossDb }) => [rangeM, depthM, roundedLoss(lossDb)]);
    return toCsv(LOSS_HEADER, rows);
  },
};

const modes: Command = {
  usage: "FILE",
  help: "the modes' wavenumbers and speeds",
  flags,
  takesSettings: true,
  async run(operands, given) {
    const scenario = await scenarioFor(operands, given, "modes");
    const result = await runOnce(scenario, given, { kinds: ["modes"] });
    return modesCsv(result.modes as Modes);
  },
};

const time: Command = {
  usage: "FILE",
  help: "the time of five warm runs of the whole field, with nothing cached",
  flags,
  takesSettings: true,
  async run(operands, given) {
    const scenario = await scenarioFor(operands, given);
    return withRunner(given, async (runner) => {
      const warmUntil = performance.now() + WARM_UP_MS;
      tellFindings((await runner(scenario)).findings);
      while (performance.now() < warmUntil) await runner(scenario);
      const rows: string[][] = [];
      for (let i = 0; i < TIMED_RUNS; i++) {
        const wall = performance.now();
        const cpu = process.cpuUsage();
        await runner(scenario);
        const { user, system } = process.cpuUsage(cpu);
        rows.push([performance.now() - wall, (user + system) / 1000].map((ms) => ms.toFixed(2)));
      }
      return toCsv(["wall_ms", "cpu_ms"], rows);
    });
  },
};

export const computeCommands: Record<string, Command> = { run, modes, time };
