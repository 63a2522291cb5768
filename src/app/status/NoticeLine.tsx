import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { ManualMark } from "../ManualLink.tsx";
import type { Notice } from "./notices.ts";

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info };
/** The one address that a finding gives. No other is made a link, since a message may quote a user's file. */
const FINER_GRID = /(https:\/\/www\.gmrt\.org\/services\/GridServer\?[\w=&.-]+\w)/;

export function NoticeLine({ notice: { tone, message, action, other, page } }: { notice: Notice }): ReactNode {
  const Icon = ICONS[tone];
  const [before, address, ...after] = message.split(FINER_GRID);
  return (
    <span className={`notice ${tone}`}>
      <Icon size={14} aria-label={tone} />
      <span>
        {before}
        {address && (
          <a className="link" href={address} target="_blank" rel="noopener">
            download from GMRT
          </a>
        )}
        {after}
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
