/** Text as rows of cells, whatever separates them. */
import Papa from "papaparse";
import { linesOf } from "../limits.ts";
import { isNumber, markShownBy } from "./numbers.ts";

export interface Row {
  /** Counted from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** By precedence. A blank stands for any run of white space. */
const DELIMITERS = ["\t", ";", "|", " ", ","] as const;
export type Delimiter = (typeof DELIMITERS)[number];

const DOS_END_OF_FILE = "\x1a";
const SAMPLED_LINES = 200;
const SAMPLED_CHARACTERS = 2000;
/** A number with its unit in the same cell, as in "10 m". */
const WITH_UNIT = /^([-+−]?[\d.,]{1,30}) ?(°?[a-z][a-z/]{0,6})$/i;

/** The number and the unit of a cell that has both; else the cell alone. */
export function splitUnit(cell: string): [number: string, unit?: string] {
  const parts = WITH_UNIT.exec(cell);
  return parts ? [parts[1], parts[2]] : [cell];
}

export const COMMENT_MARK = /^(?:[#%!*;]|\/\/)+\s*/;

/** A spreadsheet's errors, such as #DIV/0!, also start with a comment mark. */
export const isComment = (cell: string): boolean => COMMENT_MARK.test(cell) && !/^#(?:n\/a$|[a-z/0]+[!?]$)/i.test(cell);

export const holdsNumber = (cell: string): boolean => isNumber(splitUnit(cell)[0]);

export const numberCount = (cells: readonly string[]): number => cells.filter(holdsNumber).length;

function split(line: string, delimiter: Delimiter): string[] {
  if (delimiter === " ")
    return line.match(/"[^"]*"(?![^ \t])|[^ \t]+/g)?.map((cell) => cell.replace(/^"(.*)"$/, "$1")) ?? [];
  // Tabs and blanks are often mixed between numbers.
  if (delimiter === "\t" && /\d {2,9}[-+.\d]/.test(line) && !/[^-+.\de\s]/i.test(line)) return split(line, " ");
  if (!line.includes('"')) return line.split(delimiter).map((cell) => cell.trim());
  // A line at a time, so that a stray quote in a free-text header cannot swallow the table.
  const tight = line.replace(/(^|[,;|\t]) {1,20}"/g, '$1"');
  return (Papa.parse<string[]>(tight, { delimiter, newline: "\n" }).data[0] ?? []).map((cell) => cell.trim());
}

/** Whether the blanks of a line lie within its cells, as in "Station 4 leg 2,0.5,18.4,35", or pad them, as in "1,  4.70,  2". */
function hasCommasBetweenNumbers(line: string): boolean {
  const words = split(line, " ");
  const isPadded = 2 * words.filter((word) => word.endsWith(",")).length > words.length;
  return numberCount(split(line, ",")) >= 2 && (isPadded || words.some((it) => /,.*\d/.test(it) && !holdsNumber(it)));
}

function delimiterOf(lines: readonly string[]): Delimiter {
  const stride = Math.ceil(lines.length / SAMPLED_LINES);
  const sample = lines.filter((_, i) => i % stride === 0).map((line) => line.slice(0, SAMPLED_CHARACTERS));
  const scores = DELIMITERS.map((delimiter) => {
    if (!sample.some((line) => line.includes(delimiter))) return 0;
    const lines = delimiter === " " ? sample.filter((line) => !hasCommasBetweenNumbers(line)) : sample;
    const rows = lines.map((line) => split(line, delimiter)).filter((cells) => numberCount(cells) >= 2);
    // "0,1 500.5" splits at its blank into numbers too, but with two decimal marks.
    const marks = new Set(rows.flatMap((cells) => cells.flatMap((cell) => markShownBy(cell) ?? [])));
    return delimiter === " " && marks.size > 1 ? rows.length / 4 : rows.length;
  });
  const best = Math.max(...scores);
  if (best > 0) return DELIMITERS[scores.findIndex((score) => score > best / 2)];
  return DELIMITERS.find((delimiter) => delimiter !== " " && sample.some((line) => line.includes(delimiter))) ?? ",";
}

/** Joins the lines of a quoted cell that holds line breaks, as a wrapped heading or a remark does. */
function joinQuotedLines(lines: string[]): void {
  const opens = (line: string): boolean => line.includes('"') && line.split('"').length % 2 === 0;
  for (let i = 0; i < lines.length; i++) {
    if (!opens(lines[i]) || !/(?:^|[,;|\t])"(?:[^"]|"")*$/.test(lines[i].slice(-SAMPLED_CHARACTERS))) continue;
    const more = lines
      .slice(i + 1, i + 6)
      .findIndex((line) => /^(?:[^"]|"")*"(?:[,;|\t]|$)/.test(line.slice(0, SAMPLED_CHARACTERS)));
    if (more < 0) continue;
    lines[i] = lines.slice(i, i + more + 2).join(" ");
    lines.fill("", i + 1, i + more + 2);
    i--;
  }
}

/** Typed rows may mix blanks and commas, and between two numbers with points a comma is no decimal mark. */
const hasStrayComma = (line: string): boolean =>
  /\.\d{0,20}\s{0,9},\s{0,9}-?\d{1,20}\./.test(line) && !/[^-+.,\de\s]/i.test(line);

/** The rows that hold anything. */
export function splitCells(name: string, text: string): { rows: Row[]; delimiter: Delimiter } {
  const lines = linesOf(
    name,
    text
      .replace(/[\u200b\ufeff]/gu, "")
      .replace(DOS_END_OF_FILE, "")
      .replace(/^```\w*$/gm, ""),
  );
  joinQuotedLines(lines);
  const declared = DELIMITERS.find((delimiter) => lines[0].replaceAll('"', "").toLowerCase() === `sep=${delimiter}`);
  if (declared) lines[0] = "";
  const delimiter = declared ?? delimiterOf(lines.filter((line) => /\d/.test(line)));
  const rows: Row[] = [];
  for (const [i, line] of lines.entries()) {
    const cells = split(delimiter === " " && hasStrayComma(line) ? line.replaceAll(",", " ") : line, delimiter);
    while (cells.at(-1) === "") cells.pop();
    if (cells.length) rows.push({ line: i + 1, cells });
  }
  return { rows, delimiter };
}
