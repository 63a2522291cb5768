/** Finds the table among rows of cells: under any title, with or without headings, upright or transposed. */
import { median } from "../assemble.ts";
import type { Reading } from "../reading.ts";
import { counted, FileError } from "../text.ts";
import { type Delimiter, holdsNumber, isComment, numberCount, type Row, splitCells } from "./cells.ts";
import { findHeadings, headingTexts, known, LONGEST_PREAMBLE_ROWS } from "./find-headings.ts";
import { withFlagsLinked } from "./flags.ts";
import { type Heading, headingOf, isNumeric } from "./headings.ts";
import { isMissing, numberWith, roughly } from "./numbers.ts";
import { Table } from "./table.ts";

export const PREVIEW_ROWS = 8;
const PREVIEW_COLUMNS = 12;
const LONGEST_TRAILER_ROWS = 20;
const DEEPEST_M = 12_000;

/** A sheet's cells have no delimiter, and their numbers have decimal points. */
export interface Cells {
  readonly rows: readonly Row[];
  readonly delimiter?: Delimiter;
}

interface Layout {
  readonly headings: readonly Heading[];
  readonly body: readonly Row[];
  /** The index of the table's first row. */
  readonly top: number;
}

function transposed(rows: readonly Row[]): Row[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  return Array.from({ length: width }, (_, i) => ({
    line: rows[0].line,
    cells: rows.map(({ cells }) => cells[i] ?? ""),
  }));
}

/** With commas for both jobs, "0,1500,5" has one cell too many. */
function checkWidths(name: string, rows: readonly Row[], width: number): void {
  const wide = rows.find(
    ({ cells }) => cells.length > width && holdsNumber(cells[width]) && numberCount(cells) > width,
  );
  if (!wide) return;
  const cause = `the row has ${wide.cells.length} cells under ${width} headings.`;
  throw new FileError(
    name,
    wide.line,
    `${cause} If its numbers have commas in them, separate the cells with semicolons or tabs.`,
  );
}

function underHeadings(name: string, { rows, delimiter }: Cells, least: number): Layout | undefined {
  const found = findHeadings(rows, delimiter ?? "\t", least);
  if (!found) return undefined;
  const { headings, top, first } = found;
  // Under a lone heading, a comma separates nothing.
  const whole = ({ line, cells }: Row): Row => ({ line, cells: [cells.join(",")] });
  const body = headings.length === 1 && delimiter === "," ? rows.slice(first).map(whole) : rows.slice(first);
  if (delimiter === "," || delimiter === " ") checkWidths(name, body, headings.length);
  return { headings, body, top };
}

/** A header that lists the columns a line each, as "Column 3: Temperature (deg C)". */
function underList({ rows, delimiter }: Cells, least: number): Layout | undefined {
  const texts: string[] = [];
  let top = 0;
  for (const [i, { cells }] of rows.slice(0, LONGEST_PREAMBLE_ROWS).entries()) {
    const line = cells.join(delimiter === " " ? " " : ", ").slice(0, 300);
    const [, place, text] = /^[^a-z\d]{0,9}col(?:umn)?\.? ?(\d+) ?[:=.)-] ?(.+)/i.exec(line) ?? [];
    if (Number(place) !== texts.length + 1) continue;
    texts.push(text);
    top = i + 1;
  }
  const headings = texts.map(headingOf);
  const first = rows.findIndex(
    ({ cells }, i) => i >= top && !isComment(cells[0]) && 2 * numberCount(cells) > texts.length,
  );
  const fits = known(headings) >= least && rows[first]?.cells.length === texts.length;
  return fits ? { headings, body: rows.slice(first), top: first } : undefined;
}

/** A label between blanks may be several words. */
function withWholeLabel({ line, cells }: Row): Row {
  const first = cells.findIndex(holdsNumber);
  return first > 1 ? { line, cells: [cells.slice(0, first).join(" ").trim(), ...cells.slice(first)] } : { line, cells };
}

const areSpeeds = (cells: readonly string[]): boolean =>
  cells.every((cell) => [numberWith("point", cell), numberWith("comma", cell)].some((c) => c > 1400 && c < 1700));

