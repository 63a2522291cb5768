/** The ocean beside the track: the track's water and seabed at the same range, over a seafloor at another depth. */
import { wavenumber } from "../../../../ocean/material.ts";
import { type Column, materialAt, Ocean } from "../../../../ocean/ocean.ts";
import type { Material } from "../../../../ocean/scenario.ts";
import { angularFrequency } from "../../../../ocean/source.ts";
import type { VolumePlan } from "./plan.ts";

interface Jump {
  readonly depthM: number;
  readonly size: number;
}

/** tanh is within 1e-8 of its limit this many lengths from a jump. */
const REACH = 10;

/** A ramp this many depth steps long is felt by the nodes within 0.01 step of its true depth. */
const SLIDE_STEPS = 0.8;
/** This much of the ramp's curvature cancels its second moment, which would move every mode. */
const SHARPENING = Math.PI ** 2 / 24;

/** What turns the sharp jumps in a quantity into (1 + tanh(z/L))/2. On a jump the sharp value is the upper one. */
function rounding(jumps: readonly Jump[], lengthM: number, depthM: number, sharpening = 0): number {
  let sum = 0;
  for (const jump of jumps) {
    const u = (depthM - jump.depthM) / lengthM;
    if (Math.abs(u) > REACH) continue;
    const tanh = Math.tanh(u);
    sum += jump.size * ((tanh + (u > 0 ? -1 : 1)) / 2 + sharpening * tanh * (1 - tanh * tanh));
  }
  return sum;
}

/**
 * One column, with its interfaces smoothed. Across a thin layer the wave equation feels ∫ ρ dz and ∫ (n² − 1)/ρ dz,
 * so it is these two that are smoothed: their integrals are kept, and the error is of second order in the length.
 */
export class SmoothColumn {
  readonly #column: Column;
  readonly #plan: VolumePlan;
  readonly #omega: number;
  readonly #densityJumps: Jump[];

  constructor(ocean: Ocean, plan: VolumePlan, rangeM: number, seafloorM: number) {
    const { scenario } = ocean;
    const { before, after } = ocean.blendAt(rangeM);
    const water = { ...scenario.water, profiles: scenario.water.profiles.slice(before, after + 1) };
    const bathymetry = { points: [{ rangeM: 0, depthM: Math.max(0, seafloorM) }] };
    this.#column = new Ocean({ ...scenario, water, bathymetry }).columnAt(rangeM);
    this.#plan = plan;
    this.#omega = angularFrequency(scenario.source);
    this.#densityJumps = this.#jumps((material) => material.densityKgM3);
  }

  rootDensity(depthM: number): number {
    return Math.sqrt(this.#at(depthM).densityKgM3 + rounding(this.#densityJumps, this.#plan.smoothingM, depthM));
  }

  /** ñ² = (k/k₀)² + [ρ″/ρ − (3/2) (ρ′/ρ)²] / 2k₀² at the depth nodes, interleaved. */
  squaredIndex(): Float64Array {
    const { k0, z, smoothingM } = this.#plan;
    const squared = new Float64Array(2 * z.points);
    const contrastOf = ({ speedMps, attenuationDbPerWavelength, densityKgM3 }: Material): [number, number] => {
      const { re, im } = wavenumber(this.#omega / k0, speedMps, attenuationDbPerWavelength);
      return [(re * re - im * im - 1) / densityKgM3, (2 * re * im) / densityKgM3];
    };
    const [realJumps, imaginaryJumps] = [0, 1].map((part) => this.#jumps((material) => contrastOf(material)[part]));
    // The contrast needs only as much smoothing as lets it slide between nodes. Sharpening the loss would give gain.
    const slideM = z.stepM * SLIDE_STEPS;
    for (let j = 0; j < z.points; j++) {
      const depthM = j * z.stepM;
      const material = this.#at(depthM);
      const [re, im] = contrastOf(material);
      const density = material.densityKgM3 + rounding(this.#densityJumps, smoothingM, depthM);
      squared[2 * j] = 1 + density * (re + rounding(realJumps, slideM, depthM, SHARPENING));
      squared[2 * j + 1] = density * (im + rounding(imaginaryJumps, slideM, depthM));
      // Gradients within a layer add next to nothing to ρ′ and ρ″.
      let slope = 0;
      let bend = 0;
      for (const jump of this.#densityJumps) {
        const u = (depthM - jump.depthM) / smoothingM;
        if (Math.abs(u) > REACH) continue;
        const tanh = Math.tanh(u);
        const rise = (jump.size * (1 - tanh * tanh)) / (2 * smoothingM * density);
        slope += rise;
        bend -= (2 * tanh * rise) / smoothingM;
      }
      squared[2 * j] += (bend - 1.5 * slope * slope) / (2 * k0 * k0);
    }
    return squared;
  }

  /** The solver takes only a half-space for a basement, so there is a material at every depth. */
  #at(depthM: number): Material {
    return materialAt(this.#column, Math.max(depthM, Number.MIN_VALUE)) as Material;
  }

  #jumps(quantity: (material: Material) => number): Jump[] {
    const { media } = this.#column;
    return media
      .map(({ bottomM, at }, i) => {
        const below = media[i + 1]?.at(bottomM) ?? this.#at(Number.POSITIVE_INFINITY);
        return { depthM: bottomM, size: quantity(below) - quantity(at(bottomM)) };
      })
      .filter((jump) => jump.size !== 0);
  }
}
