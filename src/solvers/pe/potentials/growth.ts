import { InputError } from "../../../ocean/errors.ts";
import { formatDistance } from "../../../ocean/quantities.ts";

/** Watches for a march's energy to rise well above the least that it has had. */
export class GrowthWatch {
  readonly #mostGain: number;
  #first = 0;
  #least = Number.POSITIVE_INFINITY;

  constructor(mostGain: number) {
    this.#mostGain = mostGain;
  }

  hasGrown(energy: number): boolean {
    this.#first ||= energy;
    // What is left 200 dB down is round-off, which may wander.
    this.#least = Math.max(Math.min(this.#least, energy), 1e-20 * this.#first);
    return !(energy <= this.#mostGain * this.#least);
  }
}

export const growthError = (rangeM: number, remedy: string): InputError =>
  new InputError(
    `The march is unstable in this ocean: its energy has grown by ${formatDistance(rangeM, 2)}. ${remedy}`,
  );
