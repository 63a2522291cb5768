/** How far to each side a march must reach, and the seafloor that it meets there. */
import { DEGREE } from "../../../numerics/angles.ts";
import { clamp, linspace } from "../../../numerics/approximation/interpolation.ts";
import { ascending } from "../../../numerics/arrays.ts";
import { formatDistance } from "../../../ocean/quantities.ts";
import { reliefOf } from "../../../ocean/relief.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { waterAcross } from "../../../ocean/water/cross-water.ts";
import type { Job } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { cornersOf } from "../survey.ts";

/** 15° to each side at the farthest range, and up to 30° to take in what can turn sound back. */
export function defaultHalfWidthM(scenario: Scenario, rangeM: number, seafloorM: number): number {
  const form = scenario.bathymetry.crossRange;
  let reachM = 0;
  if (form?.kind === "wedge") reachM = seafloorM / Math.abs(Math.tan(form.slopeDeg * DEGREE)) || 0;
  else if (form?.kind === "grid") reachM = Math.max(...form.crossRangesM.map(Math.abs));
  else if (form) reachM = Math.abs(form.offsetM) + 2 * form.widthM;
  return clamp(Math.max(reachM, waterAcross(scenario)?.reachM ?? 0), 0.27 * rangeM, 0.58 * rangeM);
}

/** The flattest sound to reach a side has a wavelength of λ X/W across the track; the Fresnel width is √(λX). */
export const sideSpongeM = (wavelengthM: number, fresnelM: number, halfWidthM: number): number =>
  clamp((3 * fresnelM ** 2) / halfWidthM, 6 * wavelengthM, 3 * fresnelM);

export interface Soundings {
  readonly deepestM: number;
  readonly shallowestM: number;
  /** The largest rise across the track at one range. */
  readonly reliefM: number;
  /** The steepest slopes under water, across the track and along it. */
  readonly slopeAcross: number;
  readonly slopeAlong: number;
}

/**
 * From a lattice of samples, with the corners of the track and the lines on which the relief has its extremes.
 * A slope is measured over `baseM`.
 */
export function soundings({ ocean, scenario }: Job, rangeM: number, halfWidthM: number, baseM = 1): Soundings {
  const relief = reliefOf(ocean);
  const form = scenario.bathymetry.crossRange;
  const [alongM, acrossM] = form?.kind === "grid" ? [form.rangesM, form.crossRangesM] : [[], []];
  const flanks =
    form && "offsetM" in form ? [-1, -0.5, 0, 0.5, 1].map((it) => form.offsetM + it * form.widthM) : acrossM;
  const ys = form
    ? ascending([...linspace(-halfWidthM, halfWidthM, 17), ...flanks.filter((y) => Math.abs(y) < halfWidthM)])
    : [0];
  const xs = ascending([...cornersOf(ocean.seafloor, rangeM), ...alongM.filter((x) => x > 0 && x < rangeM)]);
  const found = { deepestM: 0, shallowestM: Infinity, reliefM: 0, slopeAcross: 0, slopeAlong: 0 };
  const slope = (x: number, y: number, dx: number, dy: number): number =>
    Math.abs(relief(x + dx, y + dy) - relief(x, y)) / baseM;
  for (const x of xs) {
    const depthsM = ys.map((y) => relief(x, y));
    found.deepestM = Math.max(found.deepestM, ...depthsM);
    found.shallowestM = Math.min(found.shallowestM, ...depthsM);
    found.reliefM = Math.max(found.reliefM, Math.max(...depthsM) - Math.min(...depthsM));
    for (const y of ys) {
      found.slopeAcross = Math.max(found.slopeAcross, slope(x, y, 0, baseM), slope(x, y, 0, -baseM));
      if (x < rangeM) found.slopeAlong = Math.max(found.slopeAlong, slope(x, y, baseM, 0));
    }
  }
  return found;
}

/** @param limits the name of each step, its length, and the longest that will do */
export const coarseGridFindings = (limits: readonly [string, number, number][]): Finding[] =>
  limits
    .filter(([, valueM, mostM]) => valueM > 1.001 * mostM)
    .map(([name, , mostM]) => ({
      kind: "approximates",
      message: `A ${name} above ${formatDistance(mostM, 2)} is too coarse here, and may cost many decibels.`,
    }));

export const fadingNote = (aperture: string): Finding => ({
  kind: "note",
  message: `The source fades beyond ${aperture} to each side of the track, so the volume is dark beside it.`,
});
