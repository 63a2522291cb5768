import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { ManualMark } from "../ManualLink.tsx";
import type { Notice } from "./notices.ts";

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info };

export function NoticeLine({ notice: { tone, message, action, other, page } }: { notice: Notice }): ReactNode {
  const Icon = ICONS[tone];
  return (
    <span className={`notice ${tone}`}>
      <Icon size={14} aria-label={tone} />
      <span>
        {message}
        {[action, other].map(
          (it) =>
            it && (
              <Fragment key={it.label}>
                {" "}
                <button type="button" className="link" onClick={it.run}>
                  {it.label}
                </button>
              </Fragment>
            ),
        )}
        {page && <ManualMark page={page} />}
      </span>
    </span>
  );
}
