import { DEGREE } from "../../numerics/angles.ts";
import { clamp } from "../../numerics/approximation/interpolation.ts";
import type { Steps } from "../../numerics/steps.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import type { Job } from "../core/contract.ts";
import { heldAt, progress } from "../core/progress.ts";
import type { Accuracy, Block, Curve, Finding, Wavefront } from "../core/results.ts";
import { type FrontPiece, frontInColumn, inWater, launchedIn, withinRange, withSnellAngles } from "./front.ts";
import { type Fan, type LabelGrid, labellingOf } from "./labels.ts";
import { arrivalsOf } from "./markers/arrivals.ts";
import { chainOf, FIRST_LINKS, piecesAt, shareLost } from "./markers/chain.ts";
import { Markers } from "./markers/marker.ts";
import { liesAlong } from "./segments.ts";
import { spreadingLossDb } from "./spreading.ts";
import { type Course, kilometres, type Survey, wholeCourse } from "./survey.ts";
import { depthAt } from "./waterway.ts";

/** A method: it carries the labels from one time to the next, pausing often, and gives them on a grid. */
export type Advance = (fromS: number, toS: number) => Steps<LabelGrid>;

interface FilmOptions {
  readonly frames?: number;
  readonly reachM?: number;
  readonly markers: boolean;
}

export const DEFAULT_FRAMES = 80;
/** The growing film is sent this many times. */
const INSTALMENTS = 8;
/** How far a link between markers may bend, and the grid's front stray from theirs, as shares of the water's depth. */
const BEND: Readonly<Record<Accuracy, number>> = { preview: 0.005, standard: 0.002, fine: 0.0005 };
const STRAY = 0.01;
/** The markers' number and their paths both grow with the water depths travelled, until their number is capped. */
const MARKERS = { secondsPerSquare: 1e-4, mostS: 10 };
const FAN_BINS = 200;
/** A smaller share of the fan is not worth a finding when it goes missing. */
const NOTABLE_LOSS = 0.05;
/** Where in the fan the spreading loss is given. */
const SPREADING_SHARES = [0.25, 0.5, 0.75];

/** The scenario's launch limits, with `halfRad` either side of level, or beyond the other limit, where it has none. */
export function fanOf({ selection }: Scenario, halfRad: number): Fan {
  const [low, high] = [selection.minLaunchDeg, selection.maxLaunchDeg].map((it) => it && it * DEGREE);
  const forward = (angleRad: number): number => clamp(angleRad, -Math.PI / 2, Math.PI / 2);
  return {
    fromRad: forward(low ?? Math.min(0, high ?? 0) - halfRad),
    toRad: forward(high ?? Math.max(0, low ?? 0) + halfRad),
  };
}

export const degrees = (angleRad: number): string => `${Number((angleRad / DEGREE).toFixed(1))}°`;

function missingShare(pieces: readonly FrontPiece[], fan: Fan): number {
  const seen = new Uint8Array(FAN_BINS);
  const bin = (angleRad: number): number =>
    Math.floor((FAN_BINS * (angleRad - fan.fromRad)) / (fan.toRad - fan.fromRad));
  for (const { from, to } of pieces) {
    const [a, b] = [bin(from.launchRad), bin(to.launchRad)];
    seen.fill(1, Math.max(0, Math.min(a, b)), Math.max(a, b) + 1);
  }
  return 1 - seen.reduce((sum, value) => sum + value, 0) / FAN_BINS;
}

function segmentsOf(pieces: readonly FrontPiece[], { water }: Course): Float32Array {
  const segmentsM = new Float32Array(4 * pieces.length);
  for (const [i, { from, to }] of pieces.entries()) {
    segmentsM[4 * i] = from.rangeM;
    segmentsM[4 * i + 1] = depthAt(water, from.rangeM, from.sigma);
    segmentsM[4 * i + 2] = to.rangeM;
    segmentsM[4 * i + 3] = depthAt(water, to.rangeM, to.sigma);
  }
  return segmentsM;
}

function lossFinding(fromM: number, share: number, byMarkers: boolean): Finding {
  const cause = byMarkers
    ? "the front has folded or broken there more often than its markers can follow. Narrower launch limits keep more."
    : "they are finer than the grid, steeper than the angles it keeps, or have gone back past the source. Markers, a higher accuracy or narrower launch limits keep more.";
  const message = `Parts of the front are left out from about ${kilometres(fromM)}, up to ${Math.round(100 * share)} % of the launch angles: ${cause}`;
  return { kind: "approximates", message };
}

const wantsFronts = ({ kinds }: Job): boolean => kinds.includes("wavefronts") || kinds.includes("curves");

export function filmSeconds(job: Job<FilmOptions>, gridS: number): number {
  const { endM, meanThicknessM } = wholeCourse(job, job.options.reachM);
  return (
    Math.min(MARKERS.mostS, MARKERS.secondsPerSquare * (endM / meanThicknessM) ** 2) + (wantsFronts(job) ? gridS : 0)
  );
}

interface Frame {
  /** With what lies outside the fan or the window. */
  readonly whole: readonly FrontPiece[];
  readonly segmentsM: Float32Array;
  readonly missing: number;
  /** Between neighbouring directions. */
  readonly spacingRad: number;
}

