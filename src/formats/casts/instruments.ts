/** The text formats of instruments that a plain table reader would misread. */
import { linesOf } from "../limits.ts";
import type { Reading } from "../reading.ts";
import { numberCount, type Row } from "../tables/cells.ts";
import { withFlagsLinked } from "../tables/flags.ts";
import { type Heading, headingOf, isSeaBirdCode } from "../tables/headings.ts";
import { kindOf } from "../tables/name-columns.ts";
import { degreesIn } from "../tables/numbers.ts";
import { Table } from "../tables/table.ts";
import { FileError } from "../text.ts";
import { type ListedCast, type Provenance, relabelled } from "./cast.ts";
import { castsIn } from "./from-table.ts";

const CNV_COLUMN_WIDTH = 11;

const wordsIn = (line: string): string[] =>
  line
    .trim()
    .split(/[\s;]+|,\s+/)
    .filter(Boolean);

export function rowsBetween(lines: readonly string[], from: number, to = lines.length, split = wordsIn): Row[] {
  return lines.slice(from, to).flatMap((line, i) => (line.trim() ? [{ line: from + i + 1, cells: split(line) }] : []));
}

interface Layout extends Provenance {
  readonly name: string;
  readonly names: readonly (string | Heading)[];
  readonly rows: readonly Row[];
  readonly preamble: string;
}

export function castsUnder({ name, names, rows, preamble, format, origin }: Layout, reading: Reading): ListedCast[] {
  // A file that was cut off ends in part of a row, whose last number may be part of a number.
  const cutOff = rows.length > 1 && rows[rows.length - 1].cells.length < Math.min(names.length, rows[0].cells.length);
  if (cutOff) reading.note("leftOut", `Line ${rows[rows.length - 1].line}, the last, which is incomplete.`);
  const whole = cutOff ? rows.slice(0, -1) : rows;
  if (!whole.length) throw new FileError(name, undefined, `the ${format} header is followed by no samples.`);
  const headings = withFlagsLinked(names.map((it) => (typeof it === "string" ? headingOf(it) : it)));
  const table = new Table({ name, headings, rows: whole, preamble, usualMark: "point" }, reading).dataOnly();
  if (kindOf(table) !== "profile") {
    throw new FileError(
      name,
      whole[0].line,
      `the ${format} columns include no depth or pressure with sound speed or temperature.`,
    );
  }
  return castsIn(table, { format, origin }, reading);
}

/** A .btl has short codes in columns of fixed width, over a row of means and rows of other statistics for each bottle. */
function readBottles(name: string, lines: readonly string[], top: number, reading: Reading): ListedCast[] {
  const heads = lines[top].slice(lines[top].indexOf("Date") + "Date".length);
  // The codes of oxygen's rate of change overrun their columns, and push the later ones along.
  const fitted = heads.replace(/Sbeox\ddOV\/dT/g, "-".padStart(CNV_COLUMN_WIDTH));
  const names = (fitted.match(/.{1,11}/g) ?? []).map((code) => code.trim()).filter(Boolean);
  if (names.some((code) => code.includes(" ")))
    throw new FileError(name, top + 1, "the names of the columns are out of line. Save the bottles as a plain table.");
  const rows = rowsBetween(lines, top + 1)
    .filter(({ cells }) => cells.at(-1) === "(avg)")
    .map(({ line, cells }) => ({ line, cells: cells.slice(-names.length - 1, -1) }));
  const preamble = lines.slice(0, top).join("\n");
  return castsUnder({ name, names, rows, preamble, format: "Sea-Bird bottles", origin: "typed" }, reading);
}

