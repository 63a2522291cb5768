/** What the atlas can add to a cast that has a position: salinity, deep water and a seafloor. */
import { type Climate, continuedBelow, loadClimate, waterAt } from "../../atlas/climate.ts";
import { depthAt } from "../../atlas/relief.ts";
import { InputError } from "../../ocean/errors.ts";
import { formatPlace } from "../../ocean/place.ts";
import { rounded, withUnit } from "../../ocean/quantities.ts";
import type { Reading } from "../reading.ts";
import type { Cast } from "./cast.ts";
import type { CastProfile } from "./profiles.ts";

/** For a cast without a date: between the seasons. */
const MIDDLING_MONTH = 5;

export const monthOf = ({ timeMs }: Cast): number =>
  timeMs === undefined ? MIDDLING_MONTH : new Date(timeMs).getUTCMonth() + 1;

export interface Surroundings {
  readonly water: Climate;
  readonly floorM: number;
}

export async function surroundingsOf(cast: Cast): Promise<Surroundings> {
  const { place, name } = cast;
  if (!place) throw new InputError(`${name}: the atlas can complete only a cast whose file gives its position.`);
  const at = { latDeg: place.y, lonDeg: place.x };
  await loadClimate([at]);
  const water = waterAt(at, monthOf(cast));
  const floorM = depthAt(at);
  if (!water || !floorM) throw new InputError(`${name}: the atlas has no sea at ${formatPlace(at)}.`);
  return { water, floorM: rounded(floorM, 4) };
}

/** A decibar is taken for a metre here, which salinity hardly feels. */
export function withSalinity(cast: Cast, { water }: Surroundings, reading: Reading): Cast {
  if (cast.speedMps || cast.salinityPsu || cast.conductivityMsPerCm || reading.has("salinity")) return cast;
  reading.note("assumed", "The salinity is the atlas's at each depth, since none was measured.");
  const levels = cast.depthM ?? cast.pressureDbar ?? [];
  return { ...cast, salinityPsu: levels.map((level) => water.salinityPsu(Math.abs(level) || 0)) };
}

export function withDeepWater(profile: CastProfile, { water, floorM }: Surroundings, reading: Reading): CastProfile {
  const last = profile.points[profile.points.length - 1];
  if (last.depthM >= floorM) return profile;
  const departureMps = last.speedMps - water.speedMps(last.depthM);
  reading.note(
    "assumed",
    `Below its last sample, at ${withUnit(last.depthM, "m")}, the water is the atlas's. The cast's difference from it there, ${withUnit(departureMps, "m/s", 2)}, fades out.`,
  );
  return { ...profile, points: continuedBelow(profile.points, water, floorM) };
}
