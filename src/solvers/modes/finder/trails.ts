/** The eigenvalues of the last few waveguides along a track, from which those of the next are foretold. */
import type { Complex } from "../../../numerics/complex/complex.ts";
import { extrapolate, type Place } from "../../../numerics/roots/follow-zero.ts";
import type { Root } from "./roots.ts";

/** New modes enter at the steep edge of the window, where they carry little, so a count this often is soon enough. */
const COUNT_EVERY = 8;

export class Trails {
  /** Of the waveguide in hand. */
  rangeM = 0;
  #trails: Place[][] = [];
  #uncounted = 0;

  get expected(): Complex[] {
    return this.#trails.map((places) => extrapolate(places, this.rangeM));
  }

  /** Whether the roots must be counted, given how many of those expected were not found. */
  needsCount(lost: number): boolean {
    this.#uncounted = lost || !this.#trails.length ? 0 : (this.#uncounted + 1) % COUNT_EVERY;
    return !this.#uncounted;
  }

  extend(roots: readonly Root[]): void {
    this.#trails = roots.map(({ lambda, origin = -1 }) => [
      ...(this.#trails[origin]?.slice(-2) ?? []),
      { parameter: this.rangeM, z: lambda },
    ]);
  }
}
