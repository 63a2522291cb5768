import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { lagrangeWeights } from "../../../numerics/approximation/lagrange.ts";
import { squaredNorm } from "../../../numerics/arrays.ts";
import { abs, type Complex, complex, mul } from "../../../numerics/complex/complex.ts";
import { interleaved, setEntry } from "../../../numerics/complex/complex-array.ts";
import { withUnit } from "../../../ocean/quantities.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import type { Implementation, Job } from "../../core/contract.ts";
import { heldAt, progress } from "../../core/progress.ts";
import { type Block, type FieldBlock, type Finding, SILENCE_DB } from "../../core/results.ts";
import { ColumnWriter, toPressure } from "../columns.ts";
import { starterPower } from "../starter.ts";
import { coupledSystem, type Guide } from "./coupled.ts";
import type { Nodal } from "./equations.ts";
import { GrowthWatch, growthError } from "./growth.ts";
import { BearingField } from "./harmonics.ts";
import { combination, type LinearForm, valueOfForm } from "./linear-form.ts";
import type { PotentialsOptions } from "./options.ts";
import { type PotentialsPlan, plan } from "./plan.ts";
import { crankNicolson, type Eigenpair, projectOut, shiftedPencil, wideAngleStep } from "./sparse-march.ts";
import { growingWaves, ROWS_PER_YIELD } from "./stabilise.ts";
import { volumeOf } from "./volume.ts";

/** Energy in a slice of a passive ocean swings with the beats between waves, but not this far. */
const MOST_GAIN = 2;

/** The source and its image in the surface, as the plane waves within the aperture. */
function starter({ guide, aperture }: PotentialsPlan, source: Scenario["source"], rows: number): Float64Array {
  const state = new Float64Array(2 * rows);
  const { k0, stepM, floor } = guide;
  const [whole, none] = aperture;
  // Sines of this spacing repeat at four depths.
  const spacing = Math.min(Math.PI / (2 * floor * stepM), k0 / 32);
  for (let kz = spacing; kz < k0 * Math.sin(none); kz += spacing) {
    const angle = Math.asin(kz / k0);
    const fade = Math.cos((Math.PI / 2) * clamp((angle - whole) / (none - whole), 0, 1)) ** 2;
    const size =
      (2 / Math.PI) * spacing * fade * Math.cos(angle) ** starterPower(source) * Math.sin(kz * source.depthM);
    for (let j = 1; j < floor; j++) state[2 * (j - 1)] += size * Math.sin(kz * j * stepM);
  }
  return state;
}

/** Parabolic interpolation between nodes on one side of the seafloor. */
function receiverAt(pressure: Nodal, { stepM, floor }: Guide, depthM: number): LinearForm {
  const position = depthM / stepM;
  const j = position <= floor ? clamp(Math.round(position), 1, floor - 1) : Math.max(Math.round(position), floor + 1);
  const weights = lagrangeWeights(3, position - j + 1);
  return combination(...Array.from(weights, (weight, i) => [weight, pressure(j - 1 + i)] as const));
}

function removalNote(removed: readonly Eigenpair[]): Finding {
  const fastest = withUnit(Math.max(...removed.map(({ value }) => value.re)), "per metre", 2);
  const message = `The march is stabilised by removing the scheme's growing waves at every step: ${removed.length} here, the fastest at ${fastest}.`;
  return { kind: "note", message };
}

/** Reads the march on one grid, column by column. */
class Reader {
  readonly #factorAt: (rangeM: number) => Complex;
  readonly #plan: PotentialsPlan;
  readonly #writer: ColumnWriter;
  readonly #receivers: LinearForm[];

  constructor(job: Job, plan: PotentialsPlan, pressure: Nodal) {
    this.#factorAt = toPressure(job, plan.guide.k0, 1);
    this.#plan = plan;
    this.#writer = new ColumnWriter(job, plan.near);
    this.#receivers = Array.from(job.grid.depthsM, (depthM) => receiverAt(pressure, plan.guide, depthM));
  }

