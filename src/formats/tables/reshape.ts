/** Tables that services write in a form of their own, in the plain form: a column for each quantity, in its unit. */
import type { Reading } from "../reading.ts";
import { headingOf } from "./headings.ts";
import { roughly } from "./numbers.ts";
import type { Table } from "./table.ts";
import { wordsOf } from "./units.ts";

/** HYCOM keeps temperature and salinity as whole thousandths from 20, and its subset service writes them so. */
const HYCOM = { heading: /^(?:water temp|salinity) unit /, scale: 0.001, offset: 20, fill: -30_000 };
const OF_WATER: readonly (string | undefined)[] = ["speed", "temperature", "salinity", "conductivity"];

function unpacked(table: Table, reading: Reading): Table {
  const columns = [...table.headings.keys()].filter((column) => {
    if (!HYCOM.heading.test(wordsOf(table.headings[column].text))) return false;
    const values = table.rows.map(({ cells }) => roughly(cells[column])).filter(Number.isFinite);
    return values.every(Number.isInteger) && values.some((value) => Math.abs(value) > 100 && value !== HYCOM.fill);
  });
  if (!columns.length) return table;
  reading.note("changed", "HYCOM's whole numbers are unpacked, as 20 plus so many thousandths.");
  const plain = (cell: string): string => {
    const value = roughly(cell);
    return value > HYCOM.fill ? (HYCOM.offset + HYCOM.scale * value).toFixed(4) : "";
  };
  return table.withRows(
    table.rows.map(({ line, cells }) => ({
      line,
      cells: cells.map((it, i) => (columns.includes(i) ? plain(it) : it)),
    })),
  );
}

/** Depths that are given as bins, "100-200" or "(100, 200]", become their middles. */
function unbinned(table: Table, reading: Reading): Table {
  const binIn = (cell = ""): string[] | undefined =>
    /^[([]?(\d{1,5}(?:\.\d+)?)(?: ?[-–] ?|, (?=.*[)\]]$))(\d{1,5}(?:\.\d+)?)[)\]]?$/.exec(cell)?.slice(1);
  const column = table.headings.findIndex(
    ({ quantity }, i) =>
      (quantity === "depth" || quantity === "pressure") && table.rows.every(({ cells }) => binIn(cells[i])),
  );
  if (column < 0) return table;
  reading.note("changed", "Each sample is put in the middle of its range of depths.");
  const middleOf = (cell: string): string => String((binIn(cell) ?? []).reduce((sum, end) => sum + Number(end) / 2, 0));
  return table.withRows(
    table.rows.map(({ line, cells }) => ({ line, cells: cells.with(column, middleOf(cells[column])) })),
  );
}

/** A long table has a row for each value, and a column that says which quantity that is. */
function widened(table: Table, reading: Reading): Table {
  const { headings, rows } = table;
  const [named, value, unit] = [
    /^(?:variable|var|parameter|param|characteristic|analyte|quantity)(?: ?(?:name|code))?$/,
    /^(?:result )?(?:measure )?(?:value|result)$/,
    /^(?:result )?units?$/,
  ].map((pattern) => headings.findIndex(({ quantity, rest }) => !quantity && pattern.test(rest)));
  if (named < 0 || value < 0 || table.has("speed") || table.has("temperature")) return table;
  const titleOf = (cells: readonly string[]): string => wordsOf(`${cells[named] ?? ""} ${cells[unit] ?? ""}`);
  const all = [...new Set(rows.map(({ cells }) => titleOf(cells)))];
  const titles = all.filter((title) => OF_WATER.includes(headingOf(title).quantity));
  if (!titles.length) return table;
  if (all.length === 1) return table.withHeadings(headings.with(value, headingOf(titles[0])));
  const keys = [...headings.keys()].filter((i) => headings[i].quantity && headings[i].quantity !== "flag");
  const flags = [...headings.keys()].filter((i) => headings[i].quantity === "flag").slice(0, 1);
  const own = [value, ...flags];
  const samples = new Map<string, { line: number; cells: string[] }>();
  const wide: { line: number; cells: string[] }[] = [];
  const texts = keys.map((column) => table.labels(column));
  for (const [row, { line, cells }] of rows.entries()) {
    const at = keys.length + own.length * titles.indexOf(titleOf(cells));
    if (at < keys.length) continue;
    const labels = keys.map((i) => cells[i] ?? "");
    const key = texts.map((column) => column[row]).join("\n");
    let sample = samples.get(key);
    if (!sample || sample.cells[at]) {
      sample = { line, cells: [...labels, ...new Array(own.length * titles.length).fill("")] };
      samples.set(key, sample);
      wide.push(sample);
    }
    for (const [k, column] of own.entries()) sample.cells[at + k] = cells[column] ?? "";
  }
  reading.note("changed", `The rows of ${titles.slice(0, 4).join(", ")} are set side by side.`);
  if (all.length > titles.length) reading.note("leftOut", "The rows of the other quantities.");
  const added = titles.flatMap((title, k) => [
    headingOf(title),
    ...flags.map((i) => ({ ...headings[i], judges: keys.length + own.length * k })),
  ]);
  return table.withHeadings([...keys.map((i) => headings[i]), ...added]).withRows(wide);
}

export const reshaped = (table: Table, reading: Reading): Table =>
  widened(unbinned(unpacked(table, reading), reading), reading);
