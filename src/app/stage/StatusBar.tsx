import type { ReactNode } from "react";
import { chosenSolver, firstError, problemsIn, useSettled } from "../store/derived.ts";
import { fieldComputation, useField } from "../store/field.ts";
import { useScenario } from "../store/workbench.ts";
import { Convergence } from "./Convergence.tsx";
import { formatDuration } from "./Interruption.tsx";
import { NoticeLine } from "./NoticeLine.tsx";
import { findingNotice, problemNotice, sparseWindow } from "./notices.ts";

function RunState(): ReactNode {
  const { status, value, stale, rough, elapsedMs = 0 } = useField((state) => state);
  const title = useScenario((scenario) => chosenSolver(scenario)?.title ?? scenario.solver.id);
  const current = status.phase === "done" && !stale && !rough ? value : undefined;
  const working = status.phase === "running" || (status.phase === "done" && !current);
  let words = "out of date";
  if (current) words = `${current.accuracy} accuracy · ${formatDuration(elapsedMs / 1000)}`;
  else if (working) words = rough && value ? "preview" : "computing";
  return (
    <div className="run-state" data-state={current ? "current" : working ? "working" : "stale"}>
      <span className="lamp" />
      <span>
        {title} · {words}
      </span>
      {status.phase === "running" && (
        <span className="run-progress">
          <progress value={status.fraction} aria-label="Progress" />
          <button type="button" className="link" onClick={fieldComputation.cancel}>
            Cancel
          </button>
        </span>
      )}
      {current?.field && <Convergence result={current} />}
    </div>
  );
}

/** Held still during a drag: a line that came and went would move the field under the pointer. */
function Notices(): ReactNode {
  const scenario = useSettled(useScenario((whole) => whole));
  const findings = useSettled(useField((state) => state.value?.findings)) ?? [];
  const stopped = useSettled(useField(({ stale, status }) => stale && status.phase !== "running"));
  const warnings = problemsIn(scenario).filter(({ severity }) => severity === "warning");
  const sparse = firstError(scenario) ? undefined : sparseWindow(scenario);
  const notices = [
    ...warnings.slice(0, 3).map(problemNotice),
    ...(stopped ? [] : findings.map(findingNotice)),
    ...(sparse ? [sparse] : []),
  ];
  return (
    <ul className="notices" aria-live="polite">
      {[...new Map(notices.map((notice) => [notice.message, notice]))].map(([message, notice]) => (
        <li key={message}>
          <NoticeLine notice={notice} />
        </li>
      ))}
    </ul>
  );
}

export function StatusBar(): ReactNode {
  return (
    <div className="status-bar">
      <RunState />
      <Notices />
    </div>
  );
}
