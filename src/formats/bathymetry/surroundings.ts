/** The seafloor about a straight transect, for the three-dimensional solvers and the fan of bearings. */

import { DEGREE } from "../../numerics/angles.ts";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { InputError } from "../../ocean/errors.ts";
import { rounded } from "../../ocean/quantities.ts";
import type { CrossRange } from "../../ocean/scenario.ts";
import type { BathymetryGrid, MapPoint } from "../opened.ts";
import { distanceM } from "../places/sphere.ts";
import { elevationAt } from "./grid.ts";

/** Odd, so that the track is a line of the grid. */
export const SURROUNDING_POINTS = 81;

/** The place `along` and `left` of `from`, in lengths of the transect: on a sphere, by distance and azimuth. */
function locator(from: MapPoint, to: MapPoint, geographic: boolean): (along: number, left: number) => MapPoint {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  if (!geographic) return (along, left) => ({ x: from.x + along * dx - left * dy, y: from.y + along * dy + left * dx });
  const [lat0, lat1, dLon] = [from.y, to.y, dx].map((degrees) => degrees * DEGREE);
  const { sin, cos, asin, atan2, hypot } = Math;
  const east = sin(dLon) * cos(lat1);
  const north = cos(lat0) * sin(lat1) - sin(lat0) * cos(lat1) * cos(dLon);
  const length = atan2(hypot(east, north), sin(lat0) * sin(lat1) + cos(lat0) * cos(lat1) * cos(dLon));
  return (along, left) => {
    const arc = length * hypot(along, left);
    const azimuth = atan2(east, north) - atan2(left, along);
    const lat = asin(sin(lat0) * cos(arc) + cos(lat0) * sin(arc) * cos(azimuth));
    const lon = atan2(sin(azimuth) * sin(arc) * cos(lat0), cos(arc) - sin(lat0) * sin(lat));
    return { x: from.x + lon / DEGREE, y: lat / DEGREE };
  };
}

/** A square centred on the source that reaches the transect's end. Off the map, the nearest depth towards the source holds. */
export function surroundings(grid: BathymetryGrid, corners: readonly MapPoint[]): CrossRange {
  if (corners.length !== 2)
    throw new InputError("The seafloor about the track can be kept only for a straight transect.");
  const place = locator(corners[0], corners[1], grid.geographic);
  const steps = [...linspace(-1, 1, SURROUNDING_POINTS)];
  const depthAt = (along: number, left: number): number => {
    for (let share = 1; share > -1e-9; share -= 1 / SURROUNDING_POINTS) {
      const elevationM = elevationAt(grid, place(share * along, share * left)) ?? NaN;
      if (!Number.isNaN(elevationM)) return Math.round(-10 * elevationM) / 10 + 0;
    }
    throw new InputError("The map has no depth at the start of the transect.");
  };
  const axis = steps.map((step) => rounded(step * distanceM(corners[0], corners[1], grid.geographic), 7));
  return {
    kind: "grid",
    rangesM: axis,
    crossRangesM: axis,
    depthsM: steps.map((along) => steps.map((left) => depthAt(along, left))),
  };
}
