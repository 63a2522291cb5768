/** Which waves an ocean can hold, and which of them a step must carry, in t = k_r/k₀. */
import { least } from "../../../numerics/arrays.ts";
import { isElastic, LOSS_TANGENT_PER_DB, materialsOf } from "../../../ocean/material.ts";
import type { Material } from "../../../ocean/scenario.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Job } from "../../core/contract.ts";
import type { PadeOptions } from "../pade/options.ts";
import type { Band } from "../pade/propagator.ts";
import type { Survey } from "../survey.ts";
import type { Rules } from "./rules.ts";
import type { Spectrum } from "./step.ts";

/** Scholte's wave is no slower than about this share of the slower of the water's sound and the shear wave. */
const SCHOLTE_SHARE = 0.8;
/** The band reaches at most this far for the source's interface wave, over the water's t. Slower ones die at once. */
const SLOWEST_CARRIED = 4;
/** Slopes turn sound into interface waves; on rock, where they last, they are no slower than this. */
const SLOWEST_ON_SLOPES = 1.3;
/** A margin for the corners of profiles that the survey misses. */
const FLUID_MARGIN = 1.02;
/** Where waves far off the negative real axis of X begin, over the water's t: from the eigenvalues of random seabeds. */
const COMPLEX_FROM = { overLayers: 0.4, overHalfSpace: 3, whenAsked: 0.2 };

const solidsOf = ({ segments }: Survey): Material[] => segments.flatMap(materialsOf).filter(isElastic);

export const hasSolidLayers = ({ segments }: Survey): boolean =>
  segments.some(({ layers }) => layers.some(({ top, bottom = top }) => isElastic(top) || isElastic(bottom)));

export const slowestSpeedMps = (survey: Survey): number =>
  solidsOf(survey).reduce((least, it) => Math.min(least, it.shearSpeedMps), survey.speedMps.least);

export function spectrumOf({ scenario, options }: Job<PadeOptions>, survey: Survey, k0: number): Spectrum {
  const referenceMps = angularFrequency(scenario.source) / k0;
  const losses = solidsOf(survey).map((it) => LOSS_TANGENT_PER_DB * it.shearAttenuationDbPerWavelength);
  const usual = hasSolidLayers(survey) ? COMPLEX_FROM.overLayers : COMPLEX_FROM.overHalfSpace;
  const complexFrom = options.stabilityConstraints === 2 ? COMPLEX_FROM.whenAsked : usual;
  return {
    slowest: referenceMps / (SCHOLTE_SHARE * slowestSpeedMps(survey)),
    // At least half of a slow wave's energy is in the solids.
    slowLoss: losses.length ? least(losses) / 2 : 0,
    complexFrom: (complexFrom * referenceMps) / survey.waterSpeedMps.least,
  };
}

/** From the steepest sound to the interface wave, unless that is too slow to reach the source from the seafloor. */
export function bandOf({ ocean, scenario }: Job<PadeOptions>, survey: Survey, k0: number, rules: Rules): Band {
  const referenceMps = angularFrequency(scenario.source) / k0;
  const water = referenceMps / survey.waterSpeedMps.least;
  const clearance = k0 * Math.abs(ocean.seafloor.value(0) - scenario.source.depthM);
  const ofSource = Math.min(SLOWEST_CARRIED * water, Math.hypot(water, -Math.log(rules.error) / clearance));
  const changes = survey.seafloorM.least < survey.seafloorM.most || survey.segments.length > 1;
  const scholte = solidsOf(survey).length ? referenceMps / (SCHOLTE_SHARE * slowestSpeedMps(survey)) : 0;
  const excited = Math.min(scholte, Math.max(ofSource, changes ? SLOWEST_ON_SLOPES * water : 0));
  return { least: rules.least * water, most: Math.max((FLUID_MARGIN * referenceMps) / survey.speedMps.least, excited) };
}
