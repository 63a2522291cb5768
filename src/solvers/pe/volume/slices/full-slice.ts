import type { Steps } from "../../../../numerics/steps.ts";
import type { SliceKernel } from "./kernel.ts";
import type { LineFilter } from "./line-filter.ts";
import type { Multiplier, RowPlaces } from "./multiplier.ts";
import type { Slice } from "./slice.ts";

/** A slice with every value stored. */
export class FullSlice implements Slice {
  readonly rank: number;
  readonly #kernel: SliceKernel;
  readonly #my: number;
  readonly #mz: number;
  /** Rows are padded, or the values of a column would all fall in one set of the cache. */
  readonly #stride: number;
  readonly #values: number;
  readonly #running: number;
  readonly #line: number;

  /** Starts as the product y zᵀ of two interleaved complex vectors. */
  constructor(kernel: SliceKernel, y: Float64Array, z: Float64Array) {
    const [my, mz] = [y.length / 2, z.length / 2];
    [this.#kernel, this.#my, this.#mz, this.#stride] = [kernel, my, mz, 16 * mz + 64];
    this.rank = Math.min(my, mz);
    this.#values = kernel.allocate(my * this.#stride);
    this.#running = kernel.allocate(16 * mz);
    this.#line = kernel.store(z);
    const weights = kernel.store(y);
    for (let i = 0; i < my; i++) kernel.call.combine(this.#rowAt(i), this.#line, 0, mz, 1, weights + 16 * i, 0);
  }

  *filter(alongY: LineFilter | undefined, alongZ: LineFilter): Steps<void> {
    if (alongY) yield* alongY.apply(this.#values, this.#mz, 16, this.#stride);
    yield* alongZ.apply(this.#values, this.#my, this.#stride);
  }

  *multiply(by: Multiplier, places: RowPlaces): Steps<void> {
    yield* by.prepare(places);
    const kernel = this.#kernel;
    const mz = this.#mz;
    const running = this.#running;
    const line = this.#line;
    const { call } = kernel;
    call.copy(running, by.base, mz);
    for (let j = places.first; j <= places.last; j++) {
      const band = by.band(j);
      const group = places.group(j);
      const rows = kernel.i32(group.rows, group.count);
      const fractions = kernel.f64(group.fractions, 2 * group.count);
      for (let i = 0; i < group.count; i++) {
        call.copy(line, running, mz);
        call.accumulate(line + 16 * band.start, band.address, fractions[2 * i], band.count);
        call.scaleEach(this.#rowAt(rows[i]), line, mz);
      }
      call.accumulate(running + 16 * band.start, band.address, 1, band.count);
    }
  }

  row(i: number): Float64Array {
    return this.#kernel.f64(this.#rowAt(i), 2 * this.#mz);
  }

  #rowAt(i: number): number {
    return this.#values + i * this.#stride;
  }
}