/** A table whose headings run down its first column. */
function besideLabels({ rows }: Cells, least: number, reading: Reading): Layout | undefined {
  const isLabelled = ({ cells: [label, ...cells] }: Row): boolean =>
    !holdsNumber(label) &&
    numberCount(cells) >= Math.max(2, cells.length / 2) &&
    (isNumeric(headingOf(label).quantity) || (label !== "" && areSpeeds(cells)));
  const labelled = rows.length <= 100 ? rows.map(withWholeLabel).filter(isLabelled) : [];
  if (labelled.length < least || !known(labelled.map(({ cells }) => headingOf(cells[0])))) return undefined;
  const [labels, ...body] = transposed(labelled);
  reading.note("changed", "The table is transposed: each of its columns is a sample.");
  return { headings: labels.cells.map(headingOf), body, top: 0 };
}

/** A matrix with an axis along its top, as pandas writes one: that row has no number above the first column. */
function underAxis({ rows, delimiter }: Cells): Layout | undefined {
  const top = rows.findIndex(({ cells }) => numberCount(cells) >= 2 && !isComment(cells[0]));
  const head = rows[top]?.cells;
  const next = rows[top + 1]?.cells;
  if (!head || !next || !holdsNumber(next[0])) return undefined;
  const texts = delimiter === " " && head.length === next.length - 1 ? ["", ...head] : head;
  const axis = texts.slice(1).map((text) => roughly(text.replace(/ ?[a-z]+$/i, "")));
  const steady = axis.every((value, i) => i === 0 || (value - axis[i - 1]) * (axis[1] - axis[0]) > 0);
  // A first row of data that merely lacks its first value is like the row below it.
  const likeNext = axis.every((value, i) => Math.abs(value - roughly(next[i + 1])) < 0.1 * Math.abs(value));
  if (holdsNumber(texts[0]) || texts.length < next.length || !steady || likeNext) return undefined;
  return { headings: texts.map(headingOf), body: rows.slice(top + 1), top };
}

/** Where the usual count of numbers starts. */
function firstOfNumbers(name: string, rows: readonly Row[], least: number): number {
  const counts = rows
    .slice(0, LONGEST_PREAMBLE_ROWS)
    .map(({ cells }) => (isComment(cells[0]) ? 0 : numberCount(cells)));
  const isMostlyNumbers = (count: number, i: number): boolean =>
    count >= least && 2 * count >= rows[i].cells.filter((cell) => !isMissing(cell)).length;
  // Failing that, a table of many labels and a few numbers is told from prose by its even width.
  const isEven = (count: number, i: number): boolean =>
    count >= least &&
    [1, 2].every((k) => rows[i + k]?.cells.length === rows[i].cells.length && counts[i + k] === count);
  const isFull = counts.some(isMostlyNumbers) ? isMostlyNumbers : isEven;
  const usual = median(counts.filter(isFull));
  let first = counts.findIndex((count, i) => count === usual && isFull(count, i));
  if (first < 0) {
    const headed = rows.find(({ cells }) => known(cells.map(headingOf)) > 0);
    if (headed)
      throw new FileError(name, headed.line, `there are no rows of ${counted(least, "number")} under these headings.`);
    const cause = "this is not a table of numbers, nor any other kind of file that Sonocline reads.";
    throw new FileError(name, rows[0]?.line, cause);
  }
  // A first row with a gap or a slip in it is still data.
  const isData = ({ cells }: Row): boolean =>
    (holdsNumber(cells[0]) ||
      isMissing(cells[0]) ||
      (cells.length === usual && numberCount(cells) >= Math.max(2, usual - 1))) &&
    cells.length <= Math.max(usual, rows[first].cells.length);
  while (first > 0 && counts[first - 1] > 0 && isData(rows[first - 1])) first--;
  return first;
}

/** A few long rows with no labels are more likely a table on its side. */
function upright(body: readonly Row[], reading: Reading): readonly Row[] {
  if (body.length < 2 || (body.length > 4 && !reading.has("layout"))) return body;
  if (reading.has("cell-size") || reading.has("corners") || reading.given("layout") === "grid") return body;
  const flipped = transposed(body);
  const [across, down] = [body, flipped].map((lines) => lines.some(({ cells }) => areSpeeds(cells)));
  const [deepAcross, deepDown] = [body, flipped].map((lines) =>
    lines[lines.length - 1].cells.some((cell) => roughly(cell) > DEEPEST_M),
  );
  const [risesAcross, risesDown] = [body, flipped].map((lines) =>
    lines.some(({ cells }) => cells.every((cell, i) => i === 0 || roughly(cell) > roughly(cells[i - 1]))),
  );
  const byShape = (flipped.length > 4 && (risesAcross || !risesDown)) || (body.length === 2 && deepDown && !deepAcross);
  // On its side the table has a column for each row, and the user who names columns names just those.
  const named = reading.given("columns")?.split(",").length ?? body.length;
  const likely = named <= body.length && (across === down ? byShape && named === body.length : across);
  if (!likely && !reading.has("layout")) return body;
  const answers = { rows: "A sample in each row", columns: "A sample in each column" };
  if (reading.choose("layout", "How is the table laid out?", answers, "columns") === "rows") return body;
  reading.note("changed", "The table is transposed: each of its columns is a sample.");
  return flipped;
}

