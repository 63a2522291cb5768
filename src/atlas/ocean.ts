/** An ordinary Scenario for a track on the Earth in a month. */
import { clamp } from "../numerics/approximation/interpolation.ts";
import { greatest } from "../numerics/arrays.ts";
import { InputError } from "../ocean/errors.ts";
import { Ocean } from "../ocean/ocean.ts";
import { digestsOf, editedParts, formatPlace, MONTH_NAMES, type PlacePart, SHELF_M } from "../ocean/place.ts";
import { rounded } from "../ocean/quantities.ts";
import { axisEndM, fieldWindow } from "../ocean/receivers.ts";
import { createScenario } from "../ocean/restore.ts";
import type { Place, Position, Scenario, ScenarioInput } from "../ocean/scenario.ts";
import { routeThrough } from "./geodesy.ts";
import { guessedSeabed } from "./seabed.ts";
import { checkedPlace, parseMonth, parseTrack } from "./spelling.ts";
import { checkAfloat, type LocalData, reliefAbout, seafloorAlong, waterAlong } from "./track.ts";
import { waterAbout } from "./water-about.ts";

export interface AtlasOptions {
  /** Its source, receivers, solver and studies carry over, moved only as far as keeps them in the water. */
  readonly base?: Scenario;
  /** The parts of `base` that stay as they are. If absent, the user's own, but for the seafloor of a track that has moved. */
  readonly keep?: readonly PlacePart[];
  readonly local?: LocalData;
  /** Whether to add the seafloor and the water to either side of the track; true if absent. */
  readonly surroundings?: boolean;
}

const MOST_CORNERS = 100;
const SEABED_SAMPLES = 40;
/** The frequency of a new ocean puts some tens of wavelengths in its deepest water. */
const DEPTH_TIMES_HZ = 30_000;

/** The parts that the user has edited, or that came from a file which is no longer at hand. */
export function ownParts(scenario: Scenario, local: LocalData): PlacePart[] {
  const { water, seafloor } = scenario.place?.sources ?? {};
  return [
    ...new Set<PlacePart>([
      ...editedParts(scenario),
      ...(water && water.name !== local.water?.name ? (["water"] as const) : []),
      ...(seafloor && seafloor.name !== local.seafloor?.name ? (["bathymetry"] as const) : []),
    ]),
  ];
}

const titleOf = (track: readonly Place[], month: number): string =>
  `${formatPlace(track[0])} to ${formatPlace(track[track.length - 1])}, ${MONTH_NAMES[month - 1]}`;

/** The atlas's errors against Argo floats and surveyed seafloors, and our own judgement of the seabed's. */
const ensembleFor = (depthM: number): NonNullable<ScenarioInput["studies"]>["ensemble"] => ({
  speedSigmaMps: 6,
  steadyBelowM: 1000,
  correlationM: Math.min(200, rounded(depthM / 3, 2)),
  depthSigmaPercent: depthM < SHELF_M ? 30 : 5,
  seabedSpeedSigmaMps: 50,
  seabedAttenuationSigmaPercent: 50,
});

/** Probes keep their share of the track. */
function receiversIn(
  ocean: Ocean,
  lengthM: number,
  deepestM: number,
  base: Scenario | undefined,
): Scenario["receivers"] {
  const window = fieldWindow(Math.round(lengthM), rounded(1.1 * deepestM, 3));
  const stretch = base ? lengthM / (axisEndM(base.receivers.ranges) || lengthM) : 1;
  const afloat = ({ rangeM: givenM, depthM }: Position): Position => {
    let rangeM = Math.min(lengthM, rounded(stretch * givenM, 4));
    while (ocean.seafloor.value(rangeM) === 0) rangeM = rounded(0.8 * rangeM, 3);
    const floorM = ocean.seafloor.value(rangeM);
    return { rangeM, depthM: depthM < floorM ? depthM : rounded(floorM / 2, 2) };
  };
  const probes = base?.receivers.probes ?? [{ rangeM: 0.6 * lengthM, depthM: ocean.scenario.source.depthM }];
  return { ...window, probes: probes.map(afloat) };
}

/**
 * @param month from 1 to 12, or its name
 * @param transect the source and then the track's further corners, as a list or as "lat,lon;lat,lon"
 */
