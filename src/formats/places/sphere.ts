/** Distances and paths between places: on a sphere if they are longitude x and latitude y, else on a plane. */
import { DEGREE } from "../../numerics/angles.ts";
import { InputError } from "../../ocean/errors.ts";
import { EARTH_RADIUS_M } from "../../ocean/flattening.ts";
import { rounded } from "../../ocean/quantities.ts";
import type { MapPoint } from "../opened.ts";
import { quoted } from "../text.ts";

/** Along the great circle between longitudes x and latitudes y, by the haversine formula. */
function greatCircleM(a: MapPoint, b: MapPoint): number {
  const haversine = (degrees: number): number => Math.sin((degrees * DEGREE) / 2) ** 2;
  const h = haversine(b.y - a.y) + Math.cos(a.y * DEGREE) * Math.cos(b.y * DEGREE) * haversine(b.x - a.x);
  return 2 * EARTH_RADIUS_M * Math.asin(Math.sqrt(Math.min(1, h)));
}

/** The point a fraction t of the way along the great circle, with its longitude continuous from the first point's. */
export function alongGreatCircle(a: MapPoint, b: MapPoint, t: number): MapPoint {
  const arc = greatCircleM(a, b) / EARTH_RADIUS_M;
  const wa = Math.sin((1 - t) * arc) / Math.sin(arc);
  const wb = Math.sin(t * arc) / Math.sin(arc);
  const ya = a.y * DEGREE;
  const yb = b.y * DEGREE;
  const dx = (b.x - a.x) * DEGREE;
  const u = wa * Math.cos(ya) + wb * Math.cos(yb) * Math.cos(dx);
  const v = wb * Math.cos(yb) * Math.sin(dx);
  return {
    x: a.x + Math.atan2(v, u) / DEGREE,
    y: Math.atan2(wa * Math.sin(ya) + wb * Math.sin(yb), Math.hypot(u, v)) / DEGREE,
  };
}

export const distanceM = (a: MapPoint, b: MapPoint, geographic: boolean): number =>
  geographic ? greatCircleM(a, b) : Math.hypot(b.x - a.x, b.y - a.y);

/** A difference of longitude, the short way round. */
export const shortWay = (degrees: number): number => (((degrees % 360) + 540) % 360) - 180;

export const placeText = ({ x, y }: MapPoint, digits = 9): string => `${rounded(y, digits)},${rounded(x, digits)}`;

/** Places written as "lat,lon;lat,lon"; none if the text is anything else. */
export function placesIn(text: string): MapPoint[] {
  const pairs = text.split(";").map((pair) =>
    pair
      .trim()
      .split(/[,\s]+/)
      .map((part) => (part ? Number(part) : NaN)),
  );
  return pairs.every((pair) => pair.length === 2 && pair.every(Number.isFinite))
    ? pairs.map(([y, x]) => ({ x, y }))
    : [];
}

export function parseTransect(text: string): MapPoint[] {
  const corners = placesIn(text);
  if (corners.length >= 2) return corners;
  throw new InputError(`A transect is two or more positions, as "lat,lon;lat,lon", not ${quoted(text)}.`);
}

export function parsePosition(text: string): MapPoint {
  const places = placesIn(text);
  if (places.length === 1 && Math.abs(places[0].y) <= 90 && Math.abs(places[0].x) <= 360) return places[0];
  throw new InputError(`A position is a latitude and a longitude in degrees, as "36.5,-70", not ${quoted(text)}.`);
}

/** Places along great circles, or straight lines, through the corners, each leg in the number of steps that `stepsOf` gives. */
export function placesAlong(
  corners: readonly MapPoint[],
  geographic: boolean,
  stepsOf: (from: MapPoint, to: MapPoint) => number,
): { rangeM: number; place: MapPoint }[] {
  const places = [{ rangeM: 0, place: corners[0] }];
  let startM = 0;
  for (const [leg, to] of corners.slice(1).entries()) {
    const from = corners[leg];
    const lengthM = distanceM(from, to, geographic);
    if (lengthM === 0) continue;
    const steps = Math.max(1, Math.ceil(stepsOf(from, to) - 1e-3));
    for (let step = 1; step <= steps; step++) {
      const t = step / steps;
      const between = geographic
        ? alongGreatCircle(from, to, t)
        : { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) };
      places.push({ rangeM: Math.round(1e3 * (startM + t * lengthM)) / 1e3, place: step === steps ? to : between });
    }
    startM += lengthM;
  }
  if (startM === 0) throw new InputError("The transect has no length: its ends are the same place.");
  return places;
}
