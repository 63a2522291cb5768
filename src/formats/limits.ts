/** The largest inputs that are read. Below these, time grows in step with size. */
import { FileError } from "./text.ts";

export const MAX_FILE_BYTES = 400e6;
/** For text other than a bathymetry grid. */
export const MAX_TEXT_BYTES = 100e6;
export const MAX_UNPACKED_BYTES = 400e6;
export const MAX_ARCHIVE_FILES = 5000;
const MAX_TEXT_ROWS = 1e6;
/** For a table that is no text: as many cells as the largest text may have. */
export const MAX_TABLE_CELLS = 20e6;
const MAX_GRID_CELLS = 150e6;

export function checkSize(name: string, bytes: number, limit: number, what = "the file"): void {
  if (bytes <= limit) return;
  throw new FileError(name, undefined, `${what} is ${Math.ceil(bytes / 1e6)} MB, over the limit of ${limit / 1e6} MB.`);
}

export function checkCells(name: string, cells: number, limit = MAX_GRID_CELLS): void {
  if (cells <= limit) return;
  const cause = `it holds ${Math.ceil(cells / 1e6)} million values, over the limit of ${limit / 1e6} million.`;
  throw new FileError(name, undefined, `${cause} Cut out a smaller area.`);
}

export function checkRows(name: string, rows: number, what = "rows"): void {
  if (rows > MAX_TEXT_ROWS)
    throw new FileError(name, undefined, `it has more than the limit of ${MAX_TEXT_ROWS} ${what}.`);
}

/** The text's lines. */
export function linesOf(name: string, text: string): string[] {
  const lines = text.split("\n", MAX_TEXT_ROWS + 2);
  if (lines.length <= MAX_TEXT_ROWS + 1) return lines;
  throw new FileError(name, undefined, `the file has more than the limit of ${MAX_TEXT_ROWS} lines.`);
}
