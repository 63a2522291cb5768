import { DEGREE } from "../../../numerics/angles.ts";
import { type SkylineSize, skylineBytes } from "../../../numerics/linear/skyline.ts";
import { basementDepthM, halfSpacesOf } from "../../../ocean/material.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import type { Material } from "../../../ocean/scenario.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Estimate, Job } from "../../core/contract.ts";
import { type NearZone, nearZoneNote } from "../near-field.ts";
import { noiseFloor } from "../pade/floor.ts";
import { MOST_PADE_TERMS, type PadeOptions } from "../pade/options.ts";
import { breaksOf, steepestSlope } from "../stairs.ts";
import { cornersOf, type Survey, survey as surveyOf } from "../survey.ts";
import { LEAST_ECHOING_SLOPE } from "./echo.ts";
import { ELEMENT_DEGREE, elementCountsAt, type MeshRule, NODES } from "./elements.ts";
import { withoutFaintShear } from "./faint-shear.ts";
import { backscatterFindings, faintShearNote, settingsFindings } from "./findings.ts";
import { type Leg, legsOf } from "./legs.ts";
import { rootTerms } from "./root.ts";
import { LEAST_OVER_LAYERS, RULES, type Rules } from "./rules.ts";
import { evanescentPoints, MOST_EXTRA_TERMS, type Spectrum } from "./step.ts";
import { hasSolidLayers, spectrumOf } from "./waves.ts";

export interface ElasticPlan extends Estimate {
  readonly rule: MeshRule;
  readonly size: SkylineSize;
  readonly legs: readonly Leg[];
  readonly near: NearZone;
  readonly steps: number;
  readonly spectrum: Spectrum;
  /** The t of level sound in the slowest water. */
  readonly water: number;
}

/** On one core of a present-day processor: fitted to level and sloping runs of 200 to 3000 rows. */
const SECONDS = {
  perSolvedEntry: 1.5e-9,
  perFactoredEntry: 6e-9,
  perMeshedRow: 1e-6,
  perCarriedRow: 1e-6,
  perFit: 2e-3,
  perPoint: 6e-8,
};
/** The estimate takes the size of the mesh at no more legs than this. */
const SIZED_LEGS = 24;
/** Of the two meshes beside a riser and the vectors that cross it. */
const BYTES_PER_ROW = 800;
/** A solid layer resonates, so its elements are this much shorter, which makes their error in phase 30 times less. */
const LAYER_ELEMENT_SHARE = 0.75;

function meshRule(job: Job<PadeOptions>, survey: Survey, k0: number, rules: Rules): MeshRule {
  const { ocean, options, grid, scenario } = job;
  const halfSpaces = halfSpacesOf(survey.segments);
  const lengthM = (material: Material): number => {
    if (options.depthStepM) return ELEMENT_DEGREE * options.depthStepM;
    const { speedMps, shearSpeedMps } = material;
    const share = halfSpaces.includes(material) ? 1 : LAYER_ELEMENT_SHARE;
    return (
      (rules.element * Math.min(share * shearSpeedMps || speedMps, survey.waterSpeedMps.least)) /
      scenario.source.frequencyHz
    );
  };
  const { first, growth, reach } = rules.absorber;
  const firstM = Math.min(first / k0, ...halfSpaces.map(lengthM));
  const basementsM = survey.segments.map((segment) => basementDepthM(segment, survey.seafloorM.most));
  const deepestM = Math.max(survey.seafloorM.most, ...basementsM, grid.depthsM[grid.depthsM.length - 1]);
  // The flattest wave that can tell within the march has a vertical wavenumber of about √(k/r).
  const absorbersM = [firstM];
  while (absorbersM[absorbersM.length - 1] < reach * Math.sqrt((survey.rangeM + 10 / k0) / k0)) {
    absorbersM.push(growth * absorbersM[absorbersM.length - 1]);
  }
  return { k0, lengthM, floorM: Math.max(deepestM, ocean.scenario.source.depthM) + firstM / 2, absorbersM };
}

const sizeOfCounts = ({ fluid, solid }: { fluid: number; solid: number }): Omit<SkylineSize, "shifts"> => ({
  rows: ELEMENT_DEGREE * (fluid + 2 * solid) + 3,
  entries: NODES ** 2 * (fluid + 4 * solid) + 7,
});

function sizeOf(ocean: Ocean, survey: Survey, rule: MeshRule): SkylineSize {
  const most = { fluid: 0, solid: 0 };
  const ends = breaksOf(ocean, survey).flatMap((rangeM) => [rangeM * (1 - 1e-9), rangeM]);
  for (const rangeM of [...cornersOf(ocean.seafloor, survey.rangeM), ...ends]) {
    const { fluid, solid } = elementCountsAt(ocean, rule, rangeM);
    [most.fluid, most.solid] = [Math.max(most.fluid, fluid), Math.max(most.solid, solid)];
  }
  // Between the corners each slab may round up once more, and slower water may need more elements.
  const spare = 2 + Math.max(...survey.segments.map(({ layers }) => layers.length));
  const fluid = Math.ceil(1.05 * most.fluid) + spare;
  const solid = most.solid && most.solid + spare;
  return { ...sizeOfCounts({ fluid, solid }), shifts: MOST_PADE_TERMS + MOST_EXTRA_TERMS };
}

