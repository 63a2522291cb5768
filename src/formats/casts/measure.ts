/** The measurements of one cast, from the table of its rows. */
import { greatest, least } from "../../numerics/arrays.ts";
import { IPTS68_PER_ITS90 } from "../../ocean/water/seawater.ts";
import { median } from "../assemble.ts";
import type { MapPoint } from "../opened.ts";
import { distanceM } from "../places/sphere.ts";
import type { Reading } from "../reading.ts";
import type { Quantity } from "../tables/headings.ts";
import { verticalsOf } from "../tables/name-columns.ts";
import type { Table } from "../tables/table.ts";
import type { Measured } from "../tables/units.ts";
import type { Cast, CastLabel, Provenance } from "./cast.ts";
import { isExpendable, latitudeIn, placeIn } from "./header.ts";

/** Practical salinity is this much of the salinity in g/kg of sea water of reference composition (TEOS-10). */
const PRACTICAL_PER_ABSOLUTE = 35 / 35.16504;
const DEEPEST_SEA_KM = 11;
const ATMOSPHERE_DBAR = 10.1325;
/** Below that of any lake. */
const DRY_SALINITY_PSU = 0.02;

const DATE = /\b\d{1,4}([-/.])\d\d?\1\d{1,4}(?!\d)/;
const DATED_ROWS = 20;

/** Ranges that stay below this may as well be kilometres as metres. */
const SHORTEST_PLAIN_TRACK = 1000;

export const guessRangeUnit = (_typical: number, values: number[]): string | undefined => {
  const longest = greatest(values.filter(Number.isFinite).map(Math.abs));
  return longest >= SHORTEST_PLAIN_TRACK || longest === 0 ? "m" : undefined;
};

type Guessed = Exclude<Measured, "depth">;

const GUESSES: Record<Guessed, (typical: number, values: number[]) => string | undefined> = {
  range: guessRangeUnit,
  pressure: () => "dbar",
  speed: (c) => (c > 4400 && c < 5750 ? "ft/s" : c > 1.3 && c < 1.8 ? "km/s" : "m/s"),
  // Water that is nowhere below 31 is the Persian Gulf's in summer, or cold and in Fahrenheit.
  temperature: (t, all) => (t > 260 ? "K" : t > 40 ? "F" : t > 31 && !all.some((it) => it < 31) ? undefined : "C"),
  // Below 8 it is the sea in S/m or brackish water in mS/cm.
  conductivity: (c) => (c > 1000 ? "uS/cm" : c > 8 && c < 80 ? "mS/cm" : undefined),
};

/** A few units of depth over which the water changes as much as a whole ocean does, and which pressure could explain. */
function mayBeKilometres(
  depths: readonly number[],
  speeds: readonly number[] | undefined,
  temperatures: readonly number[] = [],
): boolean {
  const spread = (values: readonly number[]): number =>
    greatest(values.filter(Number.isFinite)) - least(values.filter(Number.isFinite));
  if (spread(depths) > DEEPEST_SEA_KM) return false;
  const abyssal = spread(temperatures) > 1.5 && least(temperatures.filter(Number.isFinite)) < 3 && spread(depths) > 3;
  if (!speeds) return abyssal || spread(temperatures) > 5;
  return spread(speeds) > 10 && greatest(speeds.filter(Number.isFinite)) > 1430 + 15 * spread(depths);
}

