import { InputError } from "../ocean/errors.ts";
import type { Scenario } from "../ocean/scenario.ts";
import type { Result } from "../solvers/results.ts";
import { fieldCsv } from "./csv.ts";
import type { InputFile } from "./opened.ts";

export interface Saved {
  /** The file asked for, then its companions. */
  readonly files: InputFile[];
  /** What the format cannot hold. */
  readonly notes: string[];
}

const textFile = (name: string, text: string): Saved => ({
  files: [{ name, bytes: new TextEncoder().encode(text) }],
  notes: [],
});

export const scenarioJson = (scenario: Scenario): string => `${JSON.stringify(scenario, null, 2)}\n`;

/** The scenario in the format that the name's ending stands for. */
export function saveScenario(scenario: Scenario, name: string): Saved {
  if (name.toLowerCase().endsWith(".json")) return textFile(name, scenarioJson(scenario));
  throw new InputError(`${name}: a scenario is saved as .json.`);
}

/** The result in the format that the name's ending stands for. */
export function saveResult(result: Result, _scenario: Scenario, name: string): Saved {
  if (name.toLowerCase().endsWith(".csv") && result.field) return textFile(name, fieldCsv(result.field));
  throw new InputError(`${name}: a field is saved as .csv.`);
}
