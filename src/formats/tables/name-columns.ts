/** Gives a table's columns their meaning: from the user, from the headings, or from the numbers themselves. */
import { InputError } from "../../ocean/errors.ts";
import type { Reading } from "../reading.ts";
import { FileError, quoted } from "../text.ts";
import { holdsNumber, numberCount } from "./cells.ts";
import { known } from "./find-headings.ts";
import { PREVIEW_ROWS } from "./find-table.ts";
import { withFlagsLinked } from "./flags.ts";
import { type Heading, headingOf, isNumeric } from "./headings.ts";
import { ROLES, roleOf, UNUSED } from "./roles.ts";
import { type Column, columnOf, suggestColumns } from "./suggest-columns.ts";
import type { Table } from "./table.ts";
import { unitIn } from "./units.ts";

/** "salinity" is half a profile, whose temperature is in another file. */
export type TableKind = "profile" | "salinity" | "bathymetry" | "loss";

const MOST_GUESSED_COLUMNS = 1000;
const MOST_CHOSEN_COLUMNS = 100;
const QUESTION = { choice: "columns", prompt: "What do the columns hold?" };

/** The columns that may say how deep a sample was taken. */
export const verticalsOf = (table: Table): number[] =>
  [...table.columnsOf("depth"), ...table.columnsOf("pressure"), ...table.columnsOf("elevation")].filter(
    (column) => table.headings[column].variety !== "seafloor",
  );

export function kindOf(table: Table): TableKind | undefined {
  if (table.has("range", "loss")) return "loss";
  const sampled = verticalsOf(table).length > 0;
  if (sampled && (table.has("speed") || table.has("temperature"))) return "profile";
  if (sampled && table.has("salinity")) return "salinity";
  const placed = table.has("range") || table.has("latitude", "longitude") || table.has("easting", "northing");
  // Rows with a pressure are samples of something else in the water.
  return placed && !table.has("pressure") && (table.has("depth") || table.has("elevation")) ? "bathymetry" : undefined;
}

/** A table gives water or a seafloor, though it may hold both. */
export function noteOtherKind(table: Table, reading: Reading): void {
  const isSeafloor = kindOf(table) === "bathymetry";
  const columns = isSeafloor
    ? (["speed", "temperature", "salinity"] as const).flatMap((quantity) => table.columnsOf(quantity))
    : table.columnsOf("depth").filter((column) => table.headings[column].variety === "seafloor");
  if (!columns.length) return;
  const names = columns.slice(0, 4).map((column) => quoted(table.headings[column].text));
  const cause = isSeafloor ? "no column gives the depth of the samples" : "the table is read for its water";
  reading.note("leftOut", `The ${isSeafloor ? "water" : "seafloor"} under ${names.join(", ")}: ${cause}.`);
}

const fullestOf = ({ rows }: Table): readonly string[] =>
  rows.slice(0, 20).reduce((a, b) => (numberCount(b.cells) > numberCount(a.cells) ? b : a)).cells;

const widthOf = (table: Table): number => Math.max(table.headings.length, fullestOf(table).length);

/** A column in the role that it is given, keeping its name, and its unit unless the role has one. */
function inRole(own: Heading | undefined, role: string): Heading {
  const given = headingOf(role);
  if (!given.quantity && role !== UNUSED && role !== "")
    throw new InputError(`${quoted(role)} is not a column. Choose from ${Object.keys(ROLES).join(", ")}.`);
  if (!given.quantity) return { text: UNUSED, rest: "" };
  if (!own?.text) return given;
  if (given.quantity === "flag" && own.quantity === "flag") return own;
  const kind = ROLES[roleOf(given)];
  const scale = /68/.test(own.rest) ? " 68" : "";
  return { ...given, text: own.text, rest: kind && unitIn(given.rest, kind) ? given.rest + scale : own.rest };
}

/** Past the columns that are named, labels and flags keep their meaning. */
function withRoles(table: Table, roles: readonly string[]): Table {
  const width = widthOf(table);
  if (roles.length > width)
    throw new FileError(table.name, undefined, `${roles.length} columns are named, but the table has ${width}.`);
  const rest = table.headings.slice(roles.length).map((it) => (isNumeric(it.quantity) ? inRole(it, UNUSED) : it));
  const named = roles.map((role, i) => inRole(table.headings[i], role.trim()));
  return table.withHeadings(withFlagsLinked([...named, ...rest]));
}