function gaugePressure(table: Table, column: number, dry: (row: number) => boolean, reading: Reading): number[] {
  const { text } = table.headings[column];
  const values = table.measured(column, "pressure", GUESSES.pressure);
  const lowest = least(values.filter(Number.isFinite));
  const nearAtmosphere = lowest > 9 && lowest < 11 && !Number.isInteger(lowest);
  // A probe that was not zeroed on deck reads the atmosphere while it is still dry.
  const untared = nearAtmosphere && values.some((value, row) => value < lowest + 0.3 && dry(row));
  const logged = lowest > 9 && !/^sea/i.test(text) && /\bRBR|Ruskin/i.test(`${table.name} ${table.preamble}`);
  const absolute = untared || logged || /abs|psia/i.test(text);
  if (!absolute && !nearAtmosphere && !reading.has("pressure-zero")) return values;
  const answers = { surface: "The sea surface", vacuum: "A vacuum: it includes the atmosphere" };
  const zero = reading.choose(
    "pressure-zero",
    "What does the pressure count from?",
    answers,
    absolute ? "vacuum" : "surface",
  );
  if (zero === "surface") {
    reading.note("assumed", "The pressure counts from the sea surface.");
    return values;
  }
  reading.note("changed", `The atmosphere's ${ATMOSPHERE_DBAR} dbar is taken off the pressure.`);
  return values.map((value) => value - ATMOSPHERE_DBAR);
}

export const withoutFill = (depth: number): number =>
  [-999, -9999, -99_999, 9999, 99_999].includes(depth) ? NaN : depth;

/** The column that says how deep each sample is. The seafloor's depth changes seldom, and does not start near the surface. */
export function verticalOf(table: Table): number {
  const columns = verticalsOf(table);
  if (columns.length < 2) return columns[0];
  const traits = columns.map((column) => {
    const values = table.numbers(column).map(withoutFill).filter(Number.isFinite).map(Math.abs);
    const changes = values.filter((value, i) => value !== values[i - 1]).length;
    return { column, changes, sweep: 1 - least(values) / greatest(values) || 0 };
  });
  const [changes, sweep] = [greatest(traits.map((it) => it.changes)), greatest(traits.map((it) => it.sweep))];
  return (traits.find((it) => 2 * it.changes > changes && 2 * it.sweep >= sweep) ?? traits[0]).column;
}

function placesOf(table: Table): MapPoint[] {
  if (!table.has("latitude", "longitude")) return [];
  const [x, y] = (["longitude", "latitude"] as const).map((quantity) => table.numbers(table.columnsOf(quantity)[0]));
  return x.map((east, i) => ({ x: east, y: y[i] })).filter((it) => Math.abs(it.y) <= 90 && it.x && it.y);
}

/** Dates are counted as text, so the order of day and month does not matter. */
function daysOf({ rows }: Table): number {
  const stride = Math.ceil(rows.length / DATED_ROWS);
  const dates = rows.flatMap(({ cells }, i) => (i % stride ? [] : (DATE.exec(cells.join(" "))?.[0] ?? [])));
  return new Set(dates).size;
}

/** Which of several columns of speed or temperature to read, and the greatest depth of the whole file. */
export interface Series {
  readonly which: number;
  readonly deepest?: number;
}

