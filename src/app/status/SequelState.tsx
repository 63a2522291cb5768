import type { ReactNode } from "react";
import { announce } from "../store/messages.ts";
import type { Followed } from "../store/tasks.ts";
import { formatDuration } from "./Interruption.tsx";

interface SequelStateProps<Value> {
  readonly state: Followed<Value>;
  /** Said while it runs; nothing if absent. */
  readonly doing?: string;
  /** The words that start it, if it is too long to start unasked. */
  readonly offer: string;
}

/** A few words on a run that improves what is already shown, and so needs no card. */
export function SequelState<Value>({
  state: { status, computation },
  doing,
  offer,
}: SequelStateProps<Value>): ReactNode {
  if (status.phase === "running")
    return doing && <span className="run-progress">{`${doing}, ${Math.round(100 * status.fraction)} %`}</span>;
  if (status.phase !== "asking" && status.phase !== "failed") return null;
  return (
    <button
      type="button"
      className="link"
      title={status.phase === "failed" ? status.message : undefined}
      onClick={status.phase === "failed" ? () => announce("error", status.message) : computation.proceed}
    >
      {status.phase === "asking" ? `${offer} (${formatDuration(status.seconds)})` : `${offer}: not possible`}
    </button>
  );
}
