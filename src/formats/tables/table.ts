import { median, tidy } from "../assemble.ts";
import type { Reading } from "../reading.ts";
import { counted, FileError, quoted } from "../text.ts";
import { holdsNumber, isComment, type Row, splitUnit } from "./cells.ts";
import { condemned } from "./flags.ts";
import { type Heading, isNumeric, type Quantity } from "./headings.ts";
import { type DecimalMark, degreesIn, isFill, isMissing, isNumber, markShownBy, numberWith } from "./numbers.ts";
import { withUnitShown } from "./roles.ts";
import { type Measured, UNITS, type Unit, unitIn, wordsOf } from "./units.ts";

export interface TableParts {
  readonly name: string;
  readonly headings: readonly Heading[];
  readonly rows: readonly Row[];
  /** The text above the table. */
  readonly preamble: string;
  /** The mark that the file's format or its delimiter implies. */
  readonly usualMark?: DecimalMark;
  /** Whether the delimiter is the one that goes with decimal commas. */
  readonly semicolons?: boolean;
  /** The table that these rows are a part of, whose cells settle the decimal mark. */
  readonly whole?: readonly Row[];
}

const SAMPLED_ROWS = 2000;
const REMARK = /^(?:note|comment|remark|label|description)s?$/;
const SUMMARY_LABEL = /^(?:(?:grand |sub)?totals?|sum|mean|average|min|max|count|notes?)\b/i;

/** In these columns a fill value cannot be a measurement. */
const OF_WATER: readonly (Quantity | undefined)[] = ["speed", "temperature", "salinity", "conductivity", "pressure"];

/** Named columns of cells, which become numbers in the project's units when they are asked for. */
export class Table {
  readonly name: string;
  readonly headings: readonly Heading[];
  readonly rows: readonly Row[];
  readonly preamble: string;
  readonly #parts: TableParts;
  readonly #reading: Reading;

  constructor(parts: TableParts, reading: Reading) {
    ({ name: this.name, headings: this.headings, rows: this.rows, preamble: this.preamble } = parts);
    this.#parts = parts;
    this.#reading = reading;
  }

