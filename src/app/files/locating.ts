/** Lays what an import has found on the world map, and makes the ocean along a first track over it. */
import { oceanAlong, ownParts } from "../../atlas/ocean.ts";
import { examples } from "../../examples/index.ts";
import { same } from "../../formats/assemble.ts";
import { depthAtPlace } from "../../formats/bathymetry/grid.ts";
import type { Choices, MapPoint, Opened } from "../../formats/opened.ts";
import { cutoffNotes } from "../../formats/place.ts";
import type { Located } from "../../formats/places/located.ts";
import { messageOf } from "../../ocean/errors.ts";
import { MONTH_NAMES, type PlacePart } from "../../ocean/place.ts";
import type { Place, Scenario } from "../../ocean/scenario.ts";
import { type OwnData, PART_NAMES, placeOf } from "../world/own-data.ts";
import { fileWorker } from "./file-worker.ts";

const pointAt = ({ latDeg, lonDeg }: Place): MapPoint => ({ x: lonDeg, y: latDeg });

export function ownDataOf({ seafloor, water }: Located, files: readonly File[], choices: Choices): OwnData {
  const profilesAt: NonNullable<OwnData["water"]>["profilesAt"] = (places) =>
    fileWorker.call((service) => service.profilesAt(files, choices, places.map(pointAt)));
  return {
    ...(seafloor && { seafloor: { ...seafloor, depthAt: (place) => depthAtPlace(seafloor.grid, pointAt(place)) } }),
    ...(water && { water: { ...water, profilesAt } }),
  };
}

/** Of an ocean without a place, all is the user's that is not still an example's. */
function partsOfUser(scenario: Scenario, earlier: OwnData): PlacePart[] {
  if (scenario.place) return ownParts(scenario, earlier);
  const example = examples.find((it) => it.scenario.title === scenario.title)?.scenario;
  return (["water", "seabed", "surface"] as const).filter((part) => !same(example?.[part], scenario[part]));
}

async function meets(track: readonly Place[], { seafloor, water }: OwnData): Promise<boolean> {
  if (seafloor) return track.some((place) => seafloor.depthAt(place) !== undefined);
  return (await water?.profilesAt(track))?.some(Boolean) ?? false;
}

export interface Placing {
  /** The scenario before the import. */
  readonly base: Scenario;
  readonly earlier: OwnData;
  readonly added: OwnData;
}

/** The open ocean's track stays if it meets the new data. */
export async function placed(opened: Opened, located: Located, { base, earlier, added }: Placing): Promise<Opened> {
  const { scenario, report, samples } = opened;
  const old = scenario.place?.track;
  const stays = old !== undefined && (await meets(old, added));
  const track = stays ? old : (located.track ?? []).map(placeOf);
  const month = located.water?.timeMs === undefined ? undefined : new Date(located.water.timeMs).getUTCMonth() + 1;
  // The files may have been a whole scenario too, which is then the user's.
  const usersParts = partsOfUser(scenario.title === base.title ? base : scenario, earlier);
  const isReplaced = (part: PlacePart): boolean =>
    part === "water" ? Boolean(added.water) : part === "bathymetry" && (Boolean(added.seafloor) || !stays);
  // A cast that comes with a grid holds along the whole track.
  const keep = [...usersParts.filter((part) => !isReplaced(part)), ...(samples ? (["water"] as const) : [])];
  const along = async (kept: readonly PlacePart[]): Promise<Opened> => {
    const when = month ?? scenario.place?.month ?? new Date().getMonth() + 1;
    const ocean = await oceanAlong(when, track, { base: scenario, keep: kept, local: { ...earlier, ...added } });
    const yours = kept.map((part) => PART_NAMES[part]).join(", ");
    const assumed = [
      `${stays ? "The track stays where it was" : "The track is a first guess"}: drag its ends on the world map.`,
      `Whatever the files do not cover is the atlas's for ${MONTH_NAMES[when - 1]}${yours && `, but for your own ${yours}`}.`,
      ...cutoffNotes(ocean.source.frequencyHz, ocean.bathymetry.points),
    ];
    const changed = stays ? [] : ["The field's window, the source and the probes are fitted to the track."];
    const layout = scenario.view.layout === "field" ? undefined : scenario.view.layout;
    return {
      ...opened,
      scenario: { ...ocean, view: { ...ocean.view, tab: "map", layout } },
      report: { ...report, assumed: [...assumed, ...report.assumed], changed: [...report.changed, ...changed] },
    };
  };
  // The atlas has no water for a lake, and offline it may have no tiles.
  return along(keep)
    .catch((error: unknown) => (added.water ? Promise.reject(error) : along([...new Set([...keep, "water" as const])])))
    .catch((error: unknown) => {
      const cut = added.seafloor
        ? "The seafloor is the grid's longest stretch of water from south to north"
        : "The water is that in the middle of the box";
      return {
        ...opened,
        report: { ...report, missing: [`A place on the map. ${messageOf(error)} ${cut}.`, ...report.missing] },
      };
    });
}
