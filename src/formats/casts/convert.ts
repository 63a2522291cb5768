/** A cast's measurements as depth and sound speed. */

import { withUnit } from "../../ocean/quantities.ts";
import {
  chenMillero,
  delGrosso,
  depthFromPressure,
  mackenzie,
  practicalSalinity,
  pressureFromDepth,
} from "../../ocean/seawater.ts";
import { median } from "../assemble.ts";
import type { Reading } from "../reading.ts";
import type { Cast } from "./cast.ts";

export interface Sample {
  readonly depthM: number;
  readonly speedMps: number;
  /** Where it was measured. */
  readonly salinityPsu?: number;
}

/** Depths are then within 0.3 % wherever the cast was. */
const USUAL_LATITUDE_DEG = 45;
const USUAL_SALINITY_PSU = 35;

const EQUATIONS = { "chen-millero": "Chen and Millero (UNESCO)", "del-grosso": "Del Grosso", mackenzie: "Mackenzie" };

function latitudeOf({ latitudeDeg }: Cast, reading: Reading): number {
  const latitude = reading.chooseNumber(
    "latitude",
    "At what latitude was the cast made, in degrees?",
    Number((latitudeDeg ?? USUAL_LATITUDE_DEG).toFixed(4)),
    -90,
    90,
  );
  const known = latitudeDeg !== undefined || reading.given("latitude");
  reading.note(
    known ? "changed" : "assumed",
    `Depth is from pressure at latitude ${withUnit(latitude, "°", 5)}${known ? "" : ", since the file gives no position"}.`,
  );
  return latitude;
}

function downward(values: readonly number[], reading: Reading): readonly number[] {
  const finite = values.filter(Number.isFinite);
  // Samples taken on deck are slightly negative, and may be most of a file.
  const sum = finite.reduce((total, value) => total + (value > -9000 && value !== -999 ? value : 0), 0);
  if (!(median(finite) <= 0 && sum < 0)) return values;
  reading.note("changed", "The depths were negative downward; their sign is changed.");
  return values.map((value) => 0 - value);
}

export function samplesOf(cast: Cast, reading: Reading): Sample[] {
  const { speedMps, temperatureC, conductivityMsPerCm } = cast;
  const latitude = cast.depthM ? (cast.latitudeDeg ?? USUAL_LATITUDE_DEG) : latitudeOf(cast, reading);
  const vertical = downward(cast.depthM ?? cast.pressureDbar ?? [], reading);
  const depths = cast.depthM ? vertical : vertical.map((p) => Math.round(1e3 * depthFromPressure(p, latitude)) / 1e3);
  const answers = { ...(speedMps && { file: "The file's own speeds" }), ...(temperatureC && EQUATIONS) };
  const asked = temperatureC || reading.given("equation");
  const equation = asked
    ? reading.choose("equation", "Where does the sound speed come from?", answers, speedMps ? "file" : "chen-millero")
    : "file";
  if (equation === "file" || !temperatureC) {
    if (temperatureC) reading.note("read", "Sound speed is the file's own.");
    return depths.map((depthM, i) => ({ depthM, speedMps: speedMps?.[i] ?? NaN, salinityPsu: cast.salinityPsu?.[i] }));
  }

  const pressures = cast.depthM ? depths.map((z) => pressureFromDepth(z, latitude)) : vertical;
  const salinities =
    cast.salinityPsu ?? conductivityMsPerCm?.map((c, i) => practicalSalinity(c, temperatureC[i], pressures[i]));
  if (salinities && !cast.salinityPsu) reading.note("changed", "Salinity is from conductivity (PSS-78).");
  const assumed = salinities
    ? NaN
    : reading.chooseNumber(
        "salinity",
        "What is the salinity, in psu?",
        cast.assumedSalinityPsu ?? USUAL_SALINITY_PSU,
        0,
        50,
      );
  if (!salinities)
    reading.note("assumed", `The salinity is ${withUnit(assumed, "psu")} at every depth, since none was measured.`);
  reading.note("changed", `Sound speed is from temperature and salinity by the equation of ${EQUATIONS[equation]}.`);
  const speedOf = { "chen-millero": chenMillero, "del-grosso": delGrosso, mackenzie }[equation];
  return depths.map((depthM, i) => {
    const [T, S] = [temperatureC[i], salinities?.[i] ?? assumed];
    const possible = T > -3 && T < 45 && S >= 0 && S <= 50;
    const speed = possible
      ? speedOf(T, S, equation === "mackenzie" ? depthM : pressures[i])
      : Number.isNaN(T + S)
        ? NaN
        : 0;
    return { depthM, speedMps: Math.round(1e3 * speed) / 1e3, salinityPsu: salinities?.[i] };
  });
}
