/** Tests a cast that measured no salinity against what the atlas knows of its position. */
import { loadClimate, waterAt } from "../../atlas/climate.ts";
import { placeFrom } from "../../atlas/geodesy.ts";
import { seaWithoutProfiles } from "../../atlas/regions.ts";
import { depthAt } from "../../atlas/relief.ts";
import { loadAround } from "../../atlas/tiles.ts";
import { InputError } from "../../ocean/errors.ts";
import { formatPlace } from "../../ocean/place.ts";
import { rounded, withUnit } from "../../ocean/quantities.ts";
import type { Place } from "../../ocean/scenario.ts";
import { USUAL_SALINITY_PSU } from "../../ocean/water/temperature.ts";
import { median } from "../assemble.ts";
import type { MapPoint } from "../opened.ts";
import type { Reading } from "../reading.ts";
import { monthOf } from "./from-atlas.ts";
import type { CastProfile } from "./profiles.ts";

/** The atlas's coast is drawn to 2 km, so a harbour may lie this far inland. */
const COAST_M = 3000;
/** A psu is worth 1.3 m/s. Departures from the usual salinity that earn a note and a question. */
const DEPARTURE_PSU = { noted: 2, asked: 7 };
/**
 * A probe that lies on the seabed goes on counting depth, and reports the shelf's warm water as the deep's. Empirical:
 * so far under the atlas's seafloor, which it does not know in shoals, and so much faster than its water.
 */
const AGROUND = { ofFloor: 1.25, marginM: 25, leastFloorM: 20, excessMps: 15 };

/** A launcher is tested with a dummy probe that reads 1.5 °C. No front or season leaves the atlas by this much. */
const DUMMY_PROBE = { lackMps: 60, downToM: 100 };

const SALINITY_QUESTION = { choice: "salinity", prompt: "What is the salinity, in psu?" };

function checkAshore({ cast }: CastProfile, at: Place, reading: Reading): void {
  const line = `${cast.name}: it has no salinity, and the atlas has land or a lake at ${formatPlace(at)}. Sound is about 40 m/s slower in fresh water than in the sea.`;
  const answers = [
    { value: "0", label: "Fresh water" },
    { value: String(USUAL_SALINITY_PSU), label: "Sea water" },
  ];
  // Such probes are dropped at sea, so it is the position that is wrong.
  if (cast.origin === "expendable" || cast.expendable) reading.note("assumed", line);
  else reading.doubt(line, { ...SALINITY_QUESTION, answers });
}

function checkSalinity({ cast, cleaned }: CastProfile, sea: Place, reading: Reading): void {
  const start = `${cast.name}: it has no salinity, and`;
  const brackish = seaWithoutProfiles(sea);
  if (brackish)
    reading.doubt(`${start} ${brackish} is far fresher than the ocean.`, { ...SALINITY_QUESTION, example: "18" });
  const water = waterAt(sea, monthOf(cast));
  if (!water) return;
  const psu = Math.round(median(cleaned.samples.map(({ depthM }) => water.salinityPsu(depthM))));
  const line = `${start} the atlas has about ${psu} psu at ${formatPlace(sea)}, not ${USUAL_SALINITY_PSU}.`;
  const departure = Math.abs(psu - USUAL_SALINITY_PSU);
  if (departure > DEPARTURE_PSU.asked)
    reading.doubt(line, { ...SALINITY_QUESTION, answers: [{ value: String(psu), label: `${psu} psu` }] });
  else if (departure > DEPARTURE_PSU.noted) reading.note("assumed", line);
}

function checkAground({ cast, cleaned }: CastProfile, sea: Place, reading: Reading): void {
  const last = cleaned.samples[cleaned.samples.length - 1];
  const floorM = rounded(depthAt(sea), 2);
  if (floorM < AGROUND.leastFloorM || last.depthM < AGROUND.ofFloor * floorM + AGROUND.marginM) return;
  const excessMps = last.speedMps - (waterAt(sea, monthOf(cast))?.speedMps(last.depthM) ?? NaN);
  if (!(excessMps > AGROUND.excessMps)) return;
  const floor = withUnit(floorM, "m");
  const line = `${cast.name}: it goes on to ${withUnit(last.depthM, "m", 3)} in water too warm for that depth, where the atlas's sea is about ${floor} deep.`;
  const prompt = "Down to what depth is the cast good, in metres?";
  const answers = [{ value: String(floorM), label: `Keep it down to ${floor}` }];
  // Like any fault of a sensor whose own speeds are read, it is warned of.
  if (cast.speedMps) reading.note("assumed", `${line} The probe probably lay on the seabed: set a greatest depth.`);
  else reading.doubt(`${line} Was the probe lying on the seabed?`, { choice: "max-depth", prompt, answers });
}

function checkUpperWater({ cast, cleaned }: CastProfile, sea: Place, reading: Reading): void {
  const water = waterAt(sea, monthOf(cast));
  const upper = cleaned.samples.filter(({ depthM }) => depthM < DUMMY_PROBE.downToM);
  const lackMps = water ? median(upper.map(({ depthM, speedMps }) => water.speedMps(depthM) - speedMps)) : 0;
  if (lackMps > DUMMY_PROBE.lackMps)
    reading.doubt(
      `${cast.name}: its upper water is ${withUnit(lackMps, "m/s", 2)} slower than the atlas's at ${formatPlace(sea)}. Was this a test of the launcher?`,
    );
}

/** @param isSalinityGuessed whether its speeds were computed with the usual salinity */
export async function checkAtPlace(
  profile: CastProfile,
  { x, y }: MapPoint,
  isSalinityGuessed: boolean,
  reading: Reading,
): Promise<void> {
  const at = { latDeg: y, lonDeg: x };
  const about = [at, ...Array.from({ length: 8 }, (_, i) => placeFrom(at, 45 * i, COAST_M))];
  try {
    await loadAround("relief", about);
    await loadClimate(about);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reading.note("assumed", "The cast is not checked against the atlas, which could not be loaded.");
    return;
  }
  const sea = about.find(depthAt);
  if (isSalinityGuessed && sea) checkSalinity(profile, sea, reading);
  else if (isSalinityGuessed) checkAshore(profile, at, reading);
  if (sea && (profile.cast.origin === "expendable" || profile.cast.expendable)) checkUpperWater(profile, sea, reading);
  if (sea && !reading.has("max-depth")) checkAground(profile, sea, reading);
}
