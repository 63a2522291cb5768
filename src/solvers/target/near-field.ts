/**
 * The paper's block A₁₁: the targets and the shell of fluid nodes whose cells they cut, with the pressure outside given.
 *   A₁₁ = F − Q Ŷ Qᵀ,
 * where F is the fluid's matrix, Q = ∮ N ψ couples nodes to surface functions, and Ŷ is ω² times the compliance. The
 * shell is too thin to resonate, so F needs no pivoting; the targets' resonances are in the small pivoted I − Ŷ QᵀF⁻¹Q.
 */
import { ZERO } from "../../numerics/complex.ts";
import { DenseLu } from "../../numerics/dense-lu.ts";
import { Kernel } from "../../numerics/kernel.ts";
import { binary } from "../../numerics/kernels/built/complex-products.ts";
import { SkylinePencil } from "../../numerics/skyline.ts";
import type { CompressedRows } from "../../numerics/sparse-matrix.ts";
import { paused, type Steps } from "../../numerics/steps.ts";
import { inOcean, point, surfaceRule } from "./body.ts";
import type { Box } from "./box.ts";
import { visitSurfaceBasis } from "./polynomials.ts";
import type { Solid } from "./solid.ts";
import { numbering } from "./stencils.ts";

/** Points of the surface's quadrature to a side of a cell. */
const SAMPLES_PER_CELL = 4;
const ONCE = [{ re: 1, im: 0 }];

/** Q, a row for each node of the shell, with the columns of one solid after another. */
function* addWetting(wetting: Float64Array, box: Box, shell: Int32Array, solids: readonly Solid[]): Steps<void> {
  const [rowOf, rank] = [numbering(box, shell), wetting.length / (2 * shell.length)];
  const spacingM = box.sidesM(0)[0] / SAMPLES_PER_CELL;
  let firstColumn = 0;
  for (const { body, degrees, surfaceScales } of solids) {
    const [axial, section] = [body.halfLengthM, body.radiusM].map((it) => Math.ceil((Math.PI * it) / (2 * spacingM)));
    const [values, parities] = [surfaceScales.slice(), new Uint8Array(surfaceScales.length)];
    const mirrored = values.slice();
    const rule = surfaceRule(body, Math.max(axial, degrees.axial), Math.max(section, degrees.section));
    for (const [q, sample] of rule.entries()) {
      visitSurfaceBasis(body, degrees, sample, (s, parity, value) => {
        values[s] = value * surfaceScales[s] * sample.weight;
        parities[s] = parity;
      });
      for (let octant = 0; octant < 8; octant++) {
        // Bit n of 0x96 is set if n has an odd number of bits.
        for (let s = 0; s < values.length; s++)
          mirrored[s] = (0x96 >> (parities[s] & octant)) & 1 ? -values[s] : values[s];
        const atM = inOcean(
          body,
          point((d) => ((octant >> d) & 1 ? -1 : 1) * sample.atM[d]),
        );
        const cell = box.nodeAt(...point((axis) => box.intervalAt(axis, atM[axis])));
        const [lowM, sidesM] = [box.positionM(cell), box.sidesM(cell)];
        const [x, y, z] = point((axis) => (atM[axis] - lowM[axis]) / sidesM[axis]);
        for (let c = 0; c < 8; c++) {
          const row = rowOf[cell + box.corners[c]];
          if (row < 0) continue;
          const shape = (c & 1 ? x : 1 - x) * (c & 2 ? y : 1 - y) * (c & 4 ? z : 1 - z);
          for (let s = 0, at = 2 * (row * rank + firstColumn); s < values.length; s++, at += 2) {
            wetting[at] += shape * mirrored[s];
          }
        }
      }
      if (q % 64 === 0) yield;
    }
    firstColumn += values.length;
  }
}

function skylineOf({ starts, columns, values }: CompressedRows): SkylinePencil {
  const widths = Int32Array.from({ length: starts.length - 1 }, (_, row) =>
    columns.subarray(starts[row], starts[row + 1]).reduce((most, column) => Math.max(most, row - column), 0),
  );
  const entries = widths.reduce((sum, width) => sum + 2 * width + 1, 0);
  const skyline = new SkylinePencil({ rows: widths.length, entries, shifts: 1 });
  skyline.reset(widths);
  for (let row = 0; row < widths.length; row++) {
    for (let e = starts[row]; e < starts[row + 1]; e++) skyline.addK(row, columns[e], values[2 * e], values[2 * e + 1]);
  }
  return skyline;
}

/** Call `factor`, then `solve` at will, then `release`. */
export class NearField {
  readonly #kernel = new Kernel(binary);
  readonly #fluid: SkylinePencil;
  readonly #coupled: DenseLu;
  readonly #size: number;
  /** `responses` is (F⁻¹Q)ᵀ. */
  readonly #at: Readonly<Record<"wetting" | "responses" | "compliance" | "nodal" | "modal" | "driven", number>>;

