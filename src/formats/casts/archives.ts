/** The text formats of data centres: Canada's ODF and IOS, and the World Ocean Database's CSV and native text. */
import { linesOf } from "../limits.ts";
import type { Reading } from "../reading.ts";
import type { Row } from "../tables/cells.ts";
import { withFlagsLinked } from "../tables/flags.ts";
import { type Heading, headingOf } from "../tables/headings.ts";
import { Table } from "../tables/table.ts";
import { FileError, quoted } from "../text.ts";
import type { CastLabel, ListedCast } from "./cast.ts";
import { castsUnder, rowsBetween } from "./instruments.ts";
import { castOf } from "./measure.ts";

/** ODF's codes that the common vocabulary does not have. FFFF and QCFF list tests, and are no verdicts. */
const ODF_NAMES: Readonly<Record<string, string | undefined>> = {
  CRAT: "conductivity ratio",
  LATD: "latitude",
  LOND: "longitude",
  QQQQ: "qqqq",
};

function odfHeading(block: string): Heading {
  const field = (key: string): string =>
    new RegExp(`^\\s*${key}\\s*=\\s*'([^'\\n]*)'`, "m").exec(block)?.[1].trim() ?? "";
  const [code] = (field("CODE") || field("WMO_CODE") || field("NAME")).split("_");
  // Newer files flag TEMP_01 in QTEMP_01.
  const name = ODF_NAMES[code] ?? (/^Q(?!CFF)[A-Z\d]{4}$/.test(code) ? `${code.slice(1)} qqqq` : code);
  return headingOf(code === "QQQQ" ? name : `${name} (${field("UNITS")})`);
}

/** Older files fold a long row over several lines. */
function unfolded(written: readonly Row[], width: number): Row[] {
  const rows: Row[] = [];
  for (const row of written) {
    const last = rows.at(-1);
    if (last && last.cells.length + row.cells.length <= width)
      rows[rows.length - 1] = { line: last.line, cells: [...last.cells, ...row.cells] };
    else rows.push(row);
  }
  return rows;
}

