/** GOTM's series of profiles of one quantity: a line of date, count and direction, then that many of height and value. */
import { linesOf } from "../limits.ts";
import { timeIn } from "../places/time.ts";
import type { Reading } from "../reading.ts";
import { headingOf } from "../tables/headings.ts";
import { Table } from "../tables/table.ts";
import { baseName, FileError } from "../text.ts";
import type { ListedCast } from "./cast.ts";
import { rowsBetween } from "./instruments.ts";
import { castOf } from "./measure.ts";

const QUANTITIES = { temperature: "Temperature (°C)", salinity: "Salinity" };

/** Only the file's name says what it holds, as in tprof.dat or s_prof_file.dat. */
function quantityOf(name: string, reading: Reading): keyof typeof QUANTITIES {
  const letter = /(?:^|[_-])(t|s)(?:emp|al|alt)?_?prof/i.exec(baseName(name))?.[1].toLowerCase();
  if (!letter) {
    const cause = `${name}: a series of profiles for GOTM does not say what it holds.`;
    return reading.demand("variable", "What are the values?", QUANTITIES, cause);
  }
  const quantity = reading.choose(
    "variable",
    "What are the values?",
    QUANTITIES,
    letter === "t" ? "temperature" : "salinity",
  );
  if (!reading.has("variable")) reading.note("assumed", `By its name, ${name} holds ${quantity}.`);
  return quantity;
}

export function readGotm(name: string, text: string, reading: Reading): ListedCast[] {
  const all = rowsBetween(linesOf(name, text), 0).filter(({ cells }) => !/^[#!]/.test(cells[0] ?? "#"));
  const quantity = quantityOf(name, reading);
  const headings = ["Depth (m)", QUANTITIES[quantity]].map(headingOf);
  const casts: ListedCast[] = [];
  for (let top = 0; top < all.length; ) {
    const { line, cells } = all[top];
    const date = cells.slice(0, 2).join(" ").replaceAll("/", "-");
    const timeMs = timeIn(date);
    if (timeMs === undefined || !/^\d+$/.test(cells[2] ?? ""))
      throw new FileError(name, line, "a profile should start here, with its date, time and number of levels.");
    const count = Number(cells[2]);
    const rows = all.slice(top + 1, top + 1 + count);
    if (rows.length < count || rows.some((row) => row.cells[1]?.includes(":")))
      throw new FileError(name, line, `the profile has fewer than its ${count} levels.`);
    const label = { name, label: date, timeMs, salinityOnly: quantity === "salinity" };
    const read: ListedCast["read"] = () => {
      const wide = rows.find((row) => row.cells.length !== 2);
      if (wide) throw new FileError(name, wide.line, "the row is not a height and one value.");
      const table = new Table({ name, headings, rows, preamble: "", usualMark: "point" }, reading);
      return castOf(table, { ...label, format: "GOTM", origin: "typed" }, reading);
    };
    casts.push({ ...label, read });
    top += count + 1;
  }
  return casts;
}
