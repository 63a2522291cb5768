/** Puts profiles and seafloors into a scenario, or builds a plain ocean around them. */

import { clamp } from "../numerics/approximation/interpolation.ts";
import { greatest } from "../numerics/arrays.ts";
import { formatDistance, rounded, withUnit } from "../ocean/quantities.ts";
import { axisEndM, fieldWindow } from "../ocean/receivers.ts";
import { createScenario } from "../ocean/restore.ts";
import type { Position, Profile, Scenario } from "../ocean/scenario.ts";
import { sediment } from "../ocean/sediments.ts";
import { CURVES } from "../ocean/water/profile.ts";
import { PRESSURE_GRADIENT_PER_S } from "../ocean/water/seawater.ts";
import { depthAlong } from "./assemble.ts";
import type { CastProfile } from "./casts/profiles.ts";
import type { Reading } from "./reading.ts";

/** Sonar files pad a cast to 12 km, which says nothing of the seafloor. */
const DEEPEST_SEA_M = 11_000;
const MOST_PROFILES_NOTED = 3;

const deepestOf = (points: readonly { depthM: number }[]): number => greatest(points.map((point) => point.depthM));

export interface Contents {
  readonly title: string;
  readonly profiles?: readonly CastProfile[];
  readonly seafloor?: readonly Position[];
  /** The extent of a field that is to be compared with. */
  readonly window?: Position;
}

/** A level sandy ocean that suits the contents, for them to be put into. */
export function plainOcean({ title, profiles, seafloor, window }: Contents, reading: Reading): Scenario {
  const sampled = profiles?.flatMap(({ points }) => points.filter((point) => point.depthM <= DEEPEST_SEA_M));
  const depthM = Math.max(1, seafloor ? deepestOf(seafloor) : sampled ? deepestOf(sampled) : (window?.depthM ?? 100));
  const rangeM =
    Math.max(0, seafloor?.at(-1)?.rangeM ?? window?.rangeM ?? 0) ||
    Math.max(rounded(clamp(50 * depthM, 200, 1e5), 1), profiles?.at(-1)?.rangeM ?? 0);
  // Some tens of wavelengths in the water's depth.
  const frequencyHz = rounded(clamp(30_000 / depthM, 50, 5000), 1);
  const atSourceM = seafloor ? depthAlong(seafloor).value(0) || depthM : depthM;
  const source = { depthM: rounded(atSourceM / 5, 2), frequencyHz };
  const missing = [
    !profiles && "water of 1500 m/s",
    !seafloor && `a level seafloor at ${withUnit(depthM, "m")}`,
    "a seabed of sand",
  ].filter(Boolean);
  reading.note(
    "assumed",
    `The rest of the ocean: ${missing.join(", ")}, and a source of ${withUnit(frequencyHz, "Hz")} at ${withUnit(source.depthM, "m")}.`,
  );
  return createScenario({
    title: title.slice(0, 500),
    water: { profiles: [{ points: [0, depthM].map((z) => ({ depthM: z, speedMps: 1500 })) }] },
    bathymetry: { points: [{ rangeM: 0, depthM }] },
    seabed: { segments: [{ basement: { kind: "half-space", material: sediment("Sand") } }] },
    source,
    receivers: fieldWindow(rangeM, rounded(1.1 * depthM, 3)),
  });
}

/** Below the last point the water keeps its temperature and salinity, so that only pressure raises the speed. */
function reaching(seafloorM: number, profile: Profile, reading: Reading): Profile {
  const lastM = deepestOf(profile.points);
  if (lastM >= seafloorM || profile.gradientBelowPerS !== undefined) return profile;
  const span = `from its last point at ${withUnit(lastM, "m")} to the seafloor at ${withUnit(seafloorM, "m")}`;
  reading.note(
    "assumed",
    `The profile goes on ${span} with the gradient of pressure alone, ${PRESSURE_GRADIENT_PER_S} m/s per metre.`,
  );
  return { ...profile, gradientBelowPerS: PRESSURE_GRADIENT_PER_S };
}

