/** Judges what an import has come to, whichever reader it came through, and stops to ask if it looks wrong. */
import { greatest, least } from "../numerics/arrays.ts";
import { formatDistance, withUnit } from "../ocean/quantities.ts";
import type { Seafloor } from "./bathymetry/cut.ts";
import { SIGN_QUESTION, type Track } from "./bathymetry/track.ts";
import { impossibility, OTHER_DEPTH_UNIT, OTHER_SPEED, sensorFault } from "./casts/physics.ts";
import type { CastProfile } from "./casts/profiles.ts";
import type { Question } from "./opened.ts";
import type { ChoiceName, Reading } from "./reading.ts";
import { columnsText, UNUSED } from "./tables/roles.ts";
import { otherDepthUnits } from "./tables/units.ts";
import { counted } from "./text.ts";

/** The bounds are empirical. Sorted rows whose speed goes back and forth this much belong to different casts. */
const ZIGZAG = { turns: 3, ofSpread: 3, leastMps: 15 };
/**
 * A boat's log of the seafloor's depth and the surface's temperature looks like a cast. But no cast's samples lie this
 * far apart, and even a glider goes only about five times as far as it dives.
 */
const DRIFT = { farthestM: 20_000, ofDepth: 15, leastM: 50 };
/** Tide and current move a moored instrument by this share of its depth. */
const MOORED_SPAN = 0.02;
/** In shallows the tide alone carries a logger through the same depths, day after day. */
const TIDE = { rangeM: 15, rowsPerSample: 3, days: 4 };
const SOUNDINGS = "Are the depths those of the seafloor?";
/** No track is this long and this much longer than the area that it crosses, nor has its points this far apart. */
const WANDERING = { lengthM: 1e6, ofExtent: 2, stepM: 5e5 };
/** A cliff may be steeper than 45°, but not a whole surveyed track. */
const STEEP = { points: 4, slope: 1 };

/**
 * Choices that say what is wanted, so that a result without them is not the one asked for. The others supply
 * facts that a file may lack, and scripts give them for every file alike.
 */
const REQUESTS = ["transect", "position", "time", "cast-ranges", "corners", "cell-size", "variable", "sheet-number"];

export function profileDoubt(profile: CastProfile, castCount: number): string | undefined {
  const { cast, cleaned } = profile;
  const { samples, measured, lost, sorted, rows } = cleaned;
  const speeds = samples.map((sample) => sample.speedMps);
  const spanM = samples[samples.length - 1].depthM - samples[0].depthM;
  if (2 * lost > measured)
    return `${lost} of its ${counted(measured, "sample")} are flagged, incomplete, impossible or at a depth that another has.`;
  if (samples.length === 1 && (rows > 1 || castCount > 1)) return "the profile has only one point.";
  // A moored logger may have taken a sample or two on its way down.
  const mooredM = samples[Math.floor(samples.length / 10)].depthM;
  const swingM = samples[samples.length - 1].depthM - mooredM;
  if (
    (swingM < Math.max(1, mooredM / 4) && measured > 10 * samples.length) ||
    (spanM < 0.2 && (rows > samples.length || castCount > 1) && samples.length > 1)
  )
    return `its ${rows} samples span only ${withUnit(swingM, "m", 2)} of depth.`;
  if (samples.length > 2 && spanM < MOORED_SPAN * samples[0].depthM)
    return `its ${rows} samples span only ${withUnit(spanM, "m", 2)} of depth, at ${withUnit(samples[0].depthM, "m", 4)}.`;
  if (spanM < TIDE.rangeM && rows > TIDE.rowsPerSample * samples.length && (cast.days ?? 0) >= TIDE.days)
    return `its ${rows} samples span days, and only ${withUnit(spanM, "m", 2)} of depth, as a moored logger's do.`;
  const steps = speeds.slice(1).map((speed, i) => speed - speeds[i]);
  const travelMps = steps.reduce((sum, step) => sum + Math.abs(step), 0);
  const turns = steps.filter((step, i) => step * steps[i - 1] < 0 && Math.abs(step) > 1).length;
  const zigzags = travelMps > Math.max(ZIGZAG.leastMps, ZIGZAG.ofSpread * (greatest(speeds) - least(speeds)));
  if (sorted && zigzags && turns >= ZIGZAG.turns)
    return "sorted by depth, the speeds zigzag, as those of several casts do. Name the column that tells them apart as station.";
  const { driftM = 0 } = cast;
  const isUnderWay =
    cast.origin === "typed" && driftM > Math.max(DRIFT.leastM, DRIFT.ofDepth * samples[samples.length - 1].depthM);
  if (driftM > DRIFT.farthestM || isUnderWay)
    return `the samples of this one cast lie ${formatDistance(Math.round(driftM))} apart. ${SOUNDINGS}`;
  return impossibility(profile);
}

