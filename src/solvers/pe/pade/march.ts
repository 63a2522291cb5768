import { Pencil } from "../../../numerics/pencil.ts";
import type { Implementation, Job } from "../../contract.ts";
import type { Block } from "../../results.ts";
import { DepthOperator } from "../depth-operator.ts";
import { FieldWriter } from "../output.ts";
import { placeSource, starterPower } from "../starter.ts";
import type { Leg } from "./legs.ts";
import type { PadeOptions } from "./options.ts";
import { type PadePlan, plan } from "./plan.ts";
import { propagator, type Step } from "./propagator.ts";

/** Node-steps between yields: a few milliseconds. */
const WORK_PER_YIELD = 400_000;

/** The field on its way out from the source. Pressure is the pencil's vector times e^(i (phase + k₀r)), scaled. */
class March {
  readonly operator: DepthOperator;
  phase = 0;
  readonly #job: Job<PadeOptions>;
  readonly #plan: PadePlan;
  #step: Step | undefined;
  #stepPhase = 0;
  #rangeM = 0;
  #waterAtM = 0;
  #waterUntilM = 0;

  constructor(job: Job<PadeOptions>, plan: PadePlan, pencil: Pencil) {
    this.#job = job;
    this.#plan = plan;
    this.operator = new DepthOperator(job.ocean, plan.mesh, pencil);
    this.operator.moveTo(0, 0);
    placeSource(this.operator, job.scenario.source);
  }

  advance({ step, waterStairM }: Leg): void {
    const { lengthM } = step;
    const middleM = this.#rangeM + lengthM / 2;
    if (step !== this.#step) this.#prepare(step);
    if (middleM > this.#waterUntilM) this.#holdWater(lengthM, waterStairM);
    this.operator.moveTo(middleM, this.#waterAtM);
    this.operator.pencil.apply();
    this.phase += this.#stepPhase;
    this.#rangeM += lengthM;
  }

  #prepare(step: Step): void {
    const { scenario, options } = this.#job;
    const { mesh, pencil } = this.#plan;
    const starting = this.#step === undefined;
    const power = starting ? starterPower(scenario.source) : 0;
    const damped = starting || options.stabilityConstraints !== 0;
    this.#stepPhase = this.operator.pencil.setFunction(propagator(mesh, step, pencil.mostPoles, power, damped));
    this.#step = step;
  }

  /** Takes the water from the middle of a stair of whole steps that ends by the next profile. */
  #holdWater(stepM: number, stairM: number): void {
    const fromM = this.#rangeM;
    const nextProfileM = this.#job.ocean.profileRangesM.find((rangeM) => rangeM > fromM + stepM / 2);
    const wholeStepsM = Math.max(1, Math.floor(stairM / stepM)) * stepM;
    this.#waterUntilM = Math.min(fromM + wholeStepsM, nextProfileM ?? Number.POSITIVE_INFINITY);
    this.#waterAtM = Number.isFinite(this.#waterUntilM) ? (fromM + this.#waterUntilM) / 2 : fromM + stepM / 2;
  }
}

function* run(job: Job<PadeOptions>, plan: PadePlan): Generator<Block, void> {
  const pencil = new Pencil(plan.pencil);
  try {
    const march = new March(job, plan, pencil);
    const writer = new FieldWriter(job, march.operator, plan.near);
    for (const rangeM of job.grid.rangesM) {
      if (rangeM >= plan.near.rangeM) break;
      writer.write();
      if (writer.isFull) yield* writer.flush();
    }
    const stepsPerYield = Math.ceil(WORK_PER_YIELD / (plan.mesh.nodes + 500));
    let done = 0;
    for (const leg of plan.legs) {
      for (let i = 0; i < leg.count; i++) {
        march.advance(leg);
        if (++done % stepsPerYield !== 0) continue;
        yield* writer.flush();
        yield { kind: "progress", fraction: done / plan.steps };
      }
      if (leg.endsOnReceiver) writer.write(march.phase);
      if (writer.isFull) yield* writer.flush();
    }
    yield* writer.flush();
  } finally {
    pencil.release();
  }
}

export const implementation: Implementation<PadeOptions, PadePlan> = { plan, run };
