import type { Rational } from "../../../numerics/approximation/rational.ts";
import { Pencil } from "../../../numerics/linear/pencil.ts";
import type { Implementation, Job } from "../../core/contract.ts";
import { progress } from "../../core/progress.ts";
import type { Block } from "../../core/results.ts";
import { DepthOperator } from "../depth-operator.ts";
import { Lid, lidFindings } from "../lid.ts";
import { FieldWriter } from "../output.ts";
import { WaterStair } from "../stairs.ts";
import { placeField, placeSource, starterPower, starterRangeM } from "../starter.ts";
import type { Leg } from "./legs.ts";
import { MOST_PADE_TERMS, type PadeOptions } from "./options.ts";
import { type PadePlan, plan } from "./plan.ts";
import { polesOf, propagator, type Step } from "./propagator.ts";
import { hasLid, RULES } from "./rules.ts";

/** Work is counted in nodes × poles, of a few nanoseconds each. */
const WORK_PER_YIELD = 2e6;
const WORK_PER_FIT = 1e5;
const WORK_PER_STEP = 2000;
/** The error allowed to the march is shared among this many bounces at a lid. */
const LID_BOUNCES = 100;

/** The field on its way out from the source. Pressure is the pencil's vector times e^(i (phase + k₀r)), scaled. */
class March {
  readonly operator: DepthOperator;
  phase = 0;
  readonly #job: Job<PadeOptions>;
  readonly #plan: PadePlan;
  readonly #startAtM: number;
  readonly #fits = new Map<Step, Rational>();
  #step: Step | undefined;
  #stepPhase = 0;
  #rangeM = 0;
  readonly #water = new WaterStair();

  constructor(job: Job<PadeOptions>, plan: PadePlan, pencil: Pencil) {
    this.#job = job;
    this.#plan = plan;
    const lid = hasLid(job) ? new Lid(job, plan.mesh, pencil, RULES[job.accuracy].error / LID_BOUNCES) : undefined;
    this.operator = new DepthOperator(job.ocean, plan.mesh, pencil, lid);
    this.#startAtM = starterRangeM(job.ocean, plan.mesh, plan.legs[0]?.step.lengthM ?? 0);
    this.operator.moveTo(this.#startAtM, 0);
  }

  /** Takes one step of a leg, and returns its work. */
  advance({ step, waterStairM }: Leg): number {
    const { lengthM } = step;
    const middleM = this.#rangeM + lengthM / 2;
    const boundariesAtM = this.#step ? middleM : this.#startAtM;
    const isNew = step !== this.#step;
    if (isNew) this.#prepare(step);
    this.#water.cover(this.#job.ocean, this.#rangeM, lengthM, waterStairM);
    this.operator.moveTo(boundariesAtM, this.#water.atM);
    this.operator.pencil.apply();
    this.phase += this.#stepPhase;
    this.#rangeM += lengthM;
    return this.#plan.mesh.nodes * polesOf(step) + (isNew ? WORK_PER_FIT : WORK_PER_STEP);
  }

  #prepare(step: Step): void {
    const { scenario, options } = this.#job;
    const starting = this.#step === undefined;
    const mostTerms = starting ? MOST_PADE_TERMS : (options.padeTerms ?? MOST_PADE_TERMS);
    const power = starting && !this.#job.startingField ? starterPower(scenario.source) : 0;
    const damped = starting || options.stabilityConstraints !== 0;
    const fit = this.#fits.get(step) ?? propagator(this.#plan.mesh, step, mostTerms, { power, damped });
    if (!starting) this.#fits.set(step, fit);
    this.#stepPhase = this.operator.pencil.setFunction(fit);
    this.#step = step;
  }
}

function* run(job: Job<PadeOptions>, plan: PadePlan): Generator<Block, void> {
  const pencil = new Pencil(plan.pencil);
  try {
    const march = new March(job, plan, pencil);
    if (job.startingField) placeField(march.operator, job.ocean, job.startingField);
    else for (const finding of placeSource(march.operator, job.scenario)) yield { kind: "finding", finding };
    const writer = new FieldWriter(job, march.operator, plan);
    for (const rangeM of job.grid.rangesM) {
      if (rangeM >= plan.near.rangeM) break;
      writer.write();
      if (writer.isFull) yield* writer.flush();
    }
    let done = 0;
    let work = 0;
    for (const leg of plan.legs) {
      for (let i = 0; i < leg.count; i++) {
        work += march.advance(leg);
        done++;
        if (work < WORK_PER_YIELD) continue;
        work = 0;
        yield* writer.flush();
        yield progress(done / plan.steps);
      }
      if (leg.endsOnReceiver) writer.write(march.phase);
      if (writer.isFull) yield* writer.flush();
    }
    yield* writer.flush();
    const { lid } = march.operator;
    const halfwayM = job.grid.rangesM[job.grid.rangesM.length >> 1];
    for (const finding of lid ? lidFindings(lid, plan.spectrum, halfwayM) : []) yield { kind: "finding", finding };
  } finally {
    pencil.release();
  }
}

export const implementation: Implementation<PadeOptions, PadePlan> = { plan, run };
