import { type SkylineSize, skylineBytes } from "../../../numerics/skyline.ts";
import { isElastic } from "../../../ocean/material.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import type { Material } from "../../../ocean/scenario.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Estimate, Job } from "../../contract.ts";
import type { Accuracy, Finding } from "../../results.ts";
import { type NearZone, nearZoneNote } from "../near-field.ts";
import { MOST_PADE_TERMS, type PadeOptions } from "../pade/options.ts";
import { type Band, expectedError, MOST_EVANESCENT_PAIRS, type Step } from "../pade/propagator.ts";
import { breaksOf, steepestSlope, waterStairM } from "../stairs.ts";
import { cornersOf, type Survey, survey as surveyOf } from "../survey.ts";
import { ABSORBER_GROWTH, DEGREE, elementCountsAt, type MeshRule, NODES } from "./elements.ts";

/** Equal steps up to a receiver or a change in the ocean. */
export interface Leg {
  readonly step: Step;
  readonly count: number;
  readonly endsOnReceiver: boolean;
}

export interface ElasticPlan extends Estimate {
  readonly rule: MeshRule;
  readonly size: SkylineSize;
  readonly legs: readonly Leg[];
  readonly near: NearZone;
  readonly steps: number;
}

/**
 * `error` is allowed to the steps over the whole march; `least` is the cosine of the steepest angle carried;
 * `element` and `rise`, the height of a stair, are in the shortest wavelength.
 */
const RULES: Readonly<Record<Accuracy, { error: number; least: number; element: number; rise: number }>> = {
  preview: { error: 0.03, least: 0.3, element: 1.4, rise: 1 / 25 },
  standard: { error: 0.004, least: 0.17, element: 1, rise: 1 / 80 },
  fine: { error: 0.0008, least: 0.1, element: 0.75, rise: 1 / 250 },
};
type Rules = (typeof RULES)[Accuracy];

/** On one core of a present-day processor. */
const SECONDS = { perSolvedEntry: 1.5e-9, perFactoredEntry: 6e-9, perMeshedRow: 2e-6, perFit: 1e-3, perPoint: 6e-8 };

const solidsOf = ({ segments }: Survey): Material[] =>
  segments
    .flatMap(({ layers, basement }) => [
      ...layers.flatMap(({ top, bottom = top }) => [top, bottom]),
      ...(basement.kind === "half-space" ? [basement.material] : []),
    ])
    .filter(isElastic);

function meshRule(job: Job<PadeOptions>, survey: Survey, k0: number, rules: Rules): MeshRule {
  const { ocean, options, grid, scenario } = job;
  const lengthM = ({ speedMps, shearSpeedMps }: Material): number =>
    options.depthStepM
      ? DEGREE * options.depthStepM
      : (rules.element * Math.min(shearSpeedMps || speedMps, survey.waterSpeedMps.least)) / scenario.source.frequencyHz;
  const halfSpaces = survey.segments.flatMap(({ basement }) => (basement.kind === "half-space" ? [basement.material] : []));
  const firstM = Math.min(2 / k0, ...halfSpaces.map(lengthM));
  const basementsM = survey.segments.map(({ layers, fixedTopDepthM = survey.seafloorM.most }) =>
    layers.reduce((depthM, layer) => depthM + layer.thicknessM, fixedTopDepthM),
  );
  const deepestM = Math.max(survey.seafloorM.most, ...basementsM, grid.depthsM[grid.depthsM.length - 1]);
  // The flattest wave that can tell within the march has a vertical wavenumber of about √(k/r).
  const absorbersM = [firstM];
  while (absorbersM[absorbersM.length - 1] < 12 * Math.sqrt((survey.rangeM + 10 / k0) / k0)) {
    absorbersM.push(ABSORBER_GROWTH * absorbersM[absorbersM.length - 1]);
  }
  return { k0, lengthM, floorM: Math.max(deepestM, ocean.scenario.source.depthM) + firstM / 2, absorbersM };
}

