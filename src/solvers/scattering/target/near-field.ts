/**
 * The paper's block A₁₁: the targets and the shell of fluid nodes whose cells they cut, with the pressure outside given.
 *   A₁₁ = F − Q Ŷ Qᵀ = L (I − Z Ŷ Zᵀ) Lᵀ,   F = L Lᵀ,   Z = L⁻¹Q.
 * F is the fluid's matrix, Q couples nodes to surface functions, and Ŷ is ω² times the compliance. The shell is too
 * thin to resonate, so F needs no pivoting; the targets' resonances are in the small, pivoted I − Ŷ ZᵀZ.
 */
import { BlockCholesky } from "../../../numerics/linear/block-cholesky.ts";
import { binary } from "../../../numerics/linear/complex-products.built.ts";
import { DenseLu } from "../../../numerics/linear/dense-lu.ts";
import type { CompressedRows } from "../../../numerics/linear/sparse-matrix.ts";
import { Kernel } from "../../../numerics/simd/kernel.ts";
import { paused, type Steps } from "../../../numerics/steps.ts";
import type { Box } from "./box.ts";
import type { Solid } from "./elements/solid.ts";
import { addWetting, rankOf } from "./elements/wetting.ts";

/** Rows taken together in a product, so that they stay in the cache. */
const STRIP = 32;

/** Call `factor`, then `solve` at will, then `release`. */
export class NearField {
  readonly #kernel = new Kernel(binary);
  readonly #solids: readonly Solid[];
  readonly #fluid: BlockCholesky;
  readonly #coupled: DenseLu;
  readonly #at: Readonly<Record<"z" | "gram" | "compliance" | "product" | "nodal" | "modal" | "driven", number>>;

  constructor(fluid: CompressedRows, solids: readonly Solid[]) {
    const numbers = (count: number): number => this.#kernel.allocate(16 * count);
    const rank = rankOf(solids);
    this.#solids = solids;
    this.#fluid = new BlockCholesky(this.#kernel, fluid, rank);
    this.#coupled = new DenseLu(rank);
    this.#at = {
      z: numbers(this.#fluid.size * rank),
      gram: numbers(rank * rank),
      compliance: numbers(rank * rank),
      product: numbers(rank * rank),
      nodal: numbers(this.#fluid.size),
      modal: numbers(rank),
      driven: numbers(rank),
    };
  }

  /** @param gains what turns each solid's compliance into Ŷ */
  *factor(box: Box, shell: Int32Array, gains: readonly number[]): Steps<void> {
    const kernel = this.#kernel;
    const { size } = this.#fluid;
    const { size: rank, matrix } = this.#coupled;
    const { z, gram, compliance, product } = this.#at;
    yield* addWetting(kernel.f64(z, 2 * size * rank), box, shell, this.#solids);
    yield* this.#fluid.factor();
    yield* this.#fluid.forward(z, rank);
    yield* this.#makeGram();
    let first = 0;
    for (const [n, solid] of this.#solids.entries()) {
      const own = solid.surfaceScales.length;
      for (let s = 0; s < own; s++) {
        const row = solid.compliance.subarray(2 * s * own, 2 * (s + 1) * own).map((value) => gains[n] * value);
        kernel.f64(compliance + 16 * ((first + s) * rank + first), 2 * own).set(row);
      }
      first += own;
    }
    for (let s = 0; s < rank; s += 4) {
      const offset = 16 * s * rank;
      const rows = Math.min(4, rank - s);
      kernel.call.product(product + offset, rank, compliance + offset, rank, 1, gram, 1, rank, rows, rank, rank, -1);
      yield;
    }
    matrix.set(kernel.f64(product, 2 * rank * rank));
    for (let s = 0; s < rank; s++) matrix[2 * (s * rank + s)] += 1;
    yield* paused(this.#coupled.factor());
  }

  /** ZᵀZ: its lower half, and then the mirror image. */
  *#makeGram(): Steps<void> {
    const kernel = this.#kernel;
    const { size } = this.#fluid;
    const rank = this.#coupled.size;
    const { z, gram } = this.#at;
    for (let node = 0; node < size; node += STRIP) {
      const strip = z + 16 * node * rank;
      const terms = Math.min(STRIP, size - node);
      for (let s = 0; s < rank; s += 2) {
        const rows = Math.min(2, rank - s);
        kernel.call.product(
          gram + 16 * s * rank,
          rank,
          strip + 16 * s,
          1,
          rank,
          strip,
          rank,
          1,
          rows,
          s + rows,
          terms,
          1,
        );
      }
      yield;
    }
    const values = kernel.f64(gram, 2 * rank * rank);
    for (let s = 0; s < rank; s++) {
      for (let t = 0; t < s; t++) values.copyWithin(2 * (t * rank + s), 2 * (s * rank + t), 2 * (s * rank + t) + 2);
    }
  }

  /** p = A₁₁⁻¹ right, by Woodbury's formula, and Qᵀp = ∮ ψ p. */
  *solve(right: Float64Array): Steps<{ pressure: Float64Array; surfaceLoads: Float64Array }> {
    const kernel = this.#kernel;
    const { size } = this.#fluid;
    const rank = this.#coupled.size;
    const { z, gram, compliance, nodal, modal, driven } = this.#at;
    const [nodalValues, modalValues] = [kernel.f64(nodal, 2 * size), kernel.f64(modal, 2 * rank)];
    nodalValues.fill(0).set(right);
    yield* this.#fluid.forward(nodal, 1);
    kernel.call.multiply(modal, rank, nodal, size, z, rank, 1, rank, size);
    kernel.call.multiply(driven, 1, compliance, rank, modal, 1, rank, 1, rank);
    yield;
    const motion = kernel.f64(driven, 2 * rank);
    motion.set(this.#coupled.solve(motion));
    kernel.call.product(modal, 1, gram, rank, 1, driven, 1, 1, rank, 1, rank, 1);
    kernel.call.product(nodal, 1, z, rank, 1, driven, 1, 1, size, 1, rank, 1);
    this.#fluid.backward(nodal);
    return { pressure: nodalValues.slice(0, right.length), surfaceLoads: modalValues.slice() };
  }

  release(): void {
    this.#kernel.release();
    this.#coupled.release();
  }
}
