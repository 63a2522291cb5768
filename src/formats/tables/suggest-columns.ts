/**
 * Ranks the readings of a table by what its numbers could be. Each score is a product of factors up to 1, all
 * empirical: they matter only by their ratios, and a close second makes the import ask.
 */
import { greatest, least } from "../../numerics/arrays.ts";
import { median } from "../assemble.ts";

export interface Column {
  readonly place: number;
  readonly values: readonly number[];
  readonly low: number;
  readonly typical: number;
  readonly high: number;
}

export interface Suggestion {
  /** Roles by the place of their column. */
  readonly roles: ReadonlyMap<number, string>;
  readonly score: number;
}

/** The best reading is taken if it has this score, and this many times the score of the next. */
const SURE = { score: 0.35, lead: 1.5 };
const MOST_SUGGESTIONS = 5;

export function columnOf(place: number, all: readonly number[]): Column {
  const values = all.filter(Number.isFinite);
  return { place, values, low: least(values), typical: median(values), high: greatest(values) };
}

const within = ({ low, high }: Column, from: number, to: number): boolean => low >= from && high <= to;
const stepsOf = ({ values }: Column): number[] => values.slice(1).map((value, i) => value - values[i]);
const shareOf = (steps: readonly number[], test: (step: number) => boolean): number =>
  steps.length ? steps.filter(test).length / steps.length : 1;

/** Samples in air or of a failed probe may be 0, but a depth or a range that passes through 1500 is no speed. */
export const isSeaSpeed = ({ typical, values }: Column): boolean =>
  typical > 1400 && typical < 1700 && shareOf(values, (c) => c <= 0 || (c > 1300 && c < 1800)) > 0.75;
/** In ft/s or km/s. */
const isOtherSpeed = ({ typical: c }: Column): boolean => (c > 4600 && c < 5500) || (c > 1.4 && c < 1.7);
const isTemperature = (column: Column): boolean => within(column, -3, 40);
const isCounter = (column: Column): boolean =>
  column.values.length > 2 && Number.isInteger(column.low) && stepsOf(column).every((step) => step === 1);

/** Along a track each depth is much nearer to the last than to the typical one. */
const isNoise = (column: Column): boolean =>
  column.values.length > 30 &&
  median(stepsOf(column).map(Math.abs)) > 0.8 * median(column.values.map((value) => Math.abs(value - column.typical)));

/** A cast's depths start near the surface and move steadily, down or down and up. */
function asDepth(column: Column): number {
  const { values, low, high } = column;
  if (!within(column, -40_000, 40_000) || isSeaSpeed(column) || (low === high && values.length > 1)) return 0;
  const steps = stepsOf(column);
  const farthest = Math.max(high, -low);
  const nearest = high < 0 ? -high : Math.max(0, low);
  const deeper = (step: number): boolean => (high > -low ? step > 0 : step < 0);
  const down = shareOf(steps, deeper);
  const moving = shareOf(steps, (step) => step !== 0);
  const sizes = steps.map(Math.abs);
  const even = median(sizes) * steps.length > 0.8 * (high - low);
  // A column that falls from the first row on may be an upcast, but is more often a temperature.
  const falling = down < 0.3 * moving ? (even || !isTemperature(column) ? 0.6 : 0.25) : 1;
  const jumpy = down < 0.7 && down > 0.3 && median(sizes) > (high - low) / 4 ? 0.5 : 1;
  // A conductivity or a salinity leaps as its sensor enters the water, and then hardly moves.
  const leaps = steps.length > 8 && greatest(sizes) > 0.6 * (high - low) && high < 100 ? 0.3 : 1;
  return leaps * (nearest <= farthest / 2 ? 1 : 0.3) * falling * jumpy * (moving < 0.5 ? 0.3 : 1);
}

const suggestion = (score: number, ...roles: (readonly [Column, string])[]): Suggestion => ({
  score,
  roles: new Map(roles.map(([{ place }, role]) => [place, role])),
});

/** Depth beside its pressure is no rival reading. */
const isTwin = (a: Column, b: Column): boolean =>
  a.place < b.place &&
  a.values.length === b.values.length &&
  a.values.every((value, i) => Math.abs(value - b.values[i]) <= 0.03 * Math.max(a.high, -a.low));

