import type { Implementation, Job } from "../../core/contract.ts";
import { progress } from "../../core/progress.ts";
import type { Block } from "../../core/results.ts";
import { ColumnWriter, toPressure } from "../columns.ts";
import type { PadeOptions } from "../pade/options.ts";
import { marchFindings } from "./findings.ts";
import { March } from "./march.ts";
import { type ElasticPlan, plan } from "./plan.ts";
import { Sampler } from "./sampling.ts";

/** In entries of the matrices; a new stair costs as much as so many steps. */
const WORK_PER_YIELD = 5e5;
const STEPS_PER_STAIR = 15;

function* run(job: Job<PadeOptions>, plan: ElasticPlan): Generator<Block, void> {
  const march = new March(job, plan);
  try {
    const sampler = new Sampler(job.grid.depthsM);
    const writer = new ColumnWriter(job, plan.near);
    const factorAt = toPressure(job, plan.rule.k0, 1 / plan.rule.k0);
    for (const rangeM of job.grid.rangesM) if (rangeM < plan.near.rangeM) yield* writer.write();
    let done = 0;
    let work = 0;
    for (const leg of plan.legs) {
      for (let i = 0; i < leg.count; i++) {
        work += plan.size.entries * (march.advance(leg) ? STEPS_PER_STAIR : 1);
        done++;
        if (work < WORK_PER_YIELD) continue;
        work = 0;
        yield progress(done / plan.steps);
      }
      if (leg.endsOnReceiver) yield* writer.write(sampler.sample(march), factorAt(writer.rangeM));
    }
    if (plan.steps) march.staircase.holdToBudget(march, march.rangeM);
    const { jumpsM, budget } = march.staircase;
    for (const finding of marchFindings(jumpsM, budget)) yield { kind: "finding", finding };
  } finally {
    march.release();
  }
}

export const implementation: Implementation<PadeOptions, ElasticPlan> = { plan, run };
