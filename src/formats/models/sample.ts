/** The profile that a box gives at a position, or its section along a transect. */
import { withUnit } from "../../ocean/quantities.ts";
import { median } from "../assemble.ts";
import { type Cast, hasWater } from "../casts/cast.ts";
import { type CastProfile, profileOf } from "../casts/profiles.ts";
import type { MapPoint } from "../opened.ts";
import { frameOf, type Lattice, placeOf, weightsAt } from "../places/lattice.ts";
import { distanceM, parsePosition, placesAlong, placeText } from "../places/sphere.ts";
import { chosenTime, timeText } from "../places/time.ts";
import type { Reading } from "../reading.ts";
import { counted, FileError } from "../text.ts";
import { castInBox, type WaterBox } from "./box.ts";
import { withSalinityOf } from "./salinity.ts";

const MOST_SECTION_PROFILES = 100;
const TRACK_PROMPT = "For a section, where does the track run, as latitude,longitude of the source and of its end?";

/** A box of temperature or speed, and the box of salinity that completes it if it has none. */
export interface Model {
  readonly box: WaterBox;
  readonly salty?: WaterBox;
}

/** The model at the step that the user chose. */
export function samplerOf({ box, salty }: Model, reading: Reading): (place: MapPoint) => Cast | undefined {
  const { name, timesMs } = box;
  const step = chosenTime(name, timesMs, reading);
  const timeMs = timesMs[step];
  const when = timeMs === undefined ? (timesMs.length > 1 ? `step ${step + 1}` : "") : timeText(timeMs);
  if (timesMs.length > 1) {
    const prompt = `At what date, or at which of the ${timesMs.length} steps?`;
    reading.record({ choice: "time", prompt, example: "2024-07-15", current: reading.given("time") ?? "1" });
    if (!reading.has("time")) reading.note("assumed", `The time is ${when}, the first of ${timesMs.length}.`);
  }
  const saltyStep = timeMs === undefined ? { step: Math.min(step, (salty?.timesMs.length ?? 1) - 1) } : { timeMs };
  return (place) => {
    const cast = castInBox(box, place, { step });
    if (!cast || !hasWater(cast)) return undefined;
    const salinity = salty && castInBox(salty, place, saltyStep);
    if (salty && !salinity) reading.doubt(`${salty.name} has no salinity at ${placeText(place, 6)}.`);
    const label = [placeText(place, 6), when].filter(Boolean).join(", ");
    return withSalinityOf(salinity, { ...cast, label }, reading);
  };
}

function noWaterAt({ name, lattice }: WaterBox, place: MapPoint): FileError {
  const frame = frameOf(lattice);
  const [first, last] = [0, frame.rows * frame.columns - 1].map((node) => placeText(placeOf(frame, node), 6));
  const cause = weightsAt(frame, place).length
    ? `there is no column of water at ${placeText(place, 6)}, which is land or has no data.`
    : `${placeText(place, 6)} lies outside the grid, whose corners are ${first} and ${last}.`;
  return new FileError(name, undefined, cause);
}

const middleOf = ({ rows, columns }: Lattice): number => (rows >> 1) * columns + (columns >> 1);

/** The wet node nearest to the middle of the box. */
function centralWater({ name, lattice, isWet }: WaterBox): MapPoint {
  const { rows, columns } = lattice;
  if (lattice.triangles) {
    const frame = frameOf(lattice);
    const middle = placeOf(frame, middleOf(frame));
    const away = Array.from({ length: columns }, (_, node) => distanceM(middle, placeOf(lattice, node), true));
    const nearest = [...away.keys()].sort((a, b) => away[a] - away[b]).find(isWet);
    if (nearest !== undefined) return placeOf(lattice, nearest);
  }
  for (let ring = 0; ring < Math.max(rows, columns); ring++) {
    for (let i = -ring; i <= ring; i++) {
      for (let j = -ring; j <= ring; j += Math.abs(i) === ring ? 1 : 2 * ring) {
        const row = (rows >> 1) + i;
        const column = (columns >> 1) + j;
        const inside = row >= 0 && row < rows && column >= 0 && column < columns;
        if (inside && isWet(row * columns + column)) return placeOf(lattice, row * columns + column);
      }
    }
  }
  throw new FileError(name, undefined, "it holds no water: every value is missing.");
}

/** @param onMap whether the place is only a sample, of a box across which a track is then drawn */
export function profileInModel(model: Model, reading: Reading, onMap = false): CastProfile {
  const given = reading.given("position");
  const place = given ? parsePosition(given) : centralWater(model.box);
  const current = placeText(place, 7);
  reading.record({ choice: "position", prompt: "At what latitude,longitude?", example: current, current });
  if (!given && !onMap) {
    reading.record({ choice: "transect", prompt: TRACK_PROMPT, example: `${current};…` });
    reading.note("assumed", `The position is ${current}, the water nearest to the middle of ${model.box.name}.`);
  }
  const cast = samplerOf(model, reading)(place);
  if (!cast) throw noWaterAt(model.box, place);
  return profileOf(cast, reading);
}

/** The distance between neighbouring nodes in the middle of the lattice, or the usual one in a mesh. */
export function spacingM(lattice: Lattice): number {
  if (lattice.triangles) {
    const between = (node: number, other: number): number =>
      distanceM(placeOf(lattice, node), placeOf(lattice, other), true);
    return median(lattice.triangles.flatMap((node, k, all) => (k % 3 ? [] : between(node, all[k + 1]))));
  }
  const middle = middleOf(lattice);
  const neighbours = [
    lattice.columns > 1 ? [middle - 1] : [],
    lattice.rows > 1 ? [middle - lattice.columns] : [],
  ].flat();
  return Math.min(...neighbours.map((node) => distanceM(placeOf(lattice, middle), placeOf(lattice, node), true)));
}

/** About one profile for each cell crossed. Over land the neighbouring profiles hold. */
export function sectionOfModel(model: Model, corners: readonly MapPoint[], reading: Reading): CastProfile[] {
  const { box } = model;
  const current = corners.map((corner) => placeText(corner)).join(";");
  reading.record({ choice: "transect", prompt: TRACK_PROMPT, example: current, current });
  const outside = corners.find((corner) => !weightsAt(box.lattice, corner).length);
  if (outside) throw noWaterAt(box, outside);
  const lengthM = corners.slice(1).reduce((sum, to, i) => sum + distanceM(corners[i], to, true), 0);
  const stepM = Math.max(spacingM(box.lattice) || 0, lengthM / MOST_SECTION_PROFILES);
  const places = placesAlong(corners, true, (from, to) => distanceM(from, to, true) / stepM);
  const castAt = samplerOf(model, reading);
  const profiles: CastProfile[] = [];
  for (const { rangeM, place } of places) {
    const add = (): void => {
      const cast = castAt(place);
      if (cast) profiles.push(profileOf(cast, reading, rangeM));
    };
    if (profiles.length) reading.quietly(add);
    else add();
  }
  if (!profiles.length) throw noWaterAt(box, corners[0]);
  const apart = withUnit(lengthM / (places.length - 1) / 1000, "km", 3);
  reading.note("read", `${box.name}: a section of ${counted(profiles.length, "profile")}, about ${apart} apart.`);
  const dry = places.length - profiles.length;
  if (dry) reading.note("leftOut", `${counted(dry, "place")} along the transect where the model has no water.`);
  return profiles;
}
