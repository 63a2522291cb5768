/**
 * The cells of an .xlsx workbook (ECMA-376), as text. Of a formula only its stored result is read.
 * The small libraries for this overflow their stack on long sheets, and the large ones are megabytes.
 */
import { tidy } from "../assemble.ts";
import { checkCells, checkRows, checkSize, MAX_TABLE_CELLS, MAX_TEXT_BYTES, MAX_UNPACKED_BYTES } from "../limits.ts";
import type { InputFile } from "../opened.ts";
import { DAY_MS, timeText } from "../places/time.ts";
import { baseName, FileError } from "../text.ts";
import { unpack } from "../unpack.ts";
import type { Row } from "./cells.ts";

interface Tag {
  /** With a slash before it, if it closes an element. */
  readonly name: string;
  readonly attributes: string;
  /** What follows it, up to the next tag. */
  readonly text: string;
}

const ENTITIES: Readonly<Record<string, string | undefined>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
/** Days count from 30 December 1899, or in some files from 1 January 1904. */
const DAYS_BEFORE_1970 = { usual: 25_569, of1904: 24_107 };

function* tagsIn(xml: string): Generator<Tag> {
  for (const [, slash, name, attributes, text] of xml.matchAll(/<(\/?)(?:\w{1,20}:)?(\w{1,40})\b([^<>]*)>([^<]*)/g))
    yield { name: slash + name, attributes, text };
}

const decoded = (text: string): string =>
  text.replace(/&(#x?)?(\w{1,6});/g, (whole, numeric: string | undefined, code: string) =>
    numeric
      ? String.fromCharCode(Number(numeric === "#x" ? `0x${code}` : code))
      : Object.hasOwn(ENTITIES, code)
        ? String(ENTITIES[code])
        : whole,
  );

function attribute({ attributes }: Tag, name: string): string | undefined {
  const at = Math.max(attributes.indexOf(` ${name}=`), attributes.indexOf(`:${name}=`));
  const from = at + name.length + 3;
  return at < 0 ? undefined : decoded(attributes.slice(from, attributes.indexOf(attributes[from - 1], from)));
}

const named = (xml: string, name: string): Tag[] => [...tagsIn(xml)].filter((tag) => tag.name === name);

/** A string may be in several runs of different styles, and be followed by its pronunciation. */
function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let phonetic = false;
  for (const { name, text } of tagsIn(xml)) {
    if (name === "si") strings.push("");
    else if (name === "rPh" || name === "/rPh") phonetic = name === "rPh";
    else if (name === "t" && !phonetic && strings.length) strings[strings.length - 1] += decoded(text);
  }
  return strings;
}

/** For each style of cell, whether it shows a number as a date or a time. */
function dateStyles(xml: string): boolean[] {
  const codes = new Map(
    named(xml, "numFmt").map((tag) => [attribute(tag, "numFmtId"), attribute(tag, "formatCode") ?? ""]),
  );
  return named(xml.slice(xml.search(/<(?:\w{1,20}:)?cellXfs/)), "xf").map((tag) => {
    const id = attribute(tag, "numFmtId");
    const code = codes
      .get(id)
      ?.slice(0, 200)
      .replace(/"[^"]*"|\[[^\]]*\]|\\.|General/gi, "");
    return code === undefined ? /^(?:1[4-9]|2[0-2]|4[5-7])$/.test(id ?? "") : /[dyh]/i.test(code);
  });
}

type Shown = (value: string, cell: Tag) => string;

function rowsOf(name: string, xml: string, shown: Shown): Row[] {
  const rows: { line: number; cells: string[] }[] = [];
  let line = 0;
  let column = -1;
  let count = 0;
  let cell: Tag | undefined;
  for (const tag of tagsIn(xml)) {
    if (tag.name === "row") [line, column] = [Number(attribute(tag, "r")) || line + 1, -1];
    else if (tag.name === "c") {
      const letters = /^[A-Z]{1,3}/.exec(attribute(tag, "r") ?? "")?.[0];
      column = letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1 : column + 1;
      cell = tag;
    } else if (tag.name === "/c") cell = undefined;
    else if (cell && column >= 0 && (tag.name === "v" || tag.name === "t") && tag.text.trim()) {
      if (rows.at(-1)?.line !== line) checkRows(name, rows.push({ line, cells: [] }));
      const { cells } = rows[rows.length - 1];
      count += Math.max(0, column + 1 - cells.length);
      checkCells(name, count, MAX_TABLE_CELLS);
      while (cells.length <= column) cells.push("");
      cells[column] = `${cells[column]} ${shown(decoded(tag.text), cell)}`.replace(/\s+/g, " ").trim();
    }
  }
  return rows.filter(({ cells }) => cells.some(Boolean));
}

/** The rows that hold anything, for each sheet. */
export function sheetsIn(file: InputFile): { title: string; rows: Row[] }[] {
  const parts = unpack(file, "zip", MAX_UNPACKED_BYTES).filter(({ name }) => /\.(?:xml|rels)$/.test(name));
  checkSize(
    file.name,
    parts.reduce((size, { bytes }) => size + bytes.length, 0),
    MAX_TEXT_BYTES,
    "unpacked, it",
  );
  const part = (path: string): string => new TextDecoder().decode(parts.find(({ name }) => name === path)?.bytes);
  const book = part("xl/workbook.xml");
  const [strings, isDate] = [sharedStrings(part("xl/sharedStrings.xml")), dateStyles(part("xl/styles.xml"))];
  const epoch = /date1904="(?:1|true)"/.test(book) ? DAYS_BEFORE_1970.of1904 : DAYS_BEFORE_1970.usual;
  const shown: Shown = (value, cell) => {
    const type = attribute(cell, "t") ?? "n";
    if (type === "s") return strings[Number(value)] ?? "";
    if (type !== "n" || !Number.isFinite(Number(value))) return value;
    if (!isDate[Number(attribute(cell, "s"))]) return String(tidy(Number(value)));
    return timeText((Number(value) - epoch) * DAY_MS).replace(/^(?:1899-12-3\d|1904-01-01)T/, "");
  };
  const targets = new Map(
    named(part("xl/_rels/workbook.xml.rels"), "Relationship").map((tag) => [
      attribute(tag, "Id"),
      attribute(tag, "Target"),
    ]),
  );
  const sheets = named(book, "sheet").map((tag) => {
    const xml = part(`xl/worksheets/${baseName(targets.get(attribute(tag, "id")) ?? "")}`);
    return { title: attribute(tag, "name") ?? "", xml };
  });
  // A sheet that only holds a chart has no part of this kind.
  const tables = sheets.filter(({ xml }) => xml);
  if (!tables.length || tables.some(({ xml }) => !/worksheet>\s*$/.test(xml.slice(-100))))
    throw new FileError(file.name, undefined, "the workbook is damaged: a sheet is missing or cut off.");
  return tables.map(({ title, xml }) => ({ title, rows: rowsOf(file.name, xml, shown) }));
}
