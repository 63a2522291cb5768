/**
 * A round Earth as a flat one. With z′ = −R ln(1 − z/R) and c′ = c R/(R − z), rays and travel times along a great
 * circle are those of a flat ocean (Jensen, Kuperman, Porter and Schmidt, Computational Ocean Acoustics).
 */
import { withMaterials } from "./material.ts";
import { Ocean } from "./ocean.ts";
import type { Scenario } from "./scenario.ts";
import { CURVES } from "./water/profile.ts";

export const EARTH_RADIUS_M = 6_371_000;

export const flatDepthM = (depthM: number): number => -EARTH_RADIUS_M * Math.log1p(-depthM / EARTH_RADIUS_M) + 0;
export const trueDepthM = (flatM: number): number => -EARTH_RADIUS_M * Math.expm1(-flatM / EARTH_RADIUS_M) + 0;

const stretchAt = (depthM: number): number => EARTH_RADIUS_M / (EARTH_RADIUS_M - depthM);
const deepened = <Point extends { depthM: number }>(point: Point): Point => ({
  ...point,
  depthM: flatDepthM(point.depthM),
});

/** The seabed is thin beside the Earth, so each stretch of it is scaled as at its seafloor. */
function flatSeabed(ocean: Ocean): Scenario["seabed"] {
  const segments = ocean.scenario.seabed.segments.map((segment) => {
    const { rangeM, fixedTopDepthM } = segment;
    const stretch = stretchAt(ocean.seafloor.value(Math.max(0, rangeM)));
    const { layers, basement } = withMaterials(segment, (it) => ({
      ...it,
      speedMps: stretch * it.speedMps,
      shearSpeedMps: stretch * it.shearSpeedMps,
    }));
    return {
      ...segment,
      layers: layers.map((it) => ({ ...it, thicknessM: stretch * it.thicknessM })),
      basement,
      fixedTopDepthM: fixedTopDepthM && flatDepthM(fixedTopDepthM),
    };
  });
  return { segments };
}

/** Of a curved profile: dc′/dz′ = dc/dz + c/(R − z). A monotone curve through the new points would lose the last term. */
function flatSlopes({ profiles, scenario }: Ocean, index: number): Float64Array | undefined {
  const curve = profiles[index];
  if (!(scenario.water.depthInterpolation in CURVES)) return undefined;
  // At the last point the gradient is that of the line below it.
  const within = (depthM: number, i: number): number => (i && i === curve.depthsM.length - 1 ? depthM - 1e-6 : depthM);
  return curve.depthsM.map((z, i) => curve.gradient(within(z, i)) + curve.speed(z) / (EARTH_RADIUS_M - z));
}

/** The flat ocean that carries sound as the round one does. Its receivers' axes are left to the caller. */
export function flattened(ocean: Ocean): Ocean {
  const { scenario } = ocean;
  const { water, bathymetry, source, receivers, targets } = scenario;
  const profiles = water.profiles.map(({ points, gradientBelowPerS = 0, ...profile }) => ({
    ...profile,
    points: points.map((point) => ({
      ...deepened(point),
      speedMps: point.speedMps * stretchAt(point.depthM),
    })),
    gradientBelowPerS: gradientBelowPerS + points[points.length - 1].speedMps / EARTH_RADIUS_M,
  }));
  const flat: Scenario = {
    ...scenario,
    roundEarth: undefined,
    water: { ...water, profiles },
    bathymetry: { ...bathymetry, points: bathymetry.points.map(deepened) },
    seabed: flatSeabed(ocean),
    source: deepened(source),
    targets: targets?.map(deepened),
    receivers: { ...receivers, probes: receivers.probes.map(deepened) },
  };
  return new Ocean(
    flat,
    profiles.map((_, i) => flatSlopes(ocean, i)),
  );
}
