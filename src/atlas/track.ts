import { clamp, linspace } from "../numerics/approximation/interpolation.ts";
import { thinTo } from "../numerics/approximation/thin.ts";
import { InputError } from "../ocean/errors.ts";
import { formatPlace } from "../ocean/place.ts";
import { formatDistance, rounded } from "../ocean/quantities.ts";
import type { CrossRange, Place, Position, Profile, Scenario } from "../ocean/scenario.ts";
import { PRESSURE_GRADIENT_PER_S } from "../ocean/water/seawater.ts";
import { continuedBelow, loadClimate, profilePoints, waterAt, windAt } from "./climate.ts";
import { placeBeside, placeFrom, type Route } from "./geodesy.ts";
import { doubtsAbout, seaWithoutProfiles } from "./regions.ts";
import { depthAt } from "./relief.ts";
import { loadAround } from "./tiles.ts";

/** Data of the user's own, which take the atlas's place wherever they give a value. */
export interface LocalData {
  readonly seafloor?: { readonly name: string; readonly spacingM: number; depthAt(place: Place): number | undefined };
  readonly water?: {
    readonly name: string;
    readonly spacingM: number;
    profilesAt(places: readonly Place[]): Promise<readonly (Profile["points"] | undefined)[]>;
  };
}

/** Half a cell of the coast, so that no island is stepped over. */
const SOUNDING_STEP_M = 900;
const MOST_SOUNDINGS = 4000;
/** These keep the link of a 500 km track under 8000 characters. */
const SEAFLOOR_POINTS_PER_M = 120 / 5e5;
const PROFILE_STEP_M = 1e5;
const MOST_PROFILES = 60;
const MOST_SURROUNDING_POINTS = 41;
const RELIEF_STEP_M = 4500;
/** Ships report the wind at about 10 m; over the sea it is this much stronger at 19.5 m. */
const WIND_ALOFT = 1.06;
/** Water this near to freezing is probably under ice. */
const ICY_C = -1;

const evenly = (lengthM: number, stepM: number, most: number): number[] =>
  Array.from(linspace(0, lengthM, Math.min(most, 1 + Math.ceil(lengthM / stepM))), Math.round);

export const floorOf = ({ seafloor }: LocalData, place: Place): number =>
  Math.max(0, seafloor?.depthAt(place) ?? depthAt(place));

/** Refuses a source on land, and names the nearest water. */
export async function checkAfloat(source: Place, local: LocalData): Promise<void> {
  await loadAround("relief", [source]);
  if (floorOf(local, source) > 0) return;
  // No land is more than 2700 km from the sea.
  for (let distanceM = 500; distanceM < 3e6; distanceM *= 1.1) {
    const ring = Array.from({ length: 72 }, (_, i) => placeFrom(source, 5 * i, distanceM));
    await loadAround("relief", ring);
    const wet = ring.filter((place) => floorOf(local, place) > 0);
    if (!wet.length) continue;
    const nearest = wet.reduce((a, b) => (floorOf(local, b) > floorOf(local, a) ? b : a));
    throw new InputError(
      `${formatPlace(source)} is on land. The nearest water is ${formatDistance(distanceM, 2)} away, at ${formatPlace(nearest)}.`,
    );
  }
  throw new InputError(`${formatPlace(source)} is on land.`);
}

/** With the share of the track that the user's own grid covers. */
export async function seafloorAlong(
  route: Route,
  local: LocalData,
): Promise<{ points: Position[]; localShare: number }> {
  const stepM = Math.min(SOUNDING_STEP_M, local.seafloor?.spacingM ?? Infinity);
  const rangesM = [...new Set(evenly(route.lengthM, stepM, MOST_SOUNDINGS))];
  const places = rangesM.map(route.placeAt);
  await loadAround("relief", places);
  const depthsM = places
    .map((place) => floorOf(local, place))
    .map((depthM) => (depthM < 100 ? Math.round(10 * depthM) / 10 : Math.round(depthM)));
  const localShare = places.filter((place) => local.seafloor?.depthAt(place) !== undefined).length / places.length;
  const most = localShare ? 1000 : clamp(Math.round(SEAFLOOR_POINTS_PER_M * route.lengthM), 120, 600);
  // The logarithm holds every depth to the same share of itself, and keeps the shore.
  const { indices } = thinTo(
    rangesM,
    depthsM.map((depthM) => Math.log(depthM + 1)),
    0.002,
    most,
  );
  return { points: indices.map((i) => ({ rangeM: rangesM[i], depthM: depthsM[i] })), localShare };
}

