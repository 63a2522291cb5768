import { parseArgs } from "node:util";
import { InputError, messageOf } from "../ocean/errors.ts";
import type { Command } from "./command.ts";
import { computeCommands } from "./compute-commands.ts";
import { type Flags, REPEAT_MARK, SETTING_MARK, settingFlags } from "./flags.ts";
import { checkWritable } from "./output.ts";
import { suggestion } from "./suggestion.ts";
import { print, tell } from "./terminal.ts";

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

function commandHelp(name: string, { usage, help, flags = {}, takesSettings }: Command): string {
  const lines = Object.entries(flags).map(
    ([flag, info]) => `  ${`--${flag} ${info.value ?? ""}`.padEnd(28)}${info.help}`,
  );
  const more = takesSettings ? ["", "sonocline solvers ID lists the flags for a solver's own settings."] : [];
  return `${[`Usage: sonocline ${name} ${usage}`, `Gives ${help}.`, "", ...lines, ...more].join("\n")}\n`;
}

/** Not strict, so that a value may start with a minus sign; the checks are made here instead. */
function parse(name: string, command: Command, args: string[]): { operands: string[]; given: Flags } {
  const own = command.flags ?? {};
  // Listing the settings builds every solver's schema, so it waits for a flag that is not the command's.
  const hasOthers = args.some((arg) => arg.startsWith("-") && !Object.hasOwn(own, arg.slice(2).split("=")[0]));
  const flags = command.takesSettings && hasOthers ? { ...settingFlags(), ...own } : own;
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
  const given = Object.entries(values).map(([flag, it]) => [
    flag in own ? flag : SETTING_MARK + flag,
    Array.isArray(it) ? it.join(REPEAT_MARK) : it,
  ]);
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

// Left to itself, Node would first hand back its heap a page at a time.
process.once("beforeExit", () => process.exit());
main(process.argv.slice(2)).then(print, (error) => {
  tell(`sonocline: ${error instanceof InputError ? "" : "internal error: "}${messageOf(error)}`);
  if (process.env.SONOCLINE_DEBUG) console.error(error);
  process.exitCode = 1;
});
