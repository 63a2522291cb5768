/** The scenario as the method sees it: media from the water down, and the boundaries around them. */

import { clamp, linesThrough, linspace } from "../../../numerics/approximation/interpolation.ts";
import type { Complex } from "../../../numerics/complex/complex.ts";
import { axisEndM } from "../../../ocean/receivers.ts";
import type { Material } from "../../../ocean/scenario.ts";
import { windSea } from "../../../ocean/wind-sea.ts";
import type { Job } from "../../core/contract.ts";
import type { Inflow, TwoWayJob } from "../job.ts";
import { type Fluid, fluidOf, trueFaces, withUniformSeabed } from "../layers.ts";
import type { Options } from "./options.ts";

/** Sources per wavelength, the standoff, and the width over which corners are rounded, in wavelengths. */
const SAMPLING = {
  preview: { perWavelength: 3.5, standoff: 0.45, rounding: 1 / 30 },
  standard: { perWavelength: 4, standoff: 0.5, rounding: 1 / 60 },
  fine: { perWavelength: 6, standoff: 0.4, rounding: 1 / 120 },
};

/** Medium i lies under boundary i. A half-space has no boundary under it. */
export interface Stack {
  /** Refracting water has the wavenumber at the depth of the source. */
  readonly media: readonly Fluid[];
  readonly conditions: readonly ("free" | "rigid" | "matched")[];
  /** k(z) of the water, if it is not uniform. */
  readonly refraction?: (depthM: number) => Complex;
  readonly sourceDepthM: number;
  /** In place of the source. */
  readonly inflow?: Inflow;
  /** The shortest and the longest of all the media. */
  readonly wavelengthM: number;
  readonly longestWavelengthM: number;
  readonly spacingM: number;
  readonly standoffM: number;
  readonly roundingM: number;
  /** The boundaries are level outside these ranges. */
  readonly startM: number;
  readonly endM: number;
  /** Whether the ocean is even in range, so that only its half ahead of the source has unknowns. */
  readonly mirrored: boolean;
}

export function stackOf({ scenario, ocean, options, accuracy, grid, inflow }: TwoWayJob<Options>): Stack {
  const { source, surface } = scenario;
  const { layers, basement } = withUniformSeabed(ocean).segmentAt(0);
  const deepestM = Math.max(0, ...scenario.bathymetry.points.map((point) => point.depthM));
  const waterAt = ocean.waterAt(0);
  const water = (depthM: number): Material => waterAt(clamp(depthM, 0, deepestM));
  const samples = [...linspace(0, deepestM, 65), ...ocean.profiles[0].depthsM].map(water);
  const refracts = samples.some((it) => JSON.stringify(it) !== JSON.stringify(samples[0]));
  const materials = [
    water(source.depthM),
    ...layers.map(({ top }) => top),
    ...(basement.kind === "half-space" ? [basement.material] : []),
  ];
  const wavelengthsM = [...samples, ...materials].map(({ speedMps }) => speedMps / source.frequencyHz);
  const wavelengthM = Math.min(...wavelengthsM);
  const { perWavelength, standoff, rounding } = SAMPLING[accuracy];
  const curves = [ocean.surface, ocean.seafloor];
  const isLevel = !options.windMps && curves.every((it) => it.knots.every((x) => it.value(x) === it.value(0)));
  const mirrored = isLevel || options.behindSource === "mirrored";
  return {
    media: materials.map((material) => fluidOf(source, material)),
    conditions: [
      surface.boundary.kind === "rigid" ? "rigid" : "free",
      ...layers.map(() => "matched" as const),
      basement.kind === "rigid" || basement.kind === "free" ? basement.kind : "matched",
    ],
    refraction: refracts ? (depthM) => fluidOf(source, water(depthM)).k : undefined,
    sourceDepthM: source.depthM,
    inflow,
    wavelengthM,
    longestWavelengthM: Math.max(...wavelengthsM),
    spacingM: wavelengthM / (options.sourcesPerWavelength ?? perWavelength),
    standoffM: wavelengthM * (options.standoffWavelengths ?? standoff),
    roundingM: rounding * wavelengthM,
    startM: mirrored ? 0 : Math.min(0, ...curves.map((it) => it.knots[0])),
    endM: Math.max(grid.rangesM[grid.rangesM.length - 1], isLevel ? 0 : axisEndM(scenario.receivers.ranges)),
    mirrored,
  };
}

/** Boundaries that would touch are held this many wavelengths apart. */
export const THINNEST_WAVELENGTHS = 0.005;

/** The depth against range of each boundary, under the random surface numbered `realisation` if there is wind. */
export function shapesOf(
  { ocean, options }: Job<Options>,
  stack: Stack,
  realisation: number,
): ((rangeM: number) => number)[] {
  const layered = withUniformSeabed(ocean);
  const count = layered.segmentAt(0).layers.length;
  const sea = options.windMps
    ? windSea(options.windMps, options.surfaceSeed + realisation, Math.max(1, stack.endM))
    : [{ rangeM: 0, elevationM: 0 }];
  const waves = linesThrough(sea, "rangeM", (it) => it.elevationM);
  const gapM = THINNEST_WAVELENGTHS * stack.wavelengthM;
  const shapes = [(x: number): number => ocean.surface.value(x) - waves.value(x)];
  for (let face = 1; face <= count + 1; face++) {
    const above = shapes[face - 1];
    shapes.push((x) => Math.max(above(x) + gapM, trueFaces(layered, x, count)[face]));
  }
  return shapes.map((shape) => (x) => shape(clamp(stack.mirrored ? Math.abs(x) : x, stack.startM, stack.endM)));
}