interface Tally {
  readonly steps: number;
  readonly seconds: number;
  readonly most: { readonly bandFrom: number; readonly terms: number; readonly stepM: number };
}

/** The work of a march, and the extremes of its steps. */
function tally({ ocean }: Job<PadeOptions>, legs: readonly Leg[], rule: MeshRule, rootPoles: number): Tally {
  const sums = { steps: 0, seconds: SECONDS.perFit * new Set(legs.map((leg) => leg.step)).size };
  const most = { bandFrom: 0, terms: 0, stepM: 0 };
  const stride = Math.ceil(legs.length / SIZED_LEGS);
  let fromM = 0;
  let terms = 0;
  let size = { rows: 0, entries: 0 };
  for (const [i, { step, count, treadM }] of legs.entries()) {
    const toM = fromM + count * step.lengthM;
    if (i % stride === 0) size = sizeOfCounts(elementCountsAt(ocean, rule, (fromM + toM) / 2));
    if (step !== legs[i - 1]?.step) terms = step.terms + evanescentPoints(step.band, rule.k0 * step.lengthM).length / 2;
    const slope = steepestSlope(ocean.seafloor, fromM, toM);
    const changes = treadM > 0 && (slope > 0 || ocean.blendAt((fromM + toM) / 2).weight > 0);
    // Each riser carries one set, or with the echo two and a half; half of them are odd sets, which need ŝ and 1/ŝ.
    const sets = !changes ? 0 : slope > LEAST_ECHOING_SLOPE ? 2.5 : 1;
    const factored = changes ? count * (terms + sets * rootPoles) : step === legs[i - 1]?.step ? 0 : terms;
    sums.seconds +=
      size.entries * (SECONDS.perSolvedEntry * count * terms + SECONDS.perFactoredEntry * factored) +
      size.rows * count * (changes ? SECONDS.perMeshedRow + SECONDS.perCarriedRow * sets : 0);
    sums.steps += count;
    most.bandFrom = Math.max(most.bandFrom, step.band.least);
    most.terms = Math.max(most.terms, terms);
    most.stepM = Math.max(most.stepM, step.lengthM);
    fromM = toM;
  }
  return { ...sums, most };
}

export function plan(job: Job<PadeOptions>): ElasticPlan {
  const { ocean, grid, options, scenario } = job;
  const { source } = scenario;
  const sourceMps = ocean.waterAt(0)(source.depthM).speedMps;
  const nearM = sourceMps / source.frequencyHz;
  const given = surveyOf(ocean, Math.max(nearM, grid.rangesM[grid.rangesM.length - 1]));
  const survey = { ...given, segments: given.segments.map(withoutFaintShear) };
  const least = Math.max(RULES[job.accuracy].least, hasSolidLayers(survey) ? LEAST_OVER_LAYERS : 0);
  const rules = { ...RULES[job.accuracy], least };
  const referenceMps = options.referenceSpeedMps ?? survey.meanWaterSpeedMps;
  const k0 = angularFrequency(source) / referenceMps;
  const rule = meshRule(job, survey, k0, rules);
  const size = sizeOf(ocean, survey, rule);
  const legs = legsOf(job, survey, k0, nearM, rules);

  const water = referenceMps / survey.waterSpeedMps.least;
  const spectrum = spectrumOf(job, survey, k0);

  const { steps, seconds, most } = tally(job, legs, rule, rootTerms(water, spectrum.slowest));
  const steepest = Math.acos(Math.min(1, (most.bandFrom * sourceMps) / referenceMps));
  const steepestDeg = steepest / DEGREE;
  const near = { rangeM: nearM, steepestSlope: Math.tan(steepest) };
  const resolution = {
    "Depth step": withUnit(rule.lengthM(ocean.waterAt(0)(0)) / ELEMENT_DEGREE, "m", 3),
    "Range step": formatDistance(most.stepM, 3),
    "Range steps": String(steps),
    "Padé terms": String(most.terms),
    "Steepest angle": withUnit(steepestDeg, "°", 2),
    "Reference speed": withUnit(referenceMps, "m/s", 5),
  };
  const findings = [
    ...settingsFindings(job, survey, steepestDeg),
    ...faintShearNote(given),
    ...backscatterFindings(job, survey),
    ...nearZoneNote(near, source.depthM, grid, ocean),
  ];
  return {
    rule,
    size,
    legs,
    near,
    steps,
    spectrum,
    water,
    resolution,
    seconds: seconds + SECONDS.perPoint * grid.rangesM.length * grid.depthsM.length,
    bytes: skylineBytes(size) + skylineBytes({ ...size, shifts: 1 }) + BYTES_PER_ROW * size.rows,
    findings,
    floor: noiseFloor,
  };
}
