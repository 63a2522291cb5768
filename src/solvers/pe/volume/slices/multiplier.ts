/**
 * A matrix whose rows come from one family of lines: R(y, z) = R(z; s(y)), linear in s between whole numbers.
 * With Δⱼ = R(·; j + 1) − R(·; j) this is a factorisation, R(·; j + t) = R(·; first) + Σ_{i<j} Δᵢ + t Δⱼ,
 * and a cheap one when each Δⱼ is confined to a band of z.
 */

import type { Steps } from "../../../../numerics/steps.ts";
import type { SliceKernel } from "./kernel.ts";

/** Differences below this are left out of a band. The lines are of order 1. */
const NEGLIGIBLE = 1e-7;

export interface Band {
  readonly address: number;
  readonly start: number;
  readonly count: number;
}

/** The rows of a slice grouped by the whole part j of their place s = j + t. */
export class RowPlaces {
  first = 0;
  last = 0;
  readonly #kernel: SliceKernel;
  readonly #rows: number;
  readonly #fractions: number;
  #starts = new Int32Array(0);

  constructor(kernel: SliceKernel, rowCount: number) {
    this.#kernel = kernel;
    this.#rows = kernel.allocate(4 * rowCount);
    this.#fractions = kernel.allocate(16 * rowCount);
  }

  set(places: Float64Array): void {
    let [least, most] = [places[0], places[0]];
    for (let i = 1; i < places.length; i++) {
      if (places[i] < least) least = places[i];
      if (places[i] > most) most = places[i];
    }
    const first = Math.floor(least);
    [this.first, this.last] = [first, Math.floor(most)];
    const starts = new Int32Array(this.last - first + 3);
    for (let i = 0; i < places.length; i++) starts[Math.floor(places[i]) - first + 2]++;
    for (let j = 1; j < starts.length; j++) starts[j] += starts[j - 1];
    const rows = this.#kernel.i32(this.#rows, places.length);
    const fractions = this.#kernel.f64(this.#fractions, 2 * places.length);
    for (let i = 0; i < places.length; i++) {
      const whole = Math.floor(places[i]);
      const at = starts[whole - first + 1]++;
      rows[at] = i;
      fractions[2 * at] = places[i] - whole;
    }
    this.#starts = starts;
  }

  /** The addresses of group j's row numbers and of their fractions t, held as complex numbers. */
  group(j: number): { rows: number; fractions: number; count: number } {
    const start = this.#starts[j - this.first];
    const count = this.#starts[j - this.first + 1] - start;
    return { rows: this.#rows + 4 * start, fractions: this.#fractions + 16 * start, count };
  }
}

export class Multiplier {
  /** The address of R(·; first) for the places last prepared. */
  readonly base: number;
  readonly #kernel: SliceKernel;
  #lineAt: (j: number) => Float64Array;
  #baseIndex = Number.NaN;
  readonly #bands = new Map<number, Band>();
  /** Memory is kept for a band's successor, since a kernel cannot free it. */
  readonly #slots = new Map<number, { address: number; capacity: number }>();

  /** @param lineAt R(·; j): `size` complex values, interleaved */
  constructor(kernel: SliceKernel, size: number, lineAt: (j: number) => Float64Array) {
    this.#kernel = kernel;
    this.#lineAt = lineAt;
    this.base = kernel.allocate(16 * size);
  }

  replace(lineAt: (j: number) => Float64Array): void {
    this.#lineAt = lineAt;
    this.#baseIndex = Number.NaN;
    this.#bands.clear();
  }

  /** Works out whatever these places need and is not yet known. */
  *prepare({ first, last }: RowPlaces): Steps<void> {
    let line: Float64Array | undefined;
    if (first !== this.#baseIndex) {
      line = this.#lineAt(first);
      this.#kernel.f64(this.base, line.length).set(line);
      this.#baseIndex = first;
    }
    for (let j = first; j <= last; j++) {
      const next = this.#bands.has(j) ? undefined : this.#lineAt(j + 1);
      if (next) {
        this.#keepBand(j, line ?? this.#lineAt(j), next);
        yield;
      }
      line = next;
    }
  }

  /** Δⱼ, for j within the places prepared. */
  band(j: number): Band {
    return this.#bands.get(j) as Band;
  }

  #keepBand(j: number, line: Float64Array, next: Float64Array): void {
    const difference = next.map((value, i) => value - line[i]);
    const matters = (value: number): boolean => Math.abs(value) > NEGLIGIBLE;
    const start = Math.max(0, difference.findIndex(matters)) >> 1;
    const count = (difference.findLastIndex(matters) >> 1) + 1 - start;
    let slot = this.#slots.get(j);
    if (!slot || slot.capacity < count) {
      slot = { address: this.#kernel.allocate(16 * count), capacity: count };
      this.#slots.set(j, slot);
    }
    this.#kernel.f64(slot.address, 2 * count).set(difference.subarray(2 * start, 2 * (start + count)));
    this.#bands.set(j, { address: slot.address, start, count });
  }
}
