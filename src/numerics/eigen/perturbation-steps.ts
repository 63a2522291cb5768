/**
 * Steps of ρ (ψ′/ρ)′ + (k² − λ) ψ = 0 by Ixaru's constant-perturbation method: exact for the mean of k² over a step,
 * with the rest as a perturbation, so that a step may hold any number of oscillations.
 * For a linear ρ, u = ψ/√ρ obeys u″ = (λ − K) u with K = k² − 3g² and g = ρ′/2ρ. Write K = K₀ + K₁P₁ + K₂P₂ in Legendre
 * polynomials over the step h, and Z = h²(λ − K₀), Vₙ = −h²Kₙ. To first order in V₂ and second in V₁,
 *   u(h)  = (ξ − V₁η₁/2 − V₁²η₂/24) u + h (η₀ − V₂η₂/2 − V₁²η₃/24) u′
 *   u′(h) = (Z η₀ + V₂Z η₂/2 − V₁²(η₁ + 7η₂)/24) u/h + (ξ + V₁η₁/2 − V₁²η₂/24) u′.
 */
import { type Complex, scale, square } from "../complex/complex.ts";
import { Kernel } from "../simd/kernel.ts";
import { binary, type Exports } from "./perturbation-steps.built.ts";

export interface Step {
  /** Negative for a step backwards. */
  readonly h: number;
  readonly k0: Complex;
  readonly k1: Complex;
  readonly k2: Complex;
  readonly rhoFrom: number;
  readonly rhoTo: number;
}

/** Numbers for each step, in its record and in the output. */
export const STEP_STRIDE = 16;

const PARTS = { "first row": 1, matrix: 2, "matrix and derivative": 4 };

/** One table at a time lies in kernel memory, so that a table holds no kernel and needs no release. */
let resident:
  | { table: StepTable; kernel: Kernel<Exports>; records: number; order: Int32Array; out: Float64Array }
  | undefined;

/** Whatever gives the matrices of steps as a StepTable does. */
export type StepMatrices = Pick<StepTable, "matrices">;

export class StepTable {
  readonly #records: Float64Array;
  readonly #count: number;

  constructor(steps: readonly Step[]) {
    this.#count = steps.length;
    this.#records = new Float64Array(STEP_STRIDE * steps.length);
    for (const [i, { h, k0, k1, k2, rhoFrom, rhoTo }] of steps.entries()) {
      const [p, q] = [scale(k1, (-h * h) / 2), scale(k2, (-h * h) / 2)];
      const s = scale(square(p), 1 / 6);
      // h g at the two ends, and the factors that turn the matrix of (u, h u′) into that of (ψ, ψ′/ρ).
      const [gFrom, gTo] = [(rhoTo - rhoFrom) / (2 * rhoFrom), (rhoTo - rhoFrom) / (2 * rhoTo)];
      const ratio = Math.sqrt(rhoTo / rhoFrom);
      const product = h * Math.sqrt(rhoTo * rhoFrom);
      const record = [
        h * h,
        k0.re,
        k0.im,
        p.re,
        p.im,
        q.re,
        q.im,
        s.re,
        s.im,
        gFrom,
        gTo,
        ratio,
        product,
        1 / product,
        1 / ratio,
      ];
      this.#records.set(record, STEP_STRIDE * i);
    }
  }

  /**
   * For each step, or each that `chosen` lists: the complex a, b, c, d of the matrix [[a, b], [c, d]] that carries
   * (ψ, ψ′/ρ) over it, then their derivatives by λ. The array is good until the next call on any table.
   */
  matrices(lambda: Complex, wanted: keyof typeof PARTS, chosen?: Int32Array): Float64Array {
    const { kernel, records, order, out } = resident?.table === this ? resident : this.#moveIn();
    if (chosen) order.set(chosen, this.#count + 1);
    const list = order.byteOffset + (chosen ? 4 * (this.#count + 1) : 0);
    kernel.call.stepMatrices(
      records,
      list,
      chosen?.length ?? this.#count,
      lambda.re,
      lambda.im,
      PARTS[wanted],
      out.byteOffset,
    );
    return out;
  }

  #moveIn(): NonNullable<typeof resident> {
    resident?.kernel.release();
    const kernel = new Kernel(binary);
    const room = this.#count + 1;
    const records = kernel.store(this.#records);
    const order = kernel.allocate(8 * room);
    const out = kernel.allocate(8 * STEP_STRIDE * room);
    kernel.call.prepareEta();
    resident = {
      table: this,
      kernel,
      records,
      order: kernel.i32(order, 2 * room),
      out: kernel.f64(out, STEP_STRIDE * room),
    };
    for (let i = 0; i < this.#count; i++) resident.order[i] = i;
    return resident;
  }
}
