/** The script that answers to the name bellhop.exe. */
import { chmodSync, lstatSync, mkdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { InputError } from "../../ocean/errors.ts";
import { onDisk } from "../files.ts";
import { replaceFile } from "../output.ts";
import { tell } from "../terminal.ts";

const NAME = "bellhop.exe";
const OPENING = "#!/bin/sh\n# Sonocline stands in for BELLHOP. Delete this file to undo that.\n";
const LONGEST_SCRIPT_BYTES = 20_000;

const shellWord = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

function kindOf(path: string): "ours" | "other" | "absent" {
  let size: number;
  try {
    size = statSync(path).size;
  } catch {
    return "absent";
  }
  try {
    return size < LONGEST_SCRIPT_BYTES && readFileSync(path, "utf8").startsWith(OPENING) ? "ours" : "other";
  } catch {
    return "other";
  }
}

const placesOnPath = (): string[] => (process.env.PATH ?? "").split(delimiter).map((folder) => resolve(folder, NAME));

/** A real BELLHOP that lies behind the stand-in on the PATH. */
export function shadowedBellhop(): string | undefined {
  const [first, ...rest] = placesOnPath().filter((path) => kindOf(path) !== "absent");
  return first && kindOf(first) === "ours" ? rest.find((path) => kindOf(path) === "other") : undefined;
}

/** Gives the script's path. */
export function installStandIn(folder: string, rangeBits: 32 | 64, mayShadow: boolean): string {
  if (process.platform === "win32")
    throw new InputError(`Windows runs only compiled programs as ${NAME}. Call "sonocline bellhop BASE", or use WSL.`);
  const target = resolve(folder, NAME);
  if (onDisk(folder, () => lstatSync(target, { throwIfNoEntry: false })) && kindOf(target) !== "ours")
    throw new InputError(`${target} exists and is not Sonocline's, so it is left alone. Choose another folder.`);
  const real = placesOnPath().find((path) => kindOf(path) === "other");
  if (real && !mayShadow)
    throw new InputError(`${real} is already on the PATH. Add --shadow to install the stand-in all the same.`);

  const command = [process.execPath, realpathSync(process.argv[1])].map(shellWord).join(" ");
  const layout = `export SONOCLINE_RANGE_BITS="\${SONOCLINE_RANGE_BITS:-${rangeBits}}"`;
  onDisk(folder, () => mkdirSync(folder, { recursive: true }));
  replaceFile(target, [`${OPENING}${layout}\nexec ${command} bellhop "$@"\n`]);
  onDisk(target, () => chmodSync(target, 0o755));

  const first = placesOnPath().find((path) => kindOf(path) !== "absent");
  if (!placesOnPath().includes(target)) tell(`Note: Add ${join(target, "..")} to the PATH, or to MATLAB's path.`);
  else if (first !== target) tell(`Warning: ${first} comes earlier on the PATH, and will be run instead.`);
  else if (real) tell(`Warning: The stand-in now hides ${real}.`);
  if (rangeBits === 64) tell("Note: arlpy reads the ranges in a .shd as 32-bit. For it, install with --range-bits 32.");
  return target;
}
