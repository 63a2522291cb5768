import { intervalOf } from "../../../numerics/approximation/interpolation.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import { breaksOf, steepestSlope, waterStairM } from "../stairs.ts";
import { Sample, Strata, type Stratum } from "../strata.ts";
import { cornersOf } from "../survey.ts";
import type { ClassicPlan } from "./layout.ts";

/** Ranges closer than this are the same. */
export const SAME_RANGE_M = 1e-6;
/** Thinner pieces, in steps, are rounding errors of an interface on a node. */
const THINNEST = 1e-9;

/** The strata along the track: where they jump, how far they may be held still, and which nodes a move changes. */
export class Track {
  readonly strata: Strata;
  readonly #ocean: Ocean;
  readonly #plan: ClassicPlan;
  readonly #stopsM: Float64Array;
  readonly #sample = new Sample();
  #stack: Stratum[] = [];
  #bottoms: number[] = [];
  #waterUntilM = Number.NEGATIVE_INFINITY;

  /** @param closestCornersM corners of the boundaries that lie closer together than this are not stops */
  constructor(ocean: Ocean, plan: ClassicPlan, closestCornersM: number) {
    const { survey } = plan.course;
    this.strata = new Strata(ocean, plan.mesh);
    this.#ocean = ocean;
    this.#plan = plan;
    const corners = [ocean.seafloor, ocean.surface].flatMap((boundary) =>
      cornersOf(boundary, survey.rangeM).filter(
        (atM, i, all) => i < all.length - 1 && Math.max(atM - (all[i - 1] ?? atM), all[i + 1] - atM) > closestCornersM,
      ),
    );
    this.#stopsM = Float64Array.from([0, ...breaksOf(ocean, survey), ...corners, Number.POSITIVE_INFINITY]).sort();
  }

  /** The next range at which the ocean jumps or turns a corner. */
  nextStopM(rangeM: number): number {
    let index = intervalOf(this.#stopsM, rangeM);
    while (this.#stopsM[index] <= rangeM + SAME_RANGE_M) index++;
    return this.#stopsM[index];
  }

  /** The longest stair from a range, up to `lengthM`, on which no boundary rises by more than `cells`. */
  stairM(rangeM: number, lengthM: number, cells: number): number {
    const ocean = this.#ocean;
    const fromM = rangeM + SAME_RANGE_M;
    const toM = Math.min(rangeM + lengthM, this.nextStopM(rangeM)) - SAME_RANGE_M;
    const slope = Math.max(steepestSlope(ocean.seafloor, fromM, toM), steepestSlope(ocean.surface, fromM, toM));
    return Math.min(lengthM, (cells * this.#plan.mesh.stepM) / slope, this.#waterStairM(fromM));
  }

  /** Returns the positions between which the ocean changed, if it did. Water that changes slowly may be held still. */
  moveTo(rangeM: number, holdWater: boolean): readonly [number, number] | undefined {
    let waterChanged = false;
    if (!holdWater) waterChanged = this.strata.moveWater(rangeM);
    else if (rangeM > this.#waterUntilM) {
      this.#waterUntilM = Math.min(rangeM + this.#waterStairM(rangeM) / 4, this.nextStopM(rangeM));
      waterChanged = this.strata.moveWater(
        Number.isFinite(this.#waterUntilM) ? (rangeM + this.#waterUntilM) / 2 : rangeM,
      );
    }
    this.strata.moveBoundaries(rangeM);
    const { stack } = this.strata;
    let [from, to] = waterChanged ? [0, stack[1].bottom] : [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    if (stack !== this.#stack) [this.#stack, from, to] = [stack, 0, this.#plan.mesh.nodes];
    for (let i = 0; i < stack.length - 1; i++) {
      const before = this.#bottoms[i] ?? 0;
      const now = stack[i].bottom;
      if (before !== now) [from, to] = [Math.min(from, before, now), Math.max(to, before, now)];
      this.#bottoms[i] = now;
    }
    return from <= to ? [from, to] : undefined;
  }

  /** Visits the fluid between two positions from the top down, a piece for each stratum. */
  forEachPiece(from: number, to: number, visit: (fluid: Sample, thickness: number) => void): void {
    const { stack } = this.strata;
    for (let index = 0, top = from; top < to; index++) {
      const bottom = Math.min(to, stack[index].bottom);
      if (bottom - top > THINNEST && !stack[index].silent) {
        stack[index].sample((top + bottom) / 2, this.#sample);
        visit(this.#sample, bottom - top);
      }
      top = Math.max(top, bottom);
    }
  }

  #waterStairM(rangeM: number): number {
    const { course, error } = this.#plan;
    return waterStairM(this.#ocean, course.survey, course.spectrum.k, rangeM, error);
  }
}
