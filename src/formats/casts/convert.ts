/** A cast's measurements as depth and sound speed. */

import { withUnit } from "../../ocean/quantities.ts";
import {
  chenMillero,
  delGrosso,
  depthFromPressure,
  mackenzie,
  practicalSalinity,
  pressureFromDepth,
} from "../../ocean/water/seawater.ts";
import { USUAL_SALINITY_PSU } from "../../ocean/water/temperature.ts";
import { median } from "../assemble.ts";
import type { Reading } from "../reading.ts";
import type { Cast } from "./cast.ts";
import { inSituTemperature, potentialFromConservative } from "./in-situ.ts";

export interface Sample {
  readonly depthM: number;
  readonly speedMps: number;
  /** Where it was measured, or was given in place of the usual. */
  readonly salinityPsu?: number;
  readonly temperatureC?: number;
  /** Set if nothing was measured there, as under a model's seafloor. */
  readonly blank?: boolean;
}

/** Depths are then within 0.3 % wherever the cast was. */
const USUAL_LATITUDE_DEG = 45;

const EQUATIONS = { "chen-millero": "Chen and Millero (UNESCO)", "del-grosso": "Del Grosso", mackenzie: "Mackenzie" };

function latitudeOf({ latitudeDeg }: Cast, reading: Reading): number {
  const latitude = reading.chooseNumber(
    "latitude",
    "At what latitude was the cast made, in degrees?",
    Number((latitudeDeg ?? USUAL_LATITUDE_DEG).toFixed(4)),
    -90,
    90,
  );
  const known = latitudeDeg !== undefined || reading.has("latitude");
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

/** Measured, else from conductivity, else assumed. The user's salinity also fills the gaps of a measured one. */
function salinitiesOf(cast: Cast, pressures: readonly number[], reading: Reading): readonly number[] {
  const { temperatureC = [], salinityPsu, conductivityMsPerCm } = cast;
  const measured =
    salinityPsu ?? conductivityMsPerCm?.map((c, i) => practicalSalinity(c, temperatureC[i], pressures[i]));
  if (measured && !salinityPsu) reading.note("changed", "Salinity is from conductivity (PSS-78).");
  const hasGaps = measured?.some((value, i) => Number.isNaN(value) && !Number.isNaN(temperatureC[i]));
  if (measured && !(hasGaps && reading.has("salinity"))) return measured;
  const usual = cast.assumedSalinityPsu ?? USUAL_SALINITY_PSU;
  const assumed = reading.chooseNumber("salinity", "What is the salinity, in psu?", usual, 0, 50);
  const where = measured ? "where none was measured" : "at every depth, since none was measured";
  reading.note("assumed", `The salinity is ${withUnit(assumed, "psu")} ${where}.`);
  if (
    !measured &&
    !cast.place &&
    !cast.statedPlace &&
    !cast.expendable &&
    assumed === USUAL_SALINITY_PSU &&
    !reading.has("salinity")
  )
    reading.note("assumed", "If this is a lake, set the salinity to 0: sound is about 40 m/s slower in fresh water.");
  return pressures.map((_, i) => (Number.isFinite(measured?.[i]) ? (measured?.[i] ?? NaN) : assumed));
}

/** The equations of sound speed take the temperature that a thermometer would read. */
function inSitu(
  cast: Cast,
  salinities: readonly number[],
  pressures: readonly number[],
  reading: Reading,
): readonly number[] {
  const { temperatureC = [], temperatureKind } = cast;
  if (!temperatureKind && !reading.has("temperature-kind")) return temperatureC;
  const answers = { "in-situ": "In situ", potential: "Potential", conservative: "Conservative" };
  const kind = reading.choose("temperature-kind", "Which temperature is it?", answers, temperatureKind ?? "in-situ");
  if (kind === "in-situ") return temperatureC;
  reading.note("changed", `${answers[kind]} temperature is turned into temperature in situ.`);
  return temperatureC.map((t, i) =>
    inSituTemperature(
      kind === "potential" ? t : potentialFromConservative(t, salinities[i]),
      salinities[i],
      pressures[i],
    ),
  );
}

export function samplesOf(cast: Cast, reading: Reading): Sample[] {
  const { speedMps, temperatureC } = cast;
  const latitude = cast.depthM ? (cast.latitudeDeg ?? USUAL_LATITUDE_DEG) : latitudeOf(cast, reading);
  const vertical = downward(cast.depthM ?? cast.pressureDbar ?? [], reading);
  const depths = cast.depthM ? vertical : vertical.map((p) => Math.round(1e3 * depthFromPressure(p, latitude)) / 1e3);
  const answers = { ...(speedMps && { file: "The file's own speeds" }), ...(temperatureC && EQUATIONS) };
  const equation =
    temperatureC || reading.has("equation")
      ? reading.choose("equation", "Where does the sound speed come from?", answers, speedMps ? "file" : "chen-millero")
      : "file";
  const isBlank = (value: number | undefined, i: number): boolean => !Number.isFinite(value) && !cast.flagged?.[i];
  if (equation === "file" || !temperatureC) {
    if (temperatureC) reading.note("read", "Sound speed is the file's own.");
    return depths.map((depthM, i) => ({
      depthM,
      speedMps: speedMps?.[i] ?? NaN,
      salinityPsu: cast.salinityPsu?.[i],
      temperatureC: temperatureC?.[i],
      blank: isBlank(speedMps?.[i], i),
    }));
  }

  const pressures = cast.depthM ? depths.map((z) => pressureFromDepth(z, latitude)) : vertical;
  const salinities = salinitiesOf(cast, pressures, reading);
  const temperatures = inSitu(cast, salinities, pressures, reading);
  const measured = cast.salinityPsu ?? cast.conductivityMsPerCm;
  reading.note("changed", `Sound speed is from temperature and salinity by the equation of ${EQUATIONS[equation]}.`);
  const speedOf = { "chen-millero": chenMillero, "del-grosso": delGrosso, mackenzie }[equation];
  return depths.map((depthM, i) => {
    const T = temperatures[i];
    const S = salinities[i];
    const possible = T > -3 && T < 45 && S >= 0 && S <= 50;
    const speed = possible ? speedOf(T, S, equation === "mackenzie" ? depthM : pressures[i]) : 0 * (T + S);
    return {
      depthM,
      speedMps: Math.round(1e3 * speed) / 1e3,
      salinityPsu: measured || S !== USUAL_SALINITY_PSU ? S : undefined,
      temperatureC: T,
      blank: isBlank(temperatureC[i], i),
    };
  });
}
