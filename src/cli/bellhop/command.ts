import { existsSync } from "node:fs";
import { linesText } from "../../formats/deck-text.ts";
import { Reading } from "../../formats/reading.ts";
import { decodeText } from "../../formats/text.ts";
import { Companions, SIDE_ENDINGS } from "../../formats/toolbox/companions.ts";
import { InputError, messageOf } from "../../ocean/errors.ts";
import { type Command, withRunner } from "../command.ts";
import { readFile, tellReading } from "../files.ts";
import { COMPUTING_FLAGS, type Flags, type FlagTable, textFlag, withSolverFlags } from "../flags.ts";
import { checkWritable, replaceFile } from "../output.ts";
import { tell } from "../terminal.ts";
import { installStandIn, shadowedBellhop } from "./install.ts";
import { bellhopTable } from "./table.ts";

const BANNER = "Sonocline, standing in for BELLHOP. These results are from its solver `rays`, not from BELLHOP.";
/** Wrappers show the .prt from this line on, and nothing else. */
const FATAL = "*** FATAL ERROR ***";

const BITS_FLAG: FlagTable = {
  "range-bits": { value: "32|64", help: "of the ranges in binary results: 64 (the default), or 32 for arlpy" },
};

function rangeBitsOf(flags: Flags): 32 | 64 {
  const text = textFlag(flags, "range-bits") ?? (process.env.SONOCLINE_RANGE_BITS || "64");
  if (text === "32" || text === "64") return text === "32" ? 32 : 64;
  throw new InputError(`--range-bits, or SONOCLINE_RANGE_BITS, is 32 or 64, not "${text}".`);
}

async function standIn(base: string, flags: Flags, say: (line: string) => void): Promise<void> {
  const rangeBits = rangeBitsOf(flags);
  const { name, bytes } = readFile(`${base}.env`);
  const { readBellhopJob } = await import("../../formats/toolbox/read.ts");
  const { bellhopResult, resultEnding } = await import("./run.ts");
  const reading = new Reading();
  const beside = SIDE_ENDINGS.map((ending) => `${base}.${ending}`).filter((path) => existsSync(path));
  const job = readBellhopJob(name, decodeText(bytes), new Companions(name, beside.map(readFile), reading), reading);
  say(`Read: ${name}: "${job.head.title}", run type ${job.tail.run.trim()}.`);
  const scenarios = job.scenarios.map((scenario) => withSolverFlags(scenario, flags));
  tellReading(reading.report, scenarios, say);

  const out = `${base}.${resultEnding(job)}`;
  checkWritable(out);
  const parts = await withRunner(flags, (runner) => bellhopResult({ ...job, scenarios }, { runner, rangeBits, say }));
  replaceFile(out, parts);
  say(`Wrote ${out}.`);
}

const bellhop: Command = {
  usage: "BASE",
  help: "the .shd, .arr or .ray, and the .prt, that BELLHOP would write for BASE.env",
  flags: {
    accuracy: COMPUTING_FLAGS.accuracy,
    workers: COMPUTING_FLAGS.workers,
    "file-settings": COMPUTING_FLAGS["file-settings"],
    ...BITS_FLAG,
  },
  async run(operands, flags) {
    if (operands.length !== 1) throw new InputError("Name one input, without its .env: sonocline bellhop BASE");
    const base = existsSync(`${operands[0]}.env`) ? operands[0] : operands[0].replace(/\.env$/, "");
    checkWritable(`${base}.prt`);
    const lines = new Set<string>();
    const say = (line: string): void => {
      if (!lines.has(line)) tell(line);
      lines.add(line);
    };
    say(BANNER);
    const hidden = shadowedBellhop();
    if (hidden) say(`Warning: The stand-in hides ${hidden}, which comes later on the PATH.`);
    try {
      await standIn(base, flags, say);
    } catch (error) {
      lines.add(FATAL).add(`Sonocline: ${messageOf(error)}`);
      for (const old of ["shd", "arr", "ray"].map((ending) => `${base}.${ending}`))
        if (existsSync(old)) say(`Warning: ${old} is from an earlier run.`);
      throw error;
    } finally {
      replaceFile(`${base}.prt`, [linesText([...lines].map((line) => line.replace(/\p{Cc}+/gu, " ")))]);
    }
    return "";
  },
};

const install: Command = {
  usage: "FOLDER",
  help: "a bellhop.exe in FOLDER that runs Sonocline, for arlpy, MATLAB and other wrappers",
  flags: { shadow: { help: "install although another bellhop.exe is on the PATH" }, ...BITS_FLAG },
  async run(operands, flags) {
    if (operands.length !== 1) throw new InputError("Name one folder, such as: sonocline install-bellhop ~/.local/bin");
    return `${installStandIn(operands[0], rangeBitsOf(flags), flags.shadow === true)}\n`;
  },
};

export const bellhopCommands: Record<string, Command> = {
  bellhop,
  "install-bellhop": install,
  "bellhop-table": bellhopTable,
};