export function readOdf(name: string, text: string, reading: Reading): ListedCast[] {
  const lines = linesOf(name, text);
  const end = lines.findIndex((line) => /^\s*-- DATA --/.test(line));
  if (end < 0) throw new FileError(name, lines.length, "the ODF header has no -- DATA -- line; the file is cut off.");
  const header = lines.slice(0, end).join("\n");
  const blocks = header.split(/^\s*PARAMETER_HEADER/m).slice(1);
  const names = blocks.map(odfHeading).map((it, i) => (it.text === "qqqq" ? { ...it, judges: i - 1 } : it));
  const nulls = blocks.map((block) => Number(/NULL_VALUE\s*=\s*'?\s*([-+.\dED]+)/.exec(block)?.[1].replace("D", "E")));
  const split = (line: string): string[] => line.match(/'[^']*'|[^\s,]+/g) ?? [];
  // The newest version repeats the columns' codes above the rows.
  const written = rowsBetween(lines, end + 1, lines.length, split).filter(
    ({ cells }) => !/^[A-Z]{4}_\d/.test(cells[0]),
  );
  const rows = unfolded(written, names.length).map(({ line, cells }) => ({
    line,
    cells: cells.map((cell, i) => (Number(cell) === nulls[i] ? "" : cell)),
  }));
  const preamble = [...header.matchAll(/INITIAL_(L[A-Z]+ITUDE)\s*=\s*([-+.\d]+)/g)]
    .map(([, angle, degrees]) => `${angle} ${degrees}`)
    .join("\n");
  return castsUnder({ name, names, rows, preamble, format: "ODF", origin: "lowered" }, reading);
}

/** The Institute of Ocean Sciences lists its columns in a table of the header. Its flags may be blank, so they are not read. */
export function readIos(name: string, text: string, reading: Reading): ListedCast[] {
  const lines = linesOf(name, text);
  const [top, end] = [/^\s*\$TABLE: CHANNELS/, /^\*END OF HEADER/].map((mark) =>
    lines.findIndex((line) => mark.test(line)),
  );
  if (top < 0 || end < top)
    throw new FileError(name, lines.length, "the IOS header has no table of channels, or no end.");
  const listed = lines.slice(
    top + 1,
    lines.findIndex((line, i) => i > top && /^\s*\$END/.test(line)),
  );
  const channels = listed.flatMap((line) => {
    const [, title, unit] = /^\s*\d+ ('[^']*'|\S+) +('[^']*'|\S+)/.exec(line) ?? [];
    return title ? [`${title} (${unit})`] : [];
  });
  const firstFlag = channels.findIndex((title) => headingOf(title).quantity === "flag");
  const names = channels.slice(0, firstFlag < 0 ? undefined : firstFlag);
  if (firstFlag >= 0) reading.note("leftOut", "The columns from the first quality flag on.");
  const rows = rowsBetween(lines, end + 1);
  return castsUnder(
    { name, names, rows, preamble: lines.slice(0, top).join("\n"), format: "IOS", origin: "typed" },
    reading,
  );
}

const WOD = { format: "World Ocean Database", origin: "typed" } as const;

function wodCast(label: CastLabel, names: readonly string[], rows: readonly Row[], reading: Reading): ListedCast {
  const headings = withFlagsLinked(names.map(headingOf));
  const table = new Table({ name: label.name, headings, rows, preamble: "", usualMark: "point" }, reading);
  return { ...label, read: () => castOf(table, { ...WOD, ...label }, reading) };
}

function wodLabel(
  name: string,
  number: number,
  [y, x]: readonly number[],
  [year, month, day]: readonly number[],
): CastLabel {
  const timeMs = Date.UTC(year, month - 1, day || 1);
  const place = Number.isFinite(x + y) ? { x, y } : undefined;
  return { name, label: `cast ${number}, ${year}-${month}-${day}`, place, timeMs: timeMs || undefined };
}

/** Each cast is a block of fields, then its variables, each followed by the database's flag and the originator's. */
export function readWodCsv(name: string, text: string, reading: Reading): ListedCast[] {
  const rows = rowsBetween(linesOf(name, text), 0, undefined, (line) => line.split(",").map((cell) => cell.trim()));
  const starts = [...rows.keys()].filter((i) => rows[i].cells[0] === "CAST");
  return starts.flatMap((start, i) => {
    const block = rows.slice(start, starts[i + 1]);
    const row = (key: string): readonly string[] => block.find(({ cells }) => cells[0] === key)?.cells ?? [];
    const values = (...keys: string[]): number[] => keys.map((key) => Number(row(key)[2] || NaN));
    const [variables, units] = [row("VARIABLES"), row("UNITS")];
    const names = variables.map((it, k) => (it === "F" ? `${variables[k - 1]} WODflag` : `${it} (${units[k] ?? ""})`));
    const samples = block
      .filter(({ cells }) => /^\d+$/.test(cells[0]))
      .map(({ line, cells }) => ({ line, cells: cells.map((cell) => (/^-+(?:\.-+)?$/.test(cell) ? "" : cell)) }));
    const label = wodLabel(name, values("CAST")[0], values("Latitude", "Longitude"), values("Year", "Month", "Day"));
    return samples.length ? [wodCast(label, names, samples, reading)] : [];
  });
}

/** The native text is a stream of digits in lines of 80, in which each number is preceded by its own length. */
class WodStream {
  at = 0;
  readonly #name: string;
  readonly #text: string;

  constructor(name: string, text: string) {
    this.#name = name;
    this.#text = text
      .split("\n")
      .map((line) => (line ? line.padEnd(WOD_LINE) : ""))
      .join("");
  }

  get ended(): boolean {
    return !this.#text.slice(this.at, this.at + WOD_LINE).trim();
  }

  get line(): number {
    return Math.floor(this.at / WOD_LINE) + 1;
  }

  characters(count: number): string {
    if (this.at + count > this.#text.length) this.fail("the file ends within a cast.");
    this.at += count;
    return this.#text.slice(this.at - count, this.at);
  }

  fixed(count: number): number {
    const text = this.characters(count);
    return /^ *-?\d*$/.test(text) && text.trim() !== "-"
      ? Number(text)
      : this.fail(`${quoted(text)} stands where a number should be.`);
  }

  count(): number {
    const count = this.fixed(this.fixed(1));
    return count >= 0 ? count : this.fail(`${count} stands where a count should be.`);
  }

  /** Significant digits, length and decimals, then the digits; a lone dash for a missing value. */
  real(): number {
    if (this.characters(1) === "-") return NaN;
    const [length, decimals] = [this.fixed(1), this.fixed(1)];
    return this.fixed(length) / 10 ** decimals;
  }

  fail(cause: string): never {
    throw new FileError(this.#name, this.line, cause);
  }
}

const WOD_LINE = 80;
const WOD_VARIABLES: Readonly<Record<number, string | undefined>> = { 1: "Temperature (C)", 2: "Salinity" };

function nativeCast(name: string, stream: WodStream, reading: Reading): ListedCast {
  const [start, line] = [stream.at, stream.line];
  // IQuOD's edition gives each value an uncertainty, and uses Argo's flags.
  const iquod = stream.characters(1) === "Q";
  const uncertain = (value: number): number => {
    if (iquod) stream.real();
    return value;
  };
  const [length, number] = [stream.count(), stream.count()];
  stream.characters(2);
  stream.count();
  const date = [4, 2, 2].map((count) => stream.fixed(count));
  stream.real();
  const position = [uncertain(stream.real()), uncertain(stream.real())];
  const levels = stream.count();
  stream.characters(1);
  const codes = Array.from({ length: stream.fixed(2) }, () => {
    const code = stream.count();
    stream.characters(1);
    for (let notes = stream.count(); notes > 0; notes--) {
      stream.count();
      stream.real();
      stream.characters(iquod ? 1 : 0);
    }
    return code;
  });
  // The originator's text, the secondary header and the biological one.
  for (let section = 0; section < 3; section++) stream.characters(stream.count());
  const measurement = (): string[] => {
    const value = stream.real();
    if (Number.isNaN(value)) return ["", ""];
    const [flag] = stream.characters(2);
    return [String(uncertain(value)), flag];
  };
  const rows: Row[] = [];
  while (rows.length < levels) {
    const depth = measurement();
    rows.push({ line, cells: depth[0] ? [...depth, ...codes.flatMap(measurement)] : [] });
  }
  if (stream.at - start > length) stream.fail(`cast ${number} is longer than it says.`);
  stream.at = start + WOD_LINE * Math.ceil(length / WOD_LINE);
  const names = ["Depth (m)", ...codes.map((code) => WOD_VARIABLES[code] ?? "other")].flatMap((it) => [
    it,
    `${it.split(" ")[0]} ${iquod ? "IQUODflag" : "WODflag"}`,
  ]);
  return wodCast(wodLabel(name, number, position, date), names, rows, reading);
}

export function readWodNative(name: string, text: string, reading: Reading): ListedCast[] {
  const stream = new WodStream(name, linesOf(name, text).join("\n"));
  const casts: ListedCast[] = [];
  while (!stream.ended) casts.push(nativeCast(name, stream, reading));
  return casts;
}
