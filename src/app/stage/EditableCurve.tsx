import type { PointerEvent, ReactNode } from "react";
import { type Path, valueAt } from "../../ocean/paths.ts";
import { rounded } from "../../ocean/quantities.ts";
import { useLocked } from "../store/derived.ts";
import { beginDrag, currentScenario, setValue } from "../store/workbench.ts";
import { betweenNeighbours, dataAt, pixelOf, trackPointer } from "./drag.ts";
import type { Frame } from "./frame.ts";
import { Handle } from "./Handle.tsx";

/** More handles than this would hide the curve; such a table is edited as a table. */
const MOST_HANDLES = 70;

const CONTROL_OF = { profile: "water", seafloor: "bathymetry", surface: "surface" } as const;

type Row = Readonly<Record<string, number | undefined>>;

interface EditableCurveProps {
  readonly frame: Frame;
  readonly kind: keyof typeof CONTROL_OF;
  readonly name: string;
  readonly path: Path;
  readonly rows: readonly Row[];
  /** The fields plotted across and down, and which of them ascends from row to row. */
  readonly fields: { readonly x: string; readonly y: string; readonly order: "x" | "y" };
  /** The other field at a value of the ascending one. */
  readonly curve: (key: number) => number;
  /** The curve as an SVG path. */
  readonly outline: string;
  readonly readout: (x: number, y: number) => string;
}

/** A table's rows as handles on their curve. Pressing the curve adds a row. */
export function EditableCurve({
  frame,
  kind,
  name,
  path,
  rows,
  fields,
  curve,
  outline,
  readout,
}: EditableCurveProps): ReactNode {
  if (useLocked(CONTROL_OF[kind]) || rows.length > MOST_HANDLES) return null;
  const sign = kind === "surface" ? -1 : 1; // elevation is plotted as depth
  const alongX = fields.order === "x";
  const [keyField, otherField] = alongX ? [fields.x, fields.y] : [fields.y, fields.x];
  const latestRows = (): Row[] => valueAt(currentScenario(), path) as Row[];
  const keysOf = (table: readonly Row[]): number[] => table.map((row) => row[keyField] as number);

  const move = (index: number) => (x: number, y: number) => {
    const table = latestRows();
    const [key, other] = alongX ? [x, y] : [y, x];
    // A curve's first point stays at the edge where it starts.
    const pinned = index === 0 && table[0][keyField] === 0;
    const row = {
      ...table[index],
      [keyField]: pinned ? 0 : betweenNeighbours(key, keysOf(table), index),
      [otherField]: sign * other,
    };
    setValue([...path, index], row.depthM ? { ...row, depthM: Math.max(0, row.depthM) } : row);
  };
  const insert = (key: number): number => {
    const table = latestRows();
    const index = keysOf(table).filter((other) => other < key).length;
    const row = { ...table[Math.max(0, index - 1)], [keyField]: key, [otherField]: rounded(sign * curve(key)) };
    if (table[index]?.[keyField] !== key) setValue(path, table.toSpliced(index, 0, row));
    return index;
  };
  const insertAfter = (index: number): void => {
    const keys = keysOf(rows);
    insert(rounded((keys[index] + (keys[index + 1] ?? frame[fields.order][1])) / 2));
  };
  const onPress = (event: PointerEvent<SVGPathElement>): void => {
    if (event.button !== 0) return;
    const pixel = pixelOf(event);
    beginDrag();
    trackPointer(event, frame, pixel, move(insert(Math.max(0, dataAt(frame, ...pixel)[alongX ? 0 : 1]))));
  };

  return (
    <>
      <svg className="drawing" aria-hidden>
        <path className={`grab grab-${kind}`} d={outline} onPointerDown={onPress} />
      </svg>
      {rows.map((row, index) => {
        const [x, y] = [row[fields.x] as number, sign * (row[fields.y] as number)];
        return (
          <Handle
            // biome-ignore lint/suspicious/noArrayIndexKey: a row is its place in the table
            key={index}
            {...{ frame, kind, x, y }}
            name={`${name} point ${index + 1}`}
            readout={readout(x, y)}
            onMove={move(index)}
            onAdd={() => insertAfter(index)}
            onRemove={rows.length > 1 ? () => setValue(path, rows.toSpliced(index, 1)) : undefined}
          />
        );
      })}
    </>
  );
}