function sizeOf(ocean: Ocean, survey: Survey, rule: MeshRule): SkylineSize {
  const most = { fluid: 0, solid: 0 };
  const ends = breaksOf(ocean, survey).flatMap((rangeM) => [rangeM * (1 - 1e-9), rangeM]);
  for (const rangeM of [...cornersOf(ocean.seafloor, survey.rangeM), ...ends]) {
    const { fluid, solid } = elementCountsAt(ocean, rule, rangeM);
    [most.fluid, most.solid] = [Math.max(most.fluid, fluid), Math.max(most.solid, solid)];
  }
  // Between the corners each slab may round up once more, and slower water may need more elements.
  const spare = 2 + Math.max(...survey.segments.map(({ layers }) => layers.length));
  const [fluid, solid] = [Math.ceil(1.05 * most.fluid) + spare, most.solid && most.solid + spare];
  return {
    rows: DEGREE * (fluid + 2 * solid) + 3,
    entries: NODES ** 2 * (fluid + 4 * solid) + 7,
    shifts: MOST_PADE_TERMS + MOST_EVANESCENT_PAIRS + 1,
  };
}

/** From the steepest sound to the interface wave, unless that is too slow to reach the source from the seafloor. */
function bandOf({ ocean, scenario }: Job<PadeOptions>, survey: Survey, k0: number, rules: Rules): Band {
  const omega = angularFrequency(scenario.source);
  const water = omega / (k0 * survey.waterSpeedMps.least);
  const clearance = k0 * Math.abs(ocean.seafloor.value(0) - scenario.source.depthM);
  const reaching = Math.min(4 * water, Math.hypot(water, -Math.log(rules.error) / clearance));
  // Scholte's wave is no slower than about 0.8 of the slower of the water's sound and the shear wave.
  const scholte = solidsOf(survey).map(({ shearSpeedMps }) => Math.max(water, omega / (k0 * shearSpeedMps)) / 0.8);
  const fluid = omega / (k0 * survey.speedMps.least);
  return { least: rules.least * water, most: Math.max(1.02 * fluid, Math.min(reaching, Math.max(0, ...scholte))) };
}

/** A stair rises by a small part of the shortest wavelength, and of any layer that follows the seafloor. */
function riseOf(survey: Survey, frequencyHz: number, rules: Rules): number {
  const slowestMps = Math.min(survey.speedMps.least, ...solidsOf(survey).map((it) => it.shearSpeedMps));
  const riseM = (rules.rise * Math.sqrt(slowestMps * survey.speedMps.least)) / frequencyHz;
  const following = survey.segments.flatMap((it) => (it.fixedTopDepthM === undefined ? it.layers : []));
  return Math.max(riseM / 4, Math.min(riseM, ...following.map((layer) => layer.thicknessM / 8)));
}

function legsOf(job: Job<PadeOptions>, survey: Survey, k0: number, nearM: number, rules: Rules): Leg[] {
  const { ocean, options, grid, scenario } = job;
  const band = bandOf(job, survey, k0, rules);
  const mostTerms = options.padeTerms ?? MOST_PADE_TERMS;
  const toleranceOf = (lengthM: number): number => (rules.error * lengthM) / survey.rangeM;
  const suffices = (terms: number, lengthM: number): boolean =>
    expectedError(terms, k0 * lengthM, band) <= toleranceOf(lengthM);
  let longestM = options.rangeStepM ?? 40 / k0;
  if (!options.rangeStepM) while (longestM > 2 / k0 && !suffices(mostTerms, longestM)) longestM *= 0.9;

  const steps = new Map<string, Step>();
  const stepOf = (lengthM: number): Step => {
    const key = lengthM.toPrecision(10);
    const known = steps.get(key);
    if (known) return known;
    let terms = Math.min(3, mostTerms);
    while (terms < mostTerms && !suffices(terms, lengthM)) terms++;
    // Too few terms for the band: give up its steep end, where sound is lost soonest, and its slow end.
    let own = band;
    const fits = (): boolean => expectedError(terms, k0 * lengthM, own) <= 2 * toleranceOf(lengthM);
    const water = band.least / rules.least;
    while (!fits() && own.least < 0.99 * water) {
      own = { least: own.least + 0.03 * (water - own.least), most: own.most - 0.1 * (own.most - 1.02 * water) };
    }
    const evanescentPairs = options.stabilityConstraints ?? 1;
    const step = { lengthM, band: own, narrowed: own !== band, terms, evanescentPairs, tolerance: toleranceOf(lengthM) };
    steps.set(key, step);
    return step;
  };

  const riseM = riseOf(survey, scenario.source.frequencyHz, rules);
  const receivers = new Set(grid.rangesM.filter((rangeM) => rangeM >= nearM));
  const stops = [...new Set([...receivers, ...breaksOf(ocean, survey)])].sort((a, b) => a - b);
  return stops.map((toM, i) => {
    const fromM = stops[i - 1] ?? 0;
    const stairM = Math.min(
      riseM / steepestSlope(ocean.seafloor, fromM, toM),
      waterStairM(ocean, survey, k0, (fromM + toM) / 2, rules.error),
    );
    const mostM = options.rangeStepM ?? Math.min(longestM, Math.max(stairM, (10 * rules.rise) / k0));
    const count = Math.ceil(((toM - fromM) / mostM) * (1 - 1e-9));
    return { step: stepOf((toM - fromM) / count), count, endsOnReceiver: receivers.has(toM) };
  });
}

