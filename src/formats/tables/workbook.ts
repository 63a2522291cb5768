/** The table in a sheet of an Excel workbook. */
import { InputError } from "../../ocean/errors.ts";
import type { InputFile } from "../opened.ts";
import type { Reading } from "../reading.ts";
import { FileError } from "../text.ts";
import { holdsNumber, splitCells } from "./cells.ts";
import { type Cells, tableAmong } from "./find-table.ts";
import { kindOf, verticalsOf } from "./name-columns.ts";
import type { Table } from "./table.ts";
import { sheetsIn } from "./xlsx.ts";

/** A text file that was opened with the wrong delimiter lies whole in the first column. */
const cellsOf = (name: string, { rows }: Cells): Cells =>
  rows.some(({ cells }) => cells.length > 1)
    ? { rows }
    : splitCells(name, rows.map(({ cells }) => cells[0]).join("\n"));

/** Fewer rows than this are a sheet's own notes, such as a logger's settings, if another sheet has more. */
const FEWEST_ROWS = 3;

/** Highest for a sheet that gives a result by its headings alone, and 0 for one with no table of numbers. */
function promiseOf(name: string, sheet: Cells, reading: Reading): number {
  try {
    const table = tableAmong(name, sheet, reading.aside());
    const kind = kindOf(table);
    if (!kind) return 1;
    const [vertical = 0] = kind === "profile" ? verticalsOf(table) : [];
    const isLong =
      table.rows.filter(({ cells }) => kind !== "profile" || holdsNumber(cells[vertical] ?? "")).length >= FEWEST_ROWS;
    // A cast's workbook often lists its stations first, which would pass for a track.
    return !isLong || kind === "salinity" ? 2 : kind === "profile" || !table.has("station") ? 4 : 3;
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
}

export function readWorkbook(file: InputFile, reading: Reading): Table {
  const sheets = sheetsIn(file).map((sheet) => ({ title: sheet.title, ...cellsOf(file.name, sheet) }));
  const promises = sheets.map((sheet) => promiseOf(file.name, sheet, reading));
  if (!sheets.some(({ rows }) => rows.length)) throw new FileError(file.name, undefined, "the workbook is empty.");
  const titles = sheets.map(({ title }) => title);
  const index = reading.chooseIndex("sheet-number", "Which sheet?", titles, promises.indexOf(Math.max(...promises)));
  if (sheets.filter(({ rows }) => rows.length).length > 1)
    reading.note("leftOut", `All of the ${sheets.length} sheets but number ${index + 1}, ${titles[index]}.`);
  return tableAmong(file.name, sheets[index], reading);
}
