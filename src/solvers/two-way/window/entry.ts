/**
 * A window that the sound enters from outside. `pe` brings the sound to it, and the two-way method solves it in the
 * plane: a point source's pressure is carried as p√r. What that adds to a one-way march through the same part,
 *   correction = two-way − one-way,
 * is laid over the one-way field. So what the method simplifies, and what a span of depth cuts off, touch only that.
 */
import { squaredNorm } from "../../../numerics/arrays.ts";
import { scale } from "../../../numerics/complex/complex.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { Ocean } from "../../../ocean/ocean.ts";
import type { Job } from "../../core/contract.ts";
import type { InnerRun } from "../../core/fields.ts";
import { heldAt } from "../../core/progress.ts";
import type { Block, Finding } from "../../core/results.ts";
import { type Columns, scaled, spreadingOf, startingField, sum } from "./columns.ts";
import { type Frame, fadeAt, falseEchoOf, smoothStep } from "./frame.ts";
import { inflowOf, runUpM } from "./inflow.ts";
import { type Layout, twoWayJobOf } from "./layout.ts";
import { marched } from "./one-way.ts";
import { backFrom, smoothed, stretchOf, withoutSource } from "./stretch.ts";
import { SOLVED, solved, type TwoWayMethod } from "./two-way.ts";

/** The inflow's own backward wave spoils a method's split into directions this near it. */
const SPLIT_WAVELENGTHS = { from: 1.5, to: 3.5 };
/** A march's errors pass into the echo, so those at the window are made a step finer than the run. */
export const handoverAccuracy = ({ accuracy }: Job): Job["accuracy"] => (accuracy === "preview" ? "standard" : "fine");

/**
 * The echo at the entry. The correction there also holds a little outgoing sound, where the two methods differ on a
 * slope. Marched back by a quarter of a wavelength, that part arrives inverted and the echo unchanged.
 */
function* echoOf(job: Job, layout: Layout, corrections: readonly Float32Array[]): Steps<Float32Array> {
  const { frame, entryM, rangesM, depthsM } = layout;
  const ocean = new Ocean(withoutSource(backFrom(job.ocean, frame.fromM)));
  const [arrived] = yield* marched({
    ocean,
    grid: { rangesM: Float64Array.of(frame.fromM - entryM), depthsM },
    accuracy: handoverAccuracy(job),
    startingField: startingField(layout, corrections[rangesM.indexOf(frame.fromM)], ocean),
  });
  return scaled(sum(corrections[rangesM.indexOf(entryM)], arrived), 0.5);
}

/** The returning sound: near the entry the correction less its outgoing part, and farther in the method's own split. */
function* returningOf(
  job: Job,
  layout: Layout,
  corrections: readonly Float32Array[],
  echo: Float32Array,
  own: readonly Float32Array[],
): Steps<Float32Array[]> {
  const { frame, entryM, rangesM, depthsM } = layout;
  const first = rangesM.indexOf(entryM);
  const weightAt = (rangeM: number): number =>
    smoothStep(
      ((rangeM - frame.originM) / frame.wavelengthM - SPLIT_WAVELENGTHS.from) /
        (SPLIT_WAVELENGTHS.to - SPLIT_WAVELENGTHS.from),
    );
  const stray = sum(corrections[first], echo, -1);
  const ocean = new Ocean(withoutSource(stretchOf(job.ocean, entryM, frame.toM)));
  const aheadM = rangesM.filter((rangeM) => rangeM > entryM + runUpM(frame) && weightAt(rangeM) < 1);
  const strays = yield* marched({
    ocean,
    grid: { rangesM: aheadM.map((rangeM) => rangeM - entryM), depthsM },
    accuracy: job.accuracy,
    startingField: startingField(layout, stray, ocean),
  });
  return own.map((column, i) => {
    const near = sum(corrections[i], strays[aheadM.indexOf(rangesM[i])] ?? stray, -1);
    return sum(near, sum(column, near, -1), weightAt(rangesM[i]));
  });
}

/** @param share the echo's rms pressure over that of the incoming sound */
function echoFindings({ scenario, kinds }: Job, frame: Frame, share: number): Finding[] {
  const falseShare = falseEchoOf(frame);
  if (share > falseShare) {
    const message =
      "With a point source the window is a ring around it, so its echo focuses on the way back, where that of a straight ridge would spread and be weaker. The echo is not followed past the source.";
    return scenario.source.geometry === "point" ? [{ kind: "approximates", message, harmDb: 0.5 }] : [];
  }
  const percent = Math.ceil(100 * falseShare);
  const message = `The window returns under ${percent} % of the pressure that enters it, so the returning map may show only what its edges send back.`;
  return kinds.includes("maps") ? [{ kind: "approximates", message, harmDb: 0 }] : [];
}

/** The pressures in the window, and the echo at its entry. */
export function* entered<Options>(
  method: TwoWayMethod<Options>,
  job: Job<Options>,
  layout: Layout,
): Generator<Block, Columns & { echo: Float32Array }> {
  const { frame, entryM, rangesM, depthsM } = layout;
  const accuracy = handoverAccuracy(job);
  const spreading = spreadingOf(job, layout);
  const startM = frame.originM - runUpM(frame);
  const [arriving] = yield* heldAt(
    0,
    marched({ ocean: job.ocean, grid: { rangesM: Float64Array.of(startM), depthsM }, accuracy }),
  );
  const ocean = new Ocean(withoutSource(stretchOf(job.ocean, frame.originM, frame.toM)));
  const incoming = startingField(layout, scaled(arriving, spreading(startM)), ocean);
  const grid = { rangesM: rangesM.map((rangeM) => rangeM - startM), depthsM };
  const oneWay = yield* heldAt(0, marched({ ocean, grid, accuracy, startingField: incoming }));

  const twoWayJob = twoWayJobOf(job, layout);
  const part = new Ocean(smoothed(frame.scenario));
  const throughPart: InnerRun = {
    ocean: method.simplify?.(part) ?? part,
    grid,
    accuracy,
    startingField: (depthM) => scale(incoming(depthM), fadeAt(frame, depthM)),
  };
  const oneWayInPart = yield* heldAt(0, marched(throughPart));
  const inflow = yield* heldAt(0, inflowOf(frame, throughPart));
  const twoWay = yield* solved(method, { ...twoWayJob, inflow }, layout);

  const fades = depthsM.map((depthM) => fadeAt(frame, depthM));
  const faded = (column: Float32Array): Float32Array => column.map((value, j) => fades[j >> 1] * value);
  const corrections = twoWay.whole.map((column, i) => faded(sum(column, oneWayInPart[i], -1)));
  const echo = yield* heldAt(SOLVED, echoOf(job, layout, corrections));
  const returning = yield* heldAt(SOLVED, returningOf(job, layout, corrections, echo, twoWay.returning.map(faded)));

  const sizeOf = (column: Float32Array): number => Math.sqrt(squaredNorm(Float64Array.from(column)));
  const share = sizeOf(echo) / sizeOf(oneWayInPart[rangesM.indexOf(entryM)]);
  for (const finding of echoFindings(job, frame, share)) yield { kind: "finding", finding };
  const asPressure = (column: Float32Array, i: number): Float32Array => scaled(column, 1 / spreading(rangesM[i]));
  return {
    whole: corrections.map((column, i) => sum(oneWay[i], column)).map(asPressure),
    returning: returning.map(asPressure),
    echo: scaled(echo, 1 / spreading(entryM)),
  };
}
