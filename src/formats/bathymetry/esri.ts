/** The ESRI ASCII grid. It may be very large, so its numbers are read a piece at a time. */
import { checkCells } from "../limits.ts";
import type { Reading } from "../reading.ts";
import { FileError, quoted } from "../text.ts";
import { inMetres, type Raster } from "./raster.ts";
import { namesTerrain } from "./track.ts";

const HEADER_BYTES = 2000;
const PIECE_BYTES = 1 << 20;
const BLANK = 32;

function readHeader(
  name: string,
  bytes: Uint8Array,
): { value(...keys: string[]): number; has(key: string): boolean; end: number } {
  // GeoClaw puts each value before its name. Swapping the two keeps the header's length.
  const text = String.fromCharCode(...bytes.subarray(0, HEADER_BYTES)).replace(
    /^([ \t]*[-+\d.]\S*)([ \t]+)(n(?:cols|rows|odata\w*)|[xy]l\w+|cellsize)/gim,
    "$3$2$1",
  );
  const entries = new Map<string, number>();
  let end = 0;
  for (const entry of text.matchAll(
    /(?:^\u00ef\u00bb\u00bf)?\s*(n(?:cols|rows|odata\w*)|[xy]l\w+|cellsize|d[xy])[ \t]+(\S+)/giy,
  )) {
    entries.set(entry[1].toLowerCase(), Number(entry[2].replace(",", ".")));
    end = entry.index + entry[0].length;
  }
  const value = (...keys: string[]): number => {
    const found = keys.map((key) => entries.get(key)).find(Number.isFinite);
    if (found === undefined)
      throw new FileError(name, entries.size + 1, `the grid's header has no number for ${keys[0]}.`);
    return found;
  };
  return { value, has: (key) => Number.isFinite(entries.get(key)), end };
}

export function readEsriGrid(name: string, bytes: Uint8Array, reading: Reading): Raster {
  const header = readHeader(name, bytes);
  const columns = header.value("ncols");
  const rows = header.value("nrows");
  const dx = header.value("cellsize", "dx");
  const dy = header.value("cellsize", "dy");
  if (![columns, rows].every((count) => Number.isInteger(count) && count >= 2) || !(dx > 0 && dy > 0)) {
    throw new FileError(name, 1, "a grid needs two rows and two columns or more, and a positive cell size.");
  }
  const cells = columns * rows;
  checkCells(name, cells);
  const lineAt = (end: number): number =>
    bytes.subarray(0, end).reduce((lines, byte) => lines + (byte === 10 ? 1 : 0), 1);
  const tooFew = (): FileError =>
    new FileError(name, lineAt(bytes.length), `the file ends before its ${rows} rows of ${columns} values.`);
  if (2 * cells > bytes.length) throw tooFew();
  const noData = header.has("nodata_value") ? header.value("nodata_value") : -9999;
  const values = new Float32Array(cells);
  const decoder = new TextDecoder();
  let count = 0;
  for (let from = header.end; from < bytes.length; ) {
    let to = Math.min(bytes.length, from + PIECE_BYTES);
    while (to < bytes.length && bytes[to] > BLANK) to++;
    const piece = decoder.decode(bytes.subarray(from, to));
    for (const word of piece.match(/\S+/g) ?? []) {
      const value = Number(word) || Number(word.replace(",", "."));
      if (count === cells || (Number.isNaN(value) && !/^-?nan$/i.test(word))) {
        const cause =
          count === cells
            ? `there are more than ${rows} rows of ${columns} values.`
            : `${quoted(word)} is not a number.`;
        throw new FileError(name, lineAt(count === cells ? to - 1 : from + piece.indexOf(word)), cause);
      }
      // The northernmost row comes first.
      values[(rows - 1 - Math.floor(count / columns)) * columns + (count % columns)] = value === noData ? NaN : value;
      count++;
    }
    from = to;
  }
  if (count < cells) throw tooFew();
  const axis = (letter: string, length: number, step: number): Float64Array => {
    const centre = [`${letter}llcenter`, `${letter}lower`].find(header.has);
    const first = centre ? header.value(centre) : header.value(`${letter}llcorner`) + step / 2;
    return Float64Array.from({ length }, (_, i) => first + i * step);
  };
  const [x, y] = [axis("x", columns, dx), axis("y", rows, dy)];
  return {
    name,
    x,
    y,
    values: inMetres(values, undefined, reading),
    sign: { usual: "up", mayBeLand: namesTerrain(name) },
  };
}
