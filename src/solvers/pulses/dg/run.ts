import { distanceBetween } from "../../../numerics/elements/simplex.ts";
import { InputError } from "../../../ocean/errors.ts";
import { materialAt } from "../../../ocean/ocean.ts";
import { waveformOf } from "../../../ocean/pulse.ts";
import { formatDistance } from "../../../ocean/quantities.ts";
import type { Material } from "../../../ocean/scenario.ts";
import type { Implementation } from "../../core/contract.ts";
import { heldAt, progress } from "../../core/progress.ts";
import type { Block, Finding, ResultKind } from "../../core/results.ts";
import { SAMPLES_PER_TOP_PERIOD } from "./cost.ts";
import type { Layout } from "./layout.ts";
import { OceanMesh } from "./ocean-mesh.ts";
import type { Options } from "./options.ts";
import { stableStepS } from "./order.ts";
import { type Plan, plan } from "./plan.ts";
import { Recorder } from "./recorder.ts";
import type { PulseJob } from "./region.ts";
import { Wave } from "./scheme/wave.ts";
import { flowOf, startOf } from "./signal.ts";

/** How often the traces and curves are sent as they grow. */
const REPORTS = 40;
/** Within this many elements of the source, polynomials cannot follow the field while it sounds. Empirical. */
const NEAR_SOURCE = 2;

function* meshFindings({ scenario }: PulseJob, layout: Layout, mesh: OceanMesh, reached: number): Generator<Finding> {
  const { probes } = scenario.receivers;
  const { mesher } = mesh;
  if (mesher.merged) {
    const message = "A layer too thin or too faint for elements of its own is blended into those around it.";
    yield { kind: "approximates", message };
  }
  if (mesh.elements.some((it) => it.tooCoarse)) {
    const message = "Some elements are too large for their order to reach the accuracy. Lower the element size.";
    yield { kind: "approximates", message };
  }
  if (reached < probes.length) {
    yield { kind: "note", message: "Probes beyond a free or rigid boundary hear nothing, and have no trace." };
  }
  const nearM = NEAR_SOURCE * layout.sizeM;
  if (probes.some((it) => distanceBetween(mesher.pointOf(it.rangeM, 0, it.depthM), mesher.source) < nearM)) {
    const message = `The direct pulse is not accurate within ${formatDistance(nearM, 2)} of the source. Lower the element size for a probe that near.`;
    yield { kind: "approximates", message };
  }
}

function sound({ scenario: { source }, ocean }: PulseJob, mesh: OceanMesh, wave: Wave): void {
  const spots = mesh.sourceSpots();
  if (!spots.length)
    throw new InputError("The source lies in a layer too thin to mesh. Move it, or raise the accuracy.");
  const loads = spots.map((spot) => ({ ...spot, field: 0, strength: 1 / spots.length }));
  wave.drive(loads, flowOf(source, materialAt(ocean.columnAt(0), source.depthM) as Material));
}

function* run(job: PulseJob, { survey }: Plan): Generator<Block, void> {
  if (!survey) return;
  const { layout, frames } = survey;
  const { source } = job.scenario;
  const wants = (kind: ResultKind): boolean => job.kinds.includes(kind);
  const mesh = new OceanMesh(job, layout);
  yield* heldAt(0, mesh.build());
  const probes = mesh.probes();
  for (const finding of meshFindings(job, layout, mesh, probes.length)) yield { kind: "finding", finding };
  if (wants("elements")) yield { kind: "results", results: { elements: mesh.section() } };
  if (job.kinds.every((kind) => kind === "elements")) return;

  const longestS = mesh.elements.reduce((least, element) => Math.min(least, stableStepS(element)), Infinity);
  const stepsPerFrame = Math.ceil(layout.durationS / frames.count / longestS);
  const stepCount = stepsPerFrame * frames.count;
  const stepS = layout.durationS / stepCount;
  const stepsPerSample = Math.max(1, Math.floor(1 / (SAMPLES_PER_TOP_PERIOD * waveformOf(source).topHz * stepS)));
  const firstStep = Math.floor(startOf(source) / stepS);

  const wave = new Wave(mesh);
  try {
    yield* heldAt(0, wave.compile());
    sound(job, mesh, wave);
    const recorder = new Recorder(job, wave, frames.axes, probes);
    yield* heldAt(0, recorder.locate(mesh));
    for (let step = firstStep; step <= stepCount; step++) {
      const timeS = step * stepS;
      const fraction = (step - firstStep) / (stepCount - firstStep);
      if (step > firstStep) yield* heldAt(fraction, wave.step(timeS - stepS, stepS));
      yield progress(fraction);
      if (step >= 0 && step % stepsPerSample === 0) recorder.listen(timeS);
      if (step <= 0 || step % stepsPerFrame) continue;
      if (wants("movie")) yield { kind: "snapshot", snapshot: recorder.snapshot(timeS) };
      if ((frames.count - step / stepsPerFrame) % Math.ceil(frames.count / REPORTS)) continue;
      yield* recorder.weigh(timeS);
      yield* recorder.report();
    }
  } finally {
    wave.release();
  }
}

export const implementation: Implementation<Options, Plan> = { plan, run };
