import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { lagrangeWeights } from "../../../numerics/approximation/lagrange.ts";
import { squaredNorm } from "../../../numerics/arrays.ts";
import { setEntry } from "../../../numerics/complex/complex-array.ts";
import { withUnit } from "../../../ocean/quantities.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import type { Implementation, Job } from "../../core/contract.ts";
import { progress } from "../../core/progress.ts";
import type { Block, Finding } from "../../core/results.ts";
import { ColumnWriter } from "../elastic/columns.ts";
import { starterPower } from "../starter.ts";
import { coupledSystem, type Guide } from "./coupled.ts";
import type { Nodal } from "./equations.ts";
import { GrowthWatch, growthError } from "./growth.ts";
import { combination, type LinearForm, valueOfForm } from "./linear-form.ts";
import { type PotentialsPlan, plan } from "./plan.ts";
import type { PotentialsOptions } from "./solver.ts";
import { crankNicolson, type Eigenpair, projectOut, shiftedPencil, wideAngleStep } from "./sparse-march.ts";
import { growingWaves, ROWS_PER_YIELD } from "./stabilise.ts";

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

function* run(job: Job<PotentialsOptions>, plan: PotentialsPlan): Generator<Block, void> {
  const { guide, rangeStepM, steps, near } = plan;
  const { rates, pressure } = coupledSystem(guide);
  const pencil = shiftedPencil(rates);
  try {
    const stabilised = job.options.removeGrowth;
    const removed = stabilised ? yield* growingWaves(rates, pencil, rangeStepM, steps) : [];
    if (removed.length) yield { kind: "finding", finding: removalNote(removed) };
    const advance = guide.centred ? wideAngleStep(pencil, guide.k0, rangeStepM) : crankNicolson(pencil, rangeStepM);
    const receivers = Array.from(job.grid.depthsM, (depthM) => receiverAt(pressure, guide, depthM));
    const values = new Float64Array(2 * receivers.length);
    const [writer, watch] = [new ColumnWriter(job, near, guide.k0, 1), new GrowthWatch()];
    const stepsPerYield = Math.ceil(ROWS_PER_YIELD / rates.length);
    let state = projectOut(starter(plan, job.scenario.source, rates.length), removed);
    let [before, done] = [state, 0];
    for (const rangeM of job.grid.rangesM) {
      while (done * rangeStepM < rangeM) {
        [before, state] = [state, projectOut(advance(state), removed)];
        if (watch.hasGrown(squaredNorm(state.subarray(0, 2 * (guide.floor - 1))))) {
          throw growthError(
            (done + 1) * rangeStepM,
            stabilised ? 'The solver "pe-elastic" is stable.' : "Turn on the removal of growing waves.",
          );
        }
        if (++done % stepsPerYield === 0) yield progress(done / steps);
      }
      // The envelope changes little in a step.
      const back = done - rangeM / rangeStepM;
      const between = state.map((value, i) => value + back * (before[i] - value));
      for (const [j, form] of receivers.entries()) setEntry(values, j, valueOfForm(form, between));
      yield* writer.write(rangeM < near.rangeM ? undefined : values);
    }
    yield* writer.flush();
  } finally {
    pencil.release();
  }
}

export const implementation: Implementation<PotentialsOptions, PotentialsPlan> = { plan, run };