function asProfiles(columns: readonly Column[], depthAt: number | undefined): Suggestion[] {
  const speeds = columns.filter((column) => column.place !== depthAt && isSeaSpeed(column));
  const others = columns.filter((column) => !speeds.includes(column));
  const depths = others.filter((it) =>
    depthAt === undefined ? !others.some((a) => isTwin(a, it)) : it.place === depthAt,
  );
  return depths.flatMap((depth): Suggestion[] => {
    const counts = columns.length > 2 && isCounter(depth) ? 0.4 : 1;
    const score = depthAt === undefined && others.length > 1 ? asDepth(depth) * counts : 1;
    if (speeds.length) {
      const roles = [[depth, "depth"] as const, ...speeds.map((speed) => [speed, "speed"] as const)];
      const before = others[others.indexOf(depth) - 1];
      const ranged = before && before.low < before.high && shareOf(stepsOf(before), (step) => step === 0) >= 0.5;
      const fits = within(depth, -40_000, 40_000) ? score : 0.3;
      return [...(ranged ? [suggestion(fits, [before, "range"], ...roles)] : []), suggestion(fits, ...roles)];
    }
    const [a, b] = others.slice(others.indexOf(depth) + 1);
    if (a && isOtherSpeed(a) && !b) return [suggestion(0.9, [depth, "depth"], [a, "speed"])];
    if (!a || !isTemperature(a)) return [];
    if (!b || !within(b, 0, 45)) return [suggestion(b ? 0.3 * score : 0.9, [depth, "depth"], [a, "temperature"])];
    const oceanic = columns.length === 3 && within(b, 30, 41) && b.high - b.low < a.high - a.low;
    return [
      suggestion(score, [depth, "depth"], [a, "temperature"], [b, "salinity"]),
      suggestion(score * (oceanic ? 0.3 : 0.8), [depth, "depth"], [a, "salinity"], [b, "temperature"]),
      suggestion(score * (oceanic ? 0.2 : 0.7), [depth, "pressure"], [a, "temperature"], [b, "salinity"]),
    ];
  });
}

function asSeafloors(all: readonly Column[], onlySeafloors: boolean): Suggestion[] {
  const columns = all.length > 2 && isCounter(all[0]) ? all.slice(1) : all;
  const [a, b, c] = columns;
  const counted = columns.length < all.length ? 0.3 : 1;
  if (!c) {
    const score = onlySeafloors
      ? 1
      : counted * (isSeaSpeed(b) && within(a, -12_000, 12_000) ? 0.1 : isSeaSpeed(a) ? 0.1 : 1);
    const other = onlySeafloors
      ? suggestion(0.1, [a, "depth"], [b, "range"])
      : suggestion(0.09 * score, [a, "range"], [b, "loss"]);
    return [suggestion(onlySeafloors || !isNoise(b) ? score : 0.2 * score, [a, "range"], [b, "depth"]), other];
  }
  const extra = columns.length > 3 ? 0.3 : 1;
  const placed = (score: number, first: string, second: string): Suggestion =>
    suggestion(score * extra, [a, first], [b, second], [c, "depth"]);
  if (!within(a, -360, 360) || !within(b, -360, 360)) {
    // A UTM easting lies between 160 and 840 km.
    const [aEast, bEast] = [a, b].map((column) => within(column, 16e4, 84e4));
    const utm = Math.min(a.low, b.low) > 1e5 && aEast !== bEast;
    if (!utm) return [placed(0.3, "easting", "northing")];
    return [aEast ? placed(1, "easting", "northing") : placed(1, "northing", "easting")];
  }
  // Positions seldom start at the equator or at Greenwich and run for tens of degrees, as depths do.
  const likeDepths = [a, b].some((column) => asDepth(column) > 0.5 && column.high - column.low > 5) ? 0.2 : 1;
  return [
    ...(within(a, -90, 90) ? [placed(likeDepths, "latitude", "longitude")] : []),
    ...(within(b, -90, 90) ? [placed(likeDepths, "longitude", "latitude")] : []),
    placed(0.15, "easting", "northing"),
  ];
}

/**
 * The readings that fit the numbers, likeliest first, and whether the first is safe to take.
 * @param depthAt the place of the column that a heading calls depth, if one does
 */
export function suggestColumns(
  columns: readonly Column[],
  wanted: "profile" | "bathymetry" | undefined,
  depthAt?: number,
): { suggestions: Suggestion[]; sure: boolean } {
  const fitsHeading = ({ roles }: Suggestion): boolean => depthAt === undefined || roles.get(depthAt) === "depth";
  const suggestions = [
    ...(wanted === "bathymetry" ? [] : asProfiles(columns, depthAt)),
    ...(wanted === "profile" ? [] : asSeafloors(columns, wanted === "bathymetry")),
  ]
    .filter((it) => it.score > 0 && fitsHeading(it))
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_SUGGESTIONS);
  const [best, next] = suggestions;
  const alone = [...(best?.roles.values() ?? [])].join() === "depth,temperature";
  return { suggestions, sure: !alone && best?.score >= Math.max(SURE.score, SURE.lead * (next?.score ?? 0)) };
}
