/** An ocean that has a place on the Earth: what is still the atlas's in it, and how far that can be trusted. */
import { formatDistance } from "./quantities.ts";
import type { Place, Scenario } from "./scenario.ts";

export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");

export function formatPlace({ latDeg, lonDeg }: Place): string {
  const east = ((lonDeg + 540) % 360) - 180;
  const angle = (degrees: number, letters: string): string =>
    `${Number(Math.abs(degrees).toFixed(3))}°${letters[Number(degrees < 0)]}`;
  return `${angle(latDeg, "NS")} ${angle(east, "EW")}`;
}

const PLACE_PARTS = ["water", "bathymetry", "seabed", "surface"] as const;
export type PlacePart = (typeof PLACE_PARTS)[number];

const digests = new WeakMap<object, number>();

/** FNV-1a of a part's values, whatever the order of its keys. */
function digestOf(part: object): number {
  const known = digests.get(part);
  if (known !== undefined) return known;
  const text = JSON.stringify(part, (_, value: unknown) =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  digests.set(part, hash >>> 0);
  return hash >>> 0;
}

export const digestsOf = (scenario: Scenario): Record<string, number> =>
  Object.fromEntries(PLACE_PARTS.map((part) => [part, digestOf(scenario[part])]));

/** The parts that have changed since the atlas gave them. */
export const editedParts = (scenario: Scenario): PlacePart[] =>
  scenario.place?.digests
    ? PLACE_PARTS.filter((part) => scenario.place?.digests?.[part] !== digestOf(scenario[part]))
    : [];

/** The address of a finer grid of the seafloor about the track, which the user can download and open. */
function finerGridAddress(track: readonly Place[]): string {
  const eastOfSource = track.map(({ lonDeg }) => ((lonDeg - track[0].lonDeg + 540) % 360) - 180);
  const latitudes = track.map(({ latDeg }) => latDeg);
  const [west, east] = [Math.min(...eastOfSource), Math.max(...eastOfSource)];
  const [south, north] = [Math.min(...latitudes), Math.max(...latitudes)];
  const spanDeg = Math.max(east - west, north - south);
  const margin = 0.05 + 0.1 * spanDeg;
  const longitude = (offset: number): number => ((track[0].lonDeg + offset + 540) % 360) - 180;
  const edges = {
    north: Math.min(90, north + margin),
    south: Math.max(-90, south - margin),
    east: longitude(east + margin),
    west: longitude(west - margin),
  };
  const query = Object.entries(edges).map(([name, degrees]) => `${name}=${degrees.toFixed(2)}`);
  // About a thousand cells across, and no finer than the service has.
  return `https://www.gmrt.org/services/GridServer?${query.join("&")}&format=esriascii&mresolution=${Math.max(100, Math.round(111 * spanDeg))}`;
}

export const SHELF_M = 200;

/** What a reader of the field should know about the atlas's part in it. */
export function placeCautions(scenario: Scenario): string[] {
  const { place, bathymetry } = scenario;
  if (!place) return [];
  const edited = editedParts(scenario);
  const isAtlas = (part: PlacePart, own?: { share: number }): boolean =>
    !edited.includes(part) && (own?.share ?? 0) < 1;
  const depthsM = bathymetry.points
    .map(({ depthM }) => depthM)
    .filter(Boolean)
    .sort((a, b) => a - b);
  const isShelf = depthsM[depthsM.length >> 2] < SHELF_M;
  const cautions: string[] = [];
  if (isAtlas("water", place.sources?.water)) {
    const smeared = isShelf ? "the thermocline" : "fronts, eddies and thin ducts";
    cautions.push(
      `The water is a long-term mean for ${MONTH_NAMES[place.month - 1]}. On a given day its top differs by about 6 m/s (rms), and ${smeared} can be much sharper.`,
    );
  }
  if (isAtlas("bathymetry", place.sources?.seafloor)) {
    const error = isShelf
      ? "On a shelf like this it can be 40 % wrong"
      : "On steep slopes it can be hundreds of metres wrong";
    cautions.push(
      `The seafloor is from a 9 km grid. ${error}. A finer grid to open in its place: ${finerGridAddress(place.track)}`,
    );
  }
  if (isAtlas("seabed"))
    cautions.push(
      `The seabed is a guess from the depth alone${isShelf ? ", and in water this shallow it decides the level far away" : ""}.`,
    );
  if (!edited.includes("water")) cautions.push(...(place.doubts ?? []));
  const shore = bathymetry.points.find(({ depthM }) => depthM === 0);
  if (shore) cautions.push(`The track meets land at ${formatDistance(shore.rangeM, 3)}.`);
  return cautions;
}
