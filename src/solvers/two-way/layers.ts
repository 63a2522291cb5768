/** The scenario as fluid layers between faces, as every two-way solver takes it. */
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { ascending, greatest } from "../../numerics/arrays.ts";
import type { Complex } from "../../numerics/complex/complex.ts";
import { fluid, materialInLayer, wavenumber } from "../../ocean/material.ts";
import { Ocean } from "../../ocean/ocean.ts";
import type { Material, Scenario } from "../../ocean/scenario.ts";
import { angularFrequency } from "../../ocean/source.ts";

/** A boundary moved by less than this many wavelengths turns its echo's phase by under 1.5°, and goes unmentioned. */
export const SLIGHT_MOVE_WAVELENGTHS = 1 / 500;

export interface Fluid {
  /** 1/m */
  readonly k: Complex;
  readonly densityKgM3: number;
}

export const fluidOf = (source: Scenario["source"], material: Material): Fluid => ({
  k: wavenumber(angularFrequency(source), material.speedMps, material.attenuationDbPerWavelength),
  densityKgM3: material.densityKgM3,
});

/** The depths of the surface, the seafloor and the bottoms of `count` seabed layers; a missing layer has no thickness. */
export function trueFaces(ocean: Ocean, rangeM: number, count: number): number[] {
  const { layers, fixedTopDepthM } = ocean.segmentAt(rangeM);
  const topM = ocean.surface.value(rangeM);
  const floorM = Math.max(topM, ocean.seafloor.value(rangeM));
  const faces = [topM, floorM];
  for (let i = 0, depthM = fixedTopDepthM ?? floorM; i < count; i++) {
    depthM += layers[i]?.thicknessM ?? 0;
    faces.push(layers.length ? Math.max(floorM, depthM) : floorM);
  }
  return faces;
}

const MEAN_SAMPLES = 64;

/** The uniform fluid with a slab's vertical travel time, mean density and mean attenuation. */
function meanFluid(at: (fraction: number) => Material): Material {
  const samples = Array.from({ length: MEAN_SAMPLES }, (_, i) => at((i + 0.5) / MEAN_SAMPLES));
  const mean = (of: (material: Material) => number): number =>
    samples.reduce((sum, material) => sum + of(material), 0) / MEAN_SAMPLES;
  return fluid(
    1 / mean((it) => 1 / it.speedMps),
    mean((it) => it.densityKgM3),
    mean((it) => it.attenuationDbPerWavelength),
  );
}

/** Blends of two profiles are sampled at their own knots and this many times down the water. */
const PROFILE_SAMPLES = 200;

/** A profile that is the ocean's water at a range, absorption included, at these depths. */
export function sampledProfile(
  ocean: Ocean,
  rangeM: number,
  depthsM: readonly number[],
): Scenario["water"]["profiles"][0] {
  const water = ocean.waterAt(rangeM);
  const points = depthsM.map((depthM) => {
    const { speedMps, attenuationDbPerWavelength } = water(depthM);
    return { depthM, speedMps, attenuationDbPerWavelength };
  });
  return { rangeM, points };
}

/** The ocean with the water and the seabed of range 0 at every range, and each seabed layer uniform. */
export function withUniformSeabed(ocean: Ocean): Ocean {
  const { scenario } = ocean;
  const segment = ocean.segmentAt(0);
  const layers = segment.layers.map((layer) => ({
    thicknessM: layer.thicknessM,
    top: layer.bottom ? meanFluid((fraction) => materialInLayer(layer, fraction)) : layer.top,
  }));
  return new Ocean({ ...scenario, water: waterAtStart(ocean), seabed: { segments: [{ ...segment, layers }] } });
}

function waterAtStart(ocean: Ocean): Scenario["water"] {
  const { water, bathymetry } = ocean.scenario;
  const { before, after, weight } = ocean.blendAt(0);
  if (!weight) return { ...water, profiles: [water.profiles[before]] };
  const deepestM = greatest(bathymetry.points.map(({ depthM }) => depthM));
  const knotsM = [before, after].flatMap((i) => [...ocean.profiles[i].knotsM]);
  const profile = sampledProfile(ocean, 0, ascending([...knotsM, ...linspace(0, deepestM, PROFILE_SAMPLES)]));
  return { ...water, profiles: [profile], depthInterpolation: "linear", absorption: { kind: "none" } };
}

/** The same with the water uniform too. */
export function withUniformLayers(ocean: Ocean): Ocean {
  const { scenario } = withUniformSeabed(ocean);
  const { waterTopM, seafloorM } = ocean.columnAt(0);
  const water = ocean.waterAt(0);
  const { speedMps, attenuationDbPerWavelength } = meanFluid((t) => water(waterTopM + t * (seafloorM - waterTopM)));
  const profiles = [{ rangeM: 0, points: [{ depthM: 0, speedMps, attenuationDbPerWavelength }] }];
  return new Ocean({ ...scenario, water: { ...scenario.water, profiles, absorption: { kind: "none" } } });
}
