/** One column of water of a NetCDF file as a table, so that units, flags and names are read as in any other. */
import { rounded } from "../../ocean/quantities.ts";
import { cfClock, timeText } from "../places/time.ts";
import type { Reading } from "../reading.ts";
import { withFlagsLinked } from "../tables/flags.ts";
import { type Heading, headingOf, isNumeric } from "../tables/headings.ts";
import { Table } from "../tables/table.ts";
import type { Arrangement } from "./arrangement.ts";
import { type Described, textOf } from "./describe.ts";
import type { NetcdfFile } from "./file.ts";

/** A variable's values as dates, if it says what they count from. */
export function clockOf({ attributes }: Described): ((value: number) => number) | undefined {
  return cfClock(textOf(attributes.units), textOf(attributes.calendar).toLowerCase());
}

/** Single precision has seven digits; more would show its rounding. */
export const cellOf = (value: number): string =>
  Number.isNaN(value)
    ? ""
    : String(Math.fround(value) === value && !Number.isInteger(value) ? rounded(value, 7) : value);

function cellsOf(variable: Described): (index: number) => string {
  const at = variable.lookup();
  const clock = clockOf(variable);
  if (!variable.numeric) return (index) => String.fromCharCode(at(index) || 32).trim();
  return (index) => (clock ? timeText(clock(at(index))) : cellOf(at(index)));
}

/** A flag belongs to the variable that lists it as ancillary, or to the one whose name it extends the least. */
function ownerOf(flag: Described, all: readonly Described[]): Described | undefined {
  const namesakes = all.filter((it) => flag.name.startsWith(`${it.name}_`) && it.heading.quantity !== "flag");
  const listing = all.find((it) =>
    textOf(it.attributes.ancillary_variables)
      .split(/[\s,]+/)
      .includes(flag.name),
  );
  return namesakes.sort((a, b) => b.name.length - a.name.length)[0] ?? listing;
}

/**
 * Reads the variables, and gives the table of any column of water from them; it outlives the open file.
 * @param depthsOf the depths of levels that no variable gives
 */
export function columnTables(
  file: NetcdfFile,
  all: readonly Described[],
  wanted: readonly Described[],
  arrangement: Arrangement,
  reading: Reading,
  depthsOf?: (column: number) => number[],
): (column: number) => Table {
  const flags = all
    .filter((it) => it.heading.quantity === "flag" && arrangement.hasLevels(it))
    .map((flag) => ({ flag, owner: ownerOf(flag, all) }))
    .filter(({ owner }) => !owner || wanted.includes(owner));
  const headings: Heading[] = withFlagsLinked([
    ...wanted.map((it) => it.heading),
    ...flags.map(({ flag, owner }) => ({ ...flag.heading, judges: owner && wanted.indexOf(owner) })),
    ...(depthsOf ? [headingOf("depth (m)")] : []),
  ]);
  const sources = [...wanted, ...flags.map(({ flag }) => flag)].map((variable) => ({
    variable,
    cellAt: cellsOf(variable),
  }));
  const { latitude = file.attributes.geospatial_lat_min } = file.attributes;
  const parts = { name: file.name, headings, preamble: `Latitude ${textOf(latitude)}`, usualMark: "point" as const };
  return (column) => {
    const columns = sources.map(({ variable, cellAt }) => arrangement.levels(variable, column).map(cellAt));
    if (depthsOf) columns.push(depthsOf(column).map((depthM) => cellOf(Math.round(1e3 * depthM) / 1e3)));
    const length = Math.max(...columns.map((cells) => cells.length));
    const rows = Array.from({ length }, (_, i) => ({ line: i + 1, cells: columns.map((cells) => cells[i] ?? "") }));
    // Columns share the length of the longest, and are padded.
    const isSampled = ({ cells }: (typeof rows)[number]): boolean =>
      wanted.some(
        (it, j) =>
          cells[j] !== "" &&
          isNumeric(it.heading.quantity) &&
          (it.long.length > 1 || !["depth", "pressure"].includes(it.heading.quantity ?? "")),
      );
    const sampled = rows.slice(0, rows.findLastIndex(isSampled) + 1);
    // Levels that follow the terrain count from the seafloor up.
    return new Table({ ...parts, rows: depthsOf ? sampled.reverse() : sampled }, reading);
  };
}
