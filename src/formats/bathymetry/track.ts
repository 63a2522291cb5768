/** Depths along a track, as the seafloor points of a scenario. */

import { thinTo } from "../../numerics/approximation/thin.ts";
import { greatest, least } from "../../numerics/arrays.ts";
import { formatDistance, withUnit } from "../../ocean/quantities.ts";
import type { Position } from "../../ocean/scenario.ts";
import { median } from "../assemble.ts";
import type { MapPoint } from "../opened.ts";
import type { Reading } from "../reading.ts";
import type { Heading } from "../tables/headings.ts";
import { otherDepthUnits, wordsOf } from "../tables/units.ts";
import { baseName, counted, FileError } from "../text.ts";

const MOST_EDITABLE_POINTS = 2000;
export const PLACED_POINTS = 20;
/** A file has a few fill values at most; more values than this beyond any sea's depth are depths in a smaller unit. */
const MOST_FILL_VALUES = 4;
/** A chart's drying heights stay below the first of these, and a sea worth mapping passes the second, m. */
const SHORE = { dryingM: 5, seaM: 20 };

export interface Track {
  /** The file's name. */
  readonly name: string;
  readonly points: Position[];
  /** How many points there were, and how many were usable before thinning. */
  readonly given: number;
  readonly kept: number;
  /** The diagonal of the area that the track's positions span, if it is made of positions. */
  readonly extentM?: number;
  /** At most `PLACED_POINTS` of its depths with their longitude and latitude, if those are known. */
  readonly placed?: readonly (MapPoint & { readonly depthM: number })[];
}

type Way = "down" | "up";

const WAYS = { down: "Down: depths", up: "Up: elevations" };

export const SIGN_QUESTION = {
  choice: "positive",
  prompt: "Which way do the values count?",
  answers: Object.entries(WAYS).map(([value, label]) => ({ value, label })),
} as const;

/** What a file says of the sign: outright; by calling the values depths, as many do of negative ones; or only by its kind. */
export type SignClue =
  | { readonly declared: Way }
  | {
      readonly named?: boolean;
      readonly usual: Way;
      /** Set for a kind of file that holds the heights of land as often as the depths of a sea. */
      readonly mayBeLand?: boolean;
    };

/** "Bathymetry" is elevations as often as depths. */
export const namesDepth = ({ quantity, variety, text }: Heading): boolean =>
  quantity === "depth" && variety !== "unsigned" && !/^bath/i.test(text);

/** A file named as a model of the terrain holds heights of land as often as depths. */
export const namesTerrain = (name: string): boolean =>
  /\b(?:dem|dtm|dsm|srtm\w*|elev\w*|terrain)\d*\b/.test(wordsOf(baseName(name))) && !/bath|depth/i.test(baseName(name));

/** Neither a fill value nor deeper than any sea. */
export const isRelief = (value: number): boolean => Math.abs(value) <= 12_000 && Math.abs(value) !== 9999;

function likelyWay(values: readonly number[], clue: SignClue): Way | undefined {
  const [low, high] = [least(values), greatest(values)];
  if ("declared" in clue) return (clue.declared === "up" ? low < 0 : high > 0) ? clue.declared : undefined;
  if (low >= 0 || (low >= -SHORE.dryingM && high > -10 * low)) return clue.mayBeLand ? undefined : "down";
  if (median(values) < 0 || high <= 0) return "up";
  if (clue.usual === "down") return "down";
  // A coast with more land than sea looks the same either way up.
  if (clue.named) return low < -SHORE.seaM ? undefined : "down";
  return low < -SHORE.seaM || high < -10 * low ? "up" : undefined;
}

