/** One-way coupled modes on a staircase: p = Σ aₘ ψₘ(z)/√r within a stair, and coupling.ts from each to the next. */
import { type Complex, div, mul, ZERO } from "../../../numerics/complex/complex.ts";
import { halfSpacesOf, NOMINAL_SPEED_MPS } from "../../../ocean/material.ts";
import type { Column } from "../../../ocean/ocean.ts";
import { hasWater } from "../../../ocean/ocean.ts";
import { withUnit } from "../../../ocean/quantities.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Estimate, Implementation, Job } from "../../core/contract.ts";
import { heldAt, progress } from "../../core/progress.ts";
import type { Accuracy, Block, Finding } from "../../core/results.ts";
import { spectrumFindings } from "../advice.ts";
import { excitation } from "../excitation.ts";
import type { Precision } from "../finder/find-modes.ts";
import { Trails } from "../finder/trails.ts";
import { type Waveguide, type Window, waveguideOf } from "../finder/waveguide.ts";
import { omittedSound } from "../omitted.ts";
import { precisionOf } from "../precision.ts";
import { EnergyCurves, energyOf } from "../range/energy-curves.ts";
import {
  automaticStairs,
  isUniform,
  ownRanges,
  type Stair,
  sectionCount,
  stairsAround,
  stretchesOf,
  withoutResonance,
} from "../range/sections.ts";
import {
  estimateTrack,
  localModes,
  SectionWriter,
  sourceGuide,
  sourceModes,
  trackEndM,
  walksTrack,
} from "../range/track.ts";
import { farFieldDivisor, phaseFactor, RangeFactors } from "../range-factors.ts";
import { chosenModes, selectionFindings } from "../selection.ts";
import { crossTread, type Handover, type Tread } from "./coupling.ts";
import { closed, type FalseBottom, falseBottomOf } from "./false-bottom.ts";
import type { CoupledOptions } from "./options.ts";
import { withFullLoss, withTraceOfLoss } from "./perturbation.ts";
import { riserBetween, riserSize } from "./riser.ts";

/** The modes that the field is expanded in. */
interface Basis {
  readonly window: Window;
  readonly falseBottom?: FalseBottom;
  /** Whether loss is taken to first order. */
  readonly perturbed: boolean;
}

interface Plan extends Estimate, Basis {
  readonly stairs: () => Iterator<Stair>;
  readonly precision: Precision;
}

/** 1/cos of the steepest mode that is coupled, 75°: nearer the vertical, the reflection that is neglected takes over. */
const STEEPEST = 4;
/** An error in the shapes is made anew at every riser. At preview it may be what one correction of a foretold mode leaves. */
const SHAPE_TOLERANCE: Readonly<Record<Accuracy, number>> = { preview: 2e-5, standard: 1e-6, fine: 1e-6 };
/** Empirical: what a depth of a riser costs beside a receiver, with the harder search over a false bottom. */
const RISER_EFFORT = 1.2;

function basisOf(job: Job<CoupledOptions>, uniform: boolean): Basis {
  const { selection } = job.scenario;
  const { coupling, attenuation } = job.options;
  const speeds = halfSpacesOf(job.scenario.seabed.segments).map((material) => material.speedMps);
  const { maxPhaseSpeedMps = STEEPEST * Math.max(NOMINAL_SPEED_MPS, ...speeds) } = selection;
  const asGiven = uniform || (coupling === "pressure" && !speeds.length);
  const falseBottom = !uniform && maxPhaseSpeedMps > Math.min(...speeds) ? falseBottomOf(job) : undefined;
  const perturbed = attenuation === "perturbation";
  return { window: asGiven ? selection : { ...selection, maxPhaseSpeedMps }, falseBottom, perturbed };
}

function columnAt({ ocean, scenario }: Job, { falseBottom, perturbed }: Basis, rangeM: number): Column {
  const open = ocean.columnAt(rangeM);
  const column = falseBottom ? closed(open, falseBottom, scenario.source.frequencyHz) : open;
  return perturbed ? withTraceOfLoss(column) : column;
}

/** On land the top of the seabed takes the water's part, since sound carries on through it. */
function guideOf({ scenario }: Job, { window }: Basis, column: Column): Waveguide | undefined {
  const [top, ...rest] = column.media;
  if (!top) return undefined;
  const wet: Column = hasWater(column) ? column : { ...column, media: [{ ...top, kind: "water" }, ...rest] };
  return waveguideOf(wet, angularFrequency(scenario.source), window);
}

/** The far-field amplitudes that the source gives the chosen modes. */
function launch({ scenario }: Job, { modes, column }: Tread): Complex[] {
  const chosen = chosenModes(scenario.selection, modes.wavenumbers.length);
  const amplitudes = modes.wavenumbers.map(() => ZERO);
  for (const [i, amplitude] of excitation(modes, chosen, scenario, column).entries()) {
    amplitudes[chosen[i]] = div(amplitude, farFieldDivisor(modes.wavenumbers[chosen[i]], scenario.source));
  }
  return amplitudes;
}