/** A square about the source that reaches the track's end, for bearings and three dimensions. */
export async function reliefAbout(route: Route, local: LocalData): Promise<CrossRange> {
  const stepM = Math.min(RELIEF_STEP_M, local.seafloor?.spacingM ?? Infinity);
  const half = clamp(Math.ceil(route.lengthM / stepM), 2, MOST_SURROUNDING_POINTS >> 1);
  const axis = Array.from({ length: 2 * half + 1 }, (_, i) => rounded(((i - half) * route.lengthM) / half, 4));
  const source = route.placeAt(0);
  const places = axis.map((along) => axis.map((left) => placeBeside(source, route.bearingDeg, along, left)));
  await loadAround("relief", places.flat());
  return {
    kind: "grid",
    rangesM: axis,
    crossRangesM: axis,
    depthsM: places.map((row) => row.map((place) => rounded(floorOf(local, place), 2))),
  };
}

export interface TrackWater {
  readonly profiles: Profile[];
  readonly winds: Pick<Scenario["surface"], "windMps" | "changes">;
  /** What is known to be wrong or missing here. */
  readonly doubts: string[];
  readonly localShare: number;
}

/** Profiles stand as close as the user's own do, if the track meets any. */
async function stationsAlong(
  route: Route,
  { water }: LocalData,
): Promise<{ rangesM: number[]; owns: readonly (Profile["points"] | undefined)[] }> {
  const rangesM = evenly(route.lengthM, Math.min(PROFILE_STEP_M, water?.spacingM ?? Infinity), MOST_PROFILES);
  const owns = (await water?.profilesAt(rangesM.map(route.placeAt))) ?? [];
  return owns.some(Boolean)
    ? { rangesM, owns }
    : { rangesM: evenly(route.lengthM, PROFILE_STEP_M, MOST_PROFILES), owns: [] };
}

/** @param standIn the profile for water of which nothing is known, such as a lake's; without one, a source there is refused */
export async function waterAlong(
  route: Route,
  month: number,
  deepestM: number,
  local: LocalData,
  standIn?: Profile["points"],
): Promise<TrackWater> {
  const { rangesM, owns } = await stationsAlong(route, local);
  const places = rangesM.map(route.placeAt);
  await loadClimate(places);
  const profiles: Profile[] = [];
  const winds: { rangeM: number; windMps: number }[] = [];
  const doubts = new Set<string>();
  let localCount = 0;
  for (const [i, place] of places.entries()) {
    const floorM = floorOf(local, place);
    if (floorM === 0) continue;
    const own = owns[i];
    const climate = waterAt(place, month);
    const points = climate
      ? own
        ? continuedBelow(own, climate, deepestM)
        : profilePoints(climate, deepestM)
      : (own ?? standIn);
    if (!points) {
      const lack = `The atlas has no profiles for ${seaWithoutProfiles(place) ?? `the water at ${formatPlace(place)}`}.`;
      if (!i) throw new InputError(`${lack} Open a cast from there instead.`);
      doubts.add(`${lack.replace(/ at .*/, " on a part of the track.")} The nearest that it has stand in.`);
      continue;
    }
    profiles.push({ rangeM: rangesM[i], points, ...(!climate && { gradientBelowPerS: PRESSURE_GRADIENT_PER_S }) });
    const isIcy = climate !== undefined && climate.temperatureC(0) < ICY_C;
    if (isIcy)
      doubts.add("The surface is near freezing, so there may be ice. The atlas has none: add it under Surface.");
    winds.push({
      rangeM: i && (rangesM[i - 1] + rangesM[i]) / 2,
      windMps: isIcy ? 0 : WIND_ALOFT * (windAt(place, month) ?? 0),
    });
    if (own) localCount++;
    else for (const doubt of doubtsAbout(place)) doubts.add(doubt);
    if (!own && climate && climate.measuredToM < Math.min(floorM / 2, 1000)) {
      doubts.add(
        "The atlas's water ends less than half-way to the seafloor in places. Below that, only pressure changes the speed.",
      );
    }
  }
  return { profiles, winds: windStretches(winds), doubts: [...doubts], localShare: localCount / profiles.length };
}

/** A new stretch starts where the wind has changed by this. */
const WIND_STEP_MPS = 2;

function windStretches(winds: readonly { rangeM: number; windMps: number }[]): TrackWater["winds"] {
  const kept = [winds[0]];
  for (const wind of winds)
    if (Math.abs(wind.windMps - kept[kept.length - 1].windMps) >= WIND_STEP_MPS) kept.push(wind);
  const [first, ...changes] = kept.map(({ rangeM, windMps }) => ({
    rangeM,
    boundary: { kind: "free" } as const,
    ice: [],
    windMps: Math.round(2 * windMps) / 2,
  }));
  return { windMps: first.windMps, ...(changes.length && { changes }) };
}
