import { distanceBetween } from "../../numerics/simplex.ts";
import { InputError } from "../../ocean/errors.ts";
import { materialAt } from "../../ocean/ocean.ts";
import { USUAL_PULSE, waveformOf } from "../../ocean/pulse.ts";
import { formatDistance, withUnit } from "../../ocean/quantities.ts";
import type { Material } from "../../ocean/scenario.ts";
import type { Implementation } from "../contract.ts";
import type { Block, Finding, Trace } from "../results.ts";
import { SAMPLES_PER_TOP_PERIOD } from "./cost.ts";
import { energyCurve, orderCurve } from "./curves.ts";
import type { Frames } from "./frames.ts";
import type { Layout } from "./layout.ts";
import { OceanMesh } from "./ocean-mesh.ts";
import type { Options } from "./options.ts";
import { stableStepS } from "./order.ts";
import { type Plan, plan } from "./plan.ts";
import type { PulseJob } from "./region.ts";
import { samplerOf } from "./sampler.ts";
import { flowOf, startOf } from "./signal.ts";
import { type Spot, Wave } from "./wave.ts";

/** How often the traces and curves are sent as they grow. */
const REPORTS = 20;
/** Within this many elements of the source, polynomials cannot follow the field while it sounds. Empirical. */
const NEAR_SOURCE = 2;

function* reporting<Value>(work: Generator<void, Value>, fraction: number): Generator<Block, Value> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    yield { kind: "progress", fraction };
  }
}

function* frameSpots(
  mesh: OceanMesh,
  { rangesM, crossRangesM, depthsM }: Frames["axes"],
): Generator<void, (Spot | undefined)[]> {
  const columns: (Spot | undefined)[][] = [];
  for (const rangeM of rangesM) {
    for (const y of crossRangesM ?? [0]) columns.push(mesh.spotsDown(rangeM, y, depthsM));
    yield;
  }
  return columns.flat();
}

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

/** Sets the source going, unless it lies on a free boundary, where its image cancels it. */
function sound({ scenario: { source }, ocean }: PulseJob, mesh: OceanMesh, wave: Wave): Finding | undefined {
  const column = ocean.columnAt(0);
  const onFree = [column.above.kind === "free" && column.topM, column.below.kind === "free" && column.bottomM];
  if (onFree.includes(source.depthM)) return { kind: "note", message: "A source on a free boundary makes no sound." };
  const spots = mesh.sourceSpots();
  if (!spots.length)
    throw new InputError("The source lies in a layer too thin to mesh. Move it, or raise the accuracy.");
  const loads = spots.map((spot) => ({ ...spot, field: 0, strength: 1 / spots.length }));
  wave.drive(loads, flowOf(source, materialAt(column, source.depthM) as Material));
  return undefined;
}

function* run(job: PulseJob, { survey }: Plan): Generator<Block, void> {
  if (!survey) return;
  const { layout, frames } = survey;
  const { source, receivers } = job.scenario;
  const wants = (kind: PulseJob["kinds"][number]): boolean => job.kinds.includes(kind);
  const mesh = new OceanMesh(job, layout);
  yield* reporting(mesh.build(), 0);
  const probes = receivers.probes.flatMap(({ rangeM, depthM }) => {
    const [spot] = mesh.spotsDown(rangeM, 0, [depthM]);
    return spot ? [{ rangeM, depthM, spot }] : [];
  });
  for (const finding of meshFindings(job, layout, mesh, probes.length)) yield { kind: "finding", finding };
  if (wants("elements")) yield { kind: "results", results: { elements: mesh.section() } };
  if (job.kinds.every((kind) => kind === "elements")) return;

  const waveform = waveformOf(source);
  const { peakPressurePa } = source.pulse ?? USUAL_PULSE;
  const longestS = mesh.elements.reduce((least, element) => Math.min(least, stableStepS(element)), Infinity);
  const stepsPerFrame = Math.ceil(layout.durationS / frames.count / longestS);
  const stepCount = stepsPerFrame * frames.count;
  const stepS = layout.durationS / stepCount;
  const stepsPerSample = Math.max(1, Math.floor(1 / (SAMPLES_PER_TOP_PERIOD * waveform.topHz * stepS)));
  const firstStep = Math.floor(startOf(source) / stepS);

  const wave = new Wave(mesh);
  try {
    yield* reporting(wave.compile(), 0);
    const finding = sound(job, mesh, wave);
    if (finding) yield { kind: "finding", finding };
    const spots = wants("movie") ? yield* reporting(frameSpots(mesh, frames.axes), 0) : [];
    const readFrame = yield* reporting(samplerOf(wave, spots.splice(0), peakPressurePa), 0);
    const heard = wants("traces") ? probes : [];
    const readProbes = yield* reporting(
      samplerOf(
        wave,
        heard.map(({ spot }) => spot),
        peakPressurePa,
      ),
      0,
    );
    const samples: Float32Array[] = [];
    const [energyTimesS, energies]: number[][] = [[], []];
    const traceOf = ({ rangeM, depthM }: (typeof probes)[number], i: number): Trace => ({
      rangeM,
      depthM,
      timesS: Float64Array.from(samples, (_, n) => n * stepsPerSample * stepS),
      pressurePa: Float64Array.from(samples, (sample) => sample[i]),
    });

    for (let step = firstStep; step <= stepCount; step++) {
      const [timeS, fraction] = [step * stepS, (step - firstStep) / (stepCount - firstStep)];
      if (step > firstStep) yield* reporting(wave.step(timeS - stepS, stepS), fraction);
      yield { kind: "progress", fraction };
      if (step >= 0 && step % stepsPerSample === 0) {
        const sample = readProbes();
        if (!sample.every(Number.isFinite)) {
          throw new InputError(`The pulse broke down at ${withUnit(timeS, "s", 3)}. Try automatic settings.`);
        }
        samples.push(sample);
      }
      if (step <= 0 || step % stepsPerFrame) continue;
      if (wants("movie")) {
        yield { kind: "snapshot", snapshot: { ...structuredClone(frames.axes), timeS, pressurePa: readFrame() } };
      }
      if (wants("curves") && timeS >= waveform.durationS) {
        energyTimesS.push(timeS);
        energies.push(peakPressurePa ** 2 * wave.energy());
      }
      if ((frames.count - step / stepsPerFrame) % Math.ceil(frames.count / REPORTS)) continue;
      if (wants("traces")) yield { kind: "results", results: { traces: heard.map(traceOf) } };
      if (wants("curves")) {
        const energy = energies.length ? [energyCurve(energyTimesS, energies, source.geometry === "line")] : [];
        yield { kind: "results", results: { curves: [...energy, orderCurve(mesh)] } };
      }
    }
  } finally {
    wave.release();
  }
}

export const implementation: Implementation<Options, Plan> = { plan, run };
