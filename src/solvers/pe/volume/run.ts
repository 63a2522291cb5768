import type { Implementation } from "../../core/contract.ts";
import { plan as planFourier, type VolumePlan } from "./fourier/plan.ts";
import { run as runFourier } from "./fourier/run.ts";
import { takesFourier, type VolumeOptions } from "./options.ts";
import { plan as planPade, type SectionPlan } from "./pade/plan.ts";
import { run as runPade } from "./pade/run.ts";

export const implementation: Implementation<VolumeOptions, VolumePlan | SectionPlan> = {
  plan: (job) => (takesFourier(job.options) ? planFourier(job) : planPade(job)),
  run: (job, plan) => ("mesh" in plan ? runPade(job, plan) : runFourier(job, plan)),
};