  /** The columns up to the end of step `done`. The envelope changes little in a step. */
  *read(done: number, before: Float64Array, state: Float64Array): Generator<FieldBlock, void> {
    const { rangeStepM, near } = this.#plan;
    while (this.#writer.rangeM / rangeStepM <= done) {
      const { rangeM } = this.#writer;
      const back = done - rangeM / rangeStepM;
      const between = state.map((value, i) => value + back * (before[i] - value));
      const values = interleaved(this.#receivers.map((form) => valueOfForm(form, between)));
      yield* this.#writer.write(rangeM < near.rangeM ? undefined : values, this.#factorAt(rangeM));
    }
  }
}

/** Weights a block of the field by what the source sends along the track. */
function aimed(block: FieldBlock, { rangesM, depthsM }: Grid, bearings: BearingField): FieldBlock {
  const { lossDb, pressure, firstColumn } = block;
  for (let at = 0; at < lossDb.length; at += depthsM.length) {
    const gain = bearings.at(rangesM[firstColumn + at / depthsM.length], 0);
    for (let i = at; i < at + depthsM.length; i++) {
      if (lossDb[i] < SILENCE_DB) lossDb[i] = Math.min(SILENCE_DB, lossDb[i] - 20 * Math.log10(abs(gain)));
      if (!pressure) continue;
      setEntry(pressure, i, mul(gain, complex(pressure[2 * i], pressure[2 * i + 1])));
    }
  }
  return block;
}

function* run(job: Job<PotentialsOptions>, plan: PotentialsPlan): Generator<Block, void> {
  const { guide, rangeStepM, steps, slice } = plan;
  const { source } = job.scenario;
  const { rates, pressure } = coupledSystem(guide);
  const bearings = new BearingField(source, guide.k0);
  const sliceDb = new Float32Array(slice ? slice.rangesM.length * slice.depthsM.length : 0);
  const pencil = shiftedPencil(rates);
  try {
    const stabilised = job.options.removeGrowth;
    const removed = stabilised ? yield* growingWaves(rates, pencil, rangeStepM, steps) : [];
    if (removed.length) yield { kind: "finding", finding: removalNote(removed) };
    const advance = guide.centred ? wideAngleStep(pencil, guide.k0, rangeStepM) : crankNicolson(pencil, rangeStepM);
    const onTrack = job.kinds.includes("field") ? new Reader(job, plan, pressure) : undefined;
    const onSlice = slice && new Reader({ ...job, grid: slice }, plan, pressure);
    const watch = new GrowthWatch(MOST_GAIN);
    const stepsPerYield = Math.ceil(ROWS_PER_YIELD / rates.length);
    let state = projectOut(starter(plan, source, rates.length), removed);
    for (let done = 1; done <= Math.max(1, steps); done++) {
      const before = state;
      state = projectOut(advance(before), removed);
      if (watch.hasGrown(squaredNorm(state.subarray(0, 2 * (guide.floor - 1))))) {
        const remedy = stabilised ? 'The solver "pe-elastic" is stable.' : "Turn on the removal of growing waves.";
        throw growthError(done * rangeStepM, remedy);
      }
      for (const block of onTrack?.read(done, before, state) ?? []) {
        yield source.bearingPattern ? aimed(block, job.grid, bearings) : block;
      }
      for (const block of onSlice?.read(done, before, state) ?? []) {
        sliceDb.set(block.lossDb, block.firstColumn * (slice as Grid).depthsM.length);
      }
      if (done % stepsPerYield === 0) yield progress(done / steps);
    }
  } finally {
    pencil.release();
  }
  if (slice)
    yield { kind: "results", results: { volume: yield* heldAt(1, volumeOf(source, bearings, slice, sliceDb)) } };
}

export const implementation: Implementation<PotentialsOptions, PotentialsPlan> = { plan, run };
