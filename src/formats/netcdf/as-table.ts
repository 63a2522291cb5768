/** Variables that declare nothing, as a table whose columns are then named like any other's. */
import { checkCells, checkRows, MAX_TABLE_CELLS } from "../limits.ts";
import type { Reading } from "../reading.ts";
import type { Quantity } from "../tables/headings.ts";
import { columnOf, isSeaSpeed } from "../tables/suggest-columns.ts";
import { Table } from "../tables/table.ts";
import { cellOf } from "./columns.ts";
import { type Described, variablesOf } from "./describe.ts";
import type { NetcdfFile } from "./file.ts";
import { arraysText, ROLES_QUESTION } from "./roles.ts";

const MOST_COLUMNS_ON_SIDE = 8;
const MOST_OFFERED = 12;

/** A matrix, with the vector that is as long as one of its sides in front of it: depths beside speeds. */
function matrixColumns(
  matrix: Described,
  vectors: readonly Described[],
): { variable: Described; indices: (row: number) => number; own: boolean }[] {
  const [rows, columns] = matrix.sizes;
  const side = vectors.find((it) => it.heading.quantity === "depth" && matrix.sizes.includes(it.sizes[0]));
  const onSide = side ? side.sizes[0] !== rows : rows <= MOST_COLUMNS_ON_SIDE && columns > 2 * rows;
  const cells = Array.from({ length: onSide ? rows : columns }, (_, j) => ({
    variable: matrix,
    indices: (row: number) => (onSide ? j * columns + row : row * columns + j),
    own: false,
  }));
  return side ? [{ variable: side, indices: (row) => row, own: true }, ...cells] : cells;
}

/** Whether the names of some vectors, or a speed among them, show them to be a profile or a seafloor. */
function isTelling(vectors: readonly Described[]): boolean {
  const has = (...quantities: Quantity[]): boolean =>
    vectors.some((it) => quantities.some((q) => it.heading.quantity === q));
  const isNamed = has("depth", "elevation", "pressure") && has("speed", "temperature", "range", "latitude", "northing");
  return isNamed || vectors.some((it) => isSeaSpeed(columnOf(0, Array.from(it.numbers()))));
}

/** Vectors of one length, or one matrix; undefined if there are neither. */
export function tableOfVariables(file: NetcdfFile, reading: Reading): Table | undefined {
  const all = variablesOf(file).filter((it) => it.numeric && it.sizes.every((size) => size > 0));
  const vectors = all.filter(({ sizes }) => sizes.length === 1);
  const groups = [...new Set(vectors.map(({ long }) => long[0]))]
    .map((dimension) => vectors.filter(({ long }) => long[0] === dimension))
    .filter(({ length }) => length > 1)
    .sort((a, b) => b.length - a.length || b[0].sizes[0] - a[0].sizes[0]);
  // A NetCDF file's matrices have their own coordinates, and are no tables.
  const isMatlab = file.format === "MATLAB";
  const matrices = all.filter(({ sizes }) => sizes.length === 2 && isMatlab);
  const options = [...groups.map((group) => group.map((it) => it.name).join("+")), ...matrices.map((it) => it.name)];
  if (!options.length) return undefined;
  const telling = groups.length > 1 && !matrices.length ? groups.findIndex(isTelling) : -1;
  const isPlain = options.length === 1 || !isMatlab || telling >= 0 || (reading.has("columns") && !matrices.length);
  const prompt = "Which variable?";
  const answers = options.map((value) => ({ value, label: value }));
  if (!isPlain && !reading.has("variable"))
    reading.ask(
      { choice: "variable", prompt, answers: answers.slice(0, MOST_OFFERED), or: ROLES_QUESTION },
      `${file.name}: its names do not show which variable to read. Its arrays are: ${arraysText(file)}.`,
    );
  const usual = options[reading.has("columns") ? 0 : Math.max(0, telling)];
  const chosen =
    options.length === 1 && !reading.has("variable")
      ? usual
      : reading.choose("variable", prompt, Object.fromEntries(options.map((it) => [it, it])), usual);
  const alike = groups[options.indexOf(chosen)];
  const matrix = matrices.find((it) => it.name === chosen);
  const columns = matrix
    ? matrixColumns(matrix, vectors)
    : alike.map((variable) => ({ variable, indices: (row: number) => row, own: true }));
  const length = matrix
    ? (matrix.sizes[0] * matrix.sizes[1]) / columns.filter((it) => !it.own).length
    : alike[0].sizes[0];
  checkRows(file.name, length);
  checkCells(file.name, length * columns.length, MAX_TABLE_CELLS);
  const lookups = new Map(
    [...new Set(columns.map((it) => it.variable))].map((variable) => [variable, variable.lookup()]),
  );
  const rows = Array.from({ length }, (_, row) => ({
    line: row + 1,
    cells: columns.map(({ variable, indices }) => cellOf(lookups.get(variable)?.(indices(row)) ?? NaN)),
  }));
  const headings = columns[0].own ? columns.map((it) => (it.own ? it.variable.heading : { text: "", rest: "" })) : [];
  reading.preview = rows.slice(0, 8).map(({ cells }) => cells.slice(0, 12));
  return new Table({ name: file.name, headings, rows, preamble: "", usualMark: "point" }, reading);
}
