/**
 * Universal Transverse Mercator on WGS 84, by Krüger's series to the third order in n, which is good to a millimetre.
 * A zone is negative in the southern hemisphere. Karney (2011), J. Geodesy 85, 475–485.
 */
import { DEGREE } from "../../numerics/angles.ts";
import type { MapPoint } from "../opened.ts";
import { shortWay } from "./sphere.ts";

export const EQUATORIAL_RADIUS_M = 6_378_137;
const n = 1 / (2 * 298.257223563 - 1);
const ECCENTRICITY = (2 * Math.sqrt(n)) / (1 + n);
/** The rectifying radius times the scale on the central meridian. */
const RADIUS_M = ((0.9996 * EQUATORIAL_RADIUS_M) / (1 + n)) * (1 + n ** 2 / 4);
const ALPHA = [
  n / 2 - (2 * n ** 2) / 3 + (5 * n ** 3) / 16,
  (13 * n ** 2) / 48 - (3 * n ** 3) / 5,
  (61 * n ** 3) / 240,
];
const BETA = [n / 2 - (2 * n ** 2) / 3 + (37 * n ** 3) / 96, n ** 2 / 48 + n ** 3 / 15, (17 * n ** 3) / 480];
const DELTA = [2 * n - (2 * n ** 2) / 3 - 2 * n ** 3, (7 * n ** 2) / 3 - (8 * n ** 3) / 5, (56 * n ** 3) / 15];
const FALSE_EASTING_M = 500_000;

const meridianOf = (zone: number): number => 6 * Math.abs(zone) - 183;
const falseNorthingOf = (zone: number): number => (zone < 0 ? 1e7 : 0);

/** ζ ± Σ cⱼ sin 2jζ, for ζ = ξ + iη. */
function series(xi: number, eta: number, sign: number, coefficients: readonly number[]): [number, number] {
  const sum = (term: (k: number) => number): number =>
    coefficients.reduce((total, c, j) => total + sign * c * term(2 * (j + 1)), 0);
  return [
    xi + sum((k) => Math.sin(k * xi) * Math.cosh(k * eta)),
    eta + sum((k) => Math.cos(k * xi) * Math.sinh(k * eta)),
  ];
}

/** In degrees, from the conformal latitude χ in radians. */
export const geodeticLatitude = (chi: number): number => series(chi, 0, 1, DELTA)[0] / DEGREE;

export function toUtm({ x, y }: MapPoint, zone: number): MapPoint {
  const sine = Math.sin(y * DEGREE);
  const lambda = shortWay(x - meridianOf(zone)) * DEGREE;
  const t = Math.sinh(Math.atanh(sine) - ECCENTRICITY * Math.atanh(ECCENTRICITY * sine));
  const [xi, eta] = series(Math.atan2(t, Math.cos(lambda)), Math.atanh(Math.sin(lambda) / Math.hypot(1, t)), 1, ALPHA);
  return { x: FALSE_EASTING_M + RADIUS_M * eta, y: falseNorthingOf(zone) + RADIUS_M * xi };
}

export function fromUtm({ x, y }: MapPoint, zone: number): MapPoint {
  const [xi, eta] = series((y - falseNorthingOf(zone)) / RADIUS_M, (x - FALSE_EASTING_M) / RADIUS_M, -1, BETA);
  return {
    x: meridianOf(zone) + Math.atan2(Math.sinh(eta), Math.cos(xi)) / DEGREE,
    y: geodeticLatitude(Math.asin(Math.sin(xi) / Math.cosh(eta))),
  };
}

/** The zone in a name such as "WGS 84 / UTM zone 18N". */
export function utmZoneIn(text: string): number | undefined {
  const [, zone, half] = /UTM[\s_,]*(?:zone)?[\s_]*(\d\d?)[\s_,]*([NS])/i.exec(text) ?? [];
  return Number(zone) >= 1 && Number(zone) <= 60 ? Number(zone) * (/s/i.test(half) ? -1 : 1) : undefined;
}
