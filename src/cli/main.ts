import { parseArgs } from "node:util";
import { InputError, messageOf } from "../ocean/errors.ts";
import type { Command } from "./command.ts";
import { computeCommands } from "./compute-commands.ts";
import { tell } from "./files.ts";
import { type Flags, REPEAT_MARK, settingFlags } from "./flags.ts";
import { checkWritable } from "./output.ts";
import { suggestion } from "./suggestion.ts";

/** Loaded only when wanted, so that the commonest commands start quickly. */
const allCommands = async (): Promise<ReadonlyMap<string, Command>> => (await import("./commands.ts")).commands;

const overview = (commands: ReadonlyMap<string, Command>): string =>
  [
    "Usage: sonocline COMMAND ...",
    "",
    ...[...commands].map(([name, { usage, help }]) => `  ${`${name} ${usage} `.padEnd(44)}${help}`),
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
  const types = Object.entries(flags).map(([flag, { value, repeats = false }]) => [
    flag,
    { type: value ? "string" : "boolean", multiple: repeats },
  ]);
  const { values, positionals } = parseArgs({ args, options: Object.fromEntries(types), strict: false });
  for (const [flag, value] of Object.entries(values)) {
    if (!Object.hasOwn(flags, flag))
      throw new InputError(
        `${name} has no flag --${flag}.${suggestion(flag, Object.keys(flags), "--")} See: sonocline ${name} --help`,
      );
    const wanted = flags[flag].value;
    if (wanted && [value].flat().some((it) => it === true || String(it).startsWith("--")))
      throw new InputError(`--${flag} needs ${wanted}.`);
    if (!wanted && value !== true) throw new InputError(`--${flag} takes no value.`);
  }
  const given = Object.entries(values).map(([flag, it]) => [flag, Array.isArray(it) ? it.join(REPEAT_MARK) : it]);
  return { operands: positionals, given: Object.fromEntries(given) };
}

async function main([name, ...args]: string[]): Promise<string> {
  if (name === undefined || ["help", "--help", "-h"].includes(name)) return overview(await allCommands());
  const command = Object.hasOwn(computeCommands, name) ? computeCommands[name] : (await allCommands()).get(name);
  if (!command) {
    const names = [...(await allCommands()).keys()];
    throw new InputError(`There is no command "${name}".${suggestion(name, names)} Choose from ${names.join(", ")}.`);
  }
  if (args.includes("--help") || args.includes("-h")) return commandHelp(name, command);
  const { operands, given } = parse(name, command, args);
  if (typeof given.out === "string") checkWritable(given.out);
  return command.run(operands, given);
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
main(process.argv.slice(2)).then(
  (text) => process.stdout.write(text),
  (error) => {
    tell(`sonocline: ${error instanceof InputError ? "" : "internal error: "}${messageOf(error)}`);
    if (process.env.SONOCLINE_DEBUG) console.error(error);
    process.exitCode = 1;
  },
);
