import Papa from "papaparse";
import type { Path } from "../../ocean/paths.ts";
import { MAX_TABLE_ROWS } from "../../ocean/scenario.ts";
import type { Column } from "../editors/table-column.ts";
import { announce } from "../store/messages.ts";
import { setValue } from "../store/workbench.ts";

/** Replaces a table by pasted numbers, in the order and units of its columns. A first row of text is a header. */
export function pasteRows(text: string, path: Path, columns: readonly Column[]): void {
  const { data } = Papa.parse<string[]>(text.trim(), { skipEmptyLines: "greedy" });
  const numbers = data.map((cells) => cells.map((cell) => (cell.trim() ? Number(cell.replace(",", ".")) : NaN)));
  const first = numbers[0]?.every(Number.isNaN) ? 1 : 0;
  const bad = numbers.findIndex(
    (row, i) => i >= first && (row.length !== columns.length || !row.every(Number.isFinite)),
  );
  const refuse = (cause: string): void => announce("error", `${cause} Nothing was changed.`);
  if (bad >= 0)
    refuse(
      `Row ${bad + 1} of the paste is not ${columns.length} numbers (${columns.map(({ label }) => label).join(", ")}).`,
    );
  else if (numbers.length === first || numbers.length > MAX_TABLE_ROWS)
    refuse(`A table has 1 to ${MAX_TABLE_ROWS} rows.`);
  else {
    const toRow = (row: number[]): object =>
      Object.fromEntries(columns.map(({ field, kilometres }, i) => [field, row[i] * (kilometres ? 1000 : 1)]));
    setValue(path, numbers.slice(first).map(toRow));
  }
}
