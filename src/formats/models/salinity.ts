/** Joins a temperature from one file with a salinity from another. */
import { depthFromPressure, pressureFromDepth } from "../../ocean/water/seawater.ts";
import type { Cast } from "../casts/cast.ts";
import type { Reading } from "../reading.ts";
import { curveOf } from "./box.ts";

/** The salinity is interpolated to the cast's own levels, and holds its last value below its end. */
export function withSalinityOf(salty: Cast | undefined, cast: Cast, reading: Reading): Cast {
  const curve = salty && !cast.salinityPsu && cast.temperatureC ? curveOf(salty, "salinityPsu") : undefined;
  if (!salty || !curve?.levels.length) return cast;
  const latitude = cast.latitudeDeg ?? 45;
  const levels = salty.depthM
    ? (cast.depthM ?? cast.pressureDbar?.map((p) => depthFromPressure(p, latitude)))
    : (cast.pressureDbar ?? cast.depthM?.map((z) => pressureFromDepth(Math.abs(z), latitude)));
  const last = curve.levels[curve.levels.length - 1];
  reading.note("read", `${salty.name}: the salinity.`);
  if (levels?.some((level, i) => Math.abs(level) > last && Number.isFinite(cast.temperatureC?.[i])))
    reading.note("assumed", "Below its last value the salinity stays the same.");
  return { ...cast, salinityPsu: levels?.map((level) => curve.at(Math.min(last, Math.abs(level)))) };
}