/** An instrument may close its rows with lines of another form, such as its position. */
function withoutTrailer(body: readonly Row[], reading: Reading): readonly Row[] {
  const width = body[body.length >> 1].cells.length;
  const isTrailer = ({ cells }: Row): boolean =>
    cells.length !== width && cells.some((cell) => !holdsNumber(cell) && !isMissing(cell));
  const end = body.findIndex((row, i) => i > PREVIEW_ROWS && i >= body.length - LONGEST_TRAILER_ROWS && isTrailer(row));
  if (
    end < 0 ||
    body.slice(end).filter(({ cells }) => cells.length === width && numberCount(cells) === width).length > 1
  )
    return body;
  reading.note("leftOut", `The text from line ${body[end].line} on.`);
  return body.slice(0, end);
}

/** A table with no headings, or with too few that are known. */
function bare(name: string, { rows, delimiter = "\t" }: Cells, least: number, reading: Reading): Layout {
  const first = firstOfNumbers(name, rows, least);
  const texts = first > 0 ? headingTexts(rows[first - 1], delimiter) : [];
  // A row may leave its last cells empty.
  const width = rows[first].cells.length;
  if ((delimiter === " " ? texts.length === width : texts.length >= width) && !texts.some(holdsNumber))
    return { headings: texts.map(headingOf), body: rows.slice(first), top: first - 1 };
  if (first > 0) reading.note("leftOut", `The text above line ${rows[first].line}.`);
  return { headings: [], body: upright(withoutTrailer(rows.slice(first), reading), reading), top: first };
}

/** Some loggers put blocks of four rows above the samples: the least, the greatest, the mean and the deviation. */
function withoutStatistics(body: readonly Row[], reading: Reading): readonly Row[] {
  if (body.length < 8 || body[4].line === body[3].line + 1 || body[3].line !== body[0].line + 3) return body;
  const [low, high, mean, spread] = body.slice(0, 4).map(({ cells }) => cells.map(roughly));
  const fits = (_: number, i: number): boolean =>
    low[i] <= mean[i] && mean[i] <= high[i] && spread[i] >= 0 && spread[i] <= high[i] - low[i];
  if (2 * low.filter(fits).length <= low.length) return body;
  reading.note("leftOut", `Lines ${body[0].line} to ${body[3].line}, which are statistics of the columns.`);
  return withoutStatistics(body.slice(4), reading);
}

/** @param least the fewest columns that the table can have */
export function tableAmong(name: string, cells: Cells, reading: Reading, least = 2): Table {
  const { rows, delimiter } = cells;
  const show = (shown: readonly Row[]): void => {
    reading.preview = shown.map((row) => row.cells.slice(0, PREVIEW_COLUMNS));
  };
  show(rows.slice(0, PREVIEW_ROWS));
  const { headings, body, top } =
    underHeadings(name, cells, least) ??
    underList(cells, least) ??
    besideLabels(cells, least, reading) ??
    underAxis(cells) ??
    bare(name, cells, least, reading);
  show(rows.slice(top, top + PREVIEW_ROWS + 1));
  const above = rows.slice(0, top).map((row) => row.cells.join(" "));
  const parts = {
    name,
    headings: withFlagsLinked(headings),
    rows: withoutStatistics(body, reading),
    preamble: above.join("\n"),
    usualMark: delimiter === "," || !delimiter ? ("point" as const) : undefined,
    semicolons: delimiter === ";",
  };
  return new Table(parts, reading);
}

export const findTable = (name: string, text: string, reading: Reading, least = 2): Table =>
  tableAmong(name, splitCells(name, text), reading, least);
