import { DEGREE } from "../../../numerics/angles.ts";
import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { type PencilSize, pencilBytes } from "../../../numerics/linear/pencil.ts";
import { basementDepthM } from "../../../ocean/material.ts";
import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Estimate, Job } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { AngularSpectrum } from "../angles.ts";
import type { Mesh } from "../mesh.ts";
import { type NearZone, nearZoneNote } from "../near-field.ts";
import { reflectionOf, surfaceImpedanceAt } from "../surface-impedance.ts";
import { type Survey, survey as surveyOf } from "../survey.ts";
import { chooseMesh } from "./choose-mesh.ts";
import { cutoffFindings, noiseFloor, thinWaterFindings } from "./floor.ts";
import { type Course, type Leg, legsOf } from "./legs.ts";
import { MOST_PADE_TERMS, type PadeOptions } from "./options.ts";
import { MOST_EVANESCENT_PAIRS, polesOf } from "./propagator.ts";
import { hasLid, RULES, type Rules } from "./rules.ts";

export interface PadePlan extends Estimate {
  readonly mesh: Mesh;
  readonly pencil: PencilSize;
  readonly legs: readonly Leg[];
  readonly near: NearZone;
  readonly spectrum: AngularSpectrum;
  /** The work of the whole march, in steps. */
  readonly steps: number;
}

const NEAR_WAVELENGTHS = 1;
/** Where the seabed keeps even steep waves, the band opens this far at any accuracy. */
const STEEPEST_DEG = 86;
/** Settings that carry less than this are refused. */
const FLATTEST_DEG = 5;
/** The largest k_z h that a mesh can be asked to carry; it ends at π. */
const COARSEST_CELL_PHASE = 2.4;

/** Costs on one core of a present-day processor. */
const SECONDS = {
  perNodeAndFactor: 5e-9,
  perCell: 1e-7,
  perStep: 2e-6,
  perFit: 3e-4,
  perPoint: 6e-9,
  perNearPoint: 1e-6,
};

/**
 * Single-precision round-off, with its cancellation: so much per factor applied, and more as the mesh gets finer.
 * Both constants are bounds, found against double precision on seeded oceans.
 */
const roundOff = (factors: number, { k0, stepM }: Mesh, rangeM: number): number =>
  2.5e-7 * factors + (2e-7 * k0 * rangeM) / (k0 * stepM) ** 2;

function steepestAngle(spectrum: AngularSpectrum, farthestM: number, rules: Rules): number {
  const lasting = spectrum.keepsSteepWaves ? spectrum.steepest(farthestM / 4, Math.sqrt(rules.faintest)) : 0;
  return clamp(lasting, rules.steepestDeg * DEGREE, STEEPEST_DEG * DEGREE);
}

/** The steepest angle that a mesh can carry; 0 if it is too coarse even for the contrasts in speed. */
function steepestOnMesh({ k0, stepM }: Mesh, { speedMps }: Survey, omega: number, k: number): number {
  const kzMost = COARSEST_CELL_PHASE / stepM;
  const [kMost, kLeast] = [Math.max(k0, omega / speedMps.least), Math.min(k0, omega / speedMps.most)];
  if (kMost ** 2 - kLeast ** 2 >= kzMost ** 2) return 0;
  return Math.acos(Math.min(1, Math.sqrt(Math.max(0, kMost ** 2 - kzMost ** 2)) / k));
}

const sumOver = (legs: readonly Leg[], each: (leg: Leg) => number): number =>
  legs.reduce((sum, leg) => sum + each(leg), 0);

const factorsOf = (legs: readonly Leg[], lanes: number): number =>
  sumOver(legs, ({ step, count }) => count * Math.ceil(polesOf(step) / lanes));

function secondsFor({ job, mesh, survey, nearM }: Course, legs: readonly Leg[], single: boolean): number {
  const fits = new Set(legs.map((leg) => leg.step)).size;
  const rebuilds =
    fits + sumOver(legs, ({ step, count, waterStairM }) => count * Math.min(1, step.lengthM / waterStairM));
  const steps = sumOver(legs, (leg) => leg.count);
  // On a slope, layers that follow the seafloor are rebuilt at every step.
  const slidingM = survey.segments
    .filter((segment) => segment.fixedTopDepthM === undefined)
    .reduce((most, segment) => Math.max(most, basementDepthM(segment, 0)), 0);
  const slidingCells = survey.seafloorM.least < survey.seafloorM.most ? Math.min(mesh.nodes, slidingM / mesh.stepM) : 0;
  return (
    SECONDS.perNodeAndFactor * mesh.nodes * factorsOf(legs, single ? 4 : 2) +
    SECONDS.perCell * (mesh.nodes * rebuilds + slidingCells * steps) +
    SECONDS.perStep * steps +
    SECONDS.perFit * fits +
    SECONDS.perNearPoint * job.grid.rangesM.filter((rangeM) => rangeM < nearM).length * job.grid.depthsM.length +
    SECONDS.perPoint * job.grid.rangesM.length * job.grid.depthsM.length
  );
}

