/**
 * Adiabatic modes: p = Σ aₘ(r) ψₘ(z, r)/√r, where aₘ √kₘ changes only by exp(i ∫ kₘ dr).
 * Wavenumbers and shapes are linear in range between the ranges at which they are found, and matched by number.
 */

import { linspace } from "../../../numerics/approximation/interpolation.ts";
import { abs2, add, type Complex, div, mul, scale, sqrt, sub } from "../../../numerics/complex/complex.ts";
import type { Work } from "../../../numerics/steps.ts";
import type { Column } from "../../../ocean/ocean.ts";
import { hasWater } from "../../../ocean/ocean.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import { TELLING_SHARE } from "../../core/audit.ts";
import type { Estimate, Implementation, Job } from "../../core/contract.ts";
import { heldAt, progress } from "../../core/progress.ts";
import type { Block, Finding } from "../../core/results.ts";
import { receiverFindings, spectrumFindings } from "../advice.ts";
import { excitation } from "../excitation.ts";
import { isIncoherent, type ModeFactors } from "../field-sum.ts";
import { type Waveguide, waveguideOf } from "../finder/waveguide.ts";
import type { ModeSet } from "../mode-set.ts";
import { omittedSound } from "../omitted.ts";
import { precisionOf } from "../precision.ts";
import { EnergyCurves, energyOf } from "../range/energy-curves.ts";
import {
  isUniform,
  jumpsOf,
  justBefore,
  ownRanges,
  type Stretch,
  sectionCount,
  sectionsOf,
  stretchesOf,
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
import { MissedCoupling } from "./missed-coupling.ts";
import type { AdiabaticOptions } from "./options.ts";

interface Plan extends Estimate {
  readonly stretches: readonly Stretch[];
  /** Where the modes are found on both sides. */
  readonly jumps: ReadonlySet<number>;
}

/** A mode on its way: its index among the local modes, the sign that keeps its shape continuous, and a √k. */
interface Carried {
  readonly index: number;
  readonly sign: number;
  readonly flux: Complex;
}

interface Station {
  readonly rangeM: number;
  readonly column: Column;
  readonly modes: ModeSet;
  readonly carried: readonly Carried[];
}

/** Interpolation errs at second order where stairs err at first, so its sections may be longer. */
const LENGTHENING = 3;
const SIGN_DEPTHS = 65;
/** Well above the smallest number of single precision. */
const FAINTEST_SHAPE = 1e-30;

const CUT_OFF: Finding = {
  kind: "note",
  message: "A mode that reaches cutoff is lost for good, so the sound that it sheds into the seabed is not shown.",
  alternative: "modes-coupled",
};

/** The lowest phase speed only chooses modes at the source: applied all along, it would upset their numbers. */
function guideOf({ scenario }: Job, column: Column): Waveguide | undefined {
  const { maxPhaseSpeedMps } = scenario.selection;
  return hasWater(column) ? waveguideOf(column, angularFrequency(scenario.source), { maxPhaseSpeedMps }) : undefined;
}

/** The modes that both stations have, carried to the second. A shape's sign is that of its shallowest lobe. */
function* carry(from: Station, to: Omit<Station, "carried">): Work<Carried[]> {
  const surviving = from.carried.filter(({ index }) => index < to.modes.wavenumbers.length);
  const [before, after] = [from, to].map(({ column, modes }) => {
    const depthsM = linspace(column.waterTopM, column.bottomM, SIGN_DEPTHS);
    depthsM[0] += 1e-5 * (depthsM[1] - depthsM[0]);
    return { sample: modes.samplerAt(depthsM), re: new Float32Array(SIGN_DEPTHS), im: new Float32Array(SIGN_DEPTHS) };
  });
  const carried: Carried[] = [];
  for (const { index, sign, flux } of surviving) {
    for (const { sample, re, im } of [before, after]) sample(index, re, im);
    const j = before.re.findIndex((_, j) =>
      [before, after].every(({ re, im }) => Math.hypot(re[j], im[j]) > FAINTEST_SHAPE),
    );
    const flipped = j >= 0 && before.re[j] * after.re[j] + before.im[j] * after.im[j] < 0;
    const meanK = scale(add(from.modes.wavenumbers[index], to.modes.wavenumbers[index]), 0.5);
    carried.push({ index, sign: flipped ? -sign : sign, flux: mul(flux, phaseFactor(meanK, to.rangeM - from.rangeM)) });
    yield 0;
  }
  return carried;
}

/** How far along the section a range lies, and there the wavenumbers and the far-field amplitudes a. */
function between(from: Station, to: Station, rangeM: number): { share: number; ks: Complex[]; amplitudes: Complex[] } {
  const share = (rangeM - from.rangeM) / (to.rangeM - from.rangeM) || 0;
  const ks = to.carried.map(({ index }) => {
    const first = from.modes.wavenumbers[index];
    return add(first, scale(sub(to.modes.wavenumbers[index], first), share));
  });
  const amplitudes = to.carried.map(({ index }, i) => {
    const meanK = scale(add(from.modes.wavenumbers[index], ks[i]), 0.5);
    return div(mul(from.carried[i].flux, phaseFactor(meanK, rangeM - from.rangeM)), sqrt(ks[i]));
  });
  return { share, ks, amplitudes };
}

/** Each mode enters the sum twice: with its shape at the section's start, and with that at its end. */
function* writeSection(job: Job, field: SectionWriter, from: Station, to: Station): Generator<Block, void> {
  const { source } = job.scenario;
  const count = to.carried.length;
  if (from.modes === to.modes) {
    const samplerAt: ModeSet["samplerAt"] = (depthsM) => {
      const sample = to.modes.samplerAt(depthsM);
      return (i, re, im) => sample(to.carried[i].index, re, im);
    };
    const { ks, amplitudes } = between(from, to, from.rangeM);
    const signed = amplitudes.map((a, i) => scale(mul(a, farFieldDivisor(ks[i], source)), to.carried[i].sign));
    return yield* field.upTo(to.rangeM, { samplerAt }, count, () => new RangeFactors(ks, signed, source, from.rangeM));
  }
  const samplerAt: ModeSet["samplerAt"] = (depthsM) => {
    const samplers = [from, to].map(({ modes }) => modes.samplerAt(depthsM));
    return (term, re, im) => samplers[term & 1](to.carried[term >> 1].index, re, im);
  };
  const single = new Float32Array(4 * count);
  const write: ModeFactors["write"] = (rangeM, out) => {
    const { share, ks, amplitudes } = between(from, to, rangeM);
    const scaled = amplitudes.map((a, i) => mul(a, farFieldDivisor(ks[i], source)));
    new RangeFactors(ks, scaled, source, rangeM).write(rangeM, single);
    const weights = [1 - share, share].map((weight) => (isIncoherent(job) ? Math.sqrt(weight) : weight));
    for (let term = 0; term < 2 * count; term++) {
      const i = term >> 1;
      const weight = weights[term & 1] * (term & 1 ? to : from).carried[i].sign;
      out[4 * term] = weight * single[4 * i];
      out[4 * term + 1] = weight * single[4 * i + 1];
    }
  };
  yield* field.upTo(to.rangeM, { samplerAt }, 2 * count, () => ({ write }));
}

/** The ranges of the stations after the source's, each with where its column lies, unless that is the one before. */
function* stops({ stretches, jumps }: Plan): Generator<{ rangeM: number; columnM?: number }> {
  for (const stretch of stretches) {
    if (jumps.has(stretch.fromM) && stretch.fromM > 0) yield { rangeM: stretch.fromM, columnM: stretch.fromM };
    for (const [, toM] of sectionsOf(stretch)) {
      yield { rangeM: toM, columnM: stretch.count ? (jumps.has(toM) ? justBefore(toM) : toM) : undefined };
    }
  }
}

function* run(job: Job<AdiabaticOptions>, plan: Plan): Generator<Block, void> {
  yield* sourceModes(job);
  if (!walksTrack(job)) return;
  const { ocean, scenario } = job;
  const [precision, endM] = [precisionOf(job), trackEndM(job)];
  const column = ocean.columnAt(0);
  const modes = yield* localModes(guideOf(job, column), precision, 0);
  const highestK = angularFrequency(scenario.source) / (scenario.selection.minPhaseSpeedMps ?? 0);
  const tooSlow = modes.wavenumbers.filter((k) => k.re > highestK).length;
  const inWindow = modes.wavenumbers.length - tooSlow;
  for (const finding of selectionFindings(scenario, inWindow)) yield { kind: "finding", finding };
  const chosen = chosenModes(scenario.selection, inWindow).map((m) => m + tooSlow);
  const launched = excitation(modes, chosen, scenario, column).map((amplitude, i): Carried => {
    const k = modes.wavenumbers[chosen[i]];
    return { index: chosen[i], sign: 1, flux: mul(div(amplitude, farFieldDivisor(k, scenario.source)), sqrt(k)) };
  });

  const field = new SectionWriter(job);
  const energy = new EnergyCurves(endM);
  const coupling = new MissedCoupling();
  let from: Station = { rangeM: 0, column, modes, carried: launched };
  for (const { rangeM, columnM } of stops(plan)) {
    const done = Math.min(1, from.rangeM / (endM || 1));
    let next = { ...from, rangeM };
    if (columnM !== undefined && from.carried.length) {
      const column = ocean.columnAt(columnM);
      next = { ...next, column, modes: yield* localModes(guideOf(job, column), precision, done) };
    }
    const to = { ...next, carried: from.carried.length ? yield* heldAt(done, carry(from, next)) : [] };
    if (to.carried.length < from.carried.length) yield { kind: "finding", finding: CUT_OFF };
    const energies = new Map(to.carried.map(({ index, flux }) => [index, abs2(flux)]));
    const countedM = Math.max(0, rangeM - Math.max(from.rangeM, job.grid.rangesM[0] / 2));
    coupling.cross(from.modes.wavenumbers, to.modes.wavenumbers, energies, rangeM - from.rangeM, countedM);
    yield* writeSection(job, field, from, to);
    energy.upTo(
      rangeM,
      to.carried.map(({ index }) => index - tooSlow + 1),
      (atM) => {
        const { ks, amplitudes } = between(from, to, atM);
        return amplitudes.map((a, i) => energyOf(a, ks[i]));
      },
    );
    yield progress(done);
    from = to;
  }
  for (const finding of coupling.findings(TELLING_SHARE)) yield { kind: "finding", finding };
  if (job.kinds.includes("curves")) yield { kind: "results", results: { curves: energy.curves } };
}

function layOut(job: Job<AdiabaticOptions>): Pick<Plan, "stretches" | "jumps"> {
  const endM = trackEndM(job);
  const stretches = stretchesOf(job.ocean, endM, job.accuracy, LENGTHENING);
  if (job.options.sections === "automatic") return { stretches, jumps: jumpsOf(job.ocean) };
  const rangesM = ownRanges(job.ocean, endM);
  const lastM = rangesM[rangesM.length - 1];
  const own = rangesM.slice(1).map((toM, i) => ({ fromM: rangesM[i], toM, count: 1 }));
  return { stretches: [...own, { fromM: lastM, toM: Math.max(lastM, endM), count: 0 }], jumps: new Set() };
}

export const implementation: Implementation<AdiabaticOptions, Plan> = {
  plan(job) {
    const [layout, guide] = [layOut(job), sourceGuide(job)];
    const guideAt = (rangeM: number) => guideOf(job, job.ocean.columnAt(rangeM));
    const depths = 2 * SIGN_DEPTHS + (isUniform(layout.stretches) ? 0 : job.grid.depthsM.length);
    return {
      ...layout,
      ...estimateTrack(job, sectionCount(layout.stretches), precisionOf(job), guideAt, () => depths),
      findings: [...spectrumFindings(job, guide), ...receiverFindings(job, job.ocean.columnAt(0), guide)],
      floor: omittedSound(job, guide),
    };
  },
  run,
};
