/**
 * A slice kept as Ψ = Y Zᵀ, with r columns in each factor. Filters act on the columns. The product T = R ∘ Ψ is
 * never formed, but brought back to rank r by two alternating sweeps,
 *   V = orth(Z),   Y ← Q = orth(T V̄),   Z ← Tᵀ Q̄,
 * which are exact if T has rank r. Each sweep is a step of subspace iteration, so the columns keep to the order
 * of the singular values, and dropping the last costs exactly the norm of its column of Z.
 */

import type { Steps } from "../../../../numerics/steps.ts";
import type { SliceKernel } from "./kernel.ts";
import type { LineFilter } from "./line-filter.ts";
import type { Multiplier, RowPlaces } from "./multiplier.ts";
import type { Slice } from "./slice.ts";

/** When an adaptive rank changes, by at most one at each product. */
export interface RankRule {
  /** It rises if the change T − Ψ points out of the matrices of rank r by more than this angle. */
  readonly angleRad: number;
  /** Otherwise it falls if the last column holds less than this share of the norm. */
  readonly tail: number;
}

/** A share of the norm that rounding alone can produce. */
const ROUNDING = 1e-12;
const BANDS_BETWEEN_PAUSES = 64;

interface Factor {
  readonly points: number;
  readonly stride: number;
  columns: number;
  /** Where the sweep builds the factor's successor. */
  next: number;
}

export class LowRankSlice implements Slice {
  rank: number;
  readonly #kernel: SliceKernel;
  readonly #most: number;
  readonly #rule: RankRule | undefined;
  readonly #y: Factor;
  readonly #z: Factor;
  /** Two small square matrices. */
  readonly #sum: number;
  readonly #term: number;

