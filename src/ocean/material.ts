import { type Complex, complex } from "../numerics/complex/complex.ts";
import type { Layer, Material, SeabedSegment } from "./scenario.ts";

/** Of water, for estimates that need no better. */
export const NOMINAL_SPEED_MPS = 1500;

/** δ per dB per wavelength: 1 / (40 π log₁₀ e). */
export const LOSS_TANGENT_PER_DB = 1 / (40 * Math.PI * Math.LOG10E);

/** k = ω / (c (1 − iδ)): the lossy speed as the Acoustics Toolbox defines it, for the time factor exp(−iωt). */
export function wavenumber(omega: number, speedMps: number, attenuationDbPerWavelength: number): Complex {
  const delta = LOSS_TANGENT_PER_DB * attenuationDbPerWavelength;
  const k = omega / (speedMps * (1 + delta * delta));
  return complex(k, k * delta);
}

export const fluid = (speedMps: number, densityKgM3: number, attenuationDbPerWavelength = 0): Material => ({
  speedMps,
  densityKgM3,
  attenuationDbPerWavelength,
  shearSpeedMps: 0,
  shearAttenuationDbPerWavelength: 0,
});

export const isElastic = (material: Material): boolean => material.shearSpeedMps > 0;

/** A speed a fraction t of the way from a layer's top, where it is a, to its bottom, where it is b. */
export const speedInLayer = (a: number, b: number, t: number, interpolation: Layer["interpolation"]): number =>
  interpolation === "inverse-square" && a * b > 0 ? ((1 - t) / (a * a) + t / (b * b)) ** -0.5 : a + t * (b - a);

/** The material a fraction t of the way from a layer's top to its bottom. */
export function materialInLayer({ top, bottom, interpolation }: Layer, t: number): Material {
  if (!bottom) return top;
  const linear = (a: number, b: number): number => a + t * (b - a);
  return {
    speedMps: speedInLayer(top.speedMps, bottom.speedMps, t, interpolation),
    densityKgM3: linear(top.densityKgM3, bottom.densityKgM3),
    attenuationDbPerWavelength: linear(top.attenuationDbPerWavelength, bottom.attenuationDbPerWavelength),
    shearSpeedMps: speedInLayer(top.shearSpeedMps, bottom.shearSpeedMps, t, interpolation),
    shearAttenuationDbPerWavelength: linear(
      top.shearAttenuationDbPerWavelength,
      bottom.shearAttenuationDbPerWavelength,
    ),
  };
}

export const halfSpacesOf = (segments: readonly SeabedSegment[]): Material[] =>
  segments.flatMap(({ basement }) => (basement.kind === "half-space" ? [basement.material] : []));

export const materialsOf = (segment: SeabedSegment): Material[] => [
  ...segment.layers.flatMap(({ top, bottom = top }) => [top, bottom]),
  ...halfSpacesOf([segment]),
];

/** The segment with each of its materials changed. */
export const withMaterials = (
  { layers, basement, ...rest }: SeabedSegment,
  change: (it: Material) => Material,
): SeabedSegment => ({
  ...rest,
  layers: layers.map((it) => ({ ...it, top: change(it.top), ...(it.bottom && { bottom: change(it.bottom) }) })),
  basement: basement.kind === "half-space" ? { ...basement, material: change(basement.material) } : basement,
});

/** Where the layers end, under a seafloor at this depth. */
export const basementDepthM = ({ layers, fixedTopDepthM }: SeabedSegment, seafloorM: number): number =>
  layers.reduce((depthM, layer) => depthM + layer.thicknessM, fixedTopDepthM ?? seafloorM);
