/** The seafloor that a scenario takes from a grid. */
import type { Scenario } from "../../ocean/scenario.ts";
import type { BathymetryGrid, MapPoint } from "../opened.ts";
import { parsePosition, parseTransect, shortWay } from "../places/sphere.ts";
import type { Reading } from "../reading.ts";
import { FileError } from "../text.ts";
import { depthAtPlace, onEarth, onGrid, sampleTransect, suggestTransect, transectText } from "./grid.ts";
import { SURROUNDING_POINTS, surroundings } from "./surroundings.ts";
import { PLACED_POINTS, type Track, trackOf } from "./track.ts";

export interface Area {
  /** The file's name. */
  readonly name: string;
  readonly grid: BathymetryGrid;
}

export interface Seafloor {
  readonly track: Track;
  readonly map?: BathymetryGrid;
  /** In the map's coordinates, and as longitudes and latitudes if its projection is known. */
  readonly transect?: readonly MapPoint[];
  readonly onEarth?: readonly MapPoint[];
}

/** On a UTM grid, numbers small enough to be degrees are degrees. */
function givenCorners(grid: BathymetryGrid, text: string): MapPoint[] {
  const corners = parseTransect(text);
  const inDegrees = corners.every(({ x, y }) => Math.abs(x) <= 360 && Math.abs(y) <= 90);
  return corners.map((corner) => (inDegrees && onGrid(grid, corner)) || corner);
}

function depthsBetween(grid: BathymetryGrid, [from, to]: readonly MapPoint[]): Track["placed"] {
  if (!to) return undefined;
  return Array.from({ length: PLACED_POINTS }, (_, i) => {
    const share = (i + 0.5) / PLACED_POINTS;
    const place = { x: from.x + share * shortWay(to.x - from.x), y: from.y + share * (to.y - from.y) };
    return { ...place, depthM: depthAtPlace(grid, place) ?? NaN };
  });
}

export const gridText = ({ name, grid }: Area): string =>
  `${name}: a grid of ${grid.y.length} by ${grid.x.length} elevations.`;

/** Along the transect; or, where the user asks for one position and no transect, level at that position's depth. */
export function cut({ name, grid }: Area, reading: Reading): Seafloor {
  reading.note("read", gridText({ name, grid }));
  if (reading.has("position") && !reading.has("transect")) {
    const place = parsePosition(reading.given("position") ?? "");
    const depthM = depthAtPlace(grid, place);
    if (!(depthM && depthM > 0)) throw new FileError(name, undefined, "the grid has no water at that position.");
    reading.note("assumed", "The seafloor is level, at its depth at that position.");
    const level = trackOf(name, [{ rangeM: 0, depthM: Math.round(100 * depthM) / 100 }], reading);
    return { track: { ...level, placed: grid.geographic ? [{ ...place, depthM }] : undefined } };
  }
  const given = reading.given("transect");
  const transect = given ? givenCorners(grid, given) : suggestTransect(grid);
  if (!transect) throw new FileError(name, undefined, "the grid has no stretch of water.");
  const current = transectText(transect);
  const prompt = `Where does the track run, as ${grid.geographic ? "latitude,longitude" : "north,east"} of the source and of its end?`;
  reading.record({ choice: "transect", prompt, example: current, current });
  if (!given) reading.note("assumed", `The transect is ${current}, the longest stretch of water from south to north.`);
  const places = transect.flatMap((corner) => onEarth(grid, corner) ?? []);
  const track = { ...trackOf(name, sampleTransect(grid, transect), reading), placed: depthsBetween(grid, places) };
  return { track, map: grid, transect, onEarth: places.length ? places : undefined };
}

export function keepsSurroundings({ map }: Seafloor, reading: Reading): boolean {
  const answers = { drop: "No, only the track", keep: "Yes, for 3-D solvers and bearings" };
  return (
    map !== undefined &&
    reading.choose("surroundings", "Keep the seafloor about the track?", answers, "drop") === "keep"
  );
}

export function withSurroundings(scenario: Scenario, { map, transect }: Seafloor, reading: Reading): Scenario {
  if (!map || !transect) return scenario;
  const size = `${SURROUNDING_POINTS} × ${SURROUNDING_POINTS}`;
  reading.note("read", `The seafloor about the source, at ${size} points; it is level beyond the map.`);
  return { ...scenario, bathymetry: { ...scenario.bathymetry, crossRange: surroundings(map, transect) } };
}
