import { lagrangeWeights } from "../../../../numerics/approximation/lagrange.ts";
import type { Axis } from "../operators.ts";
import type { Surroundings } from "./surroundings.ts";

const STENCIL = 8;
const MOST_KEPT_DENSITIES = 2 ** 21;

/** Takes ψ on the depth nodes to √ρ ψ at any depths. */
export class DepthSampler {
  /** The last sample, interleaved. */
  readonly values: Float64Array;
  readonly #depthsM: Float64Array;
  readonly #surroundings: Surroundings;
  readonly #nodes: Int32Array;
  readonly #weights: Float64Array;
  readonly #rootDensities = new Map<number, Float64Array>();
  #edition = 0;

  constructor(z: Axis, depthsM: Float64Array, surroundings: Surroundings) {
    [this.#depthsM, this.#surroundings] = [depthsM, surroundings];
    this.values = new Float64Array(2 * depthsM.length);
    this.#nodes = new Int32Array(STENCIL * depthsM.length);
    this.#weights = new Float64Array(STENCIL * depthsM.length);
    for (const [k, depthM] of depthsM.entries()) {
      const first = Math.floor(depthM / z.stepM) - STENCIL / 2 + 1;
      for (const [i, weight] of lagrangeWeights(STENCIL, depthM / z.stepM - first).entries()) {
        // Nodes above the surface are images.
        const node = first + i;
        this.#nodes[STENCIL * k + i] = 2 * Math.min(z.points - 1, Math.abs(node));
        this.#weights[STENCIL * k + i] = node > 0 || z.parity > 0 ? weight : Math.sign(node) * weight;
      }
    }
  }

  /** @param place that of the row's seafloor in the table of columns */
  sample(row: Float64Array, place: number): Float64Array {
    const values = this.values;
    const nodes = this.#nodes;
    const weights = this.#weights;
    const j = Math.floor(place);
    const shallower = this.#rootDensity(j);
    const deeper = this.#rootDensity(j + 1);
    for (let k = 0, at = 0; k < shallower.length; k++) {
      let re = 0;
      let im = 0;
      for (const end = at + STENCIL; at < end; at++) {
        re += weights[at] * row[nodes[at]];
        im += weights[at] * row[nodes[at] + 1];
      }
      const scale = shallower[k] + (place - j) * (deeper[k] - shallower[k]);
      values[2 * k] = scale * re;
      values[2 * k + 1] = scale * im;
    }
    return values;
  }

  #rootDensity(j: number): Float64Array {
    const kept = this.#rootDensities;
    const { edition } = this.#surroundings;
    if (edition !== this.#edition || kept.size * this.#depthsM.length > MOST_KEPT_DENSITIES) kept.clear();
    this.#edition = edition;
    let values = kept.get(j);
    if (!values) {
      const column = this.#surroundings.column(j);
      values = this.#depthsM.map((depthM) => column.rootDensity(depthM));
      kept.set(j, values);
    }
    return values;
  }
}