export async function oceanAlong(
  month: number | string,
  transect: string | readonly Place[],
  options: AtlasOptions = {},
): Promise<Scenario> {
  const { base, local = {}, surroundings = true } = options;
  const monthNumber = parseMonth(month);
  const track = typeof transect === "string" ? parseTrack(transect) : transect.map(checkedPlace);
  if (track.length > MOST_CORNERS) throw new InputError(`A track may have ${MOST_CORNERS} corners at most.`);
  const route = routeThrough(track);
  const hasMoved = JSON.stringify(base?.place?.track) !== JSON.stringify(track);
  const keep = options.keep ?? (base ? ownParts(base, local).filter((part) => part !== "bathymetry" || !hasMoved) : []);
  const kept = <Part extends PlacePart>(part: Part): Scenario[Part] | undefined =>
    keep.includes(part) ? base?.[part] : undefined;

  await checkAfloat(track[0], local);
  const seafloor = await seafloorAlong(route, local);
  const bathymetry = { points: seafloor.points, ...(surroundings && { crossRange: await reliefAbout(route, local) }) };
  const { points } = kept("bathymetry") ?? bathymetry;
  const deepestM = greatest(points.map(({ depthM }) => depthM));
  const { profiles, winds, doubts, localShare } = await waterAlong(
    route,
    monthNumber,
    deepestM,
    local,
    kept("water")?.profiles[0].points,
  );

  const atSourceM = points[0].depthM;
  const source = base?.source ?? {
    depthM: rounded(Math.min(100, atSourceM / 3), 2),
    frequencyHz: rounded(clamp(DEPTH_TIMES_HZ / deepestM, 50, 1000), 1),
  };
  const crossRange =
    surroundings && !kept("water") && (await waterAbout(route, monthNumber, deepestM, local, localShare > 0));
  const water = {
    profiles,
    ...(crossRange && { crossRange }),
    depthInterpolation: localShare ? "linear" : "pchip",
    absorption: { kind: "down-the-column" },
  } as const;
  const bare = createScenario({
    water,
    bathymetry: { points },
    seabed: { segments: [{ basement: { kind: "rigid" } }] },
    source: { ...source, depthM: source.depthM < atSourceM ? source.depthM : rounded(atSourceM / 2, 2) },
    receivers: fieldWindow(1, 1),
  });
  const ocean = new Ocean({ ...bare, water: { ...bare.water, absorption: { kind: "none" } } });
  const soundings = Array.from({ length: SEABED_SAMPLES }, (_, i) => {
    const middleM = ((i + 0.5) * route.lengthM) / SEABED_SAMPLES;
    const depthM = ocean.seafloor.value(middleM);
    return {
      rangeM: rounded((i * route.lengthM) / SEABED_SAMPLES, 3),
      depthM,
      waterSpeedMps: ocean.waterAt(middleM)(depthM).speedMps,
    };
  });

  const { rangeZoomM: _ranges, depthZoomM: _depths, ...view } = base?.view ?? {};
  const hasOwnTitle = base?.place && base.title !== titleOf(base.place.track, base.place.month) && !base.note;
  const fresh = createScenario({
    ...base,
    title: hasOwnTitle ? base.title : titleOf(track, monthNumber),
    note: base?.place && !hasMoved ? base.note : "",
    water,
    bathymetry,
    seabed: { segments: guessedSeabed(soundings) },
    surface: winds,
    roundEarth: base?.place ? base.roundEarth : true,
    source: bare.source,
    receivers: base && !hasMoved ? base.receivers : receiversIn(ocean, route.lengthM, deepestM, base),
    solver: base?.solver ?? { id: "auto" },
    view: hasMoved ? view : base?.view,
    studies: { ...base?.studies, ensemble: { ...base?.studies?.ensemble, ...(hasMoved && ensembleFor(deepestM)) } },
  });
  const credit = (name: string | undefined, share: number): { name: string; share: number } | undefined =>
    name && share ? { name, share: rounded(share, 2) } : undefined;
  const earlier = base?.place?.sources;
  const ofSeafloor = kept("bathymetry") ? earlier?.seafloor : credit(local.seafloor?.name, seafloor.localShare);
  const ofWater = kept("water") ? earlier?.water : credit(local.water?.name, localShare);
  const sources = { ...(ofSeafloor && { seafloor: ofSeafloor }), ...(ofWater && { water: ofWater }) };
  return {
    ...fresh,
    ...Object.fromEntries(keep.flatMap((part) => (base ? [[part, base[part]]] : []))),
    place: {
      track,
      month: monthNumber,
      digests: digestsOf(fresh),
      doubts,
      ...(Object.keys(sources).length && { sources }),
    },
  };
}
