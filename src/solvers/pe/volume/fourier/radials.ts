/**
 * The same march with the horizontal refraction taken out: ψ = Y(x, y) Z(x, z; y/x), where Y spreads as in open water
 * and each Z meets only the seafloor under its own straight line. Over a level seafloor this is the 3-D field exactly.
 */
import { clamp } from "../../../../numerics/approximation/interpolation.ts";
import type { Steps } from "../../../../numerics/steps.ts";
import { FullSlice } from "../slices/full-slice.ts";
import { RowPlaces } from "../slices/multiplier.ts";
import { radialCount } from "../volume-axes.ts";
import type { Propagator } from "./propagator.ts";

/** The outermost radials leave at 40°, where the source has faded on any default grid. */
const STEEPEST_SLOPE = 0.84;

export class Radials {
  readonly slice: FullSlice;
  /** Of each radial's seafloor in the table of columns. */
  readonly places: Float64Array;
  readonly #propagator: Propagator;
  readonly #groups: RowPlaces;
  readonly #spreading: number;
  /** Radial i has y/x = scale × sinh(spacing × (i − middle)): they are densest where they stay longest in view. */
  readonly #scale: number;
  readonly #spacing: number;
  readonly #slopes: Float64Array;

  constructor(propagator: Propagator) {
    const { kernel, plan, starter } = propagator;
    const count = radialCount(plan);
    const ones = Float64Array.from({ length: 2 * count }, (_, i) => 1 - (i % 2));
    this.#propagator = propagator;
    this.slice = new FullSlice(kernel, ones, starter.z);
    this.places = new Float64Array(count);
    this.#groups = new RowPlaces(kernel, count);
    this.#spreading = kernel.store(starter.y);
    this.#scale = plan.halfWidthM / plan.rangeM;
    this.#spacing = (2 * Math.asinh(STEEPEST_SLOPE / this.#scale)) / (count - 1);
    this.#slopes = this.places.map((_, i) => this.#scale * Math.sinh(this.#spacing * (i - (count - 1) / 2)));
  }

  /** Follows the propagator's own step to this range. */
  *advance(rangeM: number): Steps<void> {
    const { alongY, alongZ, multiplier, surroundings, screen } = this.#propagator;
    yield* alongY.apply(this.#spreading, 1, 0);
    yield* this.slice.filter(undefined, alongZ);
    for (let i = 0; i < this.places.length; i++)
      this.places[i] = surroundings.placeOf(rangeM, this.#slopes[i] * rangeM);
    this.#groups.set(this.places);
    yield* this.slice.multiply(multiplier, this.#groups);
    if (!screen) return;
    this.#groups.set(this.#slopes.map((slope) => screen.placeOf(slope * rangeM)));
    yield* this.slice.multiply(screen.multiplier, this.#groups);
  }

  /** |Y| on a row of the 3-D grid. */
  spreadingAt(row: number): number {
    const [re, im] = this.#propagator.kernel.f64(this.#spreading + 16 * row, 2);
    return Math.hypot(re, im);
  }

  /** The fractional number of the radial with this y/x. */
  positionOf(slope: number): number {
    const last = this.places.length - 1;
    return clamp(last / 2 + Math.asinh(slope / this.#scale) / this.#spacing, 0, last);
  }
}
