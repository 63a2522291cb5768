import { lazy, type ReactNode, Suspense, useEffect, useMemo, useRef, useState } from "react";
import { placeCautions } from "../../ocean/place.ts";
import { type Field, type Finding, type Result, SILENCE_DB } from "../../solvers/core/results.ts";
import { findingSection, SECTIONS } from "../manual/sections.ts";
import { firstError, problemsIn, useSettled } from "../store/derived.ts";
import { currentResult, fieldComputation, useField } from "../store/field.ts";
import { announce } from "../store/messages.ts";
import { AUTOMATIC } from "../store/opening.ts";
import { useScenario, useWorkbench } from "../store/workbench.ts";
import { formatDuration } from "./Interruption.tsx";
import { NoticeLine } from "./NoticeLine.tsx";
import { findingNotice, outgrownColours, problemNotice, sparseWindow } from "./notices.ts";
import Obstacle from "./Obstacle.tsx";
import { RunProgress } from "./RunProgress.tsx";
import { SolverMenu } from "./SolverMenu.tsx";
import { shortCast } from "./short-cast.ts";
import { isReason, reasonOf } from "./solver-choice.ts";

const Convergence = lazy(() => import("./Convergence.tsx"));

const MOST_WARNINGS = 3;

const isSilent = ({ lossDb }: Field): boolean => lossDb.every((loss) => loss > SILENCE_DB - 1);

/** Says so when an edit has led Automatic to another method. */
function useMethodChanges(result: Result | undefined): void {
  const document = useWorkbench((state) => state.document);
  const automatic = useScenario(({ solver }) => solver.id === AUTOMATIC);
  const last = useRef<{ document: number; solver: string }>(undefined);
  useEffect(() => {
    if (!automatic) last.current = undefined;
    if (!automatic || !result) return;
    if (last.current?.document === document && last.current.solver !== result.solver)
      announce("info", `The method has changed. ${reasonOf(result) ?? ""}`);
    last.current = { document, solver: result.solver };
  }, [result, automatic, document]);
}

function RunState({ children }: { children: ReactNode }): ReactNode {
  const state = useField((whole) => whole);
  const { status, value, rough, elapsedMs = 0 } = state;
  const current = currentResult(state);
  useMethodChanges(current);
  const working = status.phase === "running" || (status.phase === "done" && !current);
  let words = "out of date";
  if (current) words = `${current.accuracy} accuracy · ${formatDuration(elapsedMs / 1000)}`;
  else if (rough && value && (working || !state.stale)) words = "preview";
  else if (working) words = "computing";
  return (
    <div className="run-state" data-state={current ? "current" : working ? "working" : "stale"}>
      <span className="lamp" />
      <SolverMenu />
      <span className="run-words">{words}</span>
      <RunProgress status={status} onCancel={fieldComputation.cancel} />
      {children}
      <Suspense>{current?.field && <Convergence key={elapsedMs} result={current} />}</Suspense>
    </div>
  );
}

/** Held still during a drag: a line that came and went would move the field under the pointer. */
export default function StatusBar({ folded }: { folded: boolean }): ReactNode {
  const scenario = useSettled(useScenario((whole) => whole));
  const stopped = useField(({ stale, status }) => stale && status.phase !== "running");
  const findings = useSettled(useField((state) => (stopped ? undefined : state.value?.findings))) ?? [];
  const [notesShown, setNotesShown] = useState(false);
  // Advice on reading the field waits behind a button, unless there is no field to read.
  const silent = useSettled(useField(({ value }) => value?.field !== undefined && isSilent(value.field)));
  const notes = silent ? [] : findings.filter(({ kind }) => kind === "note");
  const warnings = problemsIn(scenario).filter(({ severity }) => severity === "warning");
  const sparse = firstError(scenario) ? undefined : sparseWindow(scenario);
  const short = firstError(scenario) ? undefined : shortCast(scenario);
  const field = useSettled(useField(({ value }) => (stopped ? undefined : value?.field)));
  const limitsDb = scenario.view.lossLimitsDb;
  const dark = useMemo(() => field && limitsDb && outgrownColours(field, limitsDb), [field, limitsDb]);
  const solver = useSettled(useField(({ value }) => value?.solver));
  const ofPlace = useMemo(() => (notesShown || silent ? placeCautions(scenario) : []), [notesShown, silent, scenario]);
  const pageOf = (finding: Finding): string | undefined => {
    if (isReason(finding)) return SECTIONS.automatic;
    return ofPlace.includes(finding.message) ? SECTIONS.atlas : solver && findingSection(finding, solver);
  };
  const notices = [
    ...warnings.slice(0, MOST_WARNINGS).map(problemNotice),
    ...findings.filter((finding) => notesShown || !notes.includes(finding)).map((it) => findingNotice(it, pageOf(it))),
    ...[short, sparse, dark].filter((notice) => notice !== undefined),
  ];
  return (
    <>
      <RunState>
        {notes.length > 0 && (
          <button type="button" className="link" aria-expanded={notesShown} onClick={() => setNotesShown(!notesShown)}>
            {notes.length} {notes.length > 1 ? "notes" : "note"}
          </button>
        )}
      </RunState>
      <ul className="notices" aria-live="polite" aria-label="Findings" tabIndex={notices.length ? 0 : undefined}>
        {[...new Map(notices.map((notice) => [notice.message, notice]))].map(([message, notice]) => (
          <li key={message}>
            <NoticeLine notice={notice} />
          </li>
        ))}
      </ul>
      {folded && <Obstacle />}
    </>
  );
}
