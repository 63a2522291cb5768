/** A march sees a changing ocean as a staircase. These are the rules for how long a stair may be. */
import { intervalOf, type PiecewiseCubic } from "../../numerics/approximation/interpolation.ts";
import { ascending } from "../../numerics/arrays.ts";
import { coverRangesM } from "../../ocean/cover.ts";
import type { Ocean } from "../../ocean/ocean.ts";
import type { Survey } from "./survey.ts";

/** The ranges at which the ocean jumps, or its water starts to change at another rate. */
export function breaksOf(ocean: Ocean, { segments, rangeM }: Survey): number[] {
  const breaks = [
    ...segments.slice(1).map((segment) => segment.rangeM),
    ...ocean.profileRangesM,
    ...coverRangesM(ocean.scenario),
  ];
  return ascending(breaks).filter((at) => at > 0 && at < rangeM);
}

/** The steepest slope of a boundary between two ranges. */
export function steepestSlope(boundary: PiecewiseCubic, fromM: number, toM: number): number {
  const { knots } = boundary;
  let steepest = 0;
  for (let i = intervalOf(knots, fromM); i < knots.length - 1 && knots[i] < toM; i++) {
    if (knots[i + 1] > fromM) steepest = Math.max(steepest, Math.abs(boundary.derivative(knots[i])));
  }
  return steepest;
}

/** Holding the water still over a length L puts the phase out by up to (dk/dr) L²/8. */
export function waterStairM(ocean: Ocean, survey: Survey, k: number, rangeM: number, error: number): number {
  const { before, after } = ocean.blendAt(rangeM);
  if (before === after) return Number.POSITIVE_INFINITY;
  const lengthM = ocean.profileRangesM[after] - ocean.profileRangesM[before];
  const rate = (k * survey.profileChangesMps[before]) / (survey.waterSpeedMps.least * lengthM);
  return Math.sqrt((4 * error) / rate);
}

/**
 * The longest stair on a slope, for waves up to the grazing angle `angle` at wavenumber k.
 * A rise δ scatters (k_z δ)²/6 of the amplitude at each bounce; stairs of length L pass sound between waves whose k_r
 * differ by 2π/L, which must lie outside the band; and a rise should be a small part of a cell.
 */
export function slopeStairM(
  slope: number,
  { seafloorM, rangeM }: Survey,
  k: number,
  angle: number,
  cellM: number,
  error: number,
): number {
  if (slope === 0) return Number.POSITIVE_INFINITY;
  const depthM = Math.max((seafloorM.least + seafloorM.most) / 2, 1 / k);
  const slopeLengthM = Math.min(rangeM, (2 * depthM) / slope);
  const bounces = Math.max(1, (slopeLengthM * Math.tan(angle / 2)) / (2 * depthM));
  const scatteringRiseM = Math.sqrt((6 * error) / bounces) / (k * Math.sin(angle / 2));
  const riseM = Math.min(scatteringRiseM, 4 * Math.sqrt(error) * cellM);
  const resonantM = (2 * Math.PI) / (k * (1 - Math.cos(angle)));
  return Math.max(Math.min(riseM / slope, resonantM), (4 * Math.sqrt(error)) / k);
}

/** A march takes its water from the middle of a stair of whole steps, which ends by the next profile. */
export class WaterStair {
  atM = 0;
  #untilM = 0;

  /** Before a step from `fromM`, starts a stair of up to `stairM` if the last one has ended. */
  cover({ profileRangesM }: Ocean, fromM: number, stepM: number, stairM: number): void {
    const middleM = fromM + stepM / 2;
    if (middleM <= this.#untilM) return;
    const nextProfileM = profileRangesM.find((rangeM) => rangeM > middleM) ?? Infinity;
    this.#untilM = Math.min(fromM + Math.max(1, Math.floor(stairM / stepM)) * stepM, nextProfileM);
    this.atM = Number.isFinite(this.#untilM) ? (fromM + this.#untilM) / 2 : middleM;
  }
}
