/** Interleaved complex pressures on a job's grid: asking another solver for them, and making results of them. */
import { lossOfComplex } from "../../numerics/decibels.ts";
import type { Job } from "./contract.ts";
import { Memo } from "./memo.ts";
import type { Block, NamedField } from "./results.ts";

export type InnerRun = Pick<Job, "ocean" | "grid" | "accuracy" | "startingField">;

/** The job of a solver that another runs inside itself, for the whole complex field. */
export const innerJob = (given: InnerRun, scenario = given.ocean.scenario): Job<Record<string, never>> => ({
  ...given,
  scenario,
  options: {},
  kinds: ["field"],
  pressure: true,
  part: { index: 0, count: 1 },
  memo: new Memo(),
});

export function fieldBlock(job: Job, pressure: Float32Array, firstColumn = 0): Block {
  return { kind: "field", firstColumn, lossDb: lossOfComplex(pressure), ...(job.pressure && { pressure }) };
}

export const mapOf = ({ grid, pressure: wanted }: Job, name: string, pressure: Float32Array): NamedField => ({
  name,
  field: {
    rangesM: grid.rangesM.slice(),
    depthsM: grid.depthsM.slice(),
    lossDb: lossOfComplex(pressure),
    ...(wanted && { pressure: pressure.slice() }),
  },
});

/** The maps of a two-way field, from the pressures that travel away from the source and back. */
export function directionMaps(job: Job, outgoing: Float32Array, returning: Float32Array): Block {
  const maps = [mapOf(job, "Outgoing", outgoing), mapOf(job, "Returning", returning)];
  return { kind: "results", results: { maps } };
}
