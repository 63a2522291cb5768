/** The field at the centre of the page: a preview while dragging, then the accuracy asked for. */
import { create, useStore } from "zustand";
import { fittingLimits } from "../../formats/colours.ts";
import { axisValues, type Grid } from "../../ocean/receivers.ts";
import type { Axis, Scenario } from "../../ocean/scenario.ts";
import type { Solver } from "../../solvers/core/contract.ts";
import type { Result } from "../../solvers/core/results.ts";
import { kindsFrom, loadCatalogue, mainKinds, solverNamed, useCatalogue } from "./catalogue.ts";
import { Computation, type ComputationState, type Progress } from "./computation.ts";
import { AUTOMATIC } from "./opening.ts";
import { pool } from "./pool.ts";
import { follow, physicsKey, type TaskMaker } from "./tasks.ts";
import { currentScenario, setView, useScenario, useWorkbench } from "./workbench.ts";

const PREVIEW_RANGES = 250;
const PREVIEW_DEPTHS = 151;
/** A longer run is preceded by a preview. */
const PREVIEW_ABOVE_S = 0.5;
/** Where the run itself must ask first, a preview this quick is shown meanwhile. */
const UNASKED_PREVIEW_S = 3;
/** The rest of the page loads after the first field, or after this long without one. */
const FIRST_FIELD_PATIENCE_MS = 1500;

export const fieldComputation = new Computation<Result>();

export const useField = <Part>(select: (state: ComputationState<Result>) => Part): Part =>
  useStore(fieldComputation.store, select);

/** The result, if it is final and answers the scenario as it now is. */
export const currentResult = ({ status, stale, rough, value }: ComputationState<Result>): Result | undefined =>
  status.phase === "done" && !stale && !rough ? value : undefined;

/** The solver chosen, or the one that Automatic took last. */
export function useSolver(): Solver | undefined {
  const chosen = useScenario(({ solver }) => solver.id);
  const taken = useField(({ value }) => (value?.field ? value.solver : undefined));
  return useCatalogue(() => solverNamed(chosen === AUTOMATIC ? taken : chosen));
}

export const useFirstFieldShown = create<boolean>(() => false);

function thinned(axis: Axis, most: number): Float64Array {
  const values = axisValues(axis);
  const stride = Math.ceil(values.length / most);
  return values.filter((_, i) => (values.length - 1 - i) % stride === 0);
}

export const previewGrid = ({ receivers }: Scenario): Grid => ({
  rangesM: thinned(receivers.ranges, PREVIEW_RANGES),
  depthsM: thinned(receivers.depths, PREVIEW_DEPTHS),
});

function preview(scenario: Scenario, { signal, approve, report }: Progress<Result>, solver?: string): Promise<Result> {
  return pool.run(scenario, {
    solver,
    accuracy: "preview",
    kinds: mainKinds(scenario)?.slice(0, 1),
    grid: previewGrid(scenario),
    signal,
    approve,
    onProgress: report,
    remember: true,
    // The findings on show are held still during a drag.
    advice: !useWorkbench.getState().dragging,
  });
}

/** What Automatic last took, and at which frequency. */
let taken: { solver: string; frequencyHz: number } | undefined;

/** Automatic weighs several plans, too slow for each frame: a drag keeps its solver while that can, unless it changes the frequency. */
async function follower(scenario: Scenario, progress: Progress<Result>): Promise<Result> {
  const { frequencyHz } = scenario.source;
  if (scenario.solver.id !== AUTOMATIC) return preview(scenario, progress);
  const kept =
    taken?.frequencyHz === frequencyHz && (await preview(scenario, progress, taken.solver).catch(() => undefined));
  const result = kept || (await preview(scenario, progress));
  taken = { solver: result.solver, frequencyHz };
  return result;
}

async function refine(scenario: Scenario, progress: Progress<Result>): Promise<Result> {
  const { signal, approve, report } = progress;
  const request = { kinds: mainKinds(scenario), signal, approve, onProgress: report, remember: true };
  const { stale, value } = fieldComputation.store.getState();
  const blank = stale || !value;
  const automatic = scenario.solver.id === AUTOMATIC;
  if (!request.kinds?.includes("field") || !(blank || automatic)) return pool.run(scenario, request);

  const outline = await pool.outline(scenario, { kinds: request.kinds, signal });
  const { solver } = outline;
  if (automatic) taken = { solver, frequencyHz: scenario.source.frequencyHz };
  if (blank && outline.seconds > PREVIEW_ABOVE_S) {
    const ifAffordable = ({ seconds }: { seconds: number }): void => {
      if (seconds > UNASKED_PREVIEW_S) approve(outline);
    };
    progress.preview(await preview(scenario, { ...progress, approve: ifAffordable }, solver));
  }
  const result = await pool.run(scenario, { ...request, solver, kinds: kindsFrom(solver) ?? request.kinds });
  // The run is by name, so that Automatic chooses once; its reason is among the outline's findings.
  const reasons = outline.findings.filter(({ message }) => result.findings.every((it) => it.message !== message));
  return automatic ? { ...result, findings: [...reasons, ...result.findings] } : result;
}

const fieldTask: TaskMaker<Result> = (scenario, dragging) => ({
  key: physicsKey(scenario, mainKinds(scenario)?.includes("field") || scenario.receivers.probes),
  rough: dragging,
  async run(progress) {
    if (!mainKinds(scenario)) await loadCatalogue();
    return (dragging ? follower : refine)(scenario, progress);
  },
});

/** Colours are fitted once and then left alone, so that an edit changes the picture and not its scale. */
function fitColoursIfUnset(): void {
  const { value, stale } = fieldComputation.store.getState();
  if (value?.field && !stale && !currentScenario().view.lossLimitsDb)
    setView({ lossLimitsDb: fittingLimits(value.field) });
}

export function followScenario(): void {
  follow(fieldComputation, fieldTask);
  useWorkbench.subscribe(fitColoursIfUnset);
  const release = (): void => useFirstFieldShown.setState(true, true);
  setTimeout(release, FIRST_FIELD_PATIENCE_MS);
  fieldComputation.store.subscribe(({ value, status }) => {
    fitColoursIfUnset();
    if (!useFirstFieldShown.getState() && (value || status.phase !== "running"))
      requestAnimationFrame(() => setTimeout(release));
  });
}
