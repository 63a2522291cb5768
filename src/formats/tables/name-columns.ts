/** Gives a table's columns their meaning: from the user, from the headings, or from the numbers themselves. */

import { greatest, least } from "../../numerics/arrays.ts";
import { InputError } from "../../ocean/errors.ts";
import { median } from "../assemble.ts";
import type { Reading } from "../reading.ts";
import { FileError, quoted } from "../text.ts";
import { holdsNumber, numberCount } from "./cells.ts";
import { headingOf } from "./headings.ts";
import type { Table } from "./table.ts";

export type TableKind = "profile" | "bathymetry" | "loss";

const MOST_GUESSED_COLUMNS = 8;

export function kindOf(table: Table): TableKind | undefined {
  const vertical = table.has("depth") || table.has("elevation");
  if (table.has("range", "loss")) return "loss";
  if ((vertical || table.has("pressure")) && (table.has("speed") || table.has("temperature"))) return "profile";
  const placed = table.has("range") || table.has("latitude", "longitude") || table.has("easting", "northing");
  return vertical && placed ? "bathymetry" : undefined;
}

interface Summary {
  readonly low: number;
  readonly typical: number;
  readonly high: number;
}

const within = ({ low, high }: Summary, from: number, to: number): boolean => low >= from && high <= to;
const isSpeed = ({ typical: c }: Summary): boolean =>
  (c > 1400 && c < 1700) || (c > 4600 && c < 5500) || (c > 1.4 && c < 1.7);
const isSeaSpeed = (column: Summary): boolean => column.typical > 1400 && column.typical < 1700;
const isTemperature = (column: Summary): boolean => within(column, -3, 40);

/** The readings that fit the numbers, likeliest first, and whether the first is safe to take. */
function guesses(columns: readonly Summary[], wanted: TableKind | undefined): { readings: string[]; sure: boolean } {
  const [a, b, c] = columns;
  const offer = (sure: boolean, ...readings: string[]): ReturnType<typeof guesses> => ({ readings, sure });
  if (columns.length === 2) {
    if (wanted === "bathymetry") return offer(true, "range,depth", "depth,range");
    if (isSeaSpeed(a) && !isSeaSpeed(b) && within(a, 1350, 1750)) return offer(true, "speed,depth", "depth,speed");
    if (wanted === "profile") return offer(isSpeed(b), ...(isSpeed(b) ? ["depth,speed"] : []), "depth,temperature");
    if (isSeaSpeed(b) && within(a, -12_000, 12_000)) return offer(true, "depth,speed", "range,depth");
    if (isSpeed(b) && within(a, -40_000, 40_000) && !isSeaSpeed(b)) return offer(false, "depth,speed", "range,depth");
    return isTemperature(b)
      ? offer(false, "depth,temperature", "range,depth")
      : offer(true, "range,depth", "range,loss");
  }
  const geographic =
    within(a, -360, 360) && within(b, -360, 360) && Math.min(...[a, b].map((it) => Math.max(-it.low, it.high))) <= 90;
  const speeds = columns.flatMap((column, i) => (i > 0 && isSeaSpeed(column) ? [i] : []));
  const named = (speedAt: number): string =>
    columns.map((_, i) => (i === 0 ? "depth" : i === speedAt ? "speed" : "-")).join(",");
  if (wanted !== "bathymetry" && speeds.length && (isTemperature(b) || speeds[0] === 1)) {
    return offer(speeds.length === 1 && columns.length <= 4 && !isSeaSpeed(a), ...speeds.map(named));
  }
  if (wanted !== "bathymetry" && isTemperature(b) && within(c, 0, 45)) {
    const sure = columns.length === 3 && within(c, 30, 41) && c.high - c.low < b.high - b.low;
    return offer(sure, "depth,temperature,salinity", "depth,salinity,temperature", "pressure,temperature,salinity");
  }
  if (wanted !== "profile" && columns.length === 3 && geographic) {
    const orders = [within(a, -90, 90) && "latitude,longitude,depth", within(b, -90, 90) && "longitude,latitude,depth"];
    const readings = orders.filter((order) => order !== false);
    return offer(readings.length === 1, ...readings);
  }
  return offer(
    false,
    "depth,temperature,salinity",
    "range,depth,speed",
    "easting,northing,depth",
    "-,depth,speed",
    "-,range,depth",
  );
}

function named(table: Table, reading: string, width: number): Table {
  const headings = reading.split(",").map((text) => headingOf(text.trim()));
  const unknown = headings.find(({ text, quantity }) => !quantity && text !== "-" && text !== "");
  if (unknown) {
    throw new InputError(
      `${quoted(unknown.text)} is not a column. Choose from depth, pressure, speed, temperature, salinity, conductivity, range, latitude, longitude, easting, northing, elevation and loss.`,
    );
  }
  if (headings.length > width)
    throw new FileError(table.name, undefined, `${headings.length} columns are named, but the table has ${width}.`);
  return table.withHeadings(headings);
}

/** The table with headings that make it one of the known kinds, and with only its rows of data. */
export function nameColumns(table: Table, reading: Reading, wanted?: TableKind): Table {
  const fullest = table.rows.slice(0, 20).reduce((a, b) => (numberCount(b.cells) > numberCount(a.cells) ? b : a));
  const width = Math.max(table.headings.length, fullest.cells.length);
  const question = { choice: "columns", prompt: "What do the columns hold?" };
  const given = reading.given("columns");
  if (given) {
    reading.record({ ...question, example: "depth,speed", current: given });
    return named(table, given, width).dataOnly();
  }
  if (kindOf(table)) return table.dataOnly();
  const empty = table.headings.find(({ quantity }) => quantity && !table.has(quantity));
  if (empty) throw new FileError(table.name, table.rows[0].line, `the column ${quoted(empty.text)} has no values.`);
  if (table.headings.length) {
    const cause = `${table.name}: the headings name no depth with speed or temperature, and no range or position with depth.`;
    reading.ask({ ...question, example: "depth,speed" }, cause);
  }
  // Labels, dates and empty columns are passed over.
  const places = fullest.cells.flatMap((cell, i) => (holdsNumber(cell) ? [i] : [])).slice(0, MOST_GUESSED_COLUMNS);
  const spread = (guess: string): string => {
    const names = guess.split(",");
    return Array.from({ length: (places[names.length - 1] ?? 0) + 1 }, (_, i) => names[places.indexOf(i)] ?? "-").join(
      ",",
    );
  };
  const data = table
    .withHeadings(
      Array.from({ length: width }, (_, i) => ({
        text: "",
        rest: "",
        quantity: places.includes(i) ? "depth" : undefined,
      })),
    )
    .dataOnly();
  const columns = places.map((place): Summary => {
    const values = data.numbers(place).filter(Number.isFinite);
    return { low: least(values), typical: median(values), high: greatest(values) };
  });
  if (columns.length < 2) throw new FileError(table.name, table.rows[0].line, "a table needs two columns of numbers.");
  const { readings, sure } = guesses(columns, wanted);
  const answers = readings.map(spread).map((value) => ({ value, label: value.replaceAll(",", ", ") }));
  if (!sure) {
    const cause = `${table.name} has no headings, and its numbers do not show what the columns hold.`;
    reading.ask({ ...question, answers }, cause);
  }
  reading.record({ ...question, answers, current: answers[0].value });
  reading.note("assumed", `The columns have no known headings, and were taken as ${answers[0].label}.`);
  return named(data, answers[0].value, width);
}
