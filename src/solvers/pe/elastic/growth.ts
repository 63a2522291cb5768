import { InputError } from "../../../ocean/errors.ts";
import { formatDistance } from "../../../ocean/quantities.ts";

/** Energy in a slice of a passive ocean swings with the beats between waves, but not this far. */
const MOST_GAIN = 10;

/** Stops a march whose energy rises well above the least that it has had. */
export class GrowthWatch {
  readonly #remedy: string;
  #first = 0;
  #least = Number.POSITIVE_INFINITY;

  constructor(remedy: string) {
    this.#remedy = remedy;
  }

  check(energy: number, rangeM: number): void {
    this.#first ||= energy;
    // What is left 200 dB down is round-off, which may wander.
    this.#least = Math.max(Math.min(this.#least, energy), 1e-20 * this.#first);
    if (energy <= MOST_GAIN * this.#least) return;
    throw new InputError(
      `The march is unstable in this ocean: its energy has grown by ${formatDistance(rangeM, 2)}. ${this.#remedy}`,
    );
  }
}
