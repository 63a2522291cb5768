/** The two-way window, which is a few settings of the chosen solver. */
import { create } from "zustand";
import { Ocean } from "../../ocean/ocean.ts";
import { withValue } from "../../ocean/paths.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import type { Solver } from "../../solvers/core/contract.ts";
import { withRemedy } from "../../solvers/core/remedy.ts";
import type { Remedy } from "../../solvers/core/results.ts";
import { suggestedWindow, type Window, windowMethodFor, windowRemedy } from "../../solvers/core/steep-slopes.ts";
import { solverNamed } from "../store/catalogue.ts";
import { AUTOMATIC } from "../store/opening.ts";
import { currentScenario, edit } from "../store/workbench.ts";

const NAMES = ["windowFromM", "windowToM", "windowTopM", "windowBottomM"] as const;

/** Whether the next drag on the field draws a window. */
export const useDrawing = create<boolean>(() => false);

/** The solver to go back to when the window is removed. */
let replaced: string = AUTOMATIC;

/** The chosen solver if it can solve a window, or else the one that suits the ocean. */
export function windowSolver(scenario: Scenario): Solver | undefined {
  const chosen = solverNamed(scenario.solver.id);
  return chosen?.partOf ? chosen : solverNamed(windowMethodFor(scenario));
}

export const spansDepth = (solver: Solver | undefined): boolean =>
  Boolean(solver && "windowTopM" in solver.options.unwrap().shape);

/** The settings of the chosen solver's window, if it has one. */
export function windowIn({ solver }: Scenario): Partial<Window> | undefined {
  const settings = solver.settings[solver.id] ?? {};
  const given = NAMES.filter((name) => typeof settings[name] === "number");
  return given.length ? Object.fromEntries(given.map((name) => [name, settings[name]])) : undefined;
}

export function applyRemedy(remedy: Remedy): void {
  const scenario = currentScenario();
  if (!windowIn(scenario)) replaced = scenario.solver.id;
  edit((given) => withRemedy(given, remedy));
}

export function setWindow(window: Window): void {
  const solver = windowSolver(currentScenario());
  if (solver) applyRemedy(windowRemedy(solver.id, window));
}

export function suggestWindow(): void {
  const scenario = currentScenario();
  setWindow(suggestedWindow(new Ocean(scenario), spansDepth(windowSolver(scenario))));
}

export const removeWindow = (): void =>
  edit((scenario) => {
    const path = ["solver", "settings", scenario.solver.id];
    const cleared = NAMES.reduce((changed, name) => withValue(changed, [...path, name], undefined), scenario);
    return withValue(cleared, ["solver", "id"], replaced);
  });
