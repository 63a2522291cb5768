/** The sound on a mesh, and its march in time. */

import type { Point } from "../../../../numerics/elements/simplex.ts";
import { Kernel } from "../../../../numerics/simd/kernel.ts";
import { arrange, type Batch, type Place } from "./batch.ts";
import { isAbsorbing, type Mesh } from "./element.ts";
import { binary } from "./row-program.built.ts";
import { LANES, type RowKernel } from "./row-program.ts";
import { allocateScratch, Scheme, type Scratch } from "./scheme.ts";

/** Carpenter and Kennedy's five stages of fourth order: k = a k + Δt f(u, t + c Δt), u += b k. */
const STAGES = [
  { a: 0, b: 0.14965902199922912, c: 0 },
  { a: -0.41789047449985195, b: 0.37921031299962726, c: 0.14965902199922912 },
  { a: -1.192151694642677, b: 0.8229550293869817, c: 0.37040095736420475 },
  { a: -1.6977846924715279, b: 0.6994504559491221, c: 0.6222557631344432 },
  { a: -1.5141834442571558, b: 0.15305724796815198, c: 0.9582821306746903 },
];
export const STAGE_COUNT = STAGES.length;

/** Batches between two yields: some milliseconds' work. */
const BATCHES_BUILT_AT_ONCE = 16;
const BATCHES_RUN_AT_ONCE = 256;

export interface Spot {
  readonly element: number;
  readonly barycentric: Point;
}

/** A volume flow (m³/s) if `field` is 0, or else a force (N) along axis `field` − 1; for each metre in a plane. */
export interface Load extends Spot {
  readonly field: number;
  readonly strength: number;
}

interface Drive {
  readonly signal: (timeS: number) => number;
  readonly targets: { readonly address: number; readonly residual: number; readonly rates: Float32Array }[];
}

export class Wave {
  readonly kernel: RowKernel = new Kernel(binary);
  readonly mesh: Mesh;
  readonly #batches: readonly Batch[];
  readonly #places: readonly Place[];
  readonly #scratch: Scratch;
  readonly #programs: { readonly faces: number; readonly rates: number }[] = [];
  readonly #drives: Drive[] = [];

  /** `compile` must follow before the first step, and `release` at the end. */
  constructor(mesh: Mesh) {
    this.mesh = mesh;
    ({ batches: this.#batches, places: this.#places } = arrange(this.kernel, mesh));
    const mostModes = this.#batches.reduce((most, batch) => Math.max(most, batch.operators.modes), 0);
    this.#scratch = allocateScratch(this.kernel, mesh.dimension, mostModes);
  }

  *compile(): Generator<void> {
    for (const batch of this.#batches) {
      const scheme = this.#schemeOf(batch);
      if (this.#programs.push({ faces: scheme.faces(), rates: scheme.rates() }) % BATCHES_BUILT_AT_ONCE === 0) yield;
    }
  }

  /** Of the element's first coefficient of the pressure (field 0) or a velocity; the next is a row further. */
  addressOf(element: number, field = 0): number {
    const { batch, lane } = this.#places[element];
    return batch.state + 4 * (field * batch.operators.modes * LANES + lane);
  }

  /** From now on the loads act, times `signal`. */
  drive(loads: readonly Load[], signal: Drive["signal"]): void {
    const { kernel, mesh } = this;
    const targets = loads.map(({ element, barycentric, field, strength }) => {
      const { batch, lane } = this.#places[element];
      const { basis, modes } = batch.operators;
      const program = this.#schemeOf(batch).load(field);
      const measure = mesh.elements[element].measure * (mesh.axisymmetric ? 2 * Math.PI : 1);
      const moments = kernel.f32(this.#scratch.spare, modes * LANES).fill(0);
      for (const [m, value] of basis.values(barycentric).entries()) moments[m * LANES + lane] = value;
      kernel.call.run(program);
      const all = kernel.f32(this.#scratch.rates + 4 * field * modes * LANES, modes * LANES);
      const rates = Float32Array.from({ length: modes }, (_, m) => (all[m * LANES + lane] * strength) / measure);
      const address = this.addressOf(element, field);
      return { address, residual: address + batch.stateBytes, rates };
    });
    this.#drives.push({ signal, targets });
  }

  /** Moves from `timeS` to `timeS + stepS`. It yields within the step only on a large mesh. */
  *step(timeS: number, stepS: number): Generator<void> {
    const { run, advance } = this.kernel.call;
    const awake = this.#batches.findLastIndex(({ wakeS }) => wakeS <= timeS + stepS) + 1;
    for (const { a, b, c } of STAGES) {
      for (let i = 0; i < awake; i++) {
        run(this.#programs[i].faces);
        if ((i + 1) % BATCHES_RUN_AT_ONCE === 0) yield;
      }
      // Backwards, as the last batches are still in the cache.
      for (let i = awake - 1; i >= 0; i--) {
        run(this.#programs[i].rates);
        advance(this.#batches[i].state, this.#scratch.rates, this.#batches[i].stateBytes, a, b, stepS);
        if ((i + 1) % BATCHES_RUN_AT_ONCE === 0) yield;
      }
      for (const { signal, targets } of this.#drives) {
        const push = stepS * signal(timeS + c * stepS);
        for (const { address, residual, rates } of targets) {
          const values = this.kernel.f32(address, (residual - address) / 4 + rates.length * LANES);
          for (let m = 0; m < rates.length; m++) {
            values[m * LANES] += b * push * rates[m];
            values[(residual - address) / 4 + m * LANES] += push * rates[m];
          }
        }
      }
    }
  }

  /** ½ ∫ (p²/ρc² + ρ|v|²) outside the absorbing layers, with each element's mean material: J, or J/m in a plane. */
  energy(): number {
    const { elements, dimension, axisymmetric } = this.mesh;
    let total = 0;
    for (const [index, element] of elements.entries()) {
      if (isAbsorbing(element)) continue;
      const { corners, fluid, measure } = element;
      const { operators } = this.#places[index].batch;
      const values = this.kernel.f32(this.addressOf(index), (1 + dimension) * operators.modes * LANES);
      for (let field = 0; field <= dimension; field++) {
        const first = field * operators.modes;
        let square = 0;
        let moment = 0;
        for (let m = 0; m < operators.modes; m++) {
          const own = values[(first + m) * LANES];
          square += own * own;
          if (!axisymmetric) continue;
          for (const it of operators.coordinates[1][m]) moment += own * it.value * values[(first + it.column) * LANES];
        }
        const mean = axisymmetric ? 2 * Math.PI * (corners[0][0] * (square - moment) + corners[2][0] * moment) : square;
        total += (measure * mean) / (2 * (field ? fluid.lightness : fluid.stiffness).mean);
      }
    }
    return total;
  }

  release(): void {
    this.kernel.release();
  }

  #schemeOf(batch: Batch): Scheme {
    return new Scheme(this.kernel, this.mesh, this.#places, batch, this.#scratch);
  }
}