function narrowingFinding(steepestDeg: number): Finding[] {
  const remedy = "Shorten the range step, allow more Padé terms, or leave the settings automatic.";
  if (steepestDeg < 10) return [{ kind: "cannot", message: `These steps are too coarse for this frequency. ${remedy}` }];
  const message = `These settings carry sound only up to ${Math.round(steepestDeg)}° from the horizontal. ${remedy}`;
  return steepestDeg < 65 ? [{ kind: "approximates", message }] : [];
}

function coarseMeshFinding({ options, scenario }: Job<PadeOptions>, survey: Survey): Finding[] {
  const slowestMps = Math.min(survey.speedMps.least, ...solidsOf(survey).map((it) => it.shearSpeedMps));
  const wavelengthM = slowestMps / scenario.source.frequencyHz;
  if (!options.depthStepM || options.depthStepM <= wavelengthM / 4) return [];
  const message = `The depth step is more than a quarter of the shortest wavelength, ${formatDistance(wavelengthM, 3)}.`;
  return [{ kind: "approximates", message }];
}

export function plan(job: Job<PadeOptions>): ElasticPlan {
  const { ocean, grid, options, scenario } = job;
  const { source } = scenario;
  const rules = RULES[job.accuracy];
  const sourceMps = ocean.waterAt(0)(source.depthM).speedMps;
  const nearM = sourceMps / source.frequencyHz;
  const survey = surveyOf(ocean, Math.max(nearM, grid.rangesM[grid.rangesM.length - 1]));
  const referenceMps = options.referenceSpeedMps ?? survey.meanWaterSpeedMps;
  const k0 = angularFrequency(source) / referenceMps;
  const rule = meshRule(job, survey, k0, rules);
  const size = sizeOf(ocean, survey, rule);
  const legs = legsOf(job, survey, k0, nearM, rules);

  let [steps, stairs, least, terms, longestM, fromM] = [0, 0, 0, 0, 0, 0];
  for (const [i, { step, count }] of legs.entries()) {
    const toM = fromM + count * step.lengthM;
    const changes = steepestSlope(ocean.seafloor, fromM, toM) > 0 || ocean.blendAt((fromM + toM) / 2).weight > 0;
    stairs += changes ? count : Number(step !== legs[i - 1]?.step);
    steps += count;
    least = Math.max(least, step.band.least);
    terms = Math.max(terms, step.terms + step.evanescentPairs);
    [longestM, fromM] = [Math.max(longestM, step.lengthM), toM];
  }
  const steepest = Math.acos(Math.min(1, (least * sourceMps) / referenceMps));
  const steepestDeg = (steepest * 180) / Math.PI;
  const near = { rangeM: nearM, steepestSlope: Math.tan(steepest) };
  const seconds =
    size.entries * terms * (SECONDS.perSolvedEntry * steps + SECONDS.perFactoredEntry * stairs) +
    SECONDS.perMeshedRow * size.rows * stairs +
    SECONDS.perFit * new Set(legs.map((leg) => leg.step)).size +
    SECONDS.perPoint * grid.rangesM.length * grid.depthsM.length;
  const resolution = {
    "Depth step": withUnit(rule.lengthM(ocean.waterAt(0)(0)) / DEGREE, "m", 3),
    "Range step": formatDistance(longestM, 3),
    "Range steps": String(steps),
    "Padé terms": String(terms),
    "Steepest angle": withUnit(steepestDeg, "°", 2),
    "Reference speed": withUnit(referenceMps, "m/s", 5),
  };
  const findings = [
    ...narrowingFinding(steepestDeg),
    ...coarseMeshFinding(job, survey),
    ...nearZoneNote(near, source.depthM, grid),
  ];
  return { rule, size, legs, near, steps, resolution, seconds, bytes: skylineBytes(size) + 400 * size.rows, findings };
}
