import Papa from "papaparse";
import { InputError } from "../ocean/errors.ts";
import type { InputFile } from "./opened.ts";

/** The named numeric columns of a table, a row at a time; other columns are ignored. */
export function readColumns({ name, bytes }: InputFile, columns: readonly string[]): number[][] {
  const [header = [], ...rows] = Papa.parse<string[]>(new TextDecoder().decode(bytes), { skipEmptyLines: true }).data;
  const places = columns.map((column) => header.findIndex((cell) => cell.trim().toLowerCase() === column));
  if (places.includes(-1)) throw new InputError(`${name}: the header must name ${columns.join(" and ")}.`);
  return rows.map((row, i) =>
    places.map((place) => {
      const value = row[place]?.trim() ? Number(row[place]) : NaN;
      if (!Number.isFinite(value)) throw new InputError(`${name}, line ${i + 2}: "${row[place]}" is not a number.`);
      return value;
    }),
  );
}
