/** Casts as the editable points of a profile. */
import { InputError } from "../../ocean/errors.ts";
import { withUnit } from "../../ocean/quantities.ts";
import { MAX_PROFILES, MAX_TABLE_ROWS, type Profile } from "../../ocean/scenario.ts";
import type { Opened } from "../opened.ts";
import type { Reading } from "../reading.ts";
import { counted } from "../text.ts";
import { thinTo } from "../thin.ts";
import type { Cast } from "./cast.ts";
import { cleanSamples } from "./clean.ts";
import { samplesOf } from "./convert.ts";

export interface CastProfile {
  /** Absent when nothing says where along the track the cast lies. */
  readonly rangeM?: number;
  readonly points: Profile["points"];
  readonly samples: NonNullable<Opened["samples"]>;
}

const USUAL_TOLERANCE_MPS = 0.1;
const MOST_EDITABLE_POINTS = 500;
/** Up to this many rows are left as they are. */
const FEW_ROWS = { typed: 200, lowered: 60, expendable: 60 };

function profileOf(cast: Cast, reading: Reading, rangeM = cast.rangeM): CastProfile {
  const at = reading.report.read.length;
  const all = samplesOf(cast, reading);
  const samples = cleanSamples(all, cast, reading);
  const [depths, speeds] = [samples.map((it) => it.depthM), samples.map((it) => it.speedMps)];
  const span = `${withUnit(depths[0], "m")} to ${withUnit(depths[depths.length - 1], "m")}`;
  const which = cast.label ? ` (${cast.label})` : "";
  reading.report.read.splice(
    at,
    0,
    `${cast.name}${which}: ${cast.format}, ${counted(all.length, "row")}, of which ${samples.length} are used, from ${span}.`,
  );
  const given = reading.given("speed-tolerance");
  const thinning = given || samples.length > FEW_ROWS[cast.origin];
  const wanted = thinning
    ? reading.chooseNumber(
        "speed-tolerance",
        "Within how many m/s may the cast be thinned?",
        USUAL_TOLERANCE_MPS,
        0,
        100,
      )
    : 0;
  const { indices, tolerance } = thinTo(depths, speeds, wanted, given ? MAX_TABLE_ROWS : MOST_EDITABLE_POINTS);
  if (indices.length < samples.length) {
    reading.note(
      "changed",
      `The ${samples.length} samples are thinned to ${indices.length} points, within ${withUnit(tolerance, "m/s")}.`,
    );
  }
  return {
    rangeM,
    points: indices.map((i) => ({ depthM: depths[i], speedMps: speeds[i] })),
    samples: { depthsM: Float64Array.from(depths), speedsMps: Float64Array.from(speeds) },
  };
}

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

/** Every cast, by range, if their ranges are known; else the one that the user picks. */
export function profilesOf(casts: readonly Cast[], reading: Reading): CastProfile[] {
  const placed =
    casts.every((cast) => cast.rangeM !== undefined) && new Set(casts.map((cast) => cast.rangeM)).size === casts.length;
  const rangesM = placed ? casts.map((cast) => cast.rangeM ?? 0) : givenRanges(casts.length, reading);
  if (rangesM && !reading.given("cast-number")) {
    if (casts.length > MAX_PROFILES)
      throw new InputError(`${casts[0].name}: there are more than ${MAX_PROFILES} profiles.`);
    return casts
      .map((cast, i) => profileOf(cast, reading, rangesM[i]))
      .sort((a, b) => (a.rangeM ?? 0) - (b.rangeM ?? 0));
  }
  const several = casts.some((cast) => cast.name !== casts[0].name);
  const labels = casts.map(({ name, label }) => [several || !label ? name : "", label].filter(Boolean).join(", "));
  const index = reading.chooseIndex("cast-number", "Which cast?", labels);
  if (casts.length > 1) reading.note("leftOut", `All of the ${casts.length} casts but number ${index + 1}.`);
  return [profileOf({ ...casts[index], rangeM: undefined }, reading)];
}
