import { lazy, type PointerEvent, type ReactNode, Suspense } from "react";
import { valueAt } from "../../../ocean/paths.ts";
import { rounded } from "../../../ocean/quantities.ts";
import { useLocked, useSettled } from "../../store/derived.ts";
import { beginDrag, currentScenario, setValue } from "../../store/workbench.ts";
import { betweenNeighbours, dataAt, pixelOf, trackPointer } from "../drag.ts";
import type { Frame } from "../frame.ts";
import { Handle } from "../Handle.tsx";
import { MOST_HANDLES, useBrush } from "./brush-size.ts";
import { type Curve, keyOf, type Row, turned } from "./curve.ts";

const BrushedCurve = lazy(() => import("./BrushedCurve.tsx"));

const CONTROL_OF = { profile: "water", seafloor: "bathymetry", surface: "surface" } as const;
/** The width of a handle's mark, as in stage.css. */
const MARK_PX = 11;

interface CurveProps {
  readonly frame: Frame;
  readonly curve: Curve;
}

/** A table's rows as handles on their curve. Pressing the curve adds a row. */
function PointHandles({ frame, curve }: CurveProps): ReactNode {
  const { kind, name, path, rows, keyField, outline } = curve;
  const latestRows = (): Row[] => valueAt(currentScenario(), path) as Row[];
  const keysOf = (table: readonly Row[]): number[] => table.map((row) => keyOf(curve, row));

  const move = (index: number) => (x: number, y: number) => {
    const table = latestRows();
    const [key, value] = turned(curve, x, y);
    // A curve's first point stays at the edge where it starts.
    const pinned = index === 0 && table[0][keyField] === 0;
    setValue(
      [...path, index],
      curve.moved(table[index], pinned ? 0 : betweenNeighbours(key, keysOf(table), index), value),
    );
  };
  const insert = (key: number): number => {
    const table = latestRows();
    const index = keysOf(table).filter((other) => other < key).length;
    if (table[index]?.[keyField] !== key) setValue(path, table.toSpliced(index, 0, curve.rowAt(key)));
    return index;
  };
  const insertAfter = (index: number): void => {
    const keys = keysOf(rows);
    insert(rounded((keys[index] + (keys[index + 1] ?? turned(curve, frame.x[1], frame.y[1])[0])) / 2));
  };
  const onPress = (event: PointerEvent<SVGPathElement>): void => {
    if (event.button !== 0) return;
    const pixel = pixelOf(event);
    beginDrag();
    trackPointer(event, frame, pixel, move(insert(Math.max(0, turned(curve, ...dataAt(frame, ...pixel))[0]))));
  };

  const places = rows.map((row) => turned(curve, keyOf(curve, row), curve.valueOf(row)));
  const touches = ([x, y]: readonly number[], other: readonly number[] | undefined): boolean =>
    other !== undefined &&
    Math.hypot(frame.left(x) - frame.left(other[0]), frame.top(y) - frame.top(other[1])) < MARK_PX;

  return (
    <>
      <svg className="drawing" aria-hidden>
        <path className={`grab grab-${kind}`} d={outline} onPointerDown={onPress} />
      </svg>
      {places.map((place, index) => {
        const [x, y] = place;
        return (
          <Handle
            // biome-ignore lint/suspicious/noArrayIndexKey: a row is its place in the table
            key={index}
            {...{ frame, kind, x, y }}
            name={`${name} point ${index + 1}`}
            readout={curve.readout(...turned(curve, x, y))}
            crowded={touches(place, places[index - 1]) || touches(place, places[index + 1])}
            onMove={move(index)}
            onAdd={() => insertAfter(index)}
            onRemove={rows.length > 1 ? () => setValue(path, rows.toSpliced(index, 1)) : undefined}
          />
        );
      })}
    </>
  );
}

export function EditableCurve({ frame, curve }: CurveProps): ReactNode {
  const brushes = useSettled(useBrush(({ always }) => always) || curve.rows.length > MOST_HANDLES);
  if (useLocked(CONTROL_OF[curve.kind])) return null;
  return (
    <Suspense>{brushes ? <BrushedCurve {...{ frame, curve }} /> : <PointHandles {...{ frame, curve }} />}</Suspense>
  );
}
