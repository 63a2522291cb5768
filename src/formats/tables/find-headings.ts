/** Finds the row of headings above a table's numbers, with the rows of units under it. */
import { COMMENT_MARK, type Delimiter, holdsNumber, isComment, numberCount, type Row } from "./cells.ts";
import { type Heading, headingOf, isNumeric } from "./headings.ts";
import { degreesIn, isNumber, roughly } from "./numbers.ts";
import { type Measured, UNITS, unitIn, wordsOf } from "./units.ts";

export const LONGEST_PREAMBLE_ROWS = 3000;
/** Rows of units and rules may lie between the headings and the numbers. */
const MOST_ROWS_UNDER_HEADINGS = 4;
const ROWS_TO_FIRST_FULL = 200;
/** Fewer rows than this under their headings may be a header's own small table: a position, a sounding. */
const FEWEST_PLAIN_ROWS = 3;

/** How many different quantities the headings name, labels apart. */
export const known = (headings: readonly Heading[]): number =>
  new Set(headings.flatMap(({ quantity }) => (isNumeric(quantity) ? [quantity] : []))).size;

const namesUnit = (word: string, kinds: readonly Measured[]): boolean =>
  kinds.some((kind) => unitIn(wordsOf(word), kind));

const isUnit = (word: string): boolean =>
  namesUnit(word, ["depth", "range", "speed", "pressure"]) && !headingOf(word).quantity;

/** CF's unit for a ratio, such as salinity, is a number: 1 or 1e-3. */
function isRowOfUnits({ cells }: Row): boolean {
  const isRatio = (cell: string): boolean => [1, 1e-3, 1e-6, 1e-9, 0.01].includes(roughly(cell));
  const isUnitText = (cell: string): boolean =>
    !holdsNumber(cell) && (/^(?:utc$|degrees?_)/i.test(cell) || namesUnit(cell, Object.keys(UNITS) as Measured[]));
  return cells.filter(isNumber).every(isRatio) && cells.filter(isUnitText).length >= 2;
}

const hasNumbers = (row: Row): boolean => numberCount(row.cells) > 0 && !isComment(row.cells[0]) && !isRowOfUnits(row);

const BRACKETED = /\([^)]*\)|\[[^\]]*\]/g;