  /**
   * Starts as the product y zᵀ of two interleaved complex vectors.
   * @param most the rank, or with a rule its ceiling: at most 256, and no more than either vector's length
   */
  constructor(kernel: SliceKernel, y: Float64Array, z: Float64Array, most: number, rule?: RankRule) {
    const factor = (first: Float64Array): Factor => {
      const stride = 8 * first.length + 64;
      const [columns, next] = [kernel.allocate(most * stride), kernel.allocate(most * stride)];
      kernel.f64(columns, first.length).set(first);
      return { points: first.length / 2, stride, columns, next };
    };
    [this.#kernel, this.#most, this.#rule] = [kernel, most, rule];
    [this.#y, this.#z] = [factor(y), factor(z)];
    [this.#sum, this.#term] = [kernel.allocate(16 * most * most), kernel.allocate(16 * most * most)];
    this.rank = rule ? 1 : most;
  }

  *filter(alongY: LineFilter | undefined, alongZ: LineFilter): Steps<void> {
    if (alongY) yield* alongY.apply(this.#y.columns, this.rank, this.#y.stride);
    yield* alongZ.apply(this.#z.columns, this.rank, this.#z.stride);
  }

  /** Below its ceiling an adaptive rank sweeps with a spare column, zero in Y, that seeks what rank r would lose. */
  *multiply(by: Multiplier, places: RowPlaces): Steps<void> {
    yield* by.prepare(places);
    const { call } = this.#kernel;
    const y = this.#y;
    const z = this.#z;
    const count = Math.min(this.#most, this.rank + 1);
    call.orthonormalise(z.columns, z.stride, z.points, count, this.#sum);
    call.absorbTriangle(y.columns, y.stride, y.points, count, this.#sum);
    yield* this.#projectRows(by, places, count, z.columns);
    // ‖T − Ψ‖² − ‖T‖² = ‖Y‖² − 2 Re ⟨Y, T V̄⟩; the padding between columns is zero.
    const all = (count * y.stride) / 16;
    const excess = this.#rule ? call.squaredNorm(y.columns, all) - 2 * call.overlap(y.columns, y.next, all) : 0;
    yield* this.#projectColumns(by, places, count);
    call.orthonormalise(z.next, z.stride, z.points, count, this.#sum);
    yield* this.#projectRows(by, places, count, z.next);
    yield* this.#projectColumns(by, places, count);
    for (const factor of [y, z]) [factor.columns, factor.next] = [factor.next, factor.columns];
    if (this.#rule) this.#adapt(this.#rule, count, excess);
  }

  row(i: number): Float64Array {
    const { call } = this.#kernel;
    const y = this.#y;
    const z = this.#z;
    call.clear(z.next, z.points);
    call.combine(z.next, z.columns, z.stride, z.points, this.rank, y.columns + 16 * i, y.stride);
    return this.#kernel.f64(z.next, 2 * z.points);
  }

  /** T V̄: each row of Y times M(s) = Zᵀ diag R(·; s) V̄, which is updated band by band as s rises. */
  *#projectRows(by: Multiplier, places: RowPlaces, count: number, v: number): Steps<void> {
    const { call } = this.#kernel;
    const y = this.#y;
    const z = this.#z;
    const sum = this.#sum;
    const term = this.#term;
    call.clear(y.next, (count * y.stride) / 16);
    call.clear(sum, count * count);
    call.addOuterProducts(sum, z.columns, v, z.stride, count, 0, by.base, z.points);
    for (let j = places.first; j <= places.last; j++) {
      const band = by.band(j);
      const group = places.group(j);
      const offset = 16 * band.start;
      call.clear(term, count * count);
      call.addOuterProducts(term, z.columns + offset, v + offset, z.stride, count, 0, band.address, band.count);
      call.addRowProducts(sum, y.columns, y.next, y.stride, count, group.rows, 0, group.count);
      call.addRowProducts(term, y.columns, y.next, y.stride, count, group.rows, group.fractions, group.count);
      call.accumulate(sum, term, 1, count * count);
      if (j % BANDS_BETWEEN_PAUSES === 0) yield;
    }
  }

  /** Tᵀ Q̄: band j acts on Yᵀ Q̄ summed over the rows placed beyond j, and over a share t of those placed at j. */
  *#projectColumns(by: Multiplier, places: RowPlaces, count: number): Steps<void> {
    const { call } = this.#kernel;
    const y = this.#y;
    const z = this.#z;
    const sum = this.#sum;
    const term = this.#term;
    call.orthonormalise(y.next, y.stride, y.points, count, sum);
    call.clear(z.next, (count * z.stride) / 16);
    call.clear(sum, count * count);
    for (let j = places.last; j >= places.first; j--) {
      const band = by.band(j);
      const group = places.group(j);
      const offset = 16 * band.start;
      call.copy(term, sum, count * count);
      call.addOuterProducts(term, y.columns, y.next, y.stride, count, group.rows, group.fractions, group.count);
      call.addRowProducts(term, z.columns + offset, z.next + offset, z.stride, count, 0, band.address, band.count);
      call.addOuterProducts(sum, y.columns, y.next, y.stride, count, group.rows, 0, group.count);
      if (j % BANDS_BETWEEN_PAUSES === 0) yield;
    }
    call.addRowProducts(sum, z.columns, z.next, z.stride, count, 0, by.base, z.points);
  }

  #adapt({ angleRad, tail }: RankRule, count: number, excess: number): void {
    const { call } = this.#kernel;
    const y = this.#y;
    const z = this.#z;
    const normOf = (column: number): number => Math.sqrt(call.squaredNorm(z.columns + column * z.stride, z.points));
    const energy = call.squaredNorm(z.columns, (count * z.stride) / 16);
    const norm = Math.sqrt(energy);
    const change = Math.sqrt(Math.max(0, energy + excess));
    const leak = count > this.rank ? normOf(this.rank) : 0;
    if (leak > Math.max(Math.sin(angleRad) * change, ROUNDING * norm)) this.rank++;
    else if (this.rank > 1 && normOf(this.rank - 1) < tail * norm) this.rank--;
    if (this.rank < this.#most) call.clear(y.columns + this.rank * y.stride, y.points);
  }
}
