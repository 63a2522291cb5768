/** What follows from the scenario, worked out once for each of its versions. */
import { useRef } from "react";
import type { Problem } from "../../ocean/checks/problem.ts";
import { problemsOf } from "../../ocean/checks/problems.ts";
import type { Control } from "../../ocean/controls.ts";
import { Ocean } from "../../ocean/ocean.ts";
import { type Path, startsWith } from "../../ocean/paths.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { FIRST_OCEAN } from "./opening.ts";
import { useDragging, useScenario } from "./workbench.ts";

function perScenario<Value>(derive: (scenario: Scenario) => Value): (scenario: Scenario) => Value {
  const known = new WeakMap<Scenario, Value>();
  return (scenario) => {
    if (!known.has(scenario)) known.set(scenario, derive(scenario));
    return known.get(scenario) as Value;
  };
}

export const problemsIn = perScenario(problemsOf);

export const firstError = (scenario: Scenario): Problem | undefined =>
  problemsIn(scenario).find((problem) => problem.severity === "error");

export const useProblem = (path: Path): Problem | undefined =>
  useScenario((scenario) =>
    problemsIn(scenario).find((it) => it.path.length === path.length && startsWith(it.path, path)),
  );

let lastDrawable = new Ocean(FIRST_OCEAN);

/** The ocean to draw: the current one, unless it has an error that leaves it without a shape. */
const drawableOcean = perScenario((scenario) => {
  const shapeless = problemsIn(scenario).some(({ severity, path }) => severity === "error" && path[0] !== "source");
  if (!shapeless) lastDrawable = new Ocean(scenario);
  return lastDrawable;
});

export const useOcean = (): Ocean => useScenario(drawableOcean);

export const profileIndexOf = ({ view, water }: Scenario): number =>
  Math.min(view.profileIndex ?? 0, water.profiles.length - 1);

/** The value as it was when the drag began: axes must not move under the pointer. */
export function useSettled<Value>(value: Value): Value {
  const held = useRef(value);
  if (!useDragging()) held.current = value;
  return held.current;
}

export const useLocked = (control: Control): boolean =>
  useScenario(({ view }) => view.locked?.includes(control) ?? false);
