import type { Path } from "../../../ocean/paths.ts";
import type { Row } from "../../editors/table-column.ts";

export type { Row };

/** A table of the scenario as a curve to drag: a value against a key that ascends from row to row. */
export interface Curve {
  readonly kind: "profile" | "seafloor" | "surface";
  readonly name: string;
  readonly path: Path;
  readonly rows: readonly Row[];
  /** Ranges are plotted across, and depths down. */
  readonly keyField: "rangeM" | "depthM";
  /** The keys between which there is something to drag. */
  readonly span: readonly [number, number];
  /** The curve as an SVG path. */
  readonly outline: string;
  /** As plotted. */
  valueOf(row: Row): number;
  moved(row: Row, key: number, value: number): Row;
  /** A new row that leaves the curve as it is. */
  rowAt(key: number): Row;
  readout(key: number, value: number): string;
  /** A change of the value, in words. */
  change(by: number): string;
}

export const keyOf = ({ keyField }: Pick<Curve, "keyField">, row: Row): number => row[keyField] as number;

/** A key and a value as x and y, or the other way round. */
export const turned = ({ keyField }: Curve, a: number, b: number): [number, number] =>
  keyField === "rangeM" ? [a, b] : [b, a];
