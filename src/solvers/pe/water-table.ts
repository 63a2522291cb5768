import type { Ocean } from "../../ocean/ocean.ts";
import { absorptionDbPerKm } from "../../ocean/water/absorption.ts";
import type { ProfileCurve } from "../../ocean/water/profile.ts";
import type { Mesh } from "./mesh.ts";

/** The two-point Gauss rule samples this far either side of an interval's middle. */
export const GAUSS_OFFSET = 0.5 / Math.sqrt(3);

/**
 * For each cell: the mean speed, the change across it of the straight line that fits the speed best, and the mean
 * attenuation. Integrating between the profile's points keeps detail finer than the mesh from aliasing.
 */
function project(profile: ProfileCurve, { topM, stepM, physicalNodes }: Mesh): Float64Array {
  const table = new Float64Array(3 * physicalNodes);
  const knots = profile.depthsM;
  let next = 0;
  for (let cell = 0; cell < physicalNodes; cell++) {
    const bottomM = topM + cell * stepM;
    for (let fromM = bottomM - stepM; fromM < bottomM; ) {
      while (next < knots.length && knots[next] <= fromM) next++;
      const toM = next < knots.length ? Math.min(bottomM, knots[next]) : bottomM;
      const weight = (toM - fromM) / (2 * stepM);
      for (let side = -1; side <= 1; side += 2) {
        const depthM = (fromM + toM) / 2 + side * GAUSS_OFFSET * (toM - fromM);
        const speed = profile.speed(depthM);
        table[3 * cell] += weight * speed;
        table[3 * cell + 1] += 12 * weight * speed * ((depthM - bottomM) / stepM + 0.5);
        table[3 * cell + 2] += weight * profile.attenuation(depthM);
      }
      fromM = toM;
    }
  }
  return table;
}

/** The water on a mesh. Each profile is sampled once, and ranges between profiles blend the samples. */
export class WaterTable {
  readonly #ocean: Ocean;
  readonly #mesh: Mesh;
  readonly #dbPerSpeed: number;
  #indices = [-1, -1];
  #before: Float64Array = new Float64Array(0);
  #after: Float64Array = this.#before;
  #weight = 0;

  constructor(ocean: Ocean, mesh: Mesh) {
    const { water, source } = ocean.scenario;
    this.#ocean = ocean;
    this.#mesh = mesh;
    this.#dbPerSpeed = absorptionDbPerKm(water.absorption, source.frequencyHz) / 1000 / source.frequencyHz;
  }

  /** Returns whether the water changed. */
  moveTo(rangeM: number): boolean {
    const { before, after, weight } = this.#ocean.blendAt(rangeM);
    const [heldBefore, heldAfter] = this.#indices;
    if (before === heldBefore && after === heldAfter && weight === this.#weight) return false;
    const tableOf = (index: number): Float64Array => {
      if (index === heldBefore) return this.#before;
      return index === heldAfter ? this.#after : project(this.#ocean.profiles[index], this.#mesh);
    };
    const first = tableOf(before);
    this.#after = after === before ? first : tableOf(after);
    this.#before = first;
    this.#indices = [before, after];
    this.#weight = weight;
    return true;
  }

  speedAt(position: number): number {
    const cell = Math.ceil(position);
    return this.#blend(3 * cell) + this.#blend(3 * cell + 1) * (position - cell + 0.5);
  }

  /** dB per wavelength, with the water's absorption. */
  attenuationAt(position: number): number {
    const cell = Math.ceil(position);
    return this.#blend(3 * cell + 2) + this.#dbPerSpeed * this.#blend(3 * cell);
  }

  #blend(index: number): number {
    return this.#before[index] + this.#weight * (this.#after[index] - this.#before[index]);
  }
}
