/** A soft brush: it moves a stretch of a curve smoothly and keeps its fine detail. */
import { rounded } from "../../../ocean/quantities.ts";
import { MAX_TABLE_ROWS } from "../../../ocean/scenario.ts";
import { type Curve, keyOf, type Row } from "./curve.ts";

/** Eight pieces draw a raised cosine to 4 % of its height. */
const KNOTS = [-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1];

type Brushable = Pick<Curve, "keyField" | "rowAt" | "valueOf" | "moved">;

/** The rows, with more where they are too sparse to take the brush's shape or to keep it from spreading. */
export function readied(curve: Brushable, rows: readonly Row[], centre: number, reach: number): readonly Row[] {
  const keys = rows.map((row) => keyOf(curve, row));
  const lacking = KNOTS.flatMap((knot) => {
    const key = knot ? rounded(centre + knot * reach) : centre;
    // An edge is held only by a row at it or just outside.
    const [from, to] = Math.abs(knot) === 1 ? [Math.min(0, knot / 4), Math.max(0, knot / 4)] : [-1 / 16, 1 / 16];
    return key < 0 || keys.some((other) => other >= key + from * reach && other <= key + to * reach) ? [] : [key];
  });
  if (rows.length + lacking.length > MAX_TABLE_ROWS) return rows;
  return [...rows, ...[...new Set(lacking)].map(curve.rowAt)].sort((a, b) => keyOf(curve, a) - keyOf(curve, b));
}

/** Each row moved by `change` × cos²(π d / 2 reach), where d is its distance from the centre. */
export function brushed(curve: Brushable, rows: readonly Row[], centre: number, reach: number, change: number): Row[] {
  return rows.map((row) => {
    const key = keyOf(curve, row);
    const away = Math.abs(key - centre) / reach;
    return away < 1 ? curve.moved(row, key, curve.valueOf(row) + change * Math.cos((Math.PI / 2) * away) ** 2) : row;
  });
}
