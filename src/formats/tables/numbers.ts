/** Numbers as spreadsheets and people write them. */

export type DecimalMark = "point" | "comma";

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const COMMA = /^[+-]?\d*,\d+(?:e[+-]?\d+)?$/i;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/,
};
const SPACED = /^[+-]?[1-9]\d{0,2}(?:[\s'’]\d{3})+(?:[.,]\d*)?$/;
const LONGEST_NUMBER = 40;
const MISSING = /^(?:|-+|[–—.?*]|[+-]?nan|na|n\/a|#n\/a|#(?:div\/0|value|num)!|n\.a\.|nd|null|none|nil|missing)$/i;

export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** What archives write in place of a measurement of the water: −99, −999, −9.99, 9999, 1e35 and their like. */
export const isFill = (cell: string): boolean =>
  /^(?:-9{2,}|9{4,})(?:[.,][09]*)?$|^-9[.,]9+0*$|^-?[\d.]{1,20}e\+?[1-3]\d$/i.test(cell);

/** Without the typography: wide digits, a true minus sign, spaces between thousands, a leading apostrophe, accountants' brackets. */
function bare(cell: string): string {
  const text = cell
    .normalize("NFKC")
    .replace(/^'/, "")
    .replace(/^[−–]/, "-")
    .replace(/^\((.*)\)$/, "-$1")
    .replace(/^([\d.,]+)-$/, "-$1");
  return SPACED.test(text) ? text.replace(/[\s'’]/g, "") : text;
}

/** NaN if the cell is not a number under that mark. */
export function numberWith(mark: DecimalMark, cell: string): number {
  if (cell.length > LONGEST_NUMBER) return NaN;
  const text = PLAIN.test(cell) ? cell : bare(cell);
  let value = NaN;
  if (PLAIN.test(text) && (mark === "point" || !text.includes("."))) value = Number(text);
  else if (mark === "comma" && COMMA.test(text)) value = Number(text.replace(",", "."));
  else if (GROUPED[mark].test(text))
    value = Number(text.replaceAll(mark === "point" ? "," : ".", "").replace(",", "."));
  return Number.isFinite(value) ? value : NaN;
}

/** Under whichever mark makes it a number, for a first look. */
export function roughly(cell = ""): number {
  const value = numberWith("point", cell);
  return Number.isNaN(value) ? numberWith("comma", cell) : value;
}

export const isNumber = (cell: string): boolean =>
  !(Number.isNaN(numberWith("point", cell)) && Number.isNaN(numberWith("comma", cell)));

/** The one mark under which the cell is a number, if there is only one. */
export function markShownBy(cell: string): DecimalMark | undefined {
  if (!/[.,]/.test(cell)) return undefined;
  const [point, comma] = [numberWith("point", cell), numberWith("comma", cell)].map(Number.isFinite);
  return point === comma ? undefined : point ? "point" : "comma";
}

/** Degrees from "21;28;17.9 N", "39 16.23 N", "-70:45:16.14" or "43.088"; NaN if there are none. */
export function degreesIn(text: string): number {
  const parts = (text.replace(/(\d),(\d)/, "$1.$2").match(/\d+(?:\.\d+)?/g) ?? []).slice(0, 3).map(Number);
  if (!parts.length || parts.slice(1).some((part) => part >= 60)) return NaN;
  const sign = /^\s*[-−]|^\s*[SW]\s*\d|[\d'"°′″]\s*(?:[SW]|south|west)\b/i.test(text) ? -1 : 1;
  return sign * parts.reduce((sum, part, i) => sum + part / 60 ** i, 0);
}
