/** Where the box lies and how fine it is. Nothing here grows with its size. */

import { clamp, linspace } from "../../../numerics/approximation/interpolation.ts";
import type { Complex } from "../../../numerics/complex/complex.ts";
import { isElastic } from "../../../ocean/material.ts";
import { Ocean } from "../../../ocean/ocean.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Accuracy } from "../../core/results.ts";
import { type Body, bodyOf, type Point, point, reachM } from "./body.ts";
import type { Degrees } from "./elements/polynomials.ts";
import { LevelOcean } from "./level-ocean.ts";
import { matchedLengths, type Quadrature } from "./lines.ts";
import type { Options } from "./options.ts";
import { type Relief, reliefOf } from "./relief.ts";
import { isMeshable, type Slab, type Stratum, slabsOf, slowestMps, strataOf } from "./strata.ts";

export interface Layout {
  readonly ocean: LevelOcean;
  /** Whether the ocean outside the box has lost the seabed's shear, as the box always has. */
  readonly dropsShear: boolean;
  readonly omega: number;
  readonly accuracy: Accuracy;
  /** Of the ocean's field to and from the box. The echo is a small difference of its values, so never a preview. */
  readonly tableAccuracy: Accuracy;
  readonly quadrature: Quadrature;
  readonly bodies: readonly Body[];
  readonly degrees: readonly Degrees[];
  /** The middle of all the targets. */
  readonly centreM: Point;
  readonly relief?: Relief;
  readonly stepM: number;
  /** The shortest in the fluids at the targets. */
  readonly wavelengthM: number;
  /** The corners of what the loads lie in, and of the box, in which the elements give the field. */
  readonly loadedM: readonly [Point, Point];
  readonly boxM: readonly [Point, Point];
  /** Cells along range and cross-range. */
  readonly cells: readonly [number, number];
  readonly slabs: readonly Slab[];
  /** The grid's cells in depth. They go on beyond the box to interfaces that send sound back to the targets. */
  readonly strata: readonly Stratum[];
  readonly matchedM: readonly Complex[];
}

/** `spareDegrees` are added to the degree that just follows the shortest wave in a target. Empirical. */
const FINENESS = {
  preview: { pointsPerWavelength: 8, cellsPerRadius: 4, spareDegrees: 3 },
  standard: { pointsPerWavelength: 12, cellsPerRadius: 6, spareDegrees: 4 },
  fine: { pointsPerWavelength: 18, cellsPerRadius: 9, spareDegrees: 6 },
} as const;

/** Loads lie within this many cells of a target or the relief. */
const LOADED_CELLS = 2;
/** From this many cells beyond the loads, the ocean's Green's function can stand for the grid's. */
const MARGIN_CELLS = 4;
/** Interfaces within this many cells of the box are part of the grid. */
const ECHOING_CELLS = 600;

/** The speed of the shortest wave inside a body. */
export const slowestInsideMps = ({ material }: Body): number =>
  isElastic(material) ? material.shearSpeedMps : material.speedMps;

function degreesOf(body: Body, omega: number, fluidMps: number, spare: number): Degrees {
  const k = omega / Math.min(fluidMps, slowestInsideMps(body));
  const [axial, section] = [body.halfLengthM, body.radiusM].map(
    (sizeM) => Math.max(3, Math.ceil(1.2 * k * sizeM)) + spare,
  );
  return { axial, section };
}

/**
 * Three wavelengths, or further for a buried target, whose sound enters the seabed well before it. Round a small
 * target the grid is fine, so the reach is held to ten radii. Empirical.
 */
function usualReachM(bodies: readonly Body[], wavelengthM: number, burialM: number): number {
  const smallestM = Math.min(...bodies.map((body) => body.radiusM));
  return Math.min(clamp(2.5 * burialM, 3 * wavelengthM, 6 * wavelengthM), 10 * smallestM);
}

const widened = ([low, high]: readonly [Point, Point], byM: number): [Point, Point] => [
  point((axis) => low[axis] - byM),
  point((axis) => high[axis] + byM),
];

/** The depths that the grid covers: the box's, and on to the last interface in reach that it can hold. */
function echoingDepths(slabs: readonly Slab[], topM: number, bottomM: number, stepM: number): [number, number] {
  const reach = ECHOING_CELLS * stepM;
  const inset = (slab: Slab): number => Math.min(stepM, (slab.bottomM - slab.topM) / 2);
  let from = topM;
  let to = bottomM;
  for (const slab of slabs.filter((it) => it.bottomM <= topM && it.bottomM > topM - reach).toReversed()) {
    if (!isMeshable(slab)) break;
    from = slab.bottomM - inset(slab);
  }
  for (const slab of slabs.filter((it) => it.topM >= bottomM && it.topM < bottomM + reach)) {
    if (!isMeshable(slab)) break;
    to = slab.topM + inset(slab);
  }
  return [from, to];
}

