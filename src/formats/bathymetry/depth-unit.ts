/** Tests what was assumed of a seafloor's depths: against the atlas where it has a place, and against common sense. */
import { depthAt } from "../../atlas/relief.ts";
import { loadAround } from "../../atlas/tiles.ts";
import { greatest } from "../../numerics/arrays.ts";
import { InputError } from "../../ocean/errors.ts";
import { formatDistance, withUnit } from "../../ocean/quantities.ts";
import type { Reading } from "../reading.ts";
import { DEPTH_UNIT_NAMES, otherDepthUnits, UNITS } from "../tables/units.ts";
import type { Seafloor } from "./cut.ts";
import type { Track } from "./track.ts";

type OtherUnit = keyof typeof DEPTH_UNIT_NAMES;
/** The unit in which the depths match the atlas's; else what the atlas has there, if it could be asked. */
type Finding = "m" | OtherUnit | "land" | "shoal" | "unlike" | undefined;

/** Empirical: a unit fits if it brings this share of the depths within this factor of the atlas's. */
const FIT = { share: 0.7, factor: 1.25 };
/** The atlas's cells are 9 km wide, so it knows little of shoals, and can only hint at a track of under three. */
const ATLAS = { leastDepthM: 20, leastLengthM: 30_000 };
/** Few shoals are this long; a projected grid, which is a survey's, may be as wide as the Bahama Banks. */
const SHOAL = { depthM: 11, lengthM: 1e5, projectedLengthM: 7e5 };
/** Few lakes are deeper than this, and many hills are higher. */
const DEEP_LAKE_M = 200;
/** A track across a lake ends in water shallower than this. */
const INSHORE_M = 30;
const INLAND = "the atlas has land there. Are the values heights of land, or the depths of a lake?";
/** Values that stay within 1 this far are a mask or a fraction. */
const LONGEST_FLAT_M = 20_000;

async function findingOf({ placed = [] }: Track, reading: Reading): Promise<Finding> {
  const wet = placed.filter(({ depthM }) => depthM > 0).map(({ x, y, depthM }) => ({ latDeg: y, lonDeg: x, depthM }));
  if (!wet.length) return undefined;
  try {
    await loadAround("relief", wet);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reading.note("assumed", "The unit of depth is not checked against the atlas, which could not be loaded.");
    return undefined;
  }
  const deep = wet.filter((place) => depthAt(place) > ATLAS.leastDepthM);
  if (2 * deep.length <= wet.length) return wet.some(depthAt) ? "shoal" : "land";
  const fits = (unit: "m" | OtherUnit): boolean =>
    deep.filter((it) => Math.abs(Math.log((UNITS.depth[unit].scale * it.depthM) / depthAt(it))) < Math.log(FIT.factor))
      .length >=
    FIT.share * deep.length;
  return (["m", ...Object.keys(DEPTH_UNIT_NAMES)] as ("m" | OtherUnit)[]).find(fits) ?? "unlike";
}

/** Doubts metres where another unit is as likely, and says so where nothing could confirm them. */
export async function checkDepthUnit({ track, map }: Seafloor, mayBeHeights: boolean, reading: Reading): Promise<void> {
  const { name, points } = track;
  const finding = await findingOf(track, reading);
  if (finding === "m") return;
  const lengthM = points[points.length - 1].rangeM - points[0].rangeM;
  const deepestM = greatest(points.map(({ depthM }) => depthM));
  if (finding && finding in DEPTH_UNIT_NAMES) {
    const unit = finding as OtherUnit;
    const line = `${name}: it gives no unit, and matches the atlas in ${unit}, not in m. Are the depths ${DEPTH_UNIT_NAMES[unit]}?`;
    return lengthM > ATLAS.leastLengthM ? reading.doubt(line, otherDepthUnits(unit)) : reading.note("assumed", line);
  }
  const longestShoalM = map && !map.geographic ? SHOAL.projectedLengthM : SHOAL.lengthM;
  const isTooShallow = finding !== "shoal" && deepestM < SHOAL.depthM && lengthM > longestShoalM;
  if (isTooShallow || (finding === "shoal" && deepestM <= 1 && lengthM > LONGEST_FLAT_M)) {
    const extent = `over ${formatDistance(Math.round(lengthM))} the sea is at most ${withUnit(deepestM, "m", 3)} deep`;
    return reading.doubt(`${name}: ${extent}. Are the depths kilometres?`, otherDepthUnits("km"));
  }
  if (finding === "land" && mayBeHeights && (deepestM > DEEP_LAKE_M || lengthM > ATLAS.leastLengthM))
    reading.doubt(`${name}: ${INLAND}`);
  const cause = {
    land: "the atlas has no sea there to check them by",
    shoal: "the sea there is too shallow for the atlas to check them",
    unlike: "they do not match the atlas",
    unplaced: "nothing could check them",
  }[(finding as "land" | "shoal" | "unlike" | undefined) ?? "unplaced"];
  reading.note("assumed", `Metres are a guess, and ${cause}. If they are feet, this seafloor is 3.3 times too deep.`);
}

/** For values in a known unit: a lake's depths come near 0 somewhere, and the heights of inland hills do not. */
export async function checkInland({ track }: Seafloor, reading: Reading): Promise<void> {
  if (track.points.every(({ depthM }) => depthM > INSHORE_M) && (await findingOf(track, reading)) === "land")
    reading.doubt(`${track.name}: ${INLAND}`);
}
