import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Notice } from "./notices.ts";

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info };

export function NoticeLine({ notice: { tone, message, action } }: { notice: Notice }): ReactNode {
  const Icon = ICONS[tone];
  return (
    <span className={`notice ${tone}`}>
      <Icon size={14} aria-label={tone} />
      <span>
        {message}{" "}
        {action && (
          <button type="button" className="link" onClick={action.run}>
            {action.label}
          </button>
        )}
      </span>
    </span>
  );
}