function* frameOf(labelling: Steps<LabelGrid>, survey: Survey, fan: Fan): Steps<Frame> {
  const labels = yield* labelling;
  const { source } = labellingOf(survey, fan);
  const all: FrontPiece[] = [];
  for (let i = 0; i + 1 < labels.rangesM.length; i++) {
    frontInColumn(labels, i, source, all);
    yield;
  }
  const whole = inWater(all);
  const aimed = survey.rangeDependent ? whole : withSnellAngles(whole, survey);
  const pieces = withinRange(launchedIn(aimed, fan), survey.endM);
  return {
    whole,
    segmentsM: segmentsOf(pieces, survey),
    missing: missingShare(pieces, fan),
    spacingRad: labels.angleStepRad,
  };
}

const handoverNote = (rangeM: number): Finding => ({
  kind: "note",
  message: `The level-set grid holds the front for ${kilometres(rangeM)}. From there markers carry it along their rays.`,
});

/** Streams the fronts: the method's for as long as they lie along the markers', and the markers' from then on. */
export function* film(job: Job<FilmOptions>, survey: Survey, fan: Fan, advance: Advance): Generator<Block, void> {
  const { options, kinds, ocean, scenario } = job;
  const course = options.markers ? wholeCourse(job, options.reachM) : survey;
  const frameCount = options.frames ?? DEFAULT_FRAMES;
  const timesS = Float64Array.from({ length: frameCount }, (_, n) => (course.durationS * (n + 1)) / frameCount);
  const probes = kinds.includes("arrivals") ? scenario.receivers.probes : [];
  const markers = new Markers(ocean, course, timesS, probes);
  const links = options.markers || probes.length ? yield* heldAt(0, chainOf(markers, fan, BEND[job.accuracy])) : [];
  if (kinds.includes("arrivals")) {
    yield { kind: "results", results: { arrivals: yield* heldAt(0, arrivalsOf(ocean, markers, links, probes)) } };
  }
  if (!wantsFronts(job)) return;
  const depthM = survey.sourceThicknessM;
  const markedFrame = (n: number): Frame => {
    const whole = piecesAt(links, n, depthM, 2 * BEND[job.accuracy] * depthM);
    const segmentsM = segmentsOf(withinRange(whole, course.endM), course);
    return { whole, segmentsM, missing: shareLost(links, n), spacingRad: (fan.toRad - fan.fromRad) / FIRST_LINKS };
  };

  const fronts: Wavefront[] = [];
  const launchesRad = SPREADING_SHARES.map((share) => fan.fromRad + share * (fan.toRad - fan.fromRad));
  const series = launchesRad.map((it) => ({
    name: `Launched at ${degrees(it)}`,
    values: new Float64Array(frameCount),
  }));
  let gridHolds = true;
  let firstLossM = Infinity;
  let worstLoss = 0;
  for (const [n, timeS] of timesS.entries()) {
    const beforeS = n ? timesS[n - 1] : 0;
    const marked = options.markers ? markedFrame(n) : undefined;
    const isInside = survey.fastestMps * timeS < survey.endM;
    let frame: Frame | undefined;
    if (gridHolds && (isInside || survey.endM === course.endM)) {
      frame = yield* heldAt(n / frameCount, frameOf(advance(beforeS, timeS), survey, fan));
    }
    if (marked && !(frame && liesAlong(frame.segmentsM, marked.segmentsM, STRAY * depthM))) {
      if (gridHolds) yield { kind: "finding", finding: handoverNote(survey.sourceSpeedMps * beforeS) };
      gridHolds = false;
      frame = marked;
    }
    const { whole, segmentsM, spacingRad, missing } = frame as Frame;
    fronts.push({ timeS, segmentsM });
    for (const [i, launchRad] of launchesRad.entries()) {
      series[i].values[n] = spreadingLossDb(whole, course, launchRad, spacingRad, scenario.source.geometry);
    }
    // On the grid, what has crossed the window cannot be told from what is lost.
    const lost = marked ? marked.missing : isInside ? missing : 0;
    if (lost > NOTABLE_LOSS) firstLossM = Math.min(firstLossM, survey.sourceSpeedMps * timeS);
    worstLoss = Math.max(worstLoss, lost);
    if (kinds.includes("wavefronts") && (frameCount - 1 - n) % Math.ceil(frameCount / INSTALMENTS) === 0) {
      const wavefronts = fronts.map((front) => ({ ...front, segmentsM: front.segmentsM.slice() }));
      yield { kind: "results", results: { wavefronts } };
    }
    yield progress((n + 1) / frameCount);
  }

  if (worstLoss > NOTABLE_LOSS) yield { kind: "finding", finding: lossFinding(firstLossM, worstLoss, options.markers) };
  if (kinds.includes("curves")) {
    const x = { label: "Time", unit: "s", values: timesS };
    const curve: Curve = { title: "Spreading loss on the front", x, y: { label: "Loss", unit: "dB" }, series };
    yield { kind: "results", results: { curves: [curve] } };
  }
}
