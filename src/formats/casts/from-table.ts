import { greatest, least } from "../../numerics/arrays.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import { IPTS68_PER_ITS90 } from "../../ocean/seawater.ts";
import { median } from "../assemble.ts";
import type { Reading } from "../reading.ts";
import type { Measured } from "../tables/headings.ts";
import { degreesIn } from "../tables/numbers.ts";
import type { Table } from "../tables/table.ts";
import { type Cast, samplesAt } from "./cast.ts";

const DEEPEST_SEA_KM = 11;
const ATMOSPHERE_DBAR = 10.1325;
/** Below that of any lake. */
const DRY_SALINITY_PSU = 0.02;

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
  temperature: (t) => (t > 260 ? "K" : t > 40 ? "F" : "C"),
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
  if (!speeds) return spread(temperatures) > 5;
  return spread(speeds) > 10 && greatest(speeds.filter(Number.isFinite)) > 1430 + 15 * spread(depths);
}

/** The latitude in a free-text header. Zero is a placeholder there. */
function latitudeIn(header: string): number | undefined {
  for (const [, kind, text] of header.matchAll(
    /(default )?\blat(?:itude)?\b[ \t:=,]{0,30}([-+NS]? ?\d[\d \t.,;:°'"′″]{0,30}[NS]?)/gi,
  )) {
    const degrees = degreesIn(text);
    if (!kind && degrees !== 0 && Math.abs(degrees) <= 90) return degrees;
  }
  return undefined;
}

function gaugePressure(table: Table, values: number[], dry: (row: number) => boolean, reading: Reading): number[] {
  const { text } = table.headings[table.columnsOf("pressure")[0]];
  const lowest = least(values.filter(Number.isFinite));
  const nearAtmosphere = lowest > 9 && lowest < 11 && !Number.isInteger(lowest);
  // A probe that was not zeroed on deck reads the atmosphere while it is still dry.
  const untared = nearAtmosphere && values.some((value, row) => value < lowest + 0.3 && dry(row));
  const logged = !/^sea/i.test(text) && /\bRBR|Ruskin/i.test(`${table.name} ${table.preamble}`);
  const absolute = untared || logged || /abs|psia/i.test(text);
  if (!absolute && !nearAtmosphere && !reading.given("pressure-zero")) return values;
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

/** The rows' indices by the key that each has. */
function groups<Key>(keys: readonly Key[]): [Key, number[]][] {
  const found = new Map<Key, number[]>();
  for (const [i, key] of keys.entries()) if (!found.get(key)?.push(i)) found.set(key, [i]);
  return [...found];
}

/** One cast; or one for each range, each station or each column of speeds. */
export function castsIn(table: Table, about: Pick<Cast, "format" | "origin">, reading: Reading): Cast[] {
  const column = (kind: Guessed, at = table.columnsOf(kind)[0]): number[] | undefined =>
    at === undefined ? undefined : table.measured(at, kind, GUESSES[kind]);
  const plain = (quantity: "salinity" | "latitude"): number[] | undefined =>
    table.has(quantity) ? table.numbers(table.columnsOf(quantity)[0]) : undefined;
  const [written, temperatures] = [column("speed"), column("temperature")];
  const depthAt = table.columnsOf("depth")[0] ?? table.columnsOf("elevation")[0];
  const depthM =
    depthAt === undefined
      ? undefined
      : table.measured(depthAt, "depth", (_, depths) =>
          about.origin === "typed" && mayBeKilometres(depths, written, temperatures) ? undefined : "m",
        );
  // Beside a pressure, a depth that never changes is that of the water.
  const useDepth = depthM && !(table.has("pressure") && depthM.length > 1 && depthM.every((z) => z === depthM[0]));
  const pressure = useDepth ? undefined : column("pressure");
  // A speed sensor that was not fitted, or never wet, leaves its column full of zeros.
  const dead = written && table.has("temperature") && written.filter((c) => c > 0).length < 0.05 * written.length;
  if (dead) reading.note("leftOut", "The column of sound speed, which has next to no readings.");
  const [speedMps, salinityPsu] = [dead ? undefined : written, plain("salinity")];
  const computing = !speedMps || (reading.given("equation") ?? "file") !== "file";
  const isOldScale = /68/.test(table.headings[table.columnsOf("temperature")[0]]?.rest ?? "");
  const latitude = median(plain("latitude") ?? []);
  const cast: Cast = {
    ...about,
    name: table.name,
    latitudeDeg:
      Math.abs(latitude) <= 90
        ? latitude
        : latitudeIn(`${table.preamble}\n${table.headings.map((it) => it.text).join("\n")}`),
    assumedSalinityPsu: Number(/salinity\s{0,20}:\s{0,20}(\d+(?:\.\d+)?)/i.exec(table.preamble)?.[1]) || undefined,
    depthM: useDepth ? depthM : undefined,
    pressureDbar:
      pressure &&
      gaugePressure(
        table,
        pressure,
        (row) => speedMps?.[row] === 0 || (salinityPsu?.[row] ?? 1) < DRY_SALINITY_PSU,
        reading,
      ),
    speedMps,
    temperatureC: temperatures?.map((t) => (isOldScale ? t / IPTS68_PER_ITS90 : t)),
    salinityPsu,
    conductivityMsPerCm: computing && !table.has("salinity") ? column("conductivity") : undefined,
  };
  if (about.origin !== "typed") return [cast];
  const byRange = table.has("range") ? groups(column("range") ?? []).filter(([rangeM]) => Number.isFinite(rangeM)) : [];
  if (byRange.length && byRange.length <= table.rows.length / 2) {
    return byRange.map(([rangeM, rows]) => ({ ...samplesAt(cast, rows), rangeM, label: formatDistance(rangeM) }));
  }
  const [station] = table.columnsOf("station");
  const byStation = station === undefined ? [] : groups(table.rows.map(({ cells }) => cells[station] ?? ""));
  if (byStation.length > 1 && byStation.length <= table.rows.length / 2 && byStation.every(([label]) => label)) {
    return byStation.map(([label, rows]) => ({ ...samplesAt(cast, rows), label }));
  }
  const speeds = table.columnsOf("speed");
  return speeds.length > 1
    ? speeds.map((at) => ({ ...cast, speedMps: column("speed", at), label: table.headings[at].text }))
    : [cast];
}
