/** Seas in which the atlas has no water, or water that is known to be wrong. */
import type { Place } from "../ocean/scenario.ts";
import { eastOfGreenwich } from "./tiles.ts";

type Box = readonly [south: number, north: number, west: number, east: number];

const holds = ([south, north, west, east]: Box, { latDeg, lonDeg }: Place): boolean =>
  latDeg >= south && latDeg <= north && eastOfGreenwich(lonDeg - west) <= east - west;

const WITHOUT_PROFILES: Readonly<Record<string, Box>> = {
  "the Sea of Marmara": [40.25, 41.1, 26.95, 30],
  "the Sea of Azov": [45.3, 47.4, 34.5, 39.5],
  "the Black Sea": [40.9, 47, 27.3, 42],
  "the Caspian Sea": [36, 47.5, 46, 55],
  "the White Sea": [63.5, 66.8, 32, 41],
  "the Bothnian Bay": [63.6, 66, 20, 26],
};

export const seaWithoutProfiles = (place: Place): string | undefined =>
  Object.keys(WITHOUT_PROFILES).find((name) => holds(WITHOUT_PROFILES[name], place));

const DOUBTFUL: readonly (readonly [Box, string])[] = [
  [
    [6, 12, 118, 123],
    "In the Sulu Sea the atlas has a false sound channel near 1100 m. The real deep water is about 10 °C to the bottom.",
  ],
  [[51, 64, -95, -77], "In Hudson Bay the atlas is several degrees too warm in winter, when the real bay is frozen."],
  [
    [70, 80, -160, -125],
    "The Beaufort Sea has had a strong duct near 150 m since about 2000, which these older data barely show.",
  ],
];

export const doubtsAbout = (place: Place): string[] =>
  DOUBTFUL.flatMap(([box, doubt]) => (holds(box, place) ? [doubt] : []));
