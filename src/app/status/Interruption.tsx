import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { ManualMark } from "../ManualLink.tsx";
import type { Status } from "../store/computation.ts";
import type { Notice } from "./notices.ts";

export function formatDuration(seconds: number): string {
  if (seconds < 1) return `${Math.max(1, Math.round(1000 * seconds))} ms`;
  if (seconds < 120) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} minutes` : `${Math.round(seconds / 3600)} hours`;
}

/** Why a computation has stopped short, and the way on. */
export function noticeOf(status: Status, proceed: () => void): Notice | undefined {
  const go = (label: string): Notice["action"] => ({ label, run: proceed });
  if (status.phase === "failed") return { tone: "error", message: status.message, action: go("Try again") };
  if (status.phase === "cancelled") return { tone: "note", message: "The run was cancelled.", action: go("Run again") };
  if (status.phase !== "asking") return undefined;
  return { tone: "note", message: `This run will take about ${formatDuration(status.seconds)}.`, action: go("Run it") };
}

/** A card over a plot that cannot show the current scenario. */
export function Interruption({ notice, children }: { notice: Notice | undefined; children?: ReactNode }): ReactNode {
  return (
    notice && (
      <div className={`interruption ${notice.tone}`} role="alert">
        <p>
          {notice.message}
          {notice.page && <ManualMark page={notice.page} />}
        </p>
        {notice.action && (
          <Button variant={children ? "default" : "filled"} onClick={notice.action.run}>
            {notice.action.label}
          </Button>
        )}
        {children}
      </div>
    )
  );
}
