import { createContext, use } from "react";
import { temporal } from "zundo";
import { create } from "zustand";
import { type Path, valueAt, withValue } from "../../ocean/paths.ts";
import type { Scenario, View } from "../../ocean/scenario.ts";
import { FIRST_OCEAN } from "./opening.ts";

interface Work {
  readonly scenario: Scenario;
  /** Changes when another scenario is opened, and not when this one is edited. */
  readonly document: number;
}

interface Workbench extends Work {
  readonly dragging: boolean;
  /** The scenario as it was when a drag began that changes all of it. */
  readonly held?: Scenario;
}

const HISTORY_STEPS = 200;
let documents = 0;

export const sameApartFromView = (a: Scenario, b: Scenario): boolean =>
  (Object.keys({ ...a, ...b }) as (keyof Scenario)[]).every((key) => key === "view" || a[key] === b[key]);

export const useWorkbench = create<Workbench>()(
  temporal((): Workbench => ({ scenario: FIRST_OCEAN, document: 0, dragging: false }), {
    limit: HISTORY_STEPS,
    partialize: ({ scenario, document }): Work => ({ scenario, document }),
    equality: (a, b) => a.document === b.document && sameApartFromView(a.scenario, b.scenario),
  }),
);

const history = useWorkbench.temporal.getState;

export const currentScenario = (): Scenario => useWorkbench.getState().scenario;

/** True for a part of the page that would take too long to follow a drag of the whole ocean. */
export const MayLag = createContext(false);

export function useScenario<Part>(select: (scenario: Scenario) => Part): Part {
  const mayLag = use(MayLag);
  return useWorkbench(({ scenario, held }) => select((mayLag && held) || scenario));
}

export const useValue = <Value>(path: Path): Value => useScenario((scenario) => valueAt(scenario, path) as Value);

export const useDragging = (): boolean => useWorkbench((state) => state.dragging);

/** One undoable step, or part of the drag under way. */
export function edit(change: (scenario: Scenario) => Scenario): void {
  const { scenario, dragging } = useWorkbench.getState();
  const changed = change(scenario);
  if (changed === scenario) return;
  useWorkbench.setState({ scenario: changed });
  if (dragging) history().pause();
}

export function setValue(path: Path, value: unknown): void {
  const same = JSON.stringify(valueAt(currentScenario(), path)) === JSON.stringify(value);
  if (!same) edit((scenario) => withValue(scenario, path, value));
}

/** The view is saved and shared, but changing it is no step in the history. */
export function setView(change: View): void {
  useWorkbench.setState(({ scenario }) => ({ scenario: { ...scenario, view: { ...scenario.view, ...change } } }));
}

export function setOverlay(name: string, on: boolean): void {
  const others = currentScenario().view.overlays?.filter((other) => other !== name) ?? [];
  const overlays = on ? [...others, name] : others;
  setView({ overlays: overlays.length ? overlays : undefined });
}

export const useOverlay = (name: string): boolean => useScenario(({ view }) => view.overlays?.includes(name) ?? false);

export const setPane = (tab: string, pane: string): void =>
  setView({ panes: { ...currentScenario().view.panes, [tab]: pane } });

export function replaceScenario(scenario: Scenario): void {
  endDrag();
  useWorkbench.setState({ scenario, document: ++documents });
}

export function beginDrag(): void {
  if (!useWorkbench.getState().dragging) useWorkbench.setState({ dragging: true });
}

export function beginDragOfWholeOcean(): void {
  const { held, scenario } = useWorkbench.getState();
  if (!held) useWorkbench.setState({ dragging: true, held: scenario });
}

export function endDrag(): void {
  history().resume();
  if (useWorkbench.getState().dragging) useWorkbench.setState({ dragging: false, held: undefined });
}

function travel(step: () => void): void {
  endDrag();
  const { scenario, document } = useWorkbench.getState();
  step();
  const arrived = useWorkbench.getState();
  if (arrived.document === document) useWorkbench.setState({ scenario: { ...arrived.scenario, view: scenario.view } });
}

export const undo = (): void => travel(history().undo);
export const redo = (): void => travel(history().redo);