export function plan(job: Job<PadeOptions>): PadePlan {
  const { ocean, grid, scenario } = job;
  const { source } = scenario;
  const rules = RULES[job.accuracy];
  const omega = angularFrequency(source);
  const zoneM = (NEAR_WAVELENGTHS * ocean.waterAt(0)(source.depthM).speedMps) / source.frequencyHz;
  // A starting field has no near zone.
  const nearM = job.startingField ? Math.min(zoneM, grid.rangesM[0]) : zoneM;
  const survey = surveyOf(ocean, Math.max(nearM, grid.rangesM[grid.rangesM.length - 1]));
  const spectrum = new AngularSpectrum(ocean, survey, grid.depthsM[grid.depthsM.length - 1]);
  const wanted = steepestAngle(spectrum, survey.rangeM, rules);
  const mesh = chooseMesh(job, survey, spectrum, wanted, rules);
  const steepest = Math.min(wanted, steepestOnMesh(mesh, survey, omega, spectrum.k));
  const course: Course = { job, survey, spectrum, mesh, rules, steepest, nearM };
  const legs = steepest < FLATTEST_DEG * DEGREE ? [] : legsOf(course);

  const carried = legs
    .filter(({ step }) => step.narrowed)
    .reduce(
      (least, { step }) => Math.min(least, Math.acos(Math.min(1, (step.band.least * mesh.k0) / spectrum.k))),
      steepest,
    );
  const impedance = hasLid(job)
    ? surfaceImpedanceAt(ocean, 0, ocean.waterAt(0)(ocean.waterTopAt(0)).speedMps)
    : undefined;
  const reflectionAt = impedance && ((sine: number) => reflectionOf(impedance.at(sine * sine), sine));
  const near = { rangeM: nearM, steepestSlope: job.startingField ? Infinity : Math.tan(carried), reflectionAt };
  const steps = sumOver(legs, (leg) => leg.count);
  // The rows of a lid span too many decades for single precision.
  const single = !impedance && roundOff(factorsOf(legs, 4), mesh, survey.rangeM) < rules.roundOff;
  const mostPoles = MOST_PADE_TERMS + MOST_EVANESCENT_PAIRS;
  const pencil = {
    rows: mesh.nodes,
    mostPoles,
    stencils: grid.depthsM.length,
    single,
    tolerance: rules.staleness / steps,
  };
  const resolution = {
    "Depth step": withUnit(mesh.stepM, "m", 3),
    "Depth nodes": String(mesh.nodes),
    "Range step": spanText(legs, (leg) => leg.step.lengthM, formatDistanceBriefly),
    "Range steps": String(steps),
    "Padé terms": spanText(legs, (leg) => polesOf(leg.step), String),
    "Steepest angle": withUnit(carried / DEGREE, "°", 2),
    "Reference speed": withUnit(omega / mesh.k0, "m/s", 5),
    Precision: single ? "single" : "double",
  };
  const findings = [
    ...narrowingFinding(carried, wanted),
    ...nearZoneNote(near, source.depthM, grid, ocean),
    ...cutoffFindings(job, survey),
    ...thinWaterFindings(job, survey),
  ];
  const bytes = pencilBytes(pencil) + 100 * mesh.nodes + 200 * legs.length;
  return {
    mesh,
    pencil,
    legs,
    near,
    spectrum,
    steps,
    resolution,
    seconds: secondsFor(course, legs, single),
    bytes,
    findings,
    floor: noiseFloor,
  };
}

const formatDistanceBriefly = (metres: number): string => formatDistance(metres, 3);

function spanText(legs: readonly Leg[], measure: (leg: Leg) => number, format: (value: number) => string): string {
  if (!legs.length) return "none";
  const marching = legs.filter((leg) => leg.count && leg.step !== legs[0].step);
  const values = (marching.length ? marching : legs).map(measure);
  const [least, most] = [Math.min, Math.max].map((pick) => format(values.reduce((a, b) => pick(a, b))));
  return least === most ? least : `${least} to ${most}`;
}

function narrowingFinding(carried: number, wanted: number): Finding[] {
  if (carried > 0.9 * wanted) return [];
  const remedy = "Shorten the steps, allow more Padé terms, or leave the settings automatic.";
  if (carried < FLATTEST_DEG * DEGREE) {
    return [{ kind: "cannot", message: `These steps are too coarse for this frequency and ocean. ${remedy}` }];
  }
  const message = `These settings carry sound only up to ${Math.round(carried / DEGREE)}° from the horizontal. ${remedy}`;
  return [{ kind: "approximates", message }];
}
