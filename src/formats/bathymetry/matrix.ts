/** A matrix of depths: with its axes along its top and its side, or bare. */
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { greatest, least } from "../../numerics/arrays.ts";
import { InputError } from "../../ocean/errors.ts";
import { median } from "../assemble.ts";
import { placesIn } from "../places/sphere.ts";
import type { Reading } from "../reading.ts";
import { holdsNumber } from "../tables/cells.ts";
import { known } from "../tables/find-headings.ts";
import { isMissing, roughly } from "../tables/numbers.ts";
import { columnOf, isSeaSpeed } from "../tables/suggest-columns.ts";
import type { Table } from "../tables/table.ts";
import { FileError, quoted } from "../text.ts";
import type { Raster } from "./raster.ts";

const FEWEST_LINES = 4;
const WIDEST_TABLE = 30;
/** On a surface, a value lies within this much of the whole spread from the mean of its neighbours. Empirical. */
const SMOOTH = 0.08;
const SAMPLED_ROWS = 200;

const widthOf = ({ rows }: Table): number => greatest(rows.slice(0, SAMPLED_ROWS).map(({ cells }) => cells.length));

const axisOnTop = ({ headings }: Table): boolean =>
  headings.length > 2 && headings.slice(1).every(({ text }) => holdsNumber(text));

/** Whether the table is one quantity over an area, and not a column for each quantity or a speed for each range. */
export function isMatrix(table: Table, reading: Reading): boolean {
  if (reading.has("columns")) return false;
  if (reading.has("layout")) return reading.given("layout") === "grid";
  if (table.headings.length && (known(table.headings) > 0 || !axisOnTop(table))) return false;
  if (reading.has("cell-size") || reading.has("corners")) return true;
  const sample = table.withRows(table.rows.slice(0, SAMPLED_ROWS));
  if (!sample.rows.every(({ cells }) => cells.every((cell) => holdsNumber(cell) || isMissing(cell)))) return false;
  const columns = Array.from({ length: widthOf(table) }, (_, j) => sample.numbers(j));
  const [first, ...others] = columns.map((values, j) => columnOf(j, values));
  if (!isSeaSpeed(first) && others.every(isSeaSpeed)) return false;
  if (axisOnTop(table)) return true;
  if (Math.min(columns.length, table.rows.length) < FEWEST_LINES) return false;
  // A first column of depths or times would make any table look smooth.
  const spread = greatest(others.map((it) => it.high)) - least(others.map((it) => it.low));
  const bend = (j: number): number =>
    median(columns[j].map((value, i) => Math.abs(value - (columns[j - 1][i] + columns[j + 1][i]) / 2)));
  return columns.length > WIDEST_TABLE || others.slice(1).every((_, j) => !(bend(j + 1) > SMOOTH * spread));
}

/** Where the values of a bare matrix lie, which only the user knows. */
export function axesOfMatrix(
  name: string,
  rows: number,
  columns: number,
  reading: Reading,
): Pick<Raster, "x" | "y" | "unit"> {
  const sizeQuestion = { choice: "cell-size", prompt: "How far apart are the values, in metres?", example: "100" };
  const corners = reading.given("corners");
  const prompt = "Or where do the first and the last value lie, as latitude,longitude?";
  const cornersQuestion = { choice: "corners", prompt, example: "41,-70;40,-69", current: corners };
  reading.record(cornersQuestion);
  if (corners) {
    const [first, last, ...more] = placesIn(corners);
    if (!last || more.length) throw new InputError(`The choice corners is "lat,lon;lat,lon", not ${quoted(corners)}.`);
    return { x: linspace(first.x, last.x, columns), y: linspace(first.y, last.y, rows), unit: "degrees" };
  }
  const size = reading.given("cell-size");
  if (!size) {
    const cause = `${name}: this looks like a bare matrix of ${rows} by ${columns} depths, which does not say where they lie.`;
    reading.ask({ ...sizeQuestion, or: cornersQuestion }, `${cause} If it is a table, name its columns.`);
  }
  reading.record({ ...sizeQuestion, current: size });
  const [north, east = north, ...more] = size.split(/[,;\s]+/).map(Number);
  if (!(north > 0 && east > 0 && Number.isFinite(north + east)) || more.length)
    throw new InputError(`The choice cell-size is one or two lengths in metres, not ${quoted(size)}.`);
  reading.note("assumed", "The matrix's first row is its northmost, and places count from its south-west corner.");
  return { x: linspace(0, east * (columns - 1), columns), y: linspace(north * (rows - 1), 0, rows), unit: 1 };
}

export function matrixIn(table: Table, reading: Reading): Raster {
  const { name, rows, headings } = table;
  const side = axisOnTop(table) ? 1 : 0;
  const columns = widthOf(table) - side;
  const wide = rows.find(({ cells }) => cells.length > columns + side);
  if (wide) throw new FileError(name, wide.line, `the row has more than the matrix's ${columns} values.`);
  const placed = side && !reading.has("cell-size") && !reading.has("corners");
  const axes = placed
    ? {
        x: Float64Array.from(headings.slice(1), ({ text }) => roughly(text)),
        y: Float64Array.from(table.numbers(0)),
      }
    : undefined;
  // pandas numbers the rows and the columns of a bare matrix from 0.
  const counted = axes && [axes.x, axes.y].every((axis) => axis.every((value, i) => value === i));
  const placing = axes && !counted ? axes : axesOfMatrix(name, rows.length, columns, reading);
  const named = table.withHeadings(Array.from({ length: columns + side }, () => ({ text: "", rest: "" })));
  const values = new Float32Array(columns * rows.length);
  for (let j = 0; j < columns; j++)
    values.set(
      named.measured(j + side, "depth", () => "m"),
      j * rows.length,
    );
  return { name, ...placing, values, xFirst: true, sign: { usual: "up" } };
}
