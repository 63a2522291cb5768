import type { ReactNode } from "react";
import type { Status } from "../store/computation.ts";

export function RunProgress({ status, onCancel }: { status: Status; onCancel: () => void }): ReactNode {
  return (
    status.phase === "running" && (
      <span className="run-progress">
        <progress value={status.fraction} aria-label="Progress" />
        <button type="button" className="link" onClick={onCancel}>
          Cancel
        </button>
      </span>
    )
  );
}
