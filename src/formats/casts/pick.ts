/** Which of the listed casts become profiles: all of them along the track, or one. */
import { greatest, least } from "../../numerics/arrays.ts";
import { InputError } from "../../ocean/errors.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import { MAX_PROFILES } from "../../ocean/scenario.ts";
import { withSalinityOf } from "../models/salinity.ts";
import type { MapPoint } from "../opened.ts";
import { distanceM, parsePosition, placeText } from "../places/sphere.ts";
import { chosenTime, nearestTime, timeIn } from "../places/time.ts";
import type { Reading } from "../reading.ts";
import { counted, FileError } from "../text.ts";
import { type Cast, hasWater, type ListedCast } from "./cast.ts";
import { type CastProfile, profileOf } from "./profiles.ts";

/** A cast farther than this from where the water is wanted is another sea's. */
const FARTHEST_M = 200_000;
/** Casts this close are at one station. */
const SAME_PLACE_M = 2000;
/** A glider numbers its wait at the surface like a dive. */
const AFLOAT = { depthM: 2, spanM: 0.2 };
const MOST_EMPTY_CASTS_PASSED = 2000;

function givenRanges(count: number, reading: Reading): number[] | undefined {
  const given = reading.given("cast-ranges");
  if (count > 1)
    reading.record({
      choice: "cast-ranges",
      prompt: "To lay the casts along the track, at what range is each, in metres?",
      example: "0,5000",
      current: given,
    });
  const rangesM = given?.split(/[,;\s]+/).map(Number);
  if (!rangesM || (rangesM.length === count && rangesM.every(Number.isFinite) && new Set(rangesM).size === count))
    return rangesM;
  throw new InputError(
    `The choice cast-ranges needs ${counted(count, "different range")} in metres, one for each cast.`,
  );
}

/** The casts at the station nearest to a place, and how far that is. */
function nearestStation(casts: readonly ListedCast[], to: MapPoint): { near: ListedCast[]; awayM: number } {
  const distances = casts.map(({ place }) => (place ? distanceM(place, to, true) : Infinity));
  const awayM = distances.reduce((a, b) => Math.min(a, b));
  const near = [...casts.keys()].filter((i) => distances[i] <= awayM + Math.min(SAME_PLACE_M, awayM / 10));
  return { near: near.sort((a, b) => distances[a] - distances[b]).map((i) => casts[i]), awayM };
}

function isAfloat({ depthM, pressureDbar }: Cast): boolean {
  const levels = (depthM ?? pressureDbar ?? []).filter(Number.isFinite).map(Math.abs);
  return greatest(levels) < AFLOAT.depthM && greatest(levels) - least(levels) < AFLOAT.spanM;
}

/** The cast that the choices `position` and `time` point to; else the first that goes down through any water. */
function likeliest(casts: readonly ListedCast[], reading: Reading): ListedCast {
  let candidates = casts;
  const position = casts.some(({ place }) => place) ? reading.given("position") : undefined;
  if (position) {
    const wanted = parsePosition(position);
    const { near, awayM } = nearestStation(casts, wanted);
    const finding = `The nearest cast lies ${formatDistance(Math.round(awayM))} from ${placeText(wanted)}.`;
    if (awayM > FARTHEST_M) reading.doubt(`${near[0].name}: ${finding}`);
    else reading.note("read", finding);
    candidates = near;
  }
  const timesMs = candidates.map((cast) => cast.timeMs);
  if (reading.has("time") && timesMs.some((time) => time !== undefined))
    return candidates[chosenTime(candidates[0].name, timesMs, reading)];
  if (candidates.length === 1) return candidates[0];
  const tried = candidates.slice(0, MOST_EMPTY_CASTS_PASSED);
  const first = (test: (cast: Cast) => boolean): ListedCast | undefined =>
    tried.find((cast) => reading.quietly(() => test(cast.read())));
  const dive = reading.has("doubts") ? undefined : first((cast) => hasWater(cast) && !isAfloat(cast));
  return dive ?? first(hasWater) ?? candidates[0];
}

function pickOne(casts: readonly ListedCast[], reading: Reading): ListedCast {
  const several = casts.some((cast) => cast.name !== casts[0].name);
  const labels = casts.map(({ name, label }) => [several || !label ? name : "", label].filter(Boolean).join(", "));
  const usual = reading.has("cast-number") ? 0 : casts.indexOf(likeliest(casts, reading));
  const index = reading.chooseIndex("cast-number", "Which cast?", labels, usual);
  if (casts.length > 1 && casts[index].place) {
    const prompt = "Or the cast nearest to which latitude,longitude?";
    const current = reading.has("cast-number") ? undefined : reading.given("position");
    reading.record({ choice: "position", prompt, example: placeText(casts[index].place, 5), current });
  }
  if (casts.length > 1) reading.note("leftOut", `All of the ${casts.length} casts but number ${index + 1}.`);
  return casts[index];
}

/** The cast of salinity that goes with a cast: at its place and time, or with its label, or the only one. */
function partnerOf(cast: ListedCast, salty: readonly ListedCast[]): Cast | undefined {
  if (!salty.length) return undefined;
  const placed = cast.place && salty.some(({ place }) => place) ? nearestStation(salty, cast.place) : undefined;
  // A series at one site is labelled by its dates, which its two quantities need not share.
  const isSeries = salty.every(({ label, timeMs }) => timeMs !== undefined && timeIn(label ?? "") === timeMs);
  const isAnyFit = salty.length === 1 || (isSeries && cast.timeMs !== undefined);
  const near = placed?.near ?? (isAnyFit ? salty : salty.filter(({ label }) => label === cast.label));
  if (!near.length || (placed?.awayM ?? 0) > FARTHEST_M)
    throw new FileError(salty[0].name, undefined, `it has no salinity for ${cast.label ?? cast.name}.`);
  return near[
    cast.timeMs === undefined
      ? 0
      : nearestTime(
          near.map((it) => it.timeMs),
          cast.timeMs,
        )
  ].read();
}

/** Every cast, by range, if their ranges are known; else the one that the user picks. */
export function profilesOf(listed: readonly ListedCast[], reading: Reading): CastProfile[] {
  const casts = listed.filter((cast) => !cast.salinityOnly);
  const salty = listed.filter((cast) => cast.salinityOnly);
  const profileAt = (cast: ListedCast, rangeM?: number): CastProfile =>
    profileOf(withSalinityOf(partnerOf(cast, salty), cast.read(), reading), reading, rangeM);
  const own = casts.flatMap((cast) => cast.rangeM ?? []);
  const placed = new Set(own.filter(Number.isFinite)).size === casts.length && !reading.has("cast-ranges");
  const rangesM = placed ? own : givenRanges(casts.length, reading);
  if (!rangesM || reading.has("cast-number")) return [profileAt(pickOne(casts, reading))];
  if (casts.length > MAX_PROFILES)
    throw new FileError(casts[0].name, undefined, `there are more than ${MAX_PROFILES} profiles.`);
  return casts.map((cast, i) => profileAt(cast, rangesM[i])).sort((a, b) => (a.rangeM ?? 0) - (b.rangeM ?? 0));
}
