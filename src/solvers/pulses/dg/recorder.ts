/** What is read from the wave as it runs: frames, traces and energy. */
import { InputError } from "../../../ocean/errors.ts";
import { USUAL_PULSE, waveformOf } from "../../../ocean/pulse.ts";
import { withUnit } from "../../../ocean/quantities.ts";
import type { Block, Snapshot, Trace } from "../../core/results.ts";
import { energyCurve, orderCurve } from "./curves.ts";
import type { Frames } from "./frames.ts";
import type { OceanMesh, Probe } from "./ocean-mesh.ts";
import type { PulseJob } from "./region.ts";
import { samplerOf } from "./sampler.ts";
import type { Spot, Wave } from "./scheme/wave.ts";

/** Energy that rises to this multiple of its least, and above this part of its first, is the absorbing layer's gain. */
const GROWTH = 1.5;
const FAINT = 1e-4;

export class Recorder {
  readonly #job: PulseJob;
  readonly #wave: Wave;
  readonly #axes: Frames["axes"];
  readonly #probes: readonly Probe[];
  readonly #peakPa: number;
  readonly #timesS: number[] = [];
  readonly #samples: Float32Array[] = [];
  readonly #energyTimesS: number[] = [];
  readonly #energies: number[] = [];
  #readFrame = (): Float32Array => new Float32Array(0);
  #readProbes = this.#readFrame;
  #hasWarned = false;

  /** `locate` must follow before anything is read. */
  constructor(job: PulseJob, wave: Wave, axes: Frames["axes"], probes: readonly Probe[]) {
    [this.#job, this.#wave, this.#axes] = [job, wave, axes];
    this.#probes = job.kinds.includes("traces") ? probes : [];
    this.#peakPa = (job.scenario.source.pulse ?? USUAL_PULSE).peakPressurePa;
  }

  *locate(mesh: OceanMesh): Generator<void> {
    const { rangesM, crossRangesM = [0], depthsM } = this.#axes;
    const spots: (Spot | undefined)[] = [];
    for (const rangeM of this.#job.kinds.includes("movie") ? rangesM : []) {
      for (const y of crossRangesM) for (const spot of mesh.spotsDown(rangeM, y, depthsM)) spots.push(spot);
      yield;
    }
    this.#readFrame = yield* samplerOf(this.#wave, spots.splice(0), this.#peakPa);
    this.#readProbes = yield* samplerOf(
      this.#wave,
      this.#probes.map(({ spot }) => spot),
      this.#peakPa,
    );
  }

  listen(timeS: number): void {
    const sample = this.#readProbes();
    if (!sample.every(Number.isFinite)) {
      throw new InputError(`The pulse broke down at ${withUnit(timeS, "s", 3)}. Try automatic settings.`);
    }
    this.#timesS.push(timeS);
    this.#samples.push(sample);
  }

  snapshot(timeS: number): Snapshot {
    return { ...structuredClone(this.#axes), timeS, pressurePa: this.#readFrame() };
  }

  /** Notes the energy, once the source is silent, and warns if it has begun to grow. */
  *weigh(timeS: number): Generator<Block> {
    if (timeS < waveformOf(this.#job.scenario.source).durationS) return;
    const energy = this.#peakPa ** 2 * this.#wave.energy();
    this.#energyTimesS.push(timeS);
    this.#energies.push(energy);
    if (this.#hasWarned || energy <= Math.max(GROWTH * Math.min(...this.#energies), FAINT * this.#energies[0])) return;
    this.#hasWarned = true;
    const message =
      `By ${withUnit(timeS, "s", 2)} sound trapped beside an absorbing layer has gained energy that is not real. ` +
      "Shorten the duration, or add absorbing cells.";
    yield { kind: "finding", finding: { kind: "approximates", message } };
  }

  /** The traces and curves so far. */
  *report(): Generator<Block> {
    const { kinds, scenario } = this.#job;
    if (kinds.includes("traces")) {
      const traces = this.#probes.map(
        ({ rangeM, depthM }, i): Trace => ({
          rangeM,
          depthM,
          timesS: Float64Array.from(this.#timesS),
          pressurePa: Float64Array.from(this.#samples, (sample) => sample[i]),
        }),
      );
      yield { kind: "results", results: { traces } };
    }
    if (!kinds.includes("curves")) return;
    const perMetre = scenario.source.geometry === "line";
    const energy = this.#energies.length ? [energyCurve(this.#energyTimesS, this.#energies, perMetre)] : [];
    yield { kind: "results", results: { curves: [...energy, orderCurve(this.#wave.mesh)] } };
  }
}
