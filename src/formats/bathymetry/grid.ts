/** Bathymetry grids: the depth at a place, and transects across them. */
import { intervalOf } from "../../numerics/approximation/interpolation.ts";
import { InputError } from "../../ocean/errors.ts";
import type { Position } from "../../ocean/scenario.ts";
import type { BathymetryGrid, MapPoint } from "../opened.ts";
import { placesAlong, placeText, shortWay } from "../places/sphere.ts";
import { fromUtm, toUtm } from "../places/utm.ts";

const MOST_SAMPLES_PER_LEG = 20_000;
const SEARCHED_LINES = 21;

/** Bilinear between the centres of the cells, and level over the outer half of the outermost; undefined off the grid. */
export function elevationAt({ x, y, elevationM, geographic }: BathymetryGrid, point: MapPoint): number | undefined {
  const place = (axis: Float64Array, value: number): [number, number] | undefined => {
    const i = intervalOf(axis, value);
    const t = (value - axis[i]) / (axis[i + 1] - axis[i]);
    return Math.abs(t - 0.5) <= 1.001 ? [i, Math.min(1, Math.max(0, t))] : undefined;
  };
  const across = (geographic ? [0, 360, -360] : [0]).map((turn) => place(x, point.x + turn)).find(Boolean);
  const up = place(y, point.y);
  if (!across || !up) return undefined;
  const [j, s] = across;
  const [i, t] = up;
  const mix = (a: number, b: number, weight: number): number =>
    weight === 0 ? a : weight === 1 ? b : a + weight * (b - a);
  const inRow = (row: number): number => mix(elevationM[row * x.length + j], elevationM[row * x.length + j + 1], s);
  return mix(inRow(i), inRow(i + 1), t);
}

/** A longitude and latitude in the grid's own coordinates; undefined if its projection is not known. */
export const onGrid = ({ geographic, utmZone }: BathymetryGrid, place: MapPoint): MapPoint | undefined =>
  geographic ? place : utmZone ? toUtm(place, utmZone) : undefined;

/** The inverse of onGrid. */
export const onEarth = ({ geographic, utmZone }: BathymetryGrid, point: MapPoint): MapPoint | undefined =>
  geographic ? point : utmZone ? fromUtm(point, utmZone) : undefined;

/** The depth at a longitude and latitude, negative on land; undefined off the grid and in its gaps. */
export function depthAtPlace(grid: BathymetryGrid, place: MapPoint): number | undefined {
  const point = onGrid(grid, place);
  const elevationM = (point && elevationAt(grid, point)) ?? NaN;
  return Number.isNaN(elevationM) ? undefined : 0 - elevationM;
}

/** The value of the choice `transect`. */
export const transectText = (corners: readonly MapPoint[]): string => corners.map((it) => placeText(it)).join(";");

/** Depth against range along great circles, or straight lines, through the corners: about one point for each cell crossed. */
export function sampleTransect(grid: BathymetryGrid, corners: readonly MapPoint[]): Position[] {
  const { x, y, geographic } = grid;
  const depthAt = (point: MapPoint): number => {
    const elevation = elevationAt(grid, point);
    if (elevation !== undefined) return Math.round(-100 * elevation) / 100 + 0;
    const first = placeText({ x: x[0], y: y[0] });
    const last = placeText({ x: x[x.length - 1], y: y[y.length - 1] });
    throw new InputError(`The transect leaves the grid at ${placeText(point)}. The grid spans ${first} to ${last}.`);
  };
  corners.forEach(depthAt);
  const cellsCrossed = (from: MapPoint, to: MapPoint): number => {
    const eastward = geographic ? shortWay(to.x - from.x) : to.x - from.x;
    return Math.min(MOST_SAMPLES_PER_LEG, Math.hypot(eastward / (x[1] - x[0]), (to.y - from.y) / (y[1] - y[0])));
  };
  return placesAlong(corners, geographic, cellsCrossed).map(({ rangeM, place }) => ({
    rangeM,
    depthM: depthAt(place),
  }));
}

/** The longest stretch of water along some meridians, starting at its deeper end; undefined if there is no water. */
export function suggestTransect({ x, y, elevationM }: BathymetryGrid): MapPoint[] | undefined {
  let best = { length: 0, column: 0, end: 0 };
  const middleOutward = Array.from(
    { length: SEARCHED_LINES },
    (_, k) => 0.5 + ((k % 2 ? -1 : 1) * Math.ceil(k / 2)) / (SEARCHED_LINES - 1),
  );
  for (const column of middleOutward.map((t) => Math.round(t * (x.length - 1)))) {
    let length = 0;
    for (let row = 0; row < y.length; row++) {
      length = elevationM[row * x.length + column] < 0 ? length + 1 : 0;
      if (length > best.length) best = { length, column, end: row };
    }
  }
  if (best.length < 2) return undefined;
  const rows = [best.end - best.length + 1, best.end].sort(
    (a, b) => elevationM[a * x.length + best.column] - elevationM[b * x.length + best.column],
  );
  return rows.map((row) => ({ x: x[best.column], y: y[row] }));
}