function trackDoubt({ points, given, kept, extentM }: Track): string | undefined {
  const lengthM = points[points.length - 1].rangeM - points[0].rangeM;
  if (kept === 1 && given > 1)
    return "only one point of the seafloor is left. If this is a cast, its speeds or temperatures are missing.";
  if (2 * kept < given)
    return `only ${kept} of the ${given} points of the track have a depth and a range of their own.`;
  const depthsM = points.map(({ depthM }) => depthM);
  const climbM = depthsM.reduce((sum, depthM, i) => sum + Math.abs(depthM - (depthsM[i - 1] ?? depthM)), 0);
  if (kept > STEEP.points && climbM > STEEP.slope * lengthM)
    return `the seafloor rises and falls ${formatDistance(Math.round(climbM))} within ${formatDistance(lengthM)}. Are the distances in another unit?`;
  if (extentM === undefined || lengthM < WANDERING.lengthM) return undefined;
  if (lengthM > WANDERING.ofExtent * extentM || lengthM / (kept - 1) > WANDERING.stepM)
    return `its ${kept} positions make a track of ${formatDistance(Math.round(lengthM))}. Are they latitudes and longitudes, in order?`;
  return undefined;
}

/** By the question in which a doubt ends. */
const REMEDIES: readonly (readonly [string, Question])[] = [
  [OTHER_DEPTH_UNIT, otherDepthUnits("ft", "fathom", "km")],
  [
    OTHER_SPEED,
    {
      choice: "equation",
      prompt: "Where does the sound speed come from?",
      answers: [{ value: "chen-millero", label: "Compute it from temperature and salinity" }],
    },
  ],
];

function remedyFor(doubt: string, { table }: Reading): Question | undefined {
  if (!doubt.endsWith(SOUNDINGS) || !table) return REMEDIES.find(([ending]) => doubt.endsWith(ending))?.[1];
  const kept = table.columns.map((it) => (/depth|itude$/.test(it.role) ? it : { heading: it.heading, role: UNUSED }));
  const answers = [{ value: columnsText(kept), label: "They are soundings of the seafloor" }];
  return { choice: "columns", prompt: "What do the columns hold?", answers };
}

/** Only if metres were assumed, or a raster's values may be heights, since the check loads the atlas. */
export async function judgeDepthUnit(seafloor: Seafloor, reading: Reading): Promise<void> {
  const guessed = (name: ChoiceName): Question | undefined =>
    reading.has(name) ? undefined : reading.questions.find(({ choice }) => choice === name);
  // Heights of land come as rasters, and seldom as tables.
  const mayBeHeights = guessed("positive")?.current === "down" && !reading.table;
  if (!guessed("depth-unit") && !mayBeHeights) return;
  const { checkDepthUnit, checkInland } = await import("./bathymetry/depth-unit.ts");
  await (guessed("depth-unit") ? checkDepthUnit(seafloor, mayBeHeights, reading) : checkInland(seafloor, reading));
}

/** Only for a cast with a position and no salinity, since the check loads the atlas. 0, 0 is no position. */
export async function judgePlace(profile: CastProfile, reading: Reading): Promise<void> {
  const { cast } = profile;
  const place = cast.place ?? cast.statedPlace;
  if (!place || !Number.isFinite(place.x + place.y) || !(place.x || place.y)) return;
  if (cast.salinityPsu || cast.conductivityMsPerCm) return;
  const isSalinityGuessed =
    cast.assumedSalinityPsu === undefined &&
    !reading.has("salinity") &&
    reading.questions.some(({ choice }) => choice === "salinity");
  if (isSalinityGuessed || !cast.speedMps || cast.origin === "expendable" || cast.expendable)
    await (await import("./casts/at-place.ts")).checkAtPlace(profile, place, isSalinityGuessed, reading);
}

export interface Outcome {
  readonly profiles?: readonly CastProfile[];
  /** How many casts the profiles were picked from. */
  readonly castCount?: number;
  readonly track?: Track;
}

/** Returns if the outcome is sound, or if the user has accepted the doubts about it. */
export function judge({ profiles = [], castCount = 0, track }: Outcome, reading: Reading): void {
  if (track && !track.points.some(({ depthM }) => depthM > 0))
    reading.ask(SIGN_QUESTION, `${track.name}: no point of the track lies under water.`);
  const found = [
    ...profiles.map((profile) => [profile.cast.name, profileDoubt(profile, castCount)]),
    [track?.name, track && trackDoubt(track)],
  ];
  for (const [name, doubt] of found) if (doubt) reading.doubt(`${name}: ${doubt}`, remedyFor(doubt, reading));
  for (const fault of profiles.flatMap((profile) => sensorFault(profile) ?? [])) reading.note("assumed", fault);

  const answers = { accept: "Use it all the same" };
  const prompt = "Is this what you meant?";
  const accepted = reading.has("doubts") && reading.choose("doubts", prompt, answers, "accept");
  for (const [choice, value] of reading.unused()) {
    const line = `The choice ${choice} (${value}) applies to nothing in these files.`;
    if (REQUESTS.includes(choice)) reading.doubt(line);
    else reading.note("leftOut", line);
  }
  if (!reading.doubts.length) return;
  const question = { choice: "doubts", prompt, answers: [{ value: "accept", label: answers.accept }] };
  if (!accepted) reading.ask({ ...question, or: reading.remedy }, reading.doubts.slice(0, 3).join(" "));
  for (const doubt of reading.doubts.slice(0, 3)) reading.note("assumed", `Accepted: ${doubt}`);
}
