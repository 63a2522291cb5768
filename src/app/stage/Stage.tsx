import { lazy, type ReactNode, useLayoutEffect, useRef } from "react";
import { Later } from "../Later.tsx";
import { useDragging } from "../store/workbench.ts";
import { FieldView } from "./FieldView.tsx";
import { ProfileView } from "./ProfileView.tsx";

const StatusBar = lazy(() => import("../status/StatusBar.tsx"));

/** Folded, it keeps its status line: what a solver simplifies holds for every view of its result. */
export function Stage({ folded }: { folded: boolean }): ReactNode {
  const status = useRef<HTMLDivElement>(null);
  const dragging = useDragging();
  // A status line that shrank would move the field under the pointer.
  useLayoutEffect(() => {
    if (status.current)
      status.current.style.minHeight = dragging ? `${status.current.getBoundingClientRect().height}px` : "";
  }, [dragging]);
  return (
    <section className="panel stage" aria-label="The ocean and its sound field">
      {!folded && (
        <div className="ocean">
          <ProfileView />
          <FieldView />
        </div>
      )}
      <div ref={status} className="status-bar">
        <Later>
          <StatusBar folded={folded} />
        </Later>
      </div>
      <p id="handle-help" hidden>
        Arrow keys move it, finely with Shift. On a curve, plus adds a point after it and Delete removes it. Square
        brackets narrow and widen a brush.
      </p>
    </section>
  );
}
