import { type ReactNode, useState } from "react";
import { Ocean } from "../../ocean/ocean.ts";
import type { Field, Result } from "../../solvers/results.ts";
import { type Difference, describeDifference, differenceInWater } from "../../studies/difference.ts";
import { pool } from "../store/pool.ts";
import { type TaskMaker, useFollowed } from "../store/tasks.ts";
import { noticeOf } from "./Interruption.tsx";
import { NoticeLine } from "./NoticeLine.tsx";

/** A fine run is held against the standard one; any other against the fine. */
const otherAccuracy = ({ accuracy }: Result): "standard" | "fine" => (accuracy === "fine" ? "standard" : "fine");

function checkTask(result: Result): TaskMaker<Difference | undefined> {
  return (scenario) => ({
    key: "",
    rough: false,
    async run({ signal, approve, report }) {
      const automatic = { ...scenario, solver: { ...scenario.solver, useFileSettings: false } };
      const onProgress = (fraction: number): void => report(fraction);
      const other = await pool.run(automatic, { accuracy: otherAccuracy(result), signal, approve, onProgress });
      return differenceInWater(result.field as Field, other.field as Field, new Ocean(scenario));
    },
  });
}

function Check({ result }: { result: Result }): ReactNode {
  const [makeTask] = useState(() => checkTask(result));
  const { status, value, computation } = useFollowed(makeTask);
  const stopped = noticeOf(status, computation.proceed);
  if (stopped) return <NoticeLine notice={stopped} />;
  if (status.phase === "done") {
    return (
      <span>
        {value ? `Within ${describeDifference(value)} of a ${otherAccuracy(result)} run` : "No sound to compare"}
      </span>
    );
  }
  return (
    <span>
      Checking… {status.phase === "running" && `${Math.round(100 * status.fraction)} % `}
      <button type="button" className="link" onClick={computation.cancel}>
        Stop
      </button>
    </span>
  );
}

/** Runs the finished field again at another resolution, on request, and says how much it moved. */
export function Convergence({ result }: { result: Result }): ReactNode {
  const [checked, setChecked] = useState<Result>();
  if (checked === result) return <Check result={result} />;
  return (
    <button type="button" className="link" onClick={() => setChecked(result)}>
      Check convergence
    </button>
  );
}
