import { type PencilSize, pencilBytes } from "../../../numerics/pencil.ts";
import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Estimate, Job } from "../../contract.ts";
import type { Finding } from "../../results.ts";
import { AngularSpectrum, DEGREE } from "../angles.ts";
import type { Mesh } from "../mesh.ts";
import { type NearZone, nearZoneNote } from "../near-field.ts";
import { survey as surveyOf } from "../survey.ts";
import { chooseMesh } from "./choose-mesh.ts";
import { type Course, type Leg, legsOf } from "./legs.ts";
import { MOST_PADE_TERMS, type PadeOptions } from "./options.ts";
import { RULES, type Rules } from "./rules.ts";

export interface PadePlan extends Estimate {
  readonly mesh: Mesh;
  readonly pencil: PencilSize;
  readonly legs: readonly Leg[];
  readonly near: NearZone;
  /** The work of the whole march, in steps. */
  readonly steps: number;
}

const NEAR_WAVELENGTHS = 2;
/** Where the seabed keeps even steep waves, the band opens this far at any accuracy. */
const STEEPEST_DEG = 86;
/** The largest k_z h that a mesh can be asked to carry; it ends at π. */
const COARSEST_CELL_PHASE = 2.4;

/** Costs on one core of a present-day processor. */
const SECONDS = { perNodeAndFactor: 4e-9, perCell: 6e-8, perStep: 1e-6, perFit: 1.5e-4, perPoint: 6e-9 };

/** Single-precision round-off, with its cancellation: so much per factor applied, and more as the mesh gets finer. */
const roundOff = (factors: number, { k0, stepM }: Mesh, rangeM: number): number =>
  1e-6 * factors + (2e-7 * k0 * rangeM) / (k0 * stepM) ** 2;

function steepestAngle(spectrum: AngularSpectrum, nearestM: number, farthestM: number, rules: Rules): number {
  const lasting = Math.min(STEEPEST_DEG * DEGREE, spectrum.steepest(farthestM, Math.sqrt(rules.faintest)));
  const limit = spectrum.keepsSteepWaves ? Math.max(lasting, rules.steepestDeg * DEGREE) : rules.steepestDeg * DEGREE;
  return Math.min(limit, spectrum.steepest(nearestM, rules.faintest));
}

export function plan(job: Job<PadeOptions>, rules = RULES[job.accuracy]): PadePlan {
  const { ocean, grid, scenario, options } = job;
  const { rangesM, depthsM } = grid;
  const omega = angularFrequency(scenario.source);
  const nearM = (NEAR_WAVELENGTHS * ocean.waterAt(0)(scenario.source.depthM).speedMps) / scenario.source.frequencyHz;
  const survey = surveyOf(ocean, Math.max(nearM, rangesM[rangesM.length - 1]));
  const spectrum = new AngularSpectrum(ocean, survey, depthsM[depthsM.length - 1]);
  const wanted = steepestAngle(spectrum, Math.max(nearM, rangesM[0]), survey.rangeM, rules);
  const mesh = chooseMesh(job, survey, spectrum, wanted, rules);

  const kzMost = COARSEST_CELL_PHASE / mesh.stepM;
  const [kMost, kLeast] = [
    Math.max(mesh.k0, omega / survey.speedMps.least),
    Math.min(mesh.k0, omega / survey.speedMps.most),
  ];
  const tooCoarse = kMost ** 2 - kLeast ** 2 >= kzMost ** 2 || kMost * 0.1 > kzMost;
  const steepest = Math.min(
    wanted,
    Math.acos(Math.min(1, Math.sqrt(Math.max(0, kMost ** 2 - kzMost ** 2)) / spectrum.k)),
  );
  const course: Course = { job, survey, spectrum, mesh, rules, steepest, nearM };
  const legs = tooCoarse ? [] : legsOf(course);

  const total = (cost: (leg: Leg) => number): number => legs.reduce((sum, leg) => sum + cost(leg), 0);
  const steps = total((leg) => leg.count);
  const factorsOf = (lanes: number): number => total(({ step, count }) => count * Math.ceil(step.terms / lanes));
  const single = roundOff(factorsOf(4), mesh, survey.rangeM) < rules.error;
  const pencil = {
    rows: mesh.nodes,
    mostPoles: options.padeTerms ?? MOST_PADE_TERMS,
    stencils: depthsM.length,
    single,
  };
  const fits = new Set(legs.map((leg) => leg.step)).size;
  const rebuilds = fits + total(({ step, count, waterStairM }) => count * Math.min(1, step.lengthM / waterStairM));
  const seconds =
    mesh.nodes * (SECONDS.perNodeAndFactor * factorsOf(single ? 4 : 2) + SECONDS.perCell * rebuilds) +
    SECONDS.perStep * steps +
    SECONDS.perFit * fits +
    SECONDS.perPoint * rangesM.length * depthsM.length;

  const carried = legs.length ? Math.acos(Math.min(1, (legs[0].step.band.least * mesh.k0) / spectrum.k)) : steepest;
  const near = { rangeM: nearM, steepestSlope: Math.tan(carried) };
  const findings = tooCoarse
    ? [depthStepRefusal(mesh)]
    : [...nearZoneNote(near, scenario.source.depthM, grid), ...narrowingNote(carried, wanted)];
  const resolution = {
    "Depth step": withUnit(mesh.stepM, "m", 3),
    "Depth nodes": String(mesh.nodes),
    "Range step": spanText(legs, (leg) => leg.step.lengthM, formatDistanceBriefly),
    "Range steps": String(steps),
    "Padé terms": spanText(legs, (leg) => leg.step.terms, String),
    "Steepest angle": withUnit(carried / DEGREE, "°", 2),
    "Reference speed": withUnit(omega / mesh.k0, "m/s", 5),
    Precision: single ? "single" : "double",
  };
  const bytes = pencilBytes(pencil) + 72 * mesh.nodes + 200 * legs.length;
  return { mesh, pencil, legs, near, steps, resolution, seconds, bytes, findings };
}

const formatDistanceBriefly = (metres: number): string => formatDistance(metres, 3);

function spanText(legs: readonly Leg[], measure: (leg: Leg) => number, format: (value: number) => string): string {
  if (!legs.length) return "none";
  const values = (legs.length > 1 ? legs.slice(1) : legs).map(measure);
  const [least, most] = [Math.min, Math.max].map((pick) => format(values.reduce((a, b) => pick(a, b))));
  return least === most ? least : `${least} to ${most}`;
}

const depthStepRefusal = ({ stepM }: Mesh): Finding => ({
  kind: "cannot",
  message: `A depth step of ${formatDistance(stepM)} is too coarse for this frequency. Shorten it, or leave it automatic.`,
});

function narrowingNote(carried: number, wanted: number): Finding[] {
  if (carried > 0.9 * wanted) return [];
  const [have, need] = [carried, wanted].map((angle) => Math.round(angle / DEGREE));
  const message =
    `These settings carry sound up to ${have}° from the horizontal, and this ocean has some up to ${need}°. ` +
    "Shorter steps or more Padé terms would carry more.";
  return [{ kind: "approximates", message }];
}
