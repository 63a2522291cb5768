import type { KeyboardEvent, ReactNode } from "react";
import { beginDrag, endDrag } from "../store/workbench.ts";
import { dataAt, type Move, trackPointer } from "./drag.ts";
import type { Frame } from "./frame.ts";

interface HandleProps {
  readonly frame: Frame;
  readonly kind: "profile" | "seafloor" | "surface" | "source" | "probe" | "target" | "window";
  /** Shown, but not to be moved. */
  readonly locked?: boolean;
  readonly name: string;
  /** Its position in words, with units. */
  readonly readout: string;
  readonly x: number;
  readonly y: number;
  readonly onMove: Move;
  readonly onAdd?: () => void;
  readonly onRemove?: () => void;
  /** Takes any other key, and says whether it was used. */
  readonly onKey?: (key: string) => boolean;
  /** Shows the readout, as when it is being dragged by its curve. */
  readonly held?: boolean;
  /** Drawn small, since its neighbours would cover it and the curve. */
  readonly crowded?: boolean;
  readonly children?: ReactNode;
}

const ARROWS: Record<string, readonly [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const STEP_PX = 5;
const FINE_STEP_PX = 1;

/** A point moved by pointer, touch or the arrow keys. Holding a key down is one drag. */
export function Handle(props: HandleProps): ReactNode {
  const { frame, kind, name, locked, readout, x, y, held, crowded, children, onMove, onAdd, onRemove, onKey } = props;
  if (!frame.contains(x, y)) return null;
  const [left, top] = [frame.left(x), frame.top(y)];
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (arrow) {
      const step = event.shiftKey ? FINE_STEP_PX : STEP_PX;
      const [newX, newY] = dataAt(frame, left + step * arrow[0], top + step * arrow[1]);
      beginDrag();
      onMove(arrow[0] ? newX : x, arrow[1] ? newY : y, true);
    } else if (event.key === "Delete" || event.key === "Backspace") onRemove?.();
    else if (event.key === "Insert" || event.key === "+") onAdd?.();
    else if (!onKey?.(event.key)) return;
    event.preventDefault();
  };
  return (
    <button
      type="button"
      disabled={locked}
      className={`handle handle-${kind}`}
      style={{ transform: `translate(${left}px, ${top}px)` }}
      data-flip={left > frame.width / 2 && frame.width > 300 ? "" : undefined}
      data-held={held || undefined}
      data-crowded={crowded || undefined}
      aria-label={`${name}: ${readout}`}
      aria-describedby="handle-help"
      onPointerDown={(event) => event.button === 0 && !locked && trackPointer(event, frame, [left, top], onMove)}
      onDoubleClick={onRemove}
      onKeyDown={onKeyDown}
      onKeyUp={(event) => ARROWS[event.key] && endDrag()}
      onBlur={(event) => event.relatedTarget?.classList.contains("handle") || endDrag()}
    >
      {children}
      <span className="handle-readout">{readout}</span>
    </button>
  );
}