export function readSeaBird(name: string, text: string, reading: Reading): ListedCast[] {
  const lines = linesOf(name, text);
  const end = lines.findIndex((line) => /^\s*\*END\*/i.test(line));
  const bottles = end < 0 ? lines.findIndex((line) => /^ +(?:(?:Bottle|Btl_\w+) +){1,2}Date /.test(line)) : -1;
  if (bottles >= 0) return readBottles(name, lines, bottles, reading);
  if (end < 0) throw new FileError(name, lines.length, "the Sea-Bird header has no *END* line; the file is cut off.");
  const preamble = lines.slice(0, end).join("\n");
  if (/^# file_type = binary/im.test(preamble))
    throw new FileError(name, end + 1, "the samples are binary. Convert the cast again with ASCII output.");
  const columns = [...preamble.matchAll(/^# name \d+ = ([^:\n]*):?(.*)/gm)].map(([, code, title]) => ({
    code,
    title: title.trim(),
  }));
  if (!columns.length)
    throw new FileError(
      name,
      end + 1,
      "the header names no columns. Raw Sea-Bird data must first be converted to .cnv.",
    );
  const badValue = Number(/^# bad_flag = *(\S+)/m.exec(preamble)?.[1] ?? -9.99e-29);
  const flagAt = columns.findIndex(({ code }) => code === "flag");
  const split = (line: string): string[] => {
    let cells = line.trim().split(/\s+/);
    // Wide numbers run together, since the columns have a fixed width.
    if (cells.length < columns.length && line.trimEnd().length === CNV_COLUMN_WIDTH * columns.length) {
      cells = columns.map((_, i) => line.slice(CNV_COLUMN_WIDTH * i, CNV_COLUMN_WIDTH * (i + 1)).trim());
    }
    const isBad = (cell: string): boolean => cell.length > 7 && Number(cell) === badValue;
    const rejected = isBad(cells[flagAt] ?? "");
    return cells.map((cell) => (rejected || isBad(cell) ? "" : cell));
  };
  const rows = rowsBetween(lines, end + 1, lines.length, split);
  const odd = rows.find(
    ({ cells }, i) => cells.length !== columns.length && (i < rows.length - 1 || cells.length > columns.length),
  );
  if (odd)
    throw new FileError(
      name,
      odd.line,
      `the row has ${odd.cells.length} values, but the header names ${columns.length} columns.`,
    );
  // A short code that is known says more than its title: "ptempC: Pressure Temperature" is no pressure.
  const names = columns.map(({ code, title }) =>
    code === "flag" ? "" : isSeaBirdCode(code) ? `${code}: ${title}` : title || code,
  );
  return castsUnder({ name, names, rows, preamble, format: "Sea-Bird", origin: "lowered" }, reading);
}

/** Sippican's export of an XBT, XSV or XCTD. */
export function readEdf(name: string, text: string, reading: Reading): ListedCast[] {
  const lines = linesOf(name, text);
  const fields = [...text.matchAll(/^Field\d+[ \t]*:(.*)/gm)].map(([, title]) => title.trim());
  const top = lines.findIndex((line) => (fields.length ? /^\/\/ *Data\s*$/ : /^\s*Depth *\(/i).test(line));
  if (top < 0) throw new FileError(name, lines.length, "the header ends before the names of the columns.");
  const names = fields.length ? fields : lines[top].split(/ - |\t/).map((title) => title.trim());
  const rows = rowsBetween(lines, top + 1);
  const preamble = lines.slice(0, top).join("\n");
  return castsUnder({ name, names, rows, preamble, format: "expendable probe", origin: "expendable" }, reading);
}

/** Valeport's mini and rapid instruments, which name their model but not their columns. */
export function readValeportMini(name: string, text: string, reading: Reading): ListedCast[] {
  const lines = linesOf(name, text);
  const first = lines.findIndex((line) => !line.includes(":") && numberCount(wordsIn(line)) >= 2);
  if (first < 0) throw new FileError(name, lines.length, "the Valeport header is followed by no samples.");
  const preamble = lines.slice(0, first).join("\n");
  const rows = rowsBetween(lines, first);
  const pressure = `Pressure (${/^Pressure units: *(\w+)/im.exec(preamble)?.[1] ?? "dbar"})`;
  const last = /^\w*CTD/im.test(preamble) ? "Conductivity (mS/cm)" : "Sound speed (m/s)";
  const names = rows[0].cells.length > 2 ? [pressure, "Temperature (C)", last] : [pressure, last];
  return castsUnder({ name, names, rows, preamble, format: "Valeport", origin: "lowered" }, reading);
}

const DEPTH_AND_SPEED = ["Depth (m)", "Sound speed (m/s)"];

/** A Caris file, with a cast in each section. */
export function readCaris(name: string, text: string, reading: Reading): ListedCast[] {
  const lines = linesOf(name, text);
  const starts = lines.flatMap((line, i) => (/^\s*Section\b/i.test(line) ? [i] : []));
  if (!starts.length) throw new FileError(name, lines.length, "the Caris file has no Section line.");
  return starts.flatMap((start, i) => {
    const [, day = "", time = "", latitude = "", longitude = ""] = wordsIn(lines[start]);
    const rows = rowsBetween(lines, start + 1, starts[i + 1]);
    const casts = castsUnder(
      { name, names: DEPTH_AND_SPEED, rows, preamble: "", format: "Caris", origin: "lowered" },
      reading,
    );
    const place = { x: degreesIn(longitude), y: degreesIn(latitude) };
    return casts.map((cast) =>
      relabelled(cast, { label: `${day} ${time}`, place: place.x && place.y ? place : undefined }),
    );
  });
}

export function readKongsberg(name: string, text: string, reading: Reading): ListedCast[] {
  const lines = linesOf(name, text);
  const rows = rowsBetween(lines, lines.findIndex((line) => line.includes(")")) + 1);
  return castsUnder(
    { name, names: DEPTH_AND_SPEED, rows, preamble: "", format: "Kongsberg", origin: "lowered" },
    reading,
  );
}