export function boundsOf(bodies: readonly Body[]): [Point, Point] {
  const sides = (axis: number, sign: number): number[] =>
    bodies.map((it) => it.centreM[axis] + sign * reachM(it, axis));
  return [point((axis) => Math.min(...sides(axis, -1))), point((axis) => Math.max(...sides(axis, 1)))];
}

/**
 * For a scenario with at least one target, and water at their range.
 * @param gridHz the frequency that the grid is made for, if higher than the source's
 */
export function layoutOf(
  scenario: Scenario,
  options: Options,
  accuracy: Accuracy,
  gridHz = scenario.source.frequencyHz,
): Layout {
  const fineness = FINENESS[accuracy];
  const { pointsPerWavelength = fineness.pointsPerWavelength, cellsPerRadius = fineness.cellsPerRadius } = options;
  const omega = angularFrequency(scenario.source);
  const bodies = (scenario.targets ?? []).map(bodyOf);
  const bounds = boundsOf(bodies);
  const centreM = point((axis) => (bounds[0][axis] + bounds[1][axis]) / 2);
  const real = new Ocean(scenario);
  const column = real.columnAt(centreM[0]);
  const fluidMps = Math.min(
    slowestMps(slabsOf(column), bounds[0][2], bounds[1][2]),
    real.waterAt(centreM[0])(clamp(centreM[2], column.waterTopM, column.seafloorM)).speedMps,
  );
  // A thin disc needs a cell within it, or the fluids on its two faces would share nodes.
  const shapeStepM = Math.min(...bodies.map((it) => Math.min(it.radiusM / cellsPerRadius, it.halfLengthM / 1.5)));
  const stepIn = (speedMps: number): number =>
    Math.min(shapeStepM, Math.min(speedMps, fluidMps) / gridHz / pointsPerWavelength);
  const stepM = stepIn(fluidMps);
  const { reliefReachM = usualReachM(bodies, fluidMps / gridHz, bounds[1][2] - column.seafloorM) } = options;
  const relief = reliefOf(real, bounds, reliefReachM, stepM);

  const [low, high] = relief?.boundsM ?? bounds;
  const disturbed = [
    point((d) => Math.min(low[d], bounds[0][d])),
    point((d) => Math.max(high[d], bounds[1][d])),
  ] as const;
  const loadedM = widened(disturbed, LOADED_CELLS * stepM);
  const wanted = widened(loadedM, MARGIN_CELLS * stepM);
  const halves = [0, 1].map((axis) => Math.ceil((wanted[1][axis] - centreM[axis]) / stepM));
  const [near, far] = [-1, 1].map((sign, side) =>
    point((axis) => (axis < 2 ? centreM[axis] + sign * halves[axis] * stepM : wanted[side][2])),
  );

  const levelM = relief?.levelM ?? column.seafloorM;
  const [whole, fluid] = [true, false].map((keepsShear) => new LevelOcean(scenario, centreM[0], levelM, keepsShear));
  // Loads can radiate only from a fluid.
  const dropsShear = slabsOf(whole.column).some(
    (slab) =>
      slab.kind === "solid" && slab.topM >= levelM && slab.topM <= loadedM[1][2] && slab.bottomM >= loadedM[0][2],
  );
  const slabs = slabsOf(fluid.column);
  const [topM, bottomM] = echoingDepths(slabs, near[2], far[2], stepM);
  // Sound that returns from a distance d meets the walls at about 1/√(k d) from grazing.
  const k = omega / fluidMps;
  const longestM =
    Math.max(12, 4 * Math.sqrt(2 * k * Math.max(bottomM - topM, far[0] - near[0], far[1] - near[1]))) / k;
  return {
    ocean: dropsShear ? fluid : whole,
    dropsShear,
    omega,
    accuracy,
    tableAccuracy: accuracy === "fine" ? "fine" : "standard",
    quadrature: options.quadrature,
    bodies,
    degrees: bodies.map((body) => degreesOf(body, omega, fluidMps, fineness.spareDegrees)),
    centreM,
    relief,
    stepM,
    wavelengthM: (2 * Math.PI) / k,
    loadedM,
    boxM: [near, far],
    cells: [2 * halves[0], 2 * halves[1]],
    slabs,
    strata: strataOf(slabs, topM, bottomM, stepIn),
    matchedM: matchedLengths(Math.min(3 * stepM, 1 / k), longestM),
  };
}

/** The nodes of the box along range or cross-range. */
export const levelAxisM = ({ boxM, cells }: Layout, axis: number): Float64Array =>
  linspace(boxM[0][axis], boxM[1][axis], cells[axis] + 1);
