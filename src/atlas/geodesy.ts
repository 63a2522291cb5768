/** Tracks and distances on the WGS 84 ellipsoid. */
import geographiclib from "geographiclib-geodesic";
import { DEGREE } from "../numerics/angles.ts";
import { InputError } from "../ocean/errors.ts";
import type { Place } from "../ocean/scenario.ts";

const { WGS84 } = geographiclib.Geodesic;

/** The shortest way from one place to another; its bearing is in degrees east of north. */
export function courseBetween(from: Place, to: Place): { distanceM: number; bearingDeg: number } {
  const { s12 = 0, azi1 = 0 } = WGS84.Inverse(from.latDeg, from.lonDeg, to.latDeg, to.lonDeg);
  return { distanceM: s12, bearingDeg: azi1 };
}

export function placeFrom(from: Place, bearingDeg: number, distanceM: number): Place {
  const { lat2 = 0, lon2 = 0 } = WGS84.Direct(from.latDeg, from.lonDeg, bearingDeg, distanceM);
  return { latDeg: lat2, lonDeg: lon2 };
}

/** The place `alongM` ahead on a bearing and `leftM` to the left, on a map that keeps distances from the first. */
export const placeBeside = (from: Place, bearingDeg: number, alongM: number, leftM: number): Place =>
  placeFrom(from, bearingDeg - Math.atan2(leftM, alongM) / DEGREE, Math.hypot(alongM, leftM));

export interface Route {
  readonly lengthM: number;
  /** At the source. */
  readonly bearingDeg: number;
  placeAt(rangeM: number): Place;
}

/** Geodesics from corner to corner. */
export function routeThrough(corners: readonly Place[]): Route {
  const legs = corners
    .slice(1)
    .map((to, i) => ({ from: corners[i], ...courseBetween(corners[i], to) }))
    .filter(({ distanceM }) => distanceM >= 1)
    .map((leg) => ({
      ...leg,
      line: WGS84.DirectLine(leg.from.latDeg, leg.from.lonDeg, leg.bearingDeg, leg.distanceM),
    }));
  if (!legs.length) throw new InputError("The track has no length: its ends are the same place.");
  return {
    lengthM: legs.reduce((sum, { distanceM }) => sum + distanceM, 0),
    bearingDeg: legs[0].bearingDeg,
    placeAt(rangeM) {
      let leg = 0;
      let leftM = rangeM;
      while (leg < legs.length - 1 && leftM > legs[leg].distanceM) leftM -= legs[leg++].distanceM;
      const { lat2 = 0, lon2 = 0 } = legs[leg].line.Position(leftM);
      return { latDeg: lat2, lonDeg: lon2 };
    },
  };
}
