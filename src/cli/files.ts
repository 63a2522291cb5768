import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { checkSize, MAX_FILE_BYTES } from "../formats/limits.ts";
import { isCompanion, openFiles } from "../formats/open.ts";
import {
  AmbiguousInput,
  emptyReport,
  type ImportReport,
  type InputFile,
  type Opened,
  type Question,
  REPORT_HEADINGS,
} from "../formats/opened.ts";
import { endingOf } from "../formats/text.ts";
import { problemsOf } from "../ocean/checks/problems.ts";
import { InputError } from "../ocean/errors.ts";
import type { Position, Scenario } from "../ocean/scenario.ts";
import { withChanges } from "./changes.ts";
import { CHOICE_FLAGS, type Flags, textFlag } from "./flags.ts";
import { tell } from "./terminal.ts";

const EXAMPLE_PREFIX = "example:";
const ATLAS_PREFIX = "atlas:";
const SYSTEM_ERRORS: Record<string, string | undefined> = {
  ENOENT: "no such file or folder",
  EISDIR: "this is a folder",
  ENOTDIR: "no such file or folder",
  ENOSPC: "the disk is full",
  EACCES: "permission denied",
  ERR_FS_FILE_TOO_LARGE: "the file is too large",
};

export function onDisk<Value>(path: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path}: ${SYSTEM_ERRORS[code] ?? message}.`);
  }
}

export function readFile(path: string): InputFile {
  checkSize(path, onDisk(path, () => statSync(path)).size, MAX_FILE_BYTES);
  return { name: basename(path), bytes: onDisk(path, () => readFileSync(path)) };
}

function companionsOf(path: string): string[] {
  const folder = dirname(path);
  return readdirSync(folder)
    .filter((other) => other !== basename(path) && isCompanion(basename(path), other))
    .map((other) => join(folder, other))
    .filter((other) => statSync(other, { throwIfNoEntry: false })?.isFile());
}

/** That of an example, the atlas or a link; none for a file. */
async function namedScenario(operand: string, transect?: string): Promise<Scenario | undefined> {
  if (operand.startsWith(ATLAS_PREFIX)) {
    if (!transect) throw new InputError(`${operand} needs a track, such as --transect "32,-64;30,-62".`);
    return (await import("../atlas/ocean.ts")).oceanAlong(operand.slice(ATLAS_PREFIX.length), transect);
  }
  if (operand.startsWith(EXAMPLE_PREFIX))
    return (await import("../examples/index.ts")).exampleScenario(operand.slice(EXAMPLE_PREFIX.length));
  const { fromLink, isLink } = await import("../formats/link.ts");
  return isLink(operand) ? fromLink(operand) : undefined;
}

async function openOperands([first, ...others]: readonly string[], flags: Flags): Promise<Opened> {
  const given = Object.keys(CHOICE_FLAGS).flatMap((name) => {
    const value = textFlag(flags, name);
    return value === undefined ? [] : [[name, value] as const];
  });
  const choices = Object.fromEntries(given);
  const base = await namedScenario(first, choices.transect);
  if (base) {
    if (others.length) return openFiles(others.map(readFile), { base, choices });
    const isAtlas = first.startsWith(ATLAS_PREFIX);
    const unused = Object.keys(choices).filter((name) => !(isAtlas && name === "transect"));
    const leftOut = unused.map((name) => `--${name}, since there is no file to read.`);
    return {
      scenario: base,
      report: { ...emptyReport(), read: isAtlas ? [`The atlas: ${base.title}.`] : [], leftOut },
    };
  }
  const named = [first, ...others].map(readFile);
  // A companion that the user names takes the place of the one that lies beside the file.
  const beside = companionsOf(first).filter((path) => named.every(({ name }) => endingOf(name) !== endingOf(path)));
  return openFiles([...named, ...beside.map(readFile)], { choices });
}

function flagForms({ choice, answers, example = "NUMBER", or }: Question): string[] {
  const values = answers?.map(({ value }) => value) ?? [example];
  const form = (value: string): string => `--${choice} ${/[ ();]/.test(value) ? `"${value}"` : value}`;
  return [...values.map(form), ...(or ? flagForms(or) : [])];
}

/** Throws the error on, with the flags that would settle it if it is a doubt. */
function adviseOn(error: unknown): never {
  if (!(error instanceof AmbiguousInput)) throw error;
  throw new InputError(`${error.message} Settle it with ${flagForms(error.question).join(" or ")}.`);
}

/** The named columns of a table of points. */
export async function readPointsFile(path: string, columns: readonly string[], flags: Flags): Promise<number[][]> {
  const { readColumns } = await import("../formats/points.ts");
  try {
    return readColumns(readFile(path), columns, { "decimal-mark": textFlag(flags, "decimal-mark") ?? "" });
  } catch (error) {
    return adviseOn(error);
  }
}

export const readPositions = async (path: string, flags: Flags): Promise<Position[]> =>
  (await readPointsFile(path, ["range_m", "depth_m"], flags)).map(([rangeM, depthM]) => ({ rangeM, depthM }));

/** Says what was read, and what looks wrong in the scenarios that came of it. */
export function tellReading(report: ImportReport, scenarios: readonly Scenario[], say = tell): void {
  for (const [key, heading] of Object.entries(REPORT_HEADINGS))
    for (const line of report[key as keyof ImportReport]) say(`${heading}: ${line}`);
  for (const { severity, message } of scenarios.flatMap(problemsOf))
    if (severity === "warning") say(`Warning: ${message}`);
}

/** Opens files, a link or an example, and reports on standard error what was read and what looks wrong. */
export async function openInput(operands: readonly string[], flags: Flags): Promise<Opened> {
  if (!operands.length) throw new InputError("Name a file, a link or an example such as example:munk.");
  const opened = await openOperands(operands, flags).catch(adviseOn);
  const scenario = await withChanges(opened.scenario, flags);
  tellReading(opened.report, [scenario]);
  return { ...opened, scenario };
}
