import { BookOpen } from "lucide-react";
import type { ReactNode } from "react";

/** Opens a page of docs/ beside the workbench. */
export const ManualLink = ({ page, children }: { page: string; children: ReactNode }): ReactNode => (
  <a className="link" href={`./manual.html#${page}`} target="_blank" rel="noopener">
    {children}
  </a>
);

/** The same, as a mark at the end of a sentence. */
export const ManualMark = ({ page }: { page: string }): ReactNode => (
  <a
    className="link manual-mark"
    href={`./manual.html#${page}`}
    target="_blank"
    rel="noopener"
    aria-label="Read about it in the manual"
    title="Read about it in the manual"
  >
    <BookOpen size={13} aria-hidden />
  </a>
);