export function castOf(
  table: Table,
  about: Provenance & CastLabel,
  reading: Reading,
  series: Series = { which: 0 },
): Cast {
  const flagged = table.rows.map(() => false);
  const placeOf = (quantity: Quantity): number | undefined => {
    const columns = table.columnsOf(quantity);
    return columns[series.which] ?? columns[0];
  };
  /** The values less those that are flagged. */
  const checked = (column: number, values: number[]): number[] => {
    const bad = table.flagged(column);
    for (const [row, isBad] of bad.entries()) flagged[row] ||= isBad && !Number.isNaN(values[row]);
    return values.map((value, row) => (bad[row] ? NaN : value));
  };
  const measured = (kind: Guessed): number[] | undefined => {
    const column = placeOf(kind);
    return column === undefined ? undefined : checked(column, table.measured(column, kind, GUESSES[kind]));
  };

  const speedMps = liveSpeeds(measured("speed"), table.has("temperature"), reading);
  const thermometer = table.headings[placeOf("temperature") ?? -1];
  const scale = /68/.test(thermometer?.rest ?? "") ? IPTS68_PER_ITS90 : 1;
  const temperatureC = measured("temperature")?.map((t) => t / scale);
  const salinityPsu = salinityIn(table, placeOf("salinity"), checked, reading);
  const computing = !speedMps || reading.has("equation");

  const vertical = verticalOf(table) as number | undefined;
  const inKilometres = (depths: number[]): boolean =>
    about.origin === "typed" &&
    (series.deepest ?? 0) <= DEEPEST_SEA_KM &&
    mayBeKilometres(depths, speedMps, temperatureC);
  const isDry = (row: number): boolean => speedMps?.[row] === 0 || (salinityPsu?.[row] ?? 1) < DRY_SALINITY_PSU;
  const depthsIn = (column: number): number[] =>
    table.measured(column, "depth", (_, depths) => (inKilometres(depths) ? undefined : "m")).map(withoutFill);
  const levels =
    vertical === undefined
      ? { depthM: table.rows.map(() => NaN) }
      : table.headings[vertical].quantity === "pressure"
        ? { pressureDbar: checked(vertical, gaugePressure(table, vertical, isDry, reading)) }
        : { depthM: checked(vertical, depthsIn(vertical)) };

  const header = `${table.preamble}\n${table.headings.map((it) => it.text).join("\n")}`;
  const latitude = about.place?.y ?? median(table.has("latitude") ? table.numbers(table.columnsOf("latitude")[0]) : []);
  const statedPsu = Number(/salinity\s{0,20}:\s{0,20}(\d+(?:\.\d+)?)/i.exec(table.preamble)?.[1]);
  const isFresh = /fresh ?water/i.test(table.headings[vertical ?? -1]?.text ?? "");
  const places = placesOf(table);
  const kind = thermometer?.variety;
  return {
    ...about,
    ...levels,
    latitudeDeg: Math.abs(latitude) <= 90 ? latitude : latitudeIn(header),
    statedPlace: places[0] ?? placeIn(table.preamble),
    expendable: isExpendable(table),
    assumedSalinityPsu: statedPsu || (isFresh ? 0 : undefined),
    speedMps,
    temperatureC,
    temperatureKind: kind === "potential" || kind === "conservative" ? kind : undefined,
    salinityPsu,
    conductivityMsPerCm: computing && !table.has("salinity") ? measured("conductivity") : undefined,
    flagged,
    driftM: places.length ? median(places.map((place) => distanceM(places[0], place, true))) : undefined,
    days: daysOf(table),
  };
}

/** A speed sensor that was not fitted, or never wet, leaves its column full of zeros; a ship's speed is no sound's. */
function liveSpeeds(speeds: number[] | undefined, canCompute: boolean, reading: Reading): number[] | undefined {
  if (!speeds || !canCompute || speeds.filter((c) => c > 1000 && c < 2000).length >= 0.05 * speeds.length)
    return speeds;
  reading.note("leftOut", "The column of sound speed, which has next to no readings.");
  return undefined;
}

function salinityIn(
  table: Table,
  column: number | undefined,
  checked: (column: number, values: number[]) => number[],
  reading: Reading,
): number[] | undefined {
  if (column === undefined) return undefined;
  const [written, bad] = [table.numbers(column), table.flagged(column)];
  if (written.every((value, row) => bad[row] || Number.isNaN(value))) {
    reading.note("leftOut", "The salinity, all of which is flagged as bad.");
    return undefined;
  }
  const values = checked(column, written);
  // Some models keep salinity as a mass fraction.
  const perMille = /\bkg kg\b/.test(table.headings[column].rest) && median(values) < 0.05 ? 1000 : 1;
  if (table.headings[column].variety !== "absolute") return values.map((value) => perMille * value);
  reading.note(
    "changed",
    "Absolute Salinity is turned into practical salinity, as for sea water of reference composition.",
  );
  return values.map((value) => perMille * PRACTICAL_PER_ABSOLUTE * value);
}
