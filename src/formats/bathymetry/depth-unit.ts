/** Tests the unit that was assumed for a seafloor's depths against the atlas, where the seafloor has a place. */
import { depthAt } from "../../atlas/relief.ts";
import { loadAround } from "../../atlas/tiles.ts";
import { InputError } from "../../ocean/errors.ts";
import type { Reading } from "../reading.ts";
import { UNITS } from "../tables/units.ts";
import type { Track } from "./track.ts";

const NAMES = { km: "kilometres", ft: "feet", fathom: "fathoms", dm: "decimetres", cm: "centimetres" } as const;
/** Empirical: a unit fits if it brings this share of the depths within this factor of the atlas's. */
const FIT = { share: 0.7, factor: 1.25 };
/** The atlas's cells are 9 km wide, so it knows little of shoals, and can only hint at a track of under three. */
const ATLAS = { leastDepthM: 20, leastLengthM: 30_000 };

/** Returns whether the atlas has shallow sea there, so that small depths need no other explanation. */
export async function checkDepthUnit({ name, points, placed = [] }: Track, reading: Reading): Promise<boolean> {
  const wet = placed.filter(({ depthM }) => depthM > 0).map(({ x, y, depthM }) => ({ latDeg: y, lonDeg: x, depthM }));
  try {
    await loadAround("relief", wet);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reading.note("assumed", "The unit of depth is not checked against the atlas, which could not be loaded.");
    return false;
  }
  const deep = wet.filter((place) => depthAt(place) > ATLAS.leastDepthM);
  if (2 * deep.length <= wet.length) return wet.some(depthAt);
  const fits = (scale: number): boolean =>
    deep.filter((it) => Math.abs(Math.log((scale * it.depthM) / depthAt(it))) < Math.log(FIT.factor)).length >=
    FIT.share * deep.length;
  const unit = (Object.keys(NAMES) as (keyof typeof NAMES)[]).find((it) => fits(UNITS.depth[it].scale));
  if (!unit) return false;
  const line = `${name}: it gives no unit, and matches the atlas in ${unit}, not in m. Are the depths ${NAMES[unit]}? The choice is depth-unit.`;
  if (points[points.length - 1].rangeM - points[0].rangeM > ATLAS.leastLengthM) reading.doubt(line);
  else reading.note("assumed", line);
  return false;
}
