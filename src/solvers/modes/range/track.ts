import { angularFrequency } from "../../../ocean/source.ts";
import type { Estimate, Job } from "../../core/contract.ts";
import { heldAt, progress } from "../../core/progress.ts";
import type { Block } from "../../core/results.ts";
import { SECONDS_PER_SHAPE_VALUE, searchCost } from "../cost.ts";
import { fieldSumCost, isIncoherent, type ModeFactors, sumModes } from "../field-sum.ts";
import { findModes, type Precision } from "../finder/find-modes.ts";
import type { Trails } from "../finder/trails.ts";
import { type Waveguide, waveguideOf } from "../finder/waveguide.ts";
import type { ModeSet } from "../mode-set.ts";
import { modesResultBytes } from "../modes-result.ts";
import { precisionOf } from "../precision.ts";
import { runModes } from "../run-modes.ts";
import { shapePanels } from "../shape-panels.ts";

const NO_MODES: ModeSet = {
  wavenumbers: [],
  findings: [],
  samplerAt: () => () => undefined,
  groupSpeedMps: () => NaN,
};

/** The estimate of time looks at this many columns along the track. */
const COSTED_COLUMNS = 5;
/** Empirical: setting up a search and its samplers, and the search for each mode besides its depth steps. */
const SECONDS_PER_SECTION = 8e-4;
const SECONDS_PER_MODE = 2e-5;

export const trackEndM = ({ grid }: Job): number => grid.rangesM[grid.rangesM.length - 1];

export const walksTrack = ({ kinds }: Job): boolean => kinds.includes("field") || kinds.includes("curves");

export const sourceGuide = ({ ocean, scenario }: Job): Waveguide =>
  waveguideOf(ocean.columnAt(0), angularFrequency(scenario.source), scenario.selection);

/** The "modes" result: those of the scenario's own column at the source. */
export function* sourceModes(job: Job): Generator<Block, void> {
  if (!job.kinds.includes("modes")) return;
  const precision = precisionOf(job);
  const find = () => findModes(sourceGuide(job), precision);
  for (const block of runModes({ ...job, kinds: ["modes"] }, job.ocean.columnAt(0), ["modes", precision], find)) {
    if (block.kind === "progress") yield progress(walksTrack(job) ? 0 : block.fraction);
    else if (block.kind === "results" || !walksTrack(job)) yield block;
  }
}

/** The modes of a waveguide, if there is one, with the search's findings passed on. */
export function* localModes(
  guide: Waveguide | undefined,
  precision: Precision,
  done: number,
  trails?: Trails,
): Generator<Block, ModeSet> {
  if (!guide) return NO_MODES;
  const modes = yield* heldAt(done, findModes(guide, precision, undefined, trails));
  for (const finding of modes.findings) yield { kind: "finding", finding };
  return modes;
}

/** Gives the field's columns in order, a section at a time. */
export class SectionWriter {
  readonly #job: Job;
  #next = 0;

  constructor(job: Job) {
    this.#job = job;
  }

  /** The columns not yet given that lie up to `toM`, as the sum of the first `count` shapes. */
  *upTo(
    toM: number,
    modes: Pick<ModeSet, "samplerAt">,
    count: number,
    factors: () => ModeFactors,
  ): Generator<Block, void> {
    const job = this.#job;
    const { rangesM, depthsM } = job.grid;
    const first = this.#next;
    while (rangesM[this.#next] <= toM) this.#next++;
    if (this.#next === first || !job.kinds.includes("field")) return;
    const done = rangesM[first] / (trackEndM(job) || 1);
    const all = Array.from({ length: count }, (_, m) => m);
    const shapes = yield* heldAt(done, shapePanels(modes, all, depthsM, job.accuracy, isIncoherent(job)));
    const grid = { rangesM: rangesM.subarray(first, this.#next), depthsM };
    for (const block of sumModes({ ...job, grid }, shapes, factors())) {
      yield { ...block, firstColumn: first + block.firstColumn };
    }
  }
}

/** @param depthsIn at how many depths, besides the receivers, the shapes of a section are wanted */
export function estimateTrack(
  job: Job,
  sections: number,
  precision: Precision,
  guideAt: (rangeM: number) => Waveguide | undefined,
  depthsIn: (guide: Waveguide) => number,
): Estimate {
  const { rangesM, depthsM } = job.grid;
  const walked = walksTrack(job) ? sections : 1;
  const receivers = job.kinds.includes("field") ? depthsM.length * Math.min(walked, rangesM.length) : 0;
  let seconds = walked * SECONDS_PER_SECTION;
  let bytes = 0;
  let most = 0;
  for (let i = 0; i < COSTED_COLUMNS; i++) {
    const guide = guideAt((trackEndM(job) * i) / (COSTED_COLUMNS - 1));
    if (!guide) continue;
    const { count, ...search } = searchCost(guide, precision);
    const depths = walksTrack(job) ? depthsIn(guide) : 0;
    const sum = fieldSumCost(count, job.grid);
    const shapeSeconds = count * (walked * depths + receivers) * SECONDS_PER_SHAPE_VALUE;
    seconds += (walked * (search.seconds + count * SECONDS_PER_MODE) + shapeSeconds + sum.seconds) / COSTED_COLUMNS;
    bytes = Math.max(bytes, 2 * search.bytes + 3 * sum.bytes + 1000 * depths + modesResultBytes(count));
    most = Math.max(most, count);
  }
  return { resolution: { Sections: `${sections}`, Modes: `up to about ${most}` }, seconds, bytes };
}
