import { CHOICE_HELP } from "../formats/open.ts";
import { InputError } from "../ocean/errors.ts";
import { withStatedAttenuation } from "../ocean/migrations.ts";
import type { Scenario, Settings } from "../ocean/scenario.ts";
import { AUTOMATIC } from "../solvers/automatic.ts";
import { describeOptions, type OptionInfo } from "../solvers/options.ts";
import { solverById, solvers } from "../solvers/registry.ts";

/** A flag's value, or true for a switch. */
export type Flags = Readonly<Record<string, string | boolean | undefined>>;

interface FlagInfo {
  /** The name of its value in the help; absent for a switch. */
  readonly value?: string;
  readonly help: string;
  /** The command's own, even if a solver has a setting of the same name. */
  readonly own?: boolean;
  readonly repeats?: boolean;
}

export type FlagTable = Readonly<Record<string, FlagInfo>>;

export const COMPUTING_FLAGS: FlagTable = {
  solver: { value: "ID", help: "the solver, or auto; by default the file's own" },
  accuracy: { value: "LEVEL", help: "preview, standard (the default) or fine" },
  workers: { value: "N", help: "threads to spread divisible work over; 1 by default" },
  "file-settings": { help: "use the imported file's own steps and counts in place of automatic ones" },
};

export const CHOICE_FLAGS: FlagTable = Object.fromEntries(
  Object.entries(CHOICE_HELP).map(([name, help]) => [name, { value: "VALUE", help }]),
);

/** Joins the values of a flag that is given several times. No argument can hold it. */
export const REPEAT_MARK = "\0";

/** Goes before the name of a solver's setting, to tell it from a command's own flag. */
export const SETTING_MARK = "setting:";

export const READING_FLAGS: FlagTable = {
  "frequency-hz": { value: "NUMBER", help: "the source's frequency, in place of the input's" },
  "source-depth-m": { value: "NUMBER", help: "its depth" },
  "range-m": { value: "NUMBER", help: "the field's farthest range" },
  set: { value: "PATH=VALUE", help: "any other change, such as surface.windMps=10; may be repeated", repeats: true },
  ...CHOICE_FLAGS,
};

export const flagOf = (option: Pick<OptionInfo, "name">): string =>
  option.name.replace(/[A-Z]/g, (it) => `-${it.toLowerCase()}`);

/** `sonocline solvers ID` explains them. */
export const settingFlags = (): FlagTable =>
  Object.fromEntries(
    solvers
      .flatMap(({ options }) => Object.keys(options.unwrap().shape))
      .map((name) => [flagOf({ name }), { value: "VALUE", help: "a solver's setting" }]),
  );

export const textFlag = (flags: Flags, name: string): string | undefined =>
  typeof flags[name] === "string" ? flags[name] : undefined;

export function countFlag(flags: Flags, name: string, fallback: number, most: number): number {
  const count = Number(textFlag(flags, name) ?? fallback);
  if (Number.isInteger(count) && count >= 1 && count <= most) return count;
  throw new InputError(`--${name} takes a whole number from 1 to ${most}, not "${flags[name]}".`);
}

/** The scenario with the solver, and the settings for it, that the flags name. */
export function withSolverFlags(scenario: Scenario, flags: Flags, defaultId = scenario.solver.id): Scenario {
  const id = textFlag(flags, "solver") ?? defaultId;
  const settings: Settings = { ...scenario.solver.settings[id] };
  for (const [key, text] of Object.entries(flags)) {
    if (!key.startsWith(SETTING_MARK) || typeof text !== "string") continue;
    const flag = key.slice(SETTING_MARK.length);
    if (id === AUTOMATIC) throw new InputError(`--${flag} needs a solver named with --solver.`);
    const option = describeOptions(solverById(id)).find((candidate) => flagOf(candidate) === flag);
    if (!option) throw new InputError(`--${flag} is not a setting of "${id}". See: sonocline solvers ${id}`);
    settings[option.name] = parseSetting(option, text);
  }
  if (flags.solver && id !== AUTOMATIC) solverById(id);
  const useFileSettings = scenario.solver.useFileSettings || flags["file-settings"] === true;
  const all = Object.keys(settings).length ? { ...scenario.solver.settings, [id]: settings } : scenario.solver.settings;
  return withStatedAttenuation({ ...scenario, solver: { ...scenario.solver, id, useFileSettings, settings: all } });
}

function parseSetting(option: OptionInfo, text: string): Settings[string] {
  if (option.type === "string") return text;
  if (option.type === "boolean") {
    if (text === "true" || text === "false") return text === "true";
    throw new InputError(`--${flagOf(option)} takes true or false, not "${text}".`);
  }
  return numberIn(text, flagOf(option));
}

function numberIn(text: string, flag: string): number {
  if (text.trim() && Number.isFinite(Number(text))) return Number(text);
  throw new InputError(`--${flag} takes a number, not "${text}".`);
}

export const numberFlag = (flags: Flags, name: string): number | undefined =>
  typeof flags[name] === "string" ? numberIn(flags[name], name) : undefined;
