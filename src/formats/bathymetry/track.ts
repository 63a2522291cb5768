/** Depths along a track, as the seafloor points of a scenario. */

import { DEGREE } from "../../numerics/angles.ts";
import { greatest, least } from "../../numerics/arrays.ts";
import { formatDistance, withUnit } from "../../ocean/quantities.ts";
import type { Position } from "../../ocean/scenario.ts";
import { median } from "../assemble.ts";
import type { MapPoint } from "../opened.ts";
import type { Reading } from "../reading.ts";
import { counted, FileError } from "../text.ts";
import { thinTo } from "../thin.ts";

const EARTH_RADIUS_M = 6_371_000;
const MOST_EDITABLE_POINTS = 2000;

/** Along the great circle between longitudes x and latitudes y, by the haversine formula. */
function greatCircleM(a: MapPoint, b: MapPoint): number {
  const haversine = (degrees: number): number => Math.sin((degrees * DEGREE) / 2) ** 2;
  const h = haversine(b.y - a.y) + Math.cos(a.y * DEGREE) * Math.cos(b.y * DEGREE) * haversine(b.x - a.x);
  return 2 * EARTH_RADIUS_M * Math.asin(Math.sqrt(Math.min(1, h)));
}

/** The point a fraction t of the way along the great circle, with its longitude continuous from the first point's. */
export function alongGreatCircle(a: MapPoint, b: MapPoint, t: number): MapPoint {
  const arc = greatCircleM(a, b) / EARTH_RADIUS_M;
  const [wa, wb] = [Math.sin((1 - t) * arc) / Math.sin(arc), Math.sin(t * arc) / Math.sin(arc)];
  const [ya, yb, dx] = [a.y * DEGREE, b.y * DEGREE, (b.x - a.x) * DEGREE];
  const [u, v] = [wa * Math.cos(ya) + wb * Math.cos(yb) * Math.cos(dx), wb * Math.cos(yb) * Math.sin(dx)];
  return {
    x: a.x + Math.atan2(v, u) / DEGREE,
    y: Math.atan2(wa * Math.sin(ya) + wb * Math.sin(yb), Math.hypot(u, v)) / DEGREE,
  };
}

export const distanceM = (a: MapPoint, b: MapPoint, geographic: boolean): number =>
  geographic ? greatCircleM(a, b) : Math.hypot(b.x - a.x, b.y - a.y);

/**
 * +1 if the values are depths and −1 if they are elevations.
 * @param stated what the file calls them; values that would then all be dry land overrule it
 */
export function downwardSign(values: ArrayLike<number>, stated: "down" | "up" | undefined, reading: Reading): number {
  const stride = Math.ceil(values.length / 100_000);
  const sample = Array.from({ length: Math.ceil(values.length / stride) }, (_, i) => values[i * stride]).filter(
    Number.isFinite,
  );
  let likely =
    stated ?? (least(sample) < 0 && (median(sample) <= 0 || -least(sample) > 0.1 * greatest(sample)) ? "up" : "down");
  if (likely === "up" && least(sample) >= 0) likely = "down";
  else if (stated === "down" && median(sample) < 0) likely = "up";
  if (likely === stated && !reading.given("positive")) return stated === "down" ? 1 : -1;
  const positive = reading.choose(
    "positive",
    "Which way do the values count?",
    { down: "Down: depths", up: "Up: elevations" },
    likely,
  );
  if (positive === "up") reading.note("assumed", "The values are elevations, negative below sea level.");
  else if (stated) reading.note("assumed", "The values are depths, positive below sea level.");
  return positive === "down" ? 1 : -1;
}

/** Ascending in range, without gaps or land, and few enough to edit. */
export function seafloorPoints(name: string, all: readonly Position[], reading: Reading): Position[] {
  let points = all.filter(
    ({ rangeM, depthM }) => Number.isFinite(rangeM) && Math.abs(depthM) <= 12_000 && depthM !== 9999,
  );
  if (points.length < all.length)
    reading.note("leftOut", `${counted(all.length - points.length, "point")} with no range or no possible depth.`);
  if (!points.some(({ depthM }) => depthM > 0))
    throw new FileError(name, undefined, "no point of the track lies under water.");
  if (points.some((point, i) => i > 0 && point.rangeM < points[i - 1].rangeM)) {
    reading.note("changed", "The points are sorted by range.");
    points.sort((a, b) => a.rangeM - b.rangeM);
  }
  const count = points.length;
  points = points.filter((point, i) => i === 0 || point.rangeM > points[i - 1].rangeM);
  if (points.length < count) reading.note("leftOut", `${counted(count - points.length, "point")} at a repeated range.`);
  const dry = points.filter(({ depthM }) => depthM < 0).length;
  if (dry) reading.note("changed", `Land, at ${counted(dry, "point")}, is given depth 0.`);
  const [ranges, depths] = [points.map((it) => it.rangeM), points.map((it) => Math.max(0, it.depthM))];
  const extent = `${formatDistance(ranges[ranges.length - 1] - ranges[0])}, ${withUnit(least(depths), "m", 5)} to ${withUnit(greatest(depths), "m", 5)} deep`;
  reading.note("read", `${name}: ${counted(points.length, "seafloor point")} over ${extent}.`);
  const { indices, tolerance } = thinTo(ranges, depths, 0, MOST_EDITABLE_POINTS);
  if (tolerance)
    reading.note("changed", `The seafloor is thinned to ${indices.length} points, within ${withUnit(tolerance, "m")}.`);
  return indices.map((i) => ({ rangeM: ranges[i], depthM: depths[i] }));
}