/** Between blanks, a heading may be several words: "Sound speed (m/s)". */
function headingsBetweenBlanks(words: readonly string[]): string[] {
  const text = words.join(" ").replace(COMMENT_MARK, "");
  if (/ - |[,;]/.test(text.replace(BRACKETED, ""))) return text.split(/ - |[,;]/).map((cell) => cell.trim());
  const headings: string[] = [];
  for (const word of text.match(/\([^)]*\)|\[[^\]]*\]|[^\s([]+/g) ?? []) {
    const last = headings.at(-1) ?? "";
    const continues =
      /^[([]/.test(word) ||
      isUnit(word) ||
      /(?:^|\s)(?:of|sea|water|in|potential)$/i.test(last) ||
      (/(?:^|\s)sound$/i.test(last) && /^(?:speed|vel)/i.test(word)) ||
      /^(?:of|in)$/i.test(word);
    if (last && continues) headings[headings.length - 1] = `${last} ${word}`;
    else headings.push(word);
  }
  return headings;
}

export function headingTexts({ cells }: Row, delimiter: Delimiter): readonly string[] {
  // "Latitude: 18.8" states a value, and heads no column.
  if (cells.some((cell) => /^[^:=([]{1,40}[:=] ?[-+]?\d+\.\d/.test(cell))) return [];
  if (delimiter === " ") return headingsBetweenBlanks(cells);
  // A comment above the table need not use its delimiter.
  if (cells.length === 1 && (COMMENT_MARK.test(cells[0]) || cells[0].includes(" - ")))
    return headingsBetweenBlanks(cells);
  return cells.with(0, cells[0].replace(/^(?:columns|units) ?[=:]/i, ""));
}

/** A row of units, a cell for each heading. Between blanks the first columns, which count or label, may have none. */
function unitsUnder(row: Row, count: number, delimiter: Delimiter): readonly string[] {
  if (delimiter !== " ") return row.cells.length > 1 || count === 1 ? headingTexts(row, delimiter) : [];
  const text = row.cells.join(" ").replace(COMMENT_MARK, "");
  const units = text.replace(BRACKETED, "").trim() ? text.split(" ") : (text.match(BRACKETED) ?? []);
  const lacking = count - units.length;
  return lacking === 0 || (lacking === 1 && /^[([]/.test(text)) ? [...new Array(lacking).fill(""), ...units] : [];
}

/** Between blanks, the rows may have a cell more than the headings: the time after a date, or R's name for the row. */
function matchedTo(cells: readonly string[], texts: readonly string[]): readonly string[] {
  if (texts.length === cells.length) return texts;
  if (texts.length !== cells.length - 1) return [];
  const clock = cells.findIndex((cell, i) => i > 0 && /^\d\d?:\d\d/.test(cell));
  if (clock > 0) return texts.toSpliced(clock, 0, "time");
  return cells[0] === "1" || cells[0] === "0" ? ["", ...texts] : [];
}

/** The headings in a row, each with what stands under it down to `first`. */
function headingsAt(rows: readonly Row[], top: number, first: number, delimiter: Delimiter): Heading[] {
  const own = headingTexts(rows[top], delimiter);
  const units = rows.slice(top + 1, first).map((row) => unitsUnder(row, own.length, delimiter));
  const texts = own.map((text, i) => {
    const under = units.map((cells) => (holdsNumber(cells[i] ?? "") ? "" : cells[i]));
    return [text, ...under].filter(Boolean).join(" ");
  });
  if (delimiter !== " ") return texts.map(headingOf);
  const counted = rows.slice(first, first + 3).every(({ cells }, i) => Number(cells[0]) === i + 1);
  const matched = matchedTo(rows[first].cells, texts);
  return matched[0] === "" && !counted ? [] : matched.map(headingOf);
}

export interface Found {
  readonly headings: readonly Heading[];
  /** The indices of the row of headings and of the first row of numbers. */
  readonly top: number;
  readonly first: number;
}

function headingsAbove(rows: readonly Row[], first: number, delimiter: Delimiter, least: number): Found | undefined {
  let best: Found | undefined;
  for (let top = first - 1; top >= Math.max(0, first - MOST_ROWS_UNDER_HEADINGS) && !hasNumbers(rows[top]); top--) {
    const headings = headingsAt(rows, top, first, delimiter);
    // On a tie the upper row wins, since units may look like names: "C", "S/m".
    const own = known(headingTexts(rows[top], delimiter).map(headingOf));
    if (headings.length && own >= Math.max(least, best ? known(best.headings) : 0)) best = { headings, top, first };
  }
  return best;
}

/** Whether the rows have their numbers where the headings name quantities, as the rows of another table would not. */
function headsTheRest(rows: readonly Row[], headings: readonly Heading[], least: number): boolean {
  const named = [...headings.keys()].filter((i) => isNumeric(headings[i].quantity));
  const data = rows.filter(hasNumbers);
  const holds = (cell: string, i: number): boolean =>
    holdsNumber(cell) || (/itude$/.test(headings[i].quantity ?? "") && Number.isFinite(degreesIn(cell)));
  return (
    4 * data.filter(({ cells }) => named.filter((i) => holds(cells[i] ?? "", i)).length >= least).length >= data.length
  );
}

/** The first headings that name `least` quantities and stand over a table of some length; else the first that name as many. */
export function findHeadings(rows: readonly Row[], delimiter: Delimiter, least: number): Found | undefined {
  let short: Found | undefined;
  for (let first = 1; first < Math.min(rows.length, LONGEST_PREAMBLE_ROWS); first++) {
    if (!hasNumbers(rows[first]) || hasNumbers(rows[first - 1])) continue;
    if (!rows.slice(first, first + ROWS_TO_FIRST_FULL).some(({ cells }) => numberCount(cells) >= least)) continue;
    const found = headingsAbove(rows, first, delimiter, least);
    if (!found || !headsTheRest(rows.slice(first, first + ROWS_TO_FIRST_FULL), found.headings, least)) continue;
    const isRepeat = short && rows[short.top].cells.join() === rows[found.top].cells.join();
    if (rows.slice(first, first + FEWEST_PLAIN_ROWS).every(hasNumbers)) return isRepeat ? short : found;
    short ??= found;
  }
  return short;
}