/** Casts with ranges replace all the profiles; one without replaces the profile at `index`. */
export function withProfiles(base: Scenario, casts: readonly CastProfile[], index: number, reading: Reading): Scenario {
  const seafloorM = deepestOf(base.bathymetry.points);
  const replaced = clamp(index, 0, base.water.profiles.length - 1);
  const extended = ({ rangeM = base.water.profiles[replaced].rangeM, points }: CastProfile): Profile => {
    const [{ depthM, speedMps }] = points;
    if (depthM > 0)
      reading.note(
        "assumed",
        `Above the first sample, at ${withUnit(depthM, "m")}, the speed stays ${withUnit(speedMps, "m/s")}.`,
      );
    return reaching(seafloorM, { rangeM, points }, reading);
  };
  const added = casts.map((cast, i) =>
    i < MOST_PROFILES_NOTED ? extended(cast) : reading.quietly(() => extended(cast)),
  );
  if (added.slice(MOST_PROFILES_NOTED).some((profile) => profile.gradientBelowPerS))
    reading.note(
      "assumed",
      "The further profiles that end above the deepest seafloor go on with the gradient of pressure alone.",
    );
  const profiles = casts[0].rangeM === undefined ? base.water.profiles.with(replaced, added[0]) : added;
  // Thinning holds its tolerance along straight lines, and a spline through noisy samples swings.
  const curved = base.water.depthInterpolation in CURVES;
  if (curved) reading.note("changed", "The profiles now run straight between their points.");
  return {
    ...base,
    water: { ...base.water, profiles, depthInterpolation: curved ? "linear" : base.water.depthInterpolation },
  };
}

/** Over sediment the first mode is cut off when the water is about a wavelength deep, and is lossy well before. */
export function cutoffNotes(frequencyHz: number, points: readonly Position[]): string[] {
  const usualM = points.map(({ depthM }) => depthM).sort((a, b) => a - b)[points.length >> 1];
  const wavelengths = (usualM * frequencyHz) / 1500;
  if (wavelengths > 2 || usualM <= 0) return [];
  const kept = frequencyHz;
  const better = (10 * frequencyHz) / wavelengths;
  return [
    `The frequency stays ${withUnit(kept, "Hz")}, which does not carry far in ${withUnit(usualM, "m", 2)} of water; ${withUnit(better, "Hz", 1)} would.`,
  ];
}

/** With the window fitted to the new seafloor, and the source and the probes kept in the water. */
export function withSeafloor(base: Scenario, points: readonly Position[], reading: Reading): Scenario {
  const [deepestM, seafloor] = [deepestOf(points), depthAlong(points)];
  const lastM = points[points.length - 1].rangeM;
  const endM = lastM > 0 ? lastM : axisEndM(base.receivers.ranges);
  const window = fieldWindow(endM, rounded(1.1 * deepestM, 3));
  reading.note(
    "changed",
    `The field's window runs to ${formatDistance(endM)}, and down to ${withUnit(axisEndM(window.depths), "m")}.`,
  );
  const inWater = (what: string, { rangeM, depthM }: Position): Position => {
    const place = rangeM > endM ? rounded(0.6 * endM) : rangeM;
    const floorM = seafloor.value(place);
    const moved = { rangeM: place, depthM: depthM < floorM || floorM === 0 ? depthM : rounded(floorM / 2, 3) };
    if (moved.rangeM !== rangeM || moved.depthM !== depthM)
      reading.note("changed", `${what} is moved to stay in the water.`);
    return moved;
  };
  const { depthM } = inWater("The source", { rangeM: 0, depthM: base.source.depthM });
  if (base.bathymetry.crossRange) reading.note("changed", "The old seafloor's form across the track goes with it.");
  for (const line of cutoffNotes(base.source.frequencyHz, points)) reading.note("assumed", line);
  const { rangeZoomM: _ranges, depthZoomM: _depths, lossLimitsDb: _limits, ...view } = base.view;
  return {
    ...base,
    water: { ...base.water, profiles: base.water.profiles.map((profile) => reaching(deepestM, profile, reading)) },
    bathymetry: { points: [...points] },
    source: { ...base.source, depthM },
    receivers: { ...window, probes: base.receivers.probes.map((probe) => inWater("A probe", probe)) },
    view,
  };
}
