/** Making the changes that a task asks for, and judging what a student did. */
import { InputError } from "../ocean/errors.ts";
import { parsePath, valueAt, withValue } from "../ocean/paths.ts";
import { restoreScenario } from "../ocean/restore.ts";
import type { Scenario } from "../ocean/scenario.ts";
import type { Calculation, Experiment, Goal, Setting } from "./lesson.ts";

export function changeIsMade({ change }: Experiment, scenario: Scenario): boolean {
  const now = valueAt(scenario, parsePath(change.path));
  return typeof now === "number" && typeof change.value === "number"
    ? Math.abs(now - change.value) <= change.within
    : now === change.value;
}

/** Only a value that the scenario has can be changed, and only into another valid scenario. A month brings its water. */
export async function withSettings(scenario: Scenario, settings: readonly Setting[]): Promise<Scenario> {
  let changed = scenario;
  for (const { path, value } of settings) {
    if (typeof valueAt(changed, parsePath(path)) !== typeof value)
      throw new InputError(`The scene has no such value at ${path}.`);
    if (path === "place.month" && changed.place) {
      const { oceanAlong } = await import("../atlas/ocean.ts");
      changed = await oceanAlong(value, changed.place.track, { base: changed });
    } else changed = withValue(changed, parsePath(path), value);
  }
  return restoreScenario(changed);
}

export const rightChoice = ({ choices }: Experiment, answer: number): number =>
  choices.findIndex(({ from = -Infinity, to = Infinity }) => answer >= from && answer < to);

export const agrees = ({ within }: Calculation, given: number, computed: number): boolean =>
  Math.abs(given - computed) <= within;

/** That of the slip which comes nearest to the number given, if one does. */
export function hintFor(calculation: Calculation, given: number): string {
  const near = calculation.slips.filter(({ value }) => agrees(calculation, given, value));
  return near.sort((a, b) => Math.abs(a.value - given) - Math.abs(b.value - given))[0]?.hint ?? calculation.hint;
}

export const goalIsMet = ({ from = -Infinity, to = Infinity }: Goal, value: number): boolean =>
  value >= from && value <= to;

/** The path of the first thing that should have been left alone and was not. */
export function brokenRule({ keep }: Goal, scene: Scenario, scenario: Scenario): string | undefined {
  const at = (ocean: Scenario, path: string): string => JSON.stringify(valueAt(ocean, parsePath(path)));
  return keep.find((path) => at(scene, path) !== at(scenario, path));
}
