/** What the files hold that has a place on the Earth, for the page's map. */
import { InputError } from "../../ocean/errors.ts";
import type { Profile } from "../../ocean/scenario.ts";
import type { Area } from "../bathymetry/cut.ts";
import { onEarth } from "../bathymetry/grid.ts";
import { type CastProfile, profileOf } from "../casts/profiles.ts";
import type { FileContents } from "../contents.ts";
import { profileDoubt } from "../gate.ts";
import { boxOfCasts } from "../models/box.ts";
import { type Model, samplerOf, spacingM } from "../models/sample.ts";
import type { MapPoint } from "../opened.ts";
import type { Reading } from "../reading.ts";
import { frameOf, placeOf, weightsAt } from "./lattice.ts";
import { alongGreatCircle, distanceM } from "./sphere.ts";

/** Lines of longitudes and latitudes about the data; a cast's has one point. */
type Outlines = readonly (readonly MapPoint[])[];

interface LocatedWater {
  readonly name: string;
  readonly outlines: Outlines;
  readonly spacingM: number;
  /** Since 1970, UTC. */
  readonly timeMs?: number;
}

export interface Located {
  readonly seafloor?: Area & { readonly outlines: Outlines; readonly spacingM: number; readonly deepestM: number };
  readonly water?: LocatedWater;
  /** A first track over a grid or a model's box. Casts alone have none. */
  readonly track?: readonly MapPoint[];
}

export type WaterSampler = (place: MapPoint) => Profile["points"] | undefined;

/** About the radius of an eddy on a shelf, beyond which a cast says no more than a climatology. */
const CAST_REACH_M = 20_000;
const POINTS_PER_SIDE = 16;
const LONGEST_FIRST_TRACK_M = 1e5;
const FEWEST_NODES_ACROSS = 3;

function outlineOf(rows: number, columns: number, at: (row: number, column: number) => MapPoint): MapPoint[] {
  const steps = Array.from({ length: POINTS_PER_SIDE }, (_, i) => i / POINTS_PER_SIDE);
  const node = (up: number, across: number): MapPoint =>
    at(Math.round(up * (rows - 1)), Math.round(across * (columns - 1)));
  return [
    ...steps.map((t) => node(0, t)),
    ...steps.map((t) => node(t, 1)),
    ...steps.map((t) => node(1, 1 - t)),
    ...steps.map((t) => node(1 - t, 0)),
    node(0, 0),
  ].filter(({ x, y }) => Number.isFinite(x + y));
}

/** Undefined if the grid's projection is not known. */
export function locatedSeafloor({ name, grid }: Area): Located["seafloor"] {
  const { x, y } = grid;
  if (!onEarth(grid, { x: x[0], y: y[0] })) return undefined;
  const at = (row: number, column: number): MapPoint => onEarth(grid, { x: x[column], y: y[row] }) as MapPoint;
  const outlines = [outlineOf(y.length, x.length, at)];
  const deepestM = -grid.elevationM.reduce((lowest, it) => Math.min(it || 0, lowest), 0);
  return { name, grid, outlines, deepestM, spacingM: distanceM(at(0, 0), at(1, 0), true) };
}

/** A table whose casts cover an area, as a model's or an atlas's export does, is a box unless one cast is asked for. */
export function withBox<Part extends FileContents>(part: Part, reading: Reading): Part {
  const { casts = [] } = part;
  const many = casts.length >= FEWEST_NODES_ACROSS ** 2 && !reading.has("cast-number") && !reading.has("cast-ranges");
  const box = many ? reading.quietly(() => boxOfCasts(casts)) : undefined;
  const isArea = box && Math.min(box.lattice.rows, box.lattice.columns) >= FEWEST_NODES_ACROSS;
  return isArea ? { ...part, casts: undefined, box } : part;
}

export interface Sampled {
  readonly water: LocatedWater;
  readonly profileAt: WaterSampler;
  readonly track?: readonly MapPoint[];
}

export function locatedCasts(profiles: readonly CastProfile[]): Sampled | undefined {
  const casts = profiles.flatMap(({ cast: { place }, points }) => (place ? [{ place, points }] : []));
  if (!casts.length) return undefined;
  const { name, timeMs } = profiles[0].cast;
  return {
    water: { name, timeMs, outlines: casts.map(({ place }) => [place]), spacingM: CAST_REACH_M / 2 },
    profileAt(place) {
      const awayM = (cast: (typeof casts)[number]): number => distanceM(cast.place, place, true);
      const nearest = casts.reduce((a, b) => (awayM(b) < awayM(a) ? b : a));
      return awayM(nearest) <= CAST_REACH_M ? nearest.points : undefined;
    },
  };
}

/** How far a first track can run towards the edge of a box before it meets land. */
function lastAfloat(source: MapPoint, edge: MapPoint, isWet: (place: MapPoint) => boolean): MapPoint {
  const lengthM = distanceM(source, edge, true);
  const share = Math.min(0.9, LONGEST_FIRST_TRACK_M / lengthM);
  const places = Array.from({ length: lengthM ? 10 : 0 }, (_, i) =>
    alongGreatCircle(source, edge, (share * (i + 1)) / 10),
  );
  const dry = places.findIndex((place) => !isWet(place));
  return places.at(dry < 0 ? -1 : Math.max(0, dry - 2)) ?? source;
}

/**
 * A column of water that the gate would ask about counts as none, unless doubts have been accepted.
 * @param middle the profile that was read in the middle of the box
 */
export function locatedModel(model: Model, middle: CastProfile, reading: Reading): Sampled {
  const { name, lattice } = model.box;
  const frame = frameOf(lattice);
  const { rows, columns } = frame;
  const outline = outlineOf(rows, columns, (row, column) => placeOf(frame, row * columns + column));
  const castAt = samplerOf(model, reading);
  const profileAt: WaterSampler = (place) => {
    try {
      const cast = castAt(place);
      const profile = cast && profileOf(cast, reading);
      return profile && (reading.has("doubts") || !profileDoubt(profile, 0)) ? profile.points : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const source = middle.cast.place ?? outline[0];
  const isWet = (place: MapPoint): boolean => weightsAt(lattice, place).some(([node]) => model.box.isWet(node));
  const ends = outline.filter((_, i) => i % (POINTS_PER_SIDE / 2) === 0).map((edge) => lastAfloat(source, edge, isWet));
  const end = ends.reduce((a, b) => (distanceM(source, b, true) > distanceM(source, a, true) ? b : a));
  return {
    water: { name, timeMs: middle.cast.timeMs, outlines: [outline], spacingM: spacingM(lattice) },
    profileAt: (place) => reading.quietly(() => profileAt(place)),
    track: [source, end],
  };
}
