import { relabelled, type Steps } from "../../../numerics/steps.ts";
import type { Implementation, Job } from "../../core/contract.ts";
import { mapOf } from "../../core/fields.ts";
import { progress } from "../../core/progress.ts";
import type { Block, Curve } from "../../core/results.ts";
import { meshOf } from "./drawing.ts";
import { BEARINGS_DEG, type Echo, echoCurve, echoesAt, residualCurves } from "./echo.ts";
import { fieldBlocks, incidentVolume, volumeGridOf, volumeOf, WITHOUT_TARGETS } from "./fields.ts";
import type { Layout } from "./layout.ts";
import type { Options } from "./options.ts";
import { layoutAt, type Plan, plan, type Stage, wantsTrack } from "./plan.ts";
import { type Solution, solve } from "./solve.ts";

type Blocks<Value = void> = Generator<Block, Value>;

/** The progress when a share of one stage is done. */
function stageProgress({ stages, seconds }: Plan, stage: Stage, share: number): Block {
  const before = Object.values(stages).slice(0, Object.keys(stages).indexOf(stage));
  const done = before.reduce((sum, it) => sum + it, share * (stages[stage] ?? 0));
  return progress(seconds ? Math.min(1, done / seconds) : 0);
}

/** Runs work whose length is known only by its estimate, as part `index` of `count` equal ones of a stage. */
function staged<Value>(plan: Plan, stage: Stage, work: Steps<Value>, index = 0, count = 1): Blocks<Value> {
  const startedMs = performance.now();
  const expectedMs = (1000 * (plan.stages[stage] ?? 0)) / count + 1;
  const share = (): number => Math.tanh((performance.now() - startedMs) / expectedMs);
  return relabelled(work, () => stageProgress(plan, stage, (index + share()) / count));
}

/** Shows the level ocean's field as it comes, and keeps its pressure. */
function* streamIncident({ grid, accuracy, kinds, pressure: wanted }: Job, plan: Plan): Blocks<Float32Array> {
  const pressure = new Float32Array(2 * grid.rangesM.length * grid.depthsM.length);
  for (const block of plan.ocean.blocks(grid, accuracy)) {
    if (block.kind === "progress") yield stageProgress(plan, "incident", block.fraction);
    if (block.kind !== "field") continue;
    pressure.set(block.pressure ?? [], 2 * block.firstColumn * grid.depthsM.length);
    if (kinds.includes("field")) yield { ...block, pressure: wanted ? block.pressure : undefined };
  }
  return pressure;
}

function* withoutTargets(job: Job<Options>, plan: Plan, incident?: Float32Array): Blocks {
  const { kinds } = job;
  const grid = kinds.includes("volume") ? volumeGridOf(job) : undefined;
  const results = {
    ...(grid && { volume: volumeOf(grid, yield* staged(plan, "fields", incidentVolume(plan.ocean, grid, job))) }),
    ...(incident && kinds.includes("maps") && { maps: [mapOf(job, WITHOUT_TARGETS, incident)] }),
    ...(kinds.includes("curves") && { curves: [] }),
    ...(kinds.includes("mesh") && { mesh: new Float32Array(0) }),
  };
  yield { kind: "results", results };
}

const curvesBlock = (echo: Curve, solution: Solution): Block => ({
  kind: "results",
  results: { curves: [echo, ...residualCurves(solution)] },
});

/** From the source's frequency downwards, showing the curve as it grows. */
function* sweep(job: Job<Options>, plan: Plan, layout: Layout, solution: Solution): Blocks {
  const { frequenciesHz } = plan;
  function* backscatter(frequencyHz: number): Steps<Echo[]> {
    const lower = layoutAt(job, frequencyHz);
    return yield* echoesAt(lower, yield* solve(lower), [0]);
  }
  const echoes = yield* staged(plan, "sweep", echoesAt(layout, solution, [0]), 0, frequenciesHz.length);
  for (let n = frequenciesHz.length - 2; n >= 0; n--) {
    echoes.unshift(
      ...(yield* staged(plan, "sweep", backscatter(frequenciesHz[n]), echoes.length, frequenciesHz.length)),
    );
    const x = { label: "Frequency", unit: "Hz", values: frequenciesHz.slice(n) };
    yield curvesBlock(echoCurve("Echo at the source against frequency", x, echoes), solution);
  }
}

function* run(job: Job<Options>, plan: Plan): Blocks {
  const { layout, frequenciesHz } = plan;
  const incident = wantsTrack(job) ? yield* streamIncident(job, plan) : undefined;
  if (!layout) return yield* withoutTargets(job, plan, incident);
  const solution = yield* staged(plan, "solving", solve(layout));
  if (job.kinds.includes("mesh")) yield { kind: "results", results: { mesh: meshOf(layout, solution) } };
  if (job.kinds.includes("curves") && !frequenciesHz.length) {
    const echoes = yield* staged(plan, "echo", echoesAt(layout, solution, BEARINGS_DEG));
    const x = { label: "Bearing of the receiver from the source's", unit: "°", values: BEARINGS_DEG.slice() };
    yield curvesBlock(echoCurve("Echo against angle", x, echoes), solution);
  }
  yield* yield* staged(plan, "fields", fieldBlocks(job, layout, solution, incident));
  if (frequenciesHz.length) yield* sweep(job, plan, layout, solution);
}

export const implementation: Implementation<Options, Plan> = { plan, run };
