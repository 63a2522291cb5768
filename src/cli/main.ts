#!/usr/bin/env node
import { parseArgs } from "node:util";
import { InputError, messageOf } from "../ocean/errors.ts";
import type { Command } from "./command.ts";
import { commands } from "./commands.ts";
import { tell } from "./files.ts";
import { type Flags, settingFlags } from "./flags.ts";

const overview = (): string =>
  [
    "Usage: sonocline COMMAND ...",
    "",
    ...[...commands].map(([name, { usage, help }]) => `  ${`${name} ${usage}`.padEnd(44)}${help}`),
    "",
    "FILE is anything the page can open, a link, or an example such as example:munk.",
    "sonocline COMMAND --help lists a command's flags.\n",
  ].join("\n");

function commandHelp(name: string, { usage, help, flags = {} }: Command): string {
  const settings = settingFlags();
  const lines = Object.entries(flags)
    .filter(([flag, { own }]) => own || !(flag in settings))
    .map(([flag, info]) => `  ${`--${flag} ${info.value ?? ""}`.padEnd(28)}${info.help}`);
  const more = "solver" in flags ? ["", "sonocline solvers ID lists the flags for a solver's own settings."] : [];
  return `${[`Usage: sonocline ${name} ${usage}`, `Gives ${help}.`, "", ...lines, ...more].join("\n")}\n`;
}

/** Not strict, so that a value may start with a minus sign; the checks are made here instead. */
function parse(name: string, { flags = {} }: Command, args: string[]): { operands: string[]; given: Flags } {
  const types = Object.entries(flags).map(([flag, { value }]) => [flag, { type: value ? "string" : "boolean" }]);
  const { values, positionals } = parseArgs({ args, options: Object.fromEntries(types), strict: false });
  for (const [flag, value] of Object.entries(values)) {
    if (!Object.hasOwn(flags, flag))
      throw new InputError(`${name} has no flag --${flag}. See: sonocline ${name} --help`);
    const wanted = flags[flag].value;
    if (wanted && (value === true || String(value).startsWith("--")))
      throw new InputError(`--${flag} needs ${wanted}.`);
    if (!wanted && value !== true) throw new InputError(`--${flag} takes no value.`);
  }
  return { operands: positionals, given: values as Flags };
}

async function main([name, ...args]: string[]): Promise<string> {
  if (name === undefined || ["help", "--help", "-h"].includes(name)) return overview();
  const command = commands.get(name);
  if (!command) throw new InputError(`There is no command "${name}". Choose from ${[...commands.keys()].join(", ")}.`);
  if (args.includes("--help") || args.includes("-h")) return commandHelp(name, command);
  const { operands, given } = parse(name, command, args);
  return command.run(operands, given);
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
try {
  process.stdout.write(await main(process.argv.slice(2)));
} catch (error) {
  tell(`sonocline: ${error instanceof InputError ? "" : "internal error: "}${messageOf(error)}`);
  if (process.env.SONOCLINE_DEBUG) console.error(error);
  process.exitCode = 1;
}
