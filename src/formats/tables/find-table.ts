/** Finds the table in a text: under any title, with or without headings, upright or transposed. */
import { median } from "../assemble.ts";
import type { Reading } from "../reading.ts";
import { counted, FileError } from "../text.ts";
import { COMMENT_MARK, type Delimiter, holdsNumber, isComment, numberCount, type Row, splitCells } from "./cells.ts";
import { type Heading, headingOf, unitIn, wordsOf } from "./headings.ts";
import { isMissing, numberWith } from "./numbers.ts";
import { Table } from "./table.ts";

const LONGEST_PREAMBLE_ROWS = 3000;
const PREVIEW_ROWS = 8;
const PREVIEW_COLUMNS = 12;
/** A row of units and a rule may lie between the headings and the numbers. */
const MOST_ROWS_UNDER_HEADINGS = 3;
const ROWS_TO_FIRST_FULL = 200;

const known = (headings: readonly Heading[]): number => new Set(headings.flatMap((it) => it.quantity ?? [])).size;

const isUnit = (word: string): boolean =>
  (["depth", "range", "speed", "pressure"] as const).some((kind) => unitIn(wordsOf(word), kind)) &&
  !headingOf(word).quantity;

/** Between blanks, a heading may be several words: "Sound speed (m/s)". */
function headingsBetweenBlanks(words: readonly string[]): string[] {
  const text = words.join(" ").replace(COMMENT_MARK, "");
  if (/ - |[,;]/.test(text)) return text.split(/ - |[,;]/).map((cell) => cell.trim());
  const headings: string[] = [];
  for (const word of text.match(/\([^)]*\)|\[[^\]]*\]|[^\s([]+/g) ?? []) {
    const last = headings.at(-1) ?? "";
    const continues =
      /^[([]/.test(word) ||
      isUnit(word) ||
      /(?:^|\s)(?:sound|of|sea|water|in)$/i.test(last) ||
      /^(?:of|in)$/i.test(word);
    if (last && continues) headings[headings.length - 1] = `${last} ${word}`;
    else headings.push(word);
  }
  return headings;
}

function headingTexts({ cells }: Row, delimiter: Delimiter): readonly string[] {
  // "Latitude: 18.8" states a value, and heads no column.
  if (cells.some((cell) => /^[^:=([]{1,40}[:=] ?[-+]?\d+\.\d/.test(cell))) return [];
  if (delimiter === " ") return headingsBetweenBlanks(cells);
  // A comment above the table need not use its delimiter.
  if (cells.length === 1 && (COMMENT_MARK.test(cells[0]) || cells[0].includes(" - ")))
    return headingsBetweenBlanks(cells);
  return cells;
}

interface Found {
  readonly headings: readonly Heading[];
  /** The indices of the row of headings and of the first row of numbers. */
  readonly top: number;
  readonly first: number;
}

const hasNumbers = ({ cells }: Row): boolean => numberCount(cells) > 0 && !isComment(cells[0]);

/** The headings in a row, each with what stands under it down to `first`. */
function headingsAt(rows: readonly Row[], top: number, first: number, delimiter: Delimiter): Heading[] {
  const texts = headingTexts(rows[top], delimiter);
  if (delimiter === " " && texts.length !== rows[first].cells.length) return [];
  const units = rows.slice(top + 1, first).filter(({ cells }) => delimiter !== " " || cells.length === texts.length);
  return texts.map((text, i) => headingOf([text, ...units.map(({ cells }) => cells[i] ?? "")].join(" ").trim()));
}

function findHeadings(rows: readonly Row[], delimiter: Delimiter, least: number): Found | undefined {
  for (let first = 1; first < Math.min(rows.length, LONGEST_PREAMBLE_ROWS); first++) {
    if (!hasNumbers(rows[first]) || hasNumbers(rows[first - 1])) continue;
    if (!rows.slice(first, first + ROWS_TO_FIRST_FULL).some(({ cells }) => numberCount(cells) >= least)) continue;
    let best: Found | undefined;
    for (let top = first - 1; top >= Math.max(0, first - MOST_ROWS_UNDER_HEADINGS) && !hasNumbers(rows[top]); top--) {
      const headings = headingsAt(rows, top, first, delimiter);
      // On a tie the upper row wins, since units may look like names: "C", "S/m".
      const own = known(headingTexts(rows[top], delimiter).map(headingOf));
      if (headings.length && own >= Math.max(least, best ? known(best.headings) : 0)) best = { headings, top, first };
    }
    if (best) return best;
  }
  return undefined;
}

function transposed(rows: readonly Row[]): Row[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  return Array.from({ length: width }, (_, i) => ({
    line: rows[0].line,
    cells: rows.map(({ cells }) => cells[i] ?? ""),
  }));
}

const isLabelled = ({ cells }: Row): boolean =>
  !holdsNumber(cells[0]) &&
  numberCount(cells) >= Math.max(2, (cells.length - 1) / 2) &&
  headingOf(cells[0]).quantity !== undefined;

/** A label between blanks may be several words. */
function withWholeLabel({ line, cells }: Row): Row {
  const first = cells.findIndex(holdsNumber);
  return first > 1 ? { line, cells: [cells.slice(0, first).join(" ").trim(), ...cells.slice(first)] } : { line, cells };
}

const areSpeeds = (cells: readonly string[]): boolean =>
  cells.every((cell) => [numberWith("point", cell), numberWith("comma", cell)].some((c) => c > 1400 && c < 1700));

/** The rows of a table with no known headings, which start where the usual count of numbers does. */
function bareRows(name: string, rows: readonly Row[], least: number, reading: Reading): Row[] {
  const counts = rows
    .slice(0, LONGEST_PREAMBLE_ROWS)
    .map(({ cells }) => (isComment(cells[0]) ? 0 : numberCount(cells)));
  const usual = median(counts.filter((count, i) => count >= least && 2 * count >= rows[i].cells.length));
  let first = counts.findIndex((count, i) => count === usual && 2 * count >= rows[i].cells.length);
  if (first < 0) {
    const headed = rows.find(({ cells }) => known(cells.map(headingOf)) > 0);
    if (headed)
      throw new FileError(name, headed.line, `there are no rows of ${counted(least, "number")} under these headings.`);
    throw new FileError(
      name,
      rows[0]?.line,
      "this is not a table of numbers, nor any other kind of file that Sonocline reads.",
    );
  }
  // A first row with a gap or a slip in it is still data.
  while (
    first > 0 &&
    counts[first - 1] > 0 &&
    (holdsNumber(rows[first - 1].cells[0]) || isMissing(rows[first - 1].cells[0]))
  )
    first--;
  if (first > 0) reading.note("leftOut", `The text above line ${rows[first].line}.`);
  const body = rows.slice(first);
  if (body.length > 4 || body.length < 2) return body;
  const flipped = transposed(body);
  const [across, down] = [body, flipped].map((lines) => lines.some(({ cells }) => areSpeeds(cells)));
  const answers = { rows: "A sample in each row", columns: "A sample in each column" };
  const likely = across === down ? flipped.length > 4 : across;
  if (!likely && !reading.given("layout")) return body;
  return reading.choose("layout", "How is the table laid out?", answers, "columns") === "rows" ? body : flipped;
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

/** @param least the fewest columns that the table can have */
export function findTable(name: string, text: string, reading: Reading, least = 2): Table {
  const { rows, delimiter } = splitCells(name, text);
  reading.preview = rows.slice(0, PREVIEW_ROWS).map(({ cells }) => cells.slice(0, PREVIEW_COLUMNS));
  const style = { name, usualMark: delimiter === "," ? ("point" as const) : undefined, semicolons: delimiter === ";" };
  const above = (index: number): string =>
    rows
      .slice(0, index)
      .map(({ cells }) => cells.join(" "))
      .join("\n");
  const found = findHeadings(rows, delimiter, least);
  if (found) {
    // Under a lone heading, a comma separates nothing.
    const whole = ({ line, cells }: Row): Row => ({ line, cells: [cells.join(",")] });
    const body =
      found.headings.length === 1 && delimiter === "," ? rows.slice(found.first).map(whole) : rows.slice(found.first);
    if (delimiter === "," || delimiter === " ") checkWidths(name, body, found.headings.length);
    reading.preview = [rows[found.top], ...body.slice(0, PREVIEW_ROWS)].map(({ cells }) =>
      cells.slice(0, PREVIEW_COLUMNS),
    );
    return new Table({ ...style, headings: found.headings, rows: body, preamble: above(found.top) }, reading);
  }
  const labelled = rows.length <= 100 ? rows.map(withWholeLabel).filter(isLabelled) : [];
  if (labelled.length >= least) {
    const [labels, ...body] = transposed(labelled);
    reading.note("changed", "The table is transposed: each of its columns is a sample.");
    return new Table({ ...style, headings: labels.cells.map(headingOf), rows: body, preamble: "" }, reading);
  }
  const body = bareRows(name, rows, least, reading);
  return new Table(
    { ...style, headings: [], rows: body, preamble: above(rows.findIndex(({ line }) => line === body[0].line)) },
    reading,
  );
}
