/**
 * The water's form across the track, as a second refraction exp(iΔx δk(y, z)). It is tabulated on every few rows and
 * linear between them, so a slice of low rank can take it without being formed. It runs on into the seabed.
 */
import { clamp } from "../../../../numerics/approximation/interpolation.ts";
import { NOMINAL_SPEED_MPS } from "../../../../ocean/material.ts";
import type { Ocean } from "../../../../ocean/ocean.ts";
import { angularFrequency } from "../../../../ocean/source.ts";
import { Departure, type WaterAcross, waterAcross } from "../../../../ocean/water/cross-water.ts";
import { type Axis, polar } from "../operators.ts";
import type { SliceKernel } from "../slices/kernel.ts";
import { Multiplier } from "../slices/multiplier.ts";

/** A straight line between two phase factors this far apart loses a part in a million. */
const MOST_PHASE_APART = 0.003;
const SAMPLES_PER_LENGTH = 5;

export interface ScreenPlan {
  /** Between the tabulated lines; a whole number of rows. */
  readonly spacingM: number;
  /** The lines to each side of the track. */
  readonly aSide: number;
  /** How far along the track one table serves. */
  readonly stairM: number;
}

/** @param stepPhase k₀Δx */
export function screenPlanOf(across: WaterAcross, y: Axis, halfWidthM: number, stepPhase: number): ScreenPlan {
  const lines = Math.max(SAMPLES_PER_LENGTH, (stepPhase * across.mostMps) / NOMINAL_SPEED_MPS / MOST_PHASE_APART);
  const spacingM = y.stepM * Math.max(1, Math.floor(across.acrossM / lines / y.stepM));
  return { spacingM, aSide: Math.ceil(halfWidthM / spacingM), stairM: across.alongM / (2 * SAMPLES_PER_LENGTH) };
}

export class Screen {
  readonly multiplier: Multiplier;
  readonly #plan: ScreenPlan;
  readonly #linesAt: (rangeM: number) => (j: number) => Float64Array;
  #stair = 0;

  constructor(kernel: SliceKernel, ocean: Ocean, plan: ScreenPlan, z: Axis, stepM: number) {
    const across = waterAcross(ocean.scenario) as WaterAcross;
    const omega = angularFrequency(ocean.scenario.source);
    const departure = new Departure();
    this.#plan = plan;
    this.#linesAt = (rangeM) => {
      const water = ocean.waterAt(rangeM);
      const speedsMps = Float64Array.from({ length: z.points }, (_, k) => water(k * z.stepM).speedMps);
      const lag = (j: number, k: number): number =>
        1 / (speedsMps[k] + across.departure(rangeM, j * plan.spacingM, k * z.stepM, departure).c) - 1 / speedsMps[k];
      return (j) =>
        polar(
          z.points,
          () => 1,
          (k) => omega * stepM * lag(j, k),
        );
    };
    this.multiplier = new Multiplier(
      kernel,
      z.points,
      this.#linesAt(Number.isFinite(plan.stairM) ? plan.stairM / 2 : 0),
    );
  }

  moveTo(rangeM: number): void {
    const stair = Math.floor(rangeM / this.#plan.stairM);
    if (stair !== this.#stair) this.multiplier.replace(this.#linesAt((stair + 0.5) * this.#plan.stairM));
    this.#stair = stair;
  }

  /** Where a cross-range falls in the table. */
  placeOf(crossRangeM: number): number {
    const { spacingM, aSide } = this.#plan;
    return clamp(crossRangeM / spacingM, -aSide, aSide);
  }
}
