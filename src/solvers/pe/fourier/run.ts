/**
 * The Thomson–Chapman splitting, √(1 + ε + μ + γ) ≈ √(1 + ε) + √(1 + μ) + √(1 + γ) − 2. A step is half the refraction
 * exp(iδ (n − 1)), diffraction exp(iδ (√(1 − k_z²/k₀²) − 1)), the density step, and the other half; δ = k₀Δr.
 */
import { Fft } from "../../../numerics/transforms/fft.ts";
import type { Implementation, Job } from "../../core/contract.ts";
import { spongeDecayAt } from "../classic/layout.ts";
import { evenStepM, march, type Stepper } from "../classic/march.ts";
import { angleFilter, startingField } from "../classic/starters.ts";
import { Track } from "../classic/track.ts";
import { HybridStep } from "./hybrid.ts";
import { NodalMedium } from "./medium.ts";
import type { FourierOptions } from "./options.ts";
import { type FourierPlan, plan } from "./plan.ts";

/** The filter of steep waves acts once in this many wavelengths, whatever the step. */
const FILTER_WAVELENGTHS = 1 / 3;

function multiply(values: Float64Array, factors: Float64Array): void {
  for (let i = 0; i < factors.length; i += 2) {
    const re = values[i] * factors[i] - values[i + 1] * factors[i + 1];
    values[i + 1] = values[i] * factors[i + 1] + values[i + 1] * factors[i];
    values[i] = re;
  }
}

class SplitStep implements Stepper {
  rangeM = 0;
  readonly #plan: FourierPlan;
  readonly #track: Track;
  readonly #medium: NodalMedium;
  readonly #hybrid: HybridStep | undefined;
  readonly #isSmoothed: boolean;
  readonly #fft: Fft;
  /** The envelope, over √ρ where density is smoothed. */
  readonly #u: Float64Array;
  readonly #refraction: Float64Array;
  readonly #diffraction: Float64Array;
  #stepM = 0;

  constructor(job: Job<FourierOptions>, plan: FourierPlan) {
    const { mesh } = plan;
    const { density, smoothingLengthM = 1 / mesh.k0 } = job.options;
    this.#plan = plan;
    this.#isSmoothed = density === "smoothed";
    this.#track = new Track(job.ocean, plan, Number.POSITIVE_INFINITY);
    this.#medium = new NodalMedium(plan, this.#track, this.#isSmoothed ? smoothingLengthM : undefined);
    this.#medium.moveTo(0);
    if (density.startsWith("hybrid")) this.#hybrid = new HybridStep(this.#medium, plan.intervals, density !== "hybrid");
    this.#u = startingField(job, mesh).map((value, i) => value / this.#rootDensity(i));
    this.#refraction = new Float64Array(2 * mesh.nodes);
    this.#diffraction = new Float64Array(2 * plan.size);
    this.#fft = new Fft(plan.size);
  }

  advance(towardsM: number): void {
    const { mesh, intervals, rangeStepM } = this.#plan;
    const stepM = evenStepM(Math.min(towardsM, this.#track.nextStopM(this.rangeM)) - this.rangeM, rangeStepM);
    let changed = this.#medium.moveTo(this.rangeM + stepM / 2);
    if (Math.abs(stepM - this.#stepM) > 1e-9 * stepM) {
      this.#stepM = stepM;
      this.#prepareDiffraction();
      changed = [1, intervals + 1];
    }
    if (changed) {
      this.#prepareRefraction(...changed);
      this.#hybrid?.prepare(mesh.k0 * stepM, mesh.k0 * mesh.stepM, ...changed);
    }
    multiply(this.#u, this.#refraction);
    this.#diffract();
    this.#hybrid?.apply(this.#u);
    multiply(this.#u, this.#refraction);
    this.rangeM += stepM;
  }

  envelopeAt(): Float64Array {
    return this.#isSmoothed ? this.#u.map((value, i) => value * this.#rootDensity(i)) : this.#u;
  }

  release(): void {
    this.#fft.release();
  }

  #rootDensity(index: number): number {
    return this.#isSmoothed ? Math.sqrt(this.#medium.density[index >> 1]) : 1;
  }

  #diffract(): void {
    const { intervals, signs, size } = this.#plan;
    const { data } = this.#fft;
    const bottom = 2 * intervals;
    data.set(this.#u.subarray(2, bottom + 4));
    for (let i = 2; i <= bottom && bottom + i < data.length; i += 2) {
      data[bottom + i] = signs.bottom * data[bottom - i];
      data[bottom + i + 1] = signs.bottom * data[bottom - i + 1];
    }
    if (signs.top < 0) data[0] = data[1] = 0;
    if (signs.bottom < 0) data[bottom] = data[bottom + 1] = 0;
    // Mirrors of opposite kinds repeat the ocean, negated, after twice its depth.
    if (size > bottom) for (let i = 0; i < size; i++) data[size + i] = -data[i];
    this.#fft.forward();
    multiply(data, this.#diffraction);
    this.#fft.backward();
    this.#u.set(data.subarray(0, bottom + 2), 2);
  }

  #prepareRefraction(first: number, last: number): void {
    const { mesh, course } = this.#plan;
    const { indexRe, indexIm } = this.#medium;
    const halfM = this.#stepM / 2;
    for (let node = first; node <= last; node++) {
      const size = Math.exp(-halfM * (mesh.k0 * indexIm[node] + spongeDecayAt(course, mesh.topM + node * mesh.stepM)));
      const phase = halfM * mesh.k0 * (indexRe[node] - 1);
      this.#refraction[2 * node] = size * Math.cos(phase);
      this.#refraction[2 * node + 1] = size * Math.sin(phase);
    }
  }

  #prepareDiffraction(): void {
    const { mesh, size, course } = this.#plan;
    const filterings = this.#stepM / (FILTER_WAVELENGTHS * course.wavelengthM);
    for (let m = 0; m < size; m++) {
      const s = (2 * Math.PI * Math.min(m, size - m)) / (size * mesh.stepM * mesh.k0);
      if (s >= 1) continue;
      const gain = angleFilter(s) ** filterings / size;
      const phase = mesh.k0 * this.#stepM * (Math.sqrt(1 - s * s) - 1);
      this.#diffraction[2 * m] = gain * Math.cos(phase);
      this.#diffraction[2 * m + 1] = gain * Math.sin(phase);
    }
  }
}

export const implementation: Implementation<FourierOptions, FourierPlan> = {
  plan,
  run: (job, plan) => march(job, plan, new SplitStep(job, plan)),
};
