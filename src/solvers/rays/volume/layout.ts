/** Chooses the fans and the clock from the accuracy and the ocean. */

import { DEGREE } from "../../../numerics/angles.ts";
import { linspace } from "../../../numerics/approximation/interpolation.ts";
import { EARTH_RADIUS_M } from "../../../ocean/flattening.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { waterAcross } from "../../../ocean/water/cross-water.ts";
import type { Job } from "../../core/contract.ts";
import type { Accuracy } from "../../core/results.ts";
import { crowdedAngles, offLevel, surveyOf, totalOver } from "../plane/launch-angles.ts";
import { trackEndM } from "../plane/reach.ts";
import { Reflectors, ROUGH_DETAIL } from "../plane/reflectors.ts";
import { Tracer } from "../plane/tracer.ts";
import type { Launch } from "./fan.ts";
import { earthRadiusM } from "./motion.ts";
import type { Ray3dOptions } from "./options.ts";
import { FORM_STEPS, Tracer3d } from "./tracer.ts";

/** `fineness` multiplies the numbers of elevations, azimuths and ticks. */
const LEVELS: Readonly<Record<Accuracy, { fineness: number; weakestGain: number; mostBounces: number }>> = {
  preview: { fineness: 0.5, weakestGain: 1e-2, mostBounces: 200 },
  standard: { fineness: 1, weakestGain: 2e-3, mostBounces: 400 },
  fine: { fineness: 2, weakestGain: 3e-4, mostBounces: 800 },
};
/** Empirical, at a fineness of 1. Elevations are crowded as those of plane rays are, and less in a wide fan. */
const CROWDING = { narrow: 1.5, wide: 0.4 };
const ELEVATIONS_PER_RADIAN = 40;
const AZIMUTH_STEP = 2 * DEGREE;
const AZIMUTHS_PER_FEATURE = 6;
const TICKS_PER_RANGE = { least: 30, most: 1500 };
const TURN_PER_TICK = 0.01;
/** Half the width of a fan that stays in the plane of the track, rad. */
const NARROW = 1e-3;
/** Rays go this much further than the receivers, so that the cells there are whole. */
const MARGIN = 1.25;
/** Paths are followed for this many times the distance to the farthest receiver, and as many round trips of the depth. */
const DETOUR = 3;
/** The slope of the rays that carry far, for the estimate of time. */
const USUAL_TILT = 0.3;

export interface Layout {
  readonly tracer: Tracer3d;
  readonly launch: Launch;
  /** The steps of one azimuth's rays, and the fractions of the range that they cover, summed. */
  readonly steps: number;
  readonly sweeps: number;
}

/** The narrowest feature across the track. */
function featureM({ crossRange: form }: Scenario["bathymetry"]): number {
  if (!form || form.kind === "wedge") return Infinity;
  if (form.kind !== "grid") return form.widthM;
  const spacing = (axis: readonly number[]): number => (axis[axis.length - 1] - axis[0]) / (axis.length - 1);
  return 2 * Math.min(spacing(form.rangesM), spacing(form.crossRangesM));
}

/** Over the half-plane ahead, closest about the track, and with none along it. */
function wideAzimuths(least: number, most: number): Float64Array {
  const left = [least / 2];
  for (let angle = left[0]; angle < Math.PI / 2 - NARROW; left.push(angle)) {
    angle = Math.min(Math.PI / 2 - NARROW, angle + Math.min(most * (1 + angle), least + 2 * most * angle));
  }
  return Float64Array.from([...left.map((angle) => -angle).reverse(), ...left]);
}

export function layoutOf(job: Job<Ray3dOptions>, nearestM: number, farthestM: number): Layout {
  const { ocean, scenario, options, accuracy } = job;
  const { fineness, weakestGain, mostBounces } = LEVELS[accuracy];
  const planeM = options.receiverCrossRangeM;
  const { waterTopM, seafloorM } = ocean.columnAt(0);
  const heightM = seafloorM - waterTopM;
  const distanceM = Math.max(Math.hypot(farthestM, planeM), heightM);
  const endM = Math.max(trackEndM(ocean.scenario, farthestM), MARGIN * distanceM);
  const stepFraction = 0.1 / fineness;
  const reflectors = new Reflectors(ocean, { tolerance: 4e-4 / fineness ** 2, mostWavelengths: 500 });
  const plane = new Tracer(ocean, { endM, stepFraction: 0.3, reflectors: new Reflectors(ocean, ROUGH_DETAIL) });
  const limits = { weakestGain, mostBounces, mostSteps: 1e5 * fineness };
  const survey = surveyOf(plane, limits, Math.max(Math.hypot(nearestM, planeM), 0.01), distanceM);
  const across = waterAcross(scenario);
  const wide = scenario.bathymetry.crossRange !== undefined || across !== undefined || planeM !== 0;
  const crowding = wide ? CROWDING.wide : CROWDING.narrow;
  const elevations = crowdedAngles(survey, fineness * crowding, ELEVATIONS_PER_RADIAN / crowding).map((sector) =>
    sector.map(offLevel),
  );

  const widthM = Math.max(Math.min(featureM(scenario.bathymetry), across?.acrossM ?? Infinity), distanceM / 100);
  const least = Math.min(AZIMUTH_STEP, widthM / (AZIMUTHS_PER_FEATURE * distanceM));
  const azimuths = wide ? wideAzimuths(least / fineness, AZIMUTH_STEP / fineness) : Float64Array.of(-NARROW, NARROW);

  const c = plane.sourceSpeedMps;
  let gradient = 0;
  for (const profile of ocean.profiles) {
    const squares = linspace(waterTopM, seafloorM, 100).map((z) => profile.gradient(z) ** 2);
    gradient = Math.max(gradient, Math.sqrt(squares.reduce((sum, value) => sum + value) / squares.length));
  }
  const turns = (gradient * distanceM) / (c * TURN_PER_TICK);
  const ticks = fineness * Math.min(TICKS_PER_RANGE.most, Math.max(TICKS_PER_RANGE.least, turns));
  const tickS = distanceM / (c * ticks);
  const lastTick = Math.ceil((DETOUR * (distanceM + 2 * heightM)) / (c * tickS));

  const tracer = new Tracer3d(ocean, plane.track, reflectors, {
    ...limits,
    curvaturePerM: options.earthCurvature
      ? 1 / earthRadiusM(options.latitudeDeg)
      : Number(ocean.scenario.roundEarth ?? 0) / EARTH_RADIUS_M,
    stepFraction,
    longestStepM: widthM / 2,
    finestM: distanceM / 100,
    levelM: scenario.bathymetry.crossRange ? heightM / (50 * fineness) : 1e-6,
  });
  const splits = (wide ? 3 : 4) + Math.log2(fineness);
  const sweeps = totalOver(survey, elevations, "reachM") / distanceM;
  const details = across ? Math.min(100, distanceM / across.alongM) + (USUAL_TILT * distanceM) / across.thicknessM : 0;
  const steps =
    totalOver(survey, elevations, "nodes") + sweeps * MARGIN * (ticks + details / (FORM_STEPS * stepFraction));
  return { tracer, launch: { elevations, azimuths, tickS, lastTick, splits, planeM, farthestM }, steps, sweeps };
}