/** The numbers of the modes that belong to the ocean rather than to the false bottom. */
function trappedNumbers(
  { ocean, scenario }: Job,
  { falseBottom }: Basis,
  ks: readonly Complex[],
  atM: number,
): number[] {
  const { basement } = ocean.segmentAt(atM);
  const lowestK =
    falseBottom && basement.kind === "half-space" ? angularFrequency(scenario.source) / basement.material.speedMps : 0;
  return ks.filter((k) => k.re > lowestK).map((_, m) => m + 1);
}

function* run(job: Job<CoupledOptions>, plan: Plan): Generator<Block, void> {
  yield* sourceModes(job);
  if (!walksTrack(job)) return;
  const { scenario } = job;
  const { source, selection, water } = scenario;
  const endM = trackEndM(job);
  const field = new SectionWriter(job);
  const energy = new EnergyCurves(endM);
  const stairs = plan.stairs();
  const nextStair = (): (Stair & { column: Column; guide?: Waveguide }) | undefined => {
    const { done, value } = stairs.next();
    if (done) return undefined;
    const column = columnAt(job, plan, value.atM);
    return { ...value, column, guide: guideOf(job, plan, column) };
  };

  const trails = plan.falseBottom && new Trails();
  let arriving: Handover | undefined;
  for (let stair = nextStair(), next = nextStair(); stair; stair = next, next = nextStair()) {
    const { fromM, atM, toM, column, guide } = stair;
    const done = fromM / (endM || 1);
    if (trails) trails.rangeM = atM;
    const found = yield* localModes(guide, plan.precision, done, trails);
    const modes = plan.perturbed ? withFullLoss(found) : found;
    const ks = modes.wavenumbers.slice(0, selection.maxModes);
    const peak = Math.max(guide?.fluidPeak ?? 0, next?.guide?.fluidPeak ?? 0);
    const k = Math.sqrt(peak) || angularFrequency(source) / NOMINAL_SPEED_MPS;
    const densityKgM3 = guide?.densityKgM3 ?? water.densityKgM3;
    const tread = { column, modes, count: ks.length, densityKgM3, k, lengthM: toM - fromM };
    if (!arriving) {
      for (const finding of selectionFindings(scenario, modes.wavenumbers.length)) yield { kind: "finding", finding };
    }
    const riser = next && riserBetween(column, next.column, k);
    const crossing = crossTread(tread, arriving ?? launch(job, tread), riser, job.options.coupling);
    const { amplitudes, leaving } = yield* heldAt(done, crossing);
    arriving = leaving;

    yield* field.upTo(toM, modes, ks.length, () => {
      const scaled = amplitudes.map((a, m) => mul(a, farFieldDivisor(ks[m], source)));
      return new RangeFactors(ks, scaled, source, fromM);
    });
    const numbers = trappedNumbers(job, plan, ks, atM);
    energy.upTo(toM, numbers, (rangeM) =>
      numbers.map((_, m) => energyOf(mul(amplitudes[m], phaseFactor(ks[m], rangeM - fromM)), ks[m]) / densityKgM3),
    );
    yield progress(done);
  }
  if (job.kinds.includes("curves")) yield { kind: "results", results: { curves: energy.curves } };
}

const TRAPPED_ONLY: Finding = {
  kind: "note",
  message: "The highest phase speed keeps only trapped modes, so sound that they shed into the seabed vanishes.",
};
const FIRST_ORDER_LOSS: Finding = {
  kind: "approximates",
  message:
    'Loss is taken to first order, as KRAKEN does, which is poor for modes that enter the seabed. Set the attenuation to "exact" for complex modes.',
};

function basisFindings(job: Job, { falseBottom, perturbed }: Basis, uniform: boolean): Finding[] {
  const trappedOnly = !falseBottom && halfSpacesOf(job.scenario.seabed.segments).length > 0;
  const spectrum = uniform ? spectrumFindings(job, sourceGuide(job)) : trappedOnly ? [TRAPPED_ONLY] : [];
  return perturbed ? [...spectrum, FIRST_ORDER_LOSS] : spectrum;
}

export const implementation: Implementation<CoupledOptions, Plan> = {
  plan(job) {
    const endM = trackEndM(job);
    const stretches = withoutResonance(stretchesOf(job.ocean, endM, job.accuracy), job.ocean, job.accuracy);
    const uniform = isUniform(stretches);
    const own =
      job.options.sections === "profiles" && !uniform ? stairsAround(ownRanges(job.ocean, endM), endM) : undefined;
    const basis = basisOf(job, uniform);
    const precision = { ...precisionOf(job), ...(!uniform && { shapeTolerance: SHAPE_TOLERANCE[job.accuracy] }) };
    const estimate = estimateTrack(
      job,
      own?.length ?? sectionCount(stretches),
      precision,
      (rangeM) => guideOf(job, basis, columnAt(job, basis, rangeM)),
      (guide) => (uniform ? 0 : RISER_EFFORT * riserSize(guide.column, Math.sqrt(guide.fluidPeak))),
    );
    const { falseBottom } = basis;
    return {
      ...estimate,
      ...basis,
      precision,
      stairs: () => own?.values() ?? automaticStairs(stretches),
      resolution: {
        ...estimate.resolution,
        ...(falseBottom && { "False bottom": withUnit(falseBottom.bottomM, "m", 3) }),
      },
      findings: basisFindings(job, basis, uniform),
      floor: uniform ? omittedSound(job, sourceGuide(job)) : undefined,
    };
  },
  run,
};