/** +1 if the values are depths and −1 if they are elevations. */
export function downwardSign(name: string, values: ArrayLike<number>, clue: SignClue, reading: Reading): number {
  const sample: number[] = [];
  const beyond = new Set<number>();
  const stride = Math.ceil(values.length / 100_000);
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (!isRelief(values[i])) {
      if (beyond.size <= MOST_FILL_VALUES && Math.abs(values[i]) < 1e7) beyond.add(values[i]);
      continue;
    }
    [low, high] = [Math.min(low, values[i]), Math.max(high, values[i])];
    if (i % stride === 0) sample.push(values[i]);
  }
  if (low > high)
    throw new FileError(name, undefined, "it holds no possible depth: every value is missing or over 12 km.");
  if (beyond.size > MOST_FILL_VALUES)
    reading.doubt(`${name}: many values lie beyond 12 km. Are they feet or decimetres?`, otherDepthUnits("ft", "dm"));
  const likely = likelyWay([low, ...sample, high], clue);
  const stated = "declared" in clue ? clue.declared : clue.named ? "down" : undefined;
  if (likely && likely === stated && (low >= 0 || "declared" in clue) && !reading.has("positive"))
    return likely === "down" ? 1 : -1;
  const cause =
    "declared" in clue
      ? `${name}: its values count ${stated}, so that none lies under water.`
      : `${name}: its values, from ${withUnit(low, "m", 5)} to ${withUnit(high, "m", 5)}, may be depths or elevations.`;
  const { choice, prompt } = SIGN_QUESTION;
  const positive = likely ? reading.choose(choice, prompt, WAYS, likely) : reading.demand(choice, prompt, WAYS, cause);
  reading.note(
    "assumed",
    positive === "up"
      ? "The values are elevations, negative below sea level."
      : "The values are depths, positive below sea level.",
  );
  if (reading.table && !stated && positive === "down" && low > 0 && !reading.has("positive"))
    reading.note(
      "assumed",
      "No heading calls them depths. If they are heights above sea level, as a river's bed is often given, this seafloor is upside down.",
    );
  return positive === "down" ? 1 : -1;
}

/** Ascending in range, without gaps or land, and few enough to edit. */
export function trackOf(name: string, all: readonly Position[], reading: Reading): Track {
  let points = all.filter(({ rangeM, depthM }) => Number.isFinite(rangeM) && isRelief(depthM));
  if (points.length < all.length)
    reading.note("leftOut", `${counted(all.length - points.length, "point")} with no range or no possible depth.`);
  if (!points.length) throw new FileError(name, undefined, "no point of the track has a range and a depth.");
  if (points.some((point, i) => i > 0 && point.rangeM < points[i - 1].rangeM)) {
    reading.note("changed", "The points are sorted by range.");
    points.sort((a, b) => a.rangeM - b.rangeM);
  }
  const count = points.length;
  // A ship that lies still repeats its range and its depth, and nothing is lost with those points.
  const still = points.filter(
    (it, i) => it.rangeM === points[i - 1]?.rangeM && Math.abs(it.depthM - points[i - 1].depthM) < 1,
  ).length;
  points = points.filter((point, i) => i === 0 || point.rangeM > points[i - 1].rangeM);
  if (points.length < count) reading.note("leftOut", `${counted(count - points.length, "point")} at a repeated range.`);
  const dry = points.filter(({ depthM }) => depthM < 0).length;
  if (dry) reading.note("changed", `Land, at ${counted(dry, "point")}, is given depth 0.`);
  const ranges = points.map((it) => it.rangeM);
  const depths = points.map((it) => Math.max(0, it.depthM));
  const extent = `${formatDistance(ranges[ranges.length - 1] - ranges[0])}, ${withUnit(least(depths), "m", 5)} to ${withUnit(greatest(depths), "m", 5)} deep`;
  reading.note("read", `${name}: ${counted(points.length, "seafloor point")} over ${extent}.`);
  const { indices, tolerance } = thinTo(ranges, depths, 0, MOST_EDITABLE_POINTS);
  if (tolerance)
    reading.note("changed", `The seafloor is thinned to ${indices.length} points, within ${withUnit(tolerance, "m")}.`);
  const thinned = indices.map((i) => ({ rangeM: ranges[i], depthM: depths[i] }));
  return {
    name,
    points: thinned,
    given: all.length - (points.length > 1 ? Math.min(still, all.length >> 1) : 0),
    kept: points.length,
  };
}
