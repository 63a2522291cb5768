import { lossOfComplex } from "../../../../numerics/decibels.ts";
import type { Steps } from "../../../../numerics/steps.ts";
import type { Grid } from "../../../../ocean/receivers.ts";
import type { Volume } from "../../../core/results.ts";
import { type VolumeAxes, volumeAxes } from "../volume-axes.ts";
import type { Propagator } from "./propagator.ts";
import { Radials } from "./radials.ts";
import { DepthSampler } from "./sampler.ts";

/** Marches the radials beside the 3-D field, and keeps the loss of both. */
export class VolumeWriter {
  readonly volume: Required<Volume>;
  readonly #propagator: Propagator;
  readonly #radials: Radials;
  readonly #axes: VolumeAxes;
  readonly #sampler: DepthSampler;
  /** One cross-section, interleaved. */
  readonly #section: Float32Array;

  constructor(propagator: Propagator, receivers: Grid) {
    this.#propagator = propagator;
    this.#radials = new Radials(propagator);
    this.#axes = volumeAxes(propagator.plan, receivers);
    const { rangesM, crossRangesM, depthsM } = this.#axes;
    this.#sampler = new DepthSampler(propagator.plan.z, depthsM, propagator.surroundings);
    this.#section = new Float32Array(2 * crossRangesM.length * depthsM.length);
    const lossDb = new Float32Array(rangesM.length * crossRangesM.length * depthsM.length);
    this.volume = { rangesM, crossRangesM, depthsM, lossDb, radialLossDb: lossDb.slice() };
  }

  /** To be called after each of the propagator's steps. */
  *follow(step: number): Steps<void> {
    const rangeM = step * this.#propagator.plan.stepM;
    yield* this.#radials.advance(rangeM);
    if (step % this.#axes.stepsApart) return;
    const offset = ((step / this.#axes.stepsApart - 1) * this.#section.length) / 2;
    this.volume.lossDb.set(this.#turningLoss(), offset);
    yield;
    this.volume.radialLossDb.set(this.#straightLoss(rangeM), offset);
  }

  #rowOf(j: number): number {
    const { crossRangesM, rowsApart } = this.#axes;
    return this.#propagator.trackRow + (j - (crossRangesM.length - 1) / 2) * rowsApart;
  }

  #turningLoss(): Float32Array {
    const { slice, places } = this.#propagator;
    for (let j = 0; j < this.#axes.crossRangesM.length; j++) {
      const values = this.#sampler.sample(slice.row(this.#rowOf(j)), places[this.#rowOf(j)]);
      this.#section.set(values, j * values.length);
    }
    return lossOfComplex(this.#section);
  }

  /** Neighbouring radials are out of phase, so it is their intensity that is interpolated. */
  #straightLoss(rangeM: number): Float32Array {
    const radials = this.#radials;
    const section = this.#section.fill(0);
    const depths = this.#axes.depthsM.length;
    const intensities: Float64Array[] = [];
    const intensityOf = (i: number): Float64Array => {
      if (intensities[i]) return intensities[i];
      const values = this.#sampler.sample(radials.slice.row(i), radials.places[i]);
      intensities[i] = new Float64Array(depths);
      for (let k = 0; k < depths; k++) intensities[i][k] = values[2 * k] ** 2 + values[2 * k + 1] ** 2;
      return intensities[i];
    };
    for (const [j, crossRangeM] of this.#axes.crossRangesM.entries()) {
      const position = radials.positionOf(crossRangeM / rangeM);
      const [right, left] = [intensityOf(Math.floor(position)), intensityOf(Math.ceil(position))];
      const spreading = radials.spreadingAt(this.#rowOf(j));
      const t = position % 1;
      for (let k = 0; k < depths; k++) {
        section[2 * (j * depths + k)] = spreading * Math.sqrt((1 - t) * right[k] + t * left[k]);
      }
    }
    return lossOfComplex(section);
  }
}