  withHeadings(headings: readonly Heading[]): Table {
    return new Table({ ...this.#parts, headings }, this.#reading);
  }

  withRows(rows: readonly Row[]): Table {
    return new Table({ ...this.#parts, rows, whole: this.#parts.whole ?? this.rows }, this.#reading);
  }

  #isBlank({ cells }: Row, column: number): boolean {
    const cell = cells[column] ?? "";
    return isMissing(cell) || (isFill(cell) && OF_WATER.includes(this.headings[column]?.quantity));
  }

  #flagsOf(column: number): number[] {
    return [...this.headings.keys()].filter((i) => [column, "rows"].includes(this.headings[i].judges ?? NaN));
  }

  /** The columns of a quantity that hold anything, the best first. */
  columnsOf(quantity: Quantity): number[] {
    // Argo leaves an adjusted column empty both before it is made and when every value has been judged bad.
    const judgedBad = (column: number): boolean =>
      (this.headings[column].rank ?? 0) < 0 &&
      this.#flagsOf(column).some((flags) => this.rows.some(({ cells }) => cells[flags] === "4"));
    const filled = [...this.headings.keys()]
      .filter((column) => this.headings[column].quantity === quantity)
      .filter((column) => this.rows.some((row) => !this.#isBlank(row, column)) || judgedBad(column))
      .sort((a, b) => (this.headings[a].rank ?? 0) - (this.headings[b].rank ?? 0));
    if (filled.length < 2 || !isNumeric(quantity)) return filled;
    // Beside a depth, "Depth reference" is a column of words.
    const numeric = filled.filter(
      (column) => judgedBad(column) || this.rows.some(({ cells }) => holdsNumber(cells[column] ?? "")),
    );
    // "Depth note" may hold numbers too.
    const plain = numeric.filter((column) => !REMARK.test(this.headings[column].rest));
    // Beside the CTD's salinity, a bottle sheet's own is sparse, or only marks the samples that were drawn.
    const sensed = quantity === "salinity" ? plain.filter((column) => /^ctd/i.test(this.headings[column].text)) : [];
    const isBest = (column: number): boolean =>
      (this.headings[column].rank ?? 0) <= (this.headings[plain[0]].rank ?? 0);
    return [sensed.filter(isBest), plain, numeric].find((columns) => columns.length) ?? filled;
  }

  /** For each row, whether a quality flag condemns its value in the column. */
  flagged(column: number): boolean[] {
    const verdicts = this.#flagsOf(column).map((flags) => {
      const cells = this.rows.map((row) => row.cells[flags] ?? "");
      return condemned(this.name, this.headings[flags], cells, this.#reading);
    });
    return this.rows.map((_, i) => verdicts.some((verdict) => verdict[i]));
  }

  /** A column as text, in which an empty cell continues the one above and a number has one spelling. */
  labels(column: number): string[] {
    const cells = this.rows.map((row) => row.cells[column] ?? "");
    let written = "";
    let label = "";
    const first = cells.find((cell) => !isMissing(cell)) ?? "";
    return cells.map((own) => {
      const cell = isMissing(own) ? written || first : own;
      if (cell === written) return label;
      const plain = cell.normalize("NFKC").replace(/\s+/g, " ");
      // A mean of equal numbers may differ from them in its last digits.
      const isLoose = /^-?\d+\.(?:\d*0|\d{12,})$/.test(plain);
      [written, label] = [cell, isLoose ? String(Number(Number(plain).toPrecision(13))) : plain];
      return label;
    });
  }

  has(...quantities: Quantity[]): boolean {
    return quantities.every((quantity) => this.columnsOf(quantity).length > 0);
  }

  /** A column as it is written; NaN where a cell is empty or marked as missing. */
  numbers(column: number): number[] {
    const cells = this.rows.map((row) => (this.#isBlank(row, column) ? "" : splitUnit(row.cells[column])[0]));
    const mark = this.#markOf(cells);
    const other = mark === "point" ? "comma" : "point";
    const { quantity, text } = this.headings[column] ?? {};
    return cells.map((cell, i) => {
      const written = this.rows[i].cells[column] ?? "";
      const isAngle = (quantity === "latitude" || quantity === "longitude") && !isNumber(written);
      let value = isAngle ? degreesIn(written) : numberWith(mark, cell);
      if (Number.isNaN(value)) value = numberWith(other, cell);
      if (!Number.isNaN(value) || isMissing(cell)) return value;
      const place = text ? `under ${quoted(text)}` : `in column ${column + 1}`;
      throw new FileError(this.name, this.rows[i].line, `${quoted(written)} ${place} is not a number.`);
    });
  }

  /** The unit that the heading or the cells name. */
  statedUnit(column: number, kind: Measured): string | undefined {
    const inCells = new Map(this.rows.map((row) => [splitUnit(row.cells[column] ?? "")[1], row]));
    inCells.delete(undefined);
    const { text: heading, rest } = this.headings[column];
    const stated = unitIn(rest, kind);
    const units = [...inCells].map(([text = "", row]) => ({ row, unit: unitIn(wordsOf(text), kind) }));
    const odd = units.find(({ unit }) => !unit || unit !== (stated ?? units[0].unit));
    if (!odd) return stated ?? units[0]?.unit;
    const cause = `${quoted(odd.row.cells[column])} under ${quoted(heading)} is not a number in the column's unit.`;
    throw new FileError(this.name, odd.row.line, cause);
  }

  /**
   * A column in the project's unit.
   * @param guess the likely unit of a column that names none, from its typical value; undefined if the user must say
   */
  measured(column: number, kind: Measured, guess: (typical: number, values: number[]) => string | undefined): number[] {
    const values = this.numbers(column);
    const units: Record<string, Unit> = UNITS[kind];
    const choice = `${kind}-unit` as const;
    const prompt = `What is the unit of ${kind}?`;
    const answers = Object.fromEntries(Object.keys(units).map((name) => [name, name]));
    let name = this.statedUnit(column, kind);
    if (!name || this.#reading.given(choice)) {
      const likely = name ?? guess(median(values), values);
      name = likely
        ? this.#reading.choose(choice, prompt, answers, likely)
        : this.#reading.demand(choice, prompt, answers, `${this.name}: nothing shows the unit of the ${kind} column.`);
      if (!this.#reading.given(choice)) this.#reading.note("assumed", `The ${kind} is in ${name}.`);
    }
    this.#reading.table &&= withUnitShown(this.#reading.table, this.headings[column], column, name);
    const { scale, offset = 0 } = units[name];
    if (scale === 1 && offset === 0) return values;
    this.#reading.note("changed", `The ${kind} is converted from ${name}.`);
    return values.map((value) => tidy(value * scale + offset));
  }

  /** The column's own cells settle its decimal mark, else the table's; "1,500" alone settles nothing. */
  #markOf(cells: readonly string[]): DecimalMark {
    const prompt = "Which mark starts the decimals?";
    const answers = { point: "Point: 1,500.25", comma: "Comma: 1.500,25" };
    if (this.#reading.given("decimal-mark")) return this.#reading.choose("decimal-mark", prompt, answers, "point");
    const shownBy = (sample: readonly string[]): DecimalMark[] => [
      ...new Set(sample.flatMap((cell) => markShownBy(cell) ?? [])),
    ];
    const own = shownBy(cells);
    if (own.length === 1) return own[0];
    const at = cells.findIndex((cell) => /[.,]/.test(cell) && isNumber(cell) && !markShownBy(cell));
    if (at < 0) return "point";
    const all = own.length
      ? own
      : shownBy((this.#parts.whole ?? this.rows).slice(0, SAMPLED_ROWS).flatMap((row) => row.cells));
    if (all.length === 1) return all[0];
    const { usualMark, semicolons } = this.#parts;
    // Whole hundreds beside "1.000" suggest that the point sets off thousands.
    const grouped = semicolons || cells.some((cell) => /^[+-]?\d{3}$/.test(cell));
    if (!cells[at].includes(",") && (usualMark === "point" || !grouped)) return "point";
    const cause = `${this.name}, line ${this.rows[at].line}: the mark in ${quoted(cells[at])} may start decimals or set off thousands.`;
    return this.#reading.demand("decimal-mark", prompt, answers, cause);
  }

  /** Without the rows that are remarks, totals or repeated headings in the columns that matter. */
  dataOnly(): Table {
    const columns = this.headings.flatMap(({ quantity }, i) => (isNumeric(quantity) ? [i] : []));
    const isText = (cell = ""): boolean => !holdsNumber(cell) && !isMissing(cell);
    const isRemark = ({ cells }: Row): boolean => {
      const first = cells.find(Boolean) ?? "";
      const labelled = isComment(first) || SUMMARY_LABEL.test(first);
      return labelled || (cells.some(isText) && !columns.some((column) => holdsNumber(cells[column] ?? "")));
    };
    const remarks = new Set(this.rows.filter(isRemark));
    if (!remarks.size) return this;
    const [first] = remarks;
    if (remarks.size === this.rows.length)
      throw new FileError(this.name, first.line, "the table has no rows of numbers.");
    this.#reading.note(
      "leftOut",
      `${counted(remarks.size, "line")} of text among the rows, the first at line ${first.line}.`,
    );
    return this.withRows(this.rows.filter((row) => !remarks.has(row)));
  }
}