/** Offers the table to the page's chooser. */
export function show(table: Table, own: readonly Heading[], reading: Reading): Table {
  const columns = Array.from({ length: Math.min(widthOf(table), MOST_CHOSEN_COLUMNS) }, (_, i) => {
    const heading = table.headings[i] ?? { text: "", rest: "" };
    const role = roleOf(heading);
    return { heading: own[i]?.text ?? "", role, unit: ROLES[role] && unitIn(heading.rest, ROLES[role]) };
  });
  const rows = table.rows.slice(0, PREVIEW_ROWS).map(({ cells }) => columns.map((_, i) => cells[i] ?? ""));
  reading.table = { columns, rows };
  return table;
}

/** The columns of numbers that no heading has taken for something else; labels and dates are passed over. */
function numericColumns(table: Table): Column[] {
  const isFree = (i: number): boolean => [undefined, "depth", "speed"].includes(table.headings[i]?.quantity);
  const cells = fullestOf(table);
  const places = [...cells.keys()].filter((i) => holdsNumber(cells[i]) && isFree(i)).slice(0, MOST_GUESSED_COLUMNS);
  const headings = cells.map(
    (_, i): Heading => ({ text: "", rest: "", quantity: places.includes(i) ? "depth" : undefined }),
  );
  const data = table.withHeadings(headings).dataOnly();
  // A remark among the numbers is an error only in a column that comes to be used.
  const numbersAt = (place: number): number[] =>
    data.withRows(data.rows.filter(({ cells }) => holdsNumber(cells[place] ?? ""))).numbers(place);
  return places.map((place) => columnOf(place, numbersAt(place)));
}

function suggested(table: Table, reading: Reading, wanted: "profile" | "bathymetry" | undefined): Table {
  const columns = numericColumns(table);
  if (columns.length < 2 && !table.headings.length)
    throw new FileError(table.name, table.rows[0].line, "a table needs two columns of numbers.");
  const { suggestions, sure } =
    columns.length < 2
      ? { suggestions: [], sure: false }
      : suggestColumns(columns, wanted, table.columnsOf("depth")[0]);
  const readings = suggestions.map(({ roles }) =>
    Array.from({ length: Math.max(...roles.keys()) + 1 }, (_, i) => {
      const own = table.headings[i];
      return roles.get(i) ?? (own?.quantity && own.quantity !== "speed" ? roleOf(own) : UNUSED);
    }),
  );
  const answers = readings.map((roles) => ({ value: roles.join(), label: roles.join(", ") }));
  const question = answers.length ? { ...QUESTION, answers } : { ...QUESTION, example: "depth,speed" };
  const best = show(readings.length ? withRoles(table, readings[0]) : table, table.headings, reading);
  // A heading that is not known may name anything, so under one only a speed is plain from its numbers.
  const isMostlyText = columns.every(({ values }) => 4 * values.length < table.rows.length);
  if (!sure || isMostlyText || (known(table.headings) > 0 && !readings[0].includes("speed"))) {
    const cause = table.headings.length
      ? ": the headings name no depth with speed or temperature, and no range or position with depth."
      : " has no headings, and its numbers do not show what the columns hold.";
    reading.ask(question, `${table.name}${cause}`);
  }
  reading.record({ ...question, current: answers[0].value });
  reading.note("assumed", `By their numbers, the columns were taken as ${answers[0].label}.`);
  return best;
}

/** The table with headings that make it one of the known kinds, and with only its rows of data. */
export function nameColumns(table: Table, reading: Reading, wanted?: "profile" | "bathymetry"): Table {
  const given = reading.given("columns");
  if (given) {
    reading.record({ ...QUESTION, example: "depth,speed", current: given });
    return show(withRoles(table, given.split(",")), table.headings, reading).dataOnly();
  }
  if (kindOf(show(table, table.headings, reading))) return table.dataOnly();
  const empty = table.headings.find(({ quantity }) => quantity && isNumeric(quantity) && !table.has(quantity));
  if (empty) throw new FileError(table.name, table.rows[0].line, `the column ${quoted(empty.text)} has no values.`);
  return suggested(table, reading, wanted).dataOnly();
}
