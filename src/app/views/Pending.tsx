import type { ReactNode } from "react";
import type { Finding } from "../../solvers/core/results.ts";
import { Interruption, noticeOf } from "../status/Interruption.tsx";
import { NoticeLine } from "../status/NoticeLine.tsx";
import { findingNotice } from "../status/notices.ts";
import { RunProgress } from "../status/RunProgress.tsx";
import { useField } from "../store/field.ts";
import type { Followed } from "../store/tasks.ts";

interface PendingProps<Value> {
  readonly state: Followed<Value>;
  readonly findings?: readonly Finding[];
  readonly children: ReactNode;
}

/** A row of charts of a computed value: dimmed while out of date, with progress, failure and findings around it. */
export function Pending<Value>({
  state: { status, stale, partial, computation },
  findings = [],
  children,
}: PendingProps<Value>): ReactNode {
  const told = useField(({ value }) => value?.findings);
  // What was finished before a cancel stays in view.
  const stopped = noticeOf(status, computation.proceed);
  const untold = findings.filter(({ message }) => !told?.some((other) => other.message === message));
  return (
    <div className="pending" aria-busy={status.phase === "running"}>
      <div className="charts" data-stale={(stale && !partial) || undefined}>
        {children}
      </div>
      <RunProgress status={status} onCancel={computation.cancel} />
      <Interruption notice={partial ? undefined : stopped} />
      <ul className="notices">
        {partial && stopped && (
          <li>
            <NoticeLine notice={stopped} />
          </li>
        )}
        {untold.map((finding) => (
          <li key={finding.message}>
            <NoticeLine notice={{ ...findingNotice(finding), action: undefined }} />
          </li>
        ))}
      </ul>
    </div>
  );
}
