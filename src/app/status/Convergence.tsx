import { type ReactNode, useEffect, useState } from "react";
import { rounded } from "../../ocean/quantities.ts";
import type { Result } from "../../solvers/core/results.ts";
import { describeError, type ErrorEstimate, estimateError } from "../../studies/convergence.ts";
import { useLayer } from "../stage/layers.ts";
import { poolWorkforce } from "../store/pool.ts";
import { type TaskMaker, useFollowed } from "../store/tasks.ts";
import { formatDuration } from "./Interruption.tsx";

/** The check waits this long, in case another edit is coming. */
const REST_MS = 700;
/** A check is started unasked if it takes less than this share of the time at which a run asks first. */
const UNASKED_SHARE = 0.3;
/** The longest that the second method may take. */
const METHOD_PATIENCE_S = 3;

const decibels = (value: number): string => `${Math.max(0.01, rounded(value, value < 1 ? 1 : 2))} dB`;

function verdictOf({ medianDb, method }: ErrorEstimate): string {
  const ofMethod = method
    ? `a second method differs by ${decibels(method.medianDb)}${method.averaged ? " on average" : ""}`
    : "method not checked";
  return `Finer steps change it by ${decibels(medianDb)}; ${ofMethod}`;
}

const checkTask =
  (result: Result): TaskMaker<ErrorEstimate | undefined> =>
  (scenario) => ({
    key: "",
    rough: false,
    run: ({ signal, approve, report }) =>
      estimateError(
        poolWorkforce(signal, (seconds) => approve({ seconds: seconds / UNASKED_SHARE }), true),
        scenario,
        result,
        report,
        METHOD_PATIENCE_S,
      ),
  });

function Estimate({ result }: { result: Result }): ReactNode {
  const [makeTask] = useState(() => checkTask(result));
  const { status, value, computation } = useFollowed(makeTask);
  const [marked, setMarked] = useState(true);
  useLayer("doubtful", marked ? value?.doubtful : undefined);
  const link = (label: string, onClick: () => void): ReactNode => (
    <button type="button" className="link" onClick={onClick}>
      {label}
    </button>
  );
  if (status.phase === "asking")
    return link(`Check the error (${formatDuration(UNASKED_SHARE * status.seconds)})`, computation.proceed);
  if (status.phase === "cancelled") return link("Check the error", computation.proceed);
  if (status.phase === "failed") return <span title={status.message}>A finer run is not possible</span>;
  if (status.phase === "running")
    return link(`Stop checking (${Math.round(100 * status.fraction)} %)`, computation.cancel);
  if (!value) return null;
  return (
    <>
      <span className="estimate" title={describeError(value).join(" ")}>
        {verdictOf(value)}
      </span>
      {value.doubtful.length > 0 &&
        link(marked ? "Worse inside the boxes (hide)" : "Show where it is worse", () => setMarked(!marked))}
    </>
  );
}

/** Runs a settled field again, finer and by a second method, in the background, and says how much it moved and where. */
export default function Convergence({ result }: { result: Result }): ReactNode {
  const [rested, setRested] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setRested(true), REST_MS);
    return () => clearTimeout(timer);
  }, []);
  return rested && <Estimate result={result} />;
}
