import { z } from "zod";
import { InputError } from "../ocean/errors.ts";
import type { Scenario, Settings } from "../ocean/scenario.ts";
import type { Solver } from "./core/contract.ts";

/** One setting of a solver, as the form, the flags and the docs need it. */
export interface OptionInfo {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly type: "number" | "integer" | "boolean" | "string";
  readonly unit?: string;
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
  /** Absent when the value is chosen automatically. */
  readonly default?: Settings[string];
}

export function describeOptions(solver: Pick<Solver, "options">): OptionInfo[] {
  const { properties = {} } = z.toJSONSchema(solver.options.unwrap(), { io: "input" });
  return Object.entries(properties).map(([name, property]) => ({ name, ...(property as object) }) as OptionInfo);
}

/** The user's settings, over those of the imported file when they are switched on. */
function settingsOf({ solver }: Scenario, id: string): Settings {
  return { ...(solver.useFileSettings ? solver.fileSettings[id] : undefined), ...solver.settings[id] };
}

export function optionsOf(solver: Solver, scenario: Scenario): Record<string, unknown> {
  const parsed = solver.options.safeParse(settingsOf(scenario, solver.id));
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const title = describeOptions(solver).find((option) => option.name === path[0])?.title;
  throw new InputError(`${title ?? "A setting"} of ${solver.id} is not valid. ${message}.`);
}