  /** @param rank how many surface functions the solids have together */
  constructor(fluid: CompressedRows, rank: number) {
    const numbers = (count: number): number => this.#kernel.allocate(16 * count);
    const size = fluid.starts.length - 1;
    this.#size = size;
    this.#fluid = skylineOf(fluid);
    this.#coupled = new DenseLu(rank);
    this.#at = {
      wetting: numbers(size * rank),
      responses: numbers(size * rank),
      compliance: numbers(rank * rank),
      nodal: numbers(size),
      modal: numbers(rank),
      driven: numbers(rank),
    };
  }

  /** @param gains what turns each solid's compliance into Ŷ */
  *factor(box: Box, shell: Int32Array, solids: readonly Solid[], gains: readonly number[]): Steps<void> {
    const [kernel, size, rank] = [this.#kernel, this.#size, this.#coupled.size];
    const { wetting, responses, compliance } = this.#at;
    const [gram, product] = [0, 1].map(() => kernel.allocate(16 * rank * rank));
    const [q, y] = [kernel.f64(wetting, 2 * size * rank), kernel.f64(compliance, 2 * rank * rank)];
    yield* addWetting(q, box, shell, solids);
    let first = 0;
    for (const [n, solid] of solids.entries()) {
      const own = solid.surfaceScales.length;
      for (let s = 0; s < own; s++) {
        const row = solid.compliance.subarray(2 * s * own, 2 * (s + 1) * own).map((value) => gains[n] * value);
        y.set(row, 2 * ((first + s) * rank + first));
      }
      first += own;
    }
    this.#fluid.factor([ZERO]);
    const column = new Float64Array(2 * size);
    for (let s = 0; s < rank; s++) {
      for (let i = 0; i < size; i++) column[2 * i] = q[2 * (i * rank + s)];
      kernel.f64(responses + 16 * s * size, 2 * size).set(this.#solveFluid(column));
      yield;
    }
    // QᵀF⁻¹Q is symmetric: each strip of columns is made from the diagonal down.
    for (let s = 0; s < rank; s += 2) {
      const [corner, width] = [gram + 16 * (s * rank + s), Math.min(2, rank - s)];
      kernel.call.multiply(
        corner,
        rank,
        responses + 16 * s * size,
        size,
        wetting + 16 * s,
        rank,
        rank - s,
        width,
        size,
      );
      yield;
    }
    const g = kernel.f64(gram, 2 * rank * rank);
    for (let s = 0; s < rank; s++) {
      for (let t = 0; t < s; t++) g.copyWithin(2 * (t * rank + s), 2 * (s * rank + t), 2 * (s * rank + t) + 2);
    }
    for (let s = 0; s < rank; s += 8) {
      const offset = 16 * s * rank;
      kernel.call.multiply(
        product + offset,
        rank,
        compliance + offset,
        rank,
        gram,
        rank,
        Math.min(8, rank - s),
        rank,
        rank,
      );
      yield;
    }
    const { matrix } = this.#coupled;
    matrix.set(kernel.f64(product, 2 * rank * rank).map((value) => -value));
    for (let s = 0; s < rank; s++) matrix[2 * (s * rank + s)] += 1;
    yield* paused(this.#coupled.factor());
  }

  #solveFluid(right: Float64Array): Float64Array {
    this.#fluid.solve(right);
    return this.#fluid.combine(ONCE);
  }

  /** A₁₁⁻¹ right, by Woodbury's formula. */
  solve(right: Float64Array): Float64Array {
    const [kernel, size, rank] = [this.#kernel, this.#size, this.#coupled.size];
    const { responses, compliance, nodal, modal, driven } = this.#at;
    const pressure = this.#solveFluid(right);
    kernel.f64(modal, 2 * rank).set(this.surfaceLoads(pressure));
    kernel.call.multiply(driven, 1, compliance, rank, modal, 1, rank, 1, rank);
    kernel.f64(modal, 2 * rank).set(this.#coupled.solve(kernel.f64(driven, 2 * rank)));
    kernel.call.multiply(nodal, size, modal, rank, responses, size, 1, size, rank);
    const radiated = kernel.f64(nodal, 2 * size);
    for (let i = 0; i < 2 * size; i++) pressure[i] += radiated[i];
    return pressure;
  }

  /** Qᵀp = ∮ ψ p */
  surfaceLoads(pressure: Float64Array): Float64Array {
    const [kernel, size, rank, { wetting, nodal, driven }] = [this.#kernel, this.#size, this.#coupled.size, this.#at];
    kernel.f64(nodal, 2 * size).set(pressure);
    kernel.call.multiply(driven, rank, nodal, size, wetting, rank, 1, rank, size);
    return kernel.f64(driven, 2 * rank).slice();
  }

  release(): void {
    for (const part of [this.#kernel, this.#fluid, this.#coupled]) part.release();
  }
}
