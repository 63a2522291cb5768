/** The casts in a table, whichever reader made it. */
import { greatest, least } from "../../numerics/arrays.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import type { MapPoint } from "../opened.ts";
import { timeIn } from "../places/time.ts";
import type { Reading } from "../reading.ts";
import { splitUnit } from "../tables/cells.ts";
import { kindOf } from "../tables/name-columns.ts";
import { roughly } from "../tables/numbers.ts";
import type { Table } from "../tables/table.ts";
import { metresPer, UNITS, wordsOf } from "../tables/units.ts";
import type { Cast, CastLabel, ListedCast, Provenance } from "./cast.ts";
import { castOf, guessRangeUnit, verticalOf, withoutFill } from "./measure.ts";
import { type Group, splitCasts, strayRow } from "./split.ts";

/** Ranges in headings that reach this far are taken for metres. */
const PLAIN_METRES = 100;

/** Positive down, in metres or decibars as far as the file says. */
function roughDepths(table: Table): number[] {
  const column = verticalOf(table);
  const { quantity, rest } = table.headings[column];
  const values = table.numbers(column).map(withoutFill);
  const finite = values.filter(Number.isFinite);
  const [low, high] = [least(finite), greatest(finite)];
  const unit = quantity === "pressure" ? table.statedUnit(column, "pressure") : undefined;
  const scale = unit ? UNITS.pressure[unit as "dbar"].scale : (metresPer(rest, "depth") ?? 1);
  // An absolute pressure starts at about 10 dbar.
  const zero = quantity === "pressure" && scale * low > 9 && scale * low < 11 ? scale * low : 0;
  return values.map((value) => (-low > high ? -scale : scale) * value - zero);
}

/** A column's numbers, an empty cell continuing the one above. */
function continued(values: number[]): number[] {
  for (let i = 1; i < values.length; i++) if (Number.isNaN(values[i])) values[i] = values[i - 1];
  return values;
}

/** What the columns of labels say of each group of rows. */
function labeller(table: Table): (group: Group) => Omit<CastLabel, "name"> {
  const texts = new Map<number, string[]>();
  const textAt = (column: number, row: number): string => {
    if (!texts.has(column)) texts.set(column, table.labels(column));
    return texts.get(column)?.[row] ?? "";
  };
  const [x, y] = (["longitude", "latitude"] as const).map(
    (quantity) => table.has(quantity) && continued(table.numbers(table.columnsOf(quantity)[0])),
  );
  const [times, [range]] = [table.columnsOf("time"), table.columnsOf("range")];
  let rangesM: number[] | undefined;
  return ({ rows: [row], by }) => {
    if (by.includes(range)) rangesM ??= continued(table.measured(range, "range", guessRangeUnit));
    const rangeM = by.includes(range) ? rangesM?.[row] : undefined;
    const place: MapPoint | undefined = x && y && Math.abs(y[row]) <= 90 ? { x: x[row], y: y[row] } : undefined;
    const named = by.map((column) => `${table.headings[column].text.split(/[\s[(]/)[0]} ${textAt(column, row)}`.trim());
    return {
      label: rangeM === undefined ? named.join(", ") || undefined : formatDistance(rangeM),
      rangeM,
      place,
      timeMs: timeIn(times.map((column) => textAt(column, row)).join(" ")),
    };
  };
}

/** The ranges that head the columns of a matrix of speeds: they start at 0, or have a unit. */
function rangesAcross(table: Table, columns: readonly number[], reading: Reading): number[] | undefined {
  const parts = columns.map((column) => splitUnit(table.headings[column].text));
  const values = parts.map(([number]) => roughly(number));
  const stated = metresPer(wordsOf(parts[parts.length - 1][1] ?? ""), "range");
  if (!values.every((value, i) => i === 0 || value > values[i - 1]) || !(values[0] === 0 || stated)) return undefined;
  if (stated && !reading.has("range-unit")) return values.map((value) => stated * value);
  const answers = Object.fromEntries(Object.keys(UNITS.range).map((unit) => [unit, unit]));
  const prompt = "What is the unit of the ranges that head the columns?";
  const unit =
    values[values.length - 1] >= PLAIN_METRES
      ? reading.choose("range-unit", prompt, answers, "m")
      : reading.demand("range-unit", prompt, answers, `${table.name}: nothing shows the unit of the ranges on top.`);
  reading.note("assumed", `The numbers that head the columns are ranges in ${unit}.`);
  return values.map((value) => value * UNITS.range[unit as "m"].scale);
}

/** Several columns of speed, or else of temperature, are several profiles; an instrument's second sensor is not. */
function seriesOf(table: Table, { origin }: Provenance): number[] {
  const all = table.columnsOf(table.has("speed") ? "speed" : "temperature");
  const alike = all.filter((column) => table.headings[column].rank === table.headings[all[0]].rank);
  return origin === "typed" && alike.length > 1 ? alike : [];
}

/** One cast for each group of rows and each column of speeds. */
export function castsIn(table: Table, about: Provenance, reading: Reading): ListedCast[] {
  const depths = roughDepths(table);
  const groups = splitCasts(table, depths);
  const labelOf = labeller(table);
  const series = seriesOf(table, about);
  const rangesM = series.length ? rangesAcross(table, series, reading) : undefined;
  const common = { name: table.name, salinityOnly: kindOf(table) === "salinity" };
  const deepest = greatest(depths.filter(Number.isFinite));
  return groups.flatMap((group, index) => {
    const own = labelOf(group);
    const restarted = groups[index - 1]?.by === group.by || groups[index + 1]?.by === group.by;
    const from = restarted && `from line ${table.rows[group.rows[0]].line}`;
    const listed = (which: number, heading?: string): ListedCast => {
      const label = [own.label, from, heading].filter(Boolean).join(", ") || undefined;
      const described = { ...common, ...own, label, rangeM: rangesM?.[which] ?? own.rangeM };
      const rows = (): Table => (groups.length > 1 ? table.withRows(group.rows.map((row) => table.rows[row])) : table);
      const read = (): Cast => {
        const stray = strayRow(groups, index, depths);
        if (stray !== undefined && !reading.has("cast-number") && !reading.has("cast-ranges"))
          reading.doubt(
            `${table.name}: but for line ${table.rows[stray].line}, two of its casts run on as one. Mend that line, or choose a cast-number.`,
          );
        return castOf(rows(), { ...about, ...described }, reading, { which, deepest });
      };
      return { ...described, read };
    };
    if (!series.length) return [listed(0)];
    return series.map((column, which) =>
      listed(which, rangesM ? formatDistance(rangesM[which]) : table.headings[column].text || `column ${column + 1}`),
    );
  });
}
