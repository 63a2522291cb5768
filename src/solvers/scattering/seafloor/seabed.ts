/** The seabed under the source as uniform fluid slices, with its rough faces. Densities are relative to the water's. */
import { type Complex, mul, scale, square, sub, ZERO } from "../../../numerics/complex/complex.ts";
import { wavenumber } from "../../../ocean/material.ts";
import type { Column } from "../../../ocean/ocean.ts";
import { formatDistance } from "../../../ocean/quantities.ts";
import type { Material, RoughnessSpectrum } from "../../../ocean/scenario.ts";

interface Fluid {
  /** k/ω, s/m. */
  readonly slowness: Complex;
  readonly density: number;
}

interface Slice extends Fluid {
  readonly thicknessM: number;
}

export interface Face {
  readonly name: string;
  readonly spectrum: RoughnessSpectrum;
  /** The index of the slice that it tops; the basement follows the last. */
  readonly slice: number;
  readonly above: Fluid;
  readonly below: Seabed["basement"];
}

export interface Seabed {
  readonly water: Fluid;
  readonly slices: readonly Slice[];
  readonly basement: Fluid | "rigid" | "free";
  /** From the top down. */
  readonly faces: readonly Face[];
}

/** How many slices stand for a stretch of some thickness between two materials that differ. */
export type Slicing = (thicknessM: number, top: Material, bottom: Material) => number;

export function seabedOf(column: Column, water: Material, slicing: Slicing): Seabed {
  const fluidOf = ({ speedMps, attenuationDbPerWavelength, densityKgM3 }: Material): Fluid => ({
    slowness: wavenumber(1, speedMps, attenuationDbPerWavelength),
    density: densityKgM3 / water.densityKgM3,
  });
  const lossless = fluidOf({ ...water, attenuationDbPerWavelength: 0 });
  const slices: Slice[] = [];
  const faces: Face[] = [];
  let above = lossless;
  const addFace = (depthM: number, below: Face["below"], spectrum?: RoughnessSpectrum): void => {
    const name = slices.length ? `${formatDistance(depthM - column.seafloorM, 5)} down` : "Seafloor";
    if (spectrum?.spectralStrength) faces.push({ name, spectrum, slice: slices.length, above, below });
  };
  for (const { kind, topM, bottomM, knotsM, roughnessSpectrum, at } of column.media) {
    if (kind !== "seabed") continue;
    addFace(topM, fluidOf(at(topM)), roughnessSpectrum);
    for (let i = 1; i < knotsM.length; i++) {
      const top = at(knotsM[i - 1]);
      const bottom = at(knotsM[i]);
      const spanM = knotsM[i] - knotsM[i - 1];
      const isUniform = JSON.stringify(fluidOf(top)) === JSON.stringify(fluidOf(bottom));
      const count = isUniform ? 1 : slicing(spanM, top, bottom);
      for (let j = 0; j < count; j++) {
        slices.push({ ...fluidOf(at(knotsM[i - 1] + ((j + 0.5) * spanM) / count)), thicknessM: spanM / count });
      }
    }
    above = fluidOf(at(bottomM));
  }
  const { below } = column;
  if (below.kind === "table") throw new RangeError("A reflection table has no field inside it to scatter");
  const basement = below.kind === "half-space" ? fluidOf(below.material) : below.kind;
  addFace(column.bottomM, basement, column.belowRoughnessSpectrum);
  return { water: lossless, slices, basement, faces };
}

/** Straight down through every slice and back. */
export const twoWayTimeS = ({ slices }: Seabed): number =>
  slices.reduce((sum, { slowness, thicknessM }) => sum + 2 * slowness.re * thicknessM, 0);

export const fastestMps = ({ water, slices, basement }: Seabed): number =>
  [...slices, typeof basement === "string" ? water : basement].reduce(
    (fastest, { slowness }) => Math.max(fastest, 1 / slowness.re),
    1 / water.slowness.re,
  );

/** W(K) = w₂/(L⁻² + K²)^(γ₂/2), m⁴. */
export const roughnessAt = (spectrum: RoughnessSpectrum, wavenumberPerM: number): number =>
  spectrum.spectralStrength / (spectrum.outerScaleM ** -2 + wavenumberPerM ** 2) ** (spectrum.spectralExponent / 2);

/** √∫ W d²K */
export const rmsHeightM = ({ spectralStrength, spectralExponent, outerScaleM }: RoughnessSpectrum): number =>
  Math.sqrt((2 * Math.PI * spectralStrength * outerScaleM ** (spectralExponent - 2)) / (spectralExponent - 2));

/**
 * A unit rise of a face couples the fields of source and receiver by
 * stiffness ψψ + along ∂ᵣψ∂ᵣψ + across (∂_zψ/ρ)(∂_zψ/ρ): Olson and Holland's (9), in what is continuous there.
 */
export interface Contrast {
  readonly stiffness: Complex;
  readonly along: number;
  readonly across: number;
}

export function contrastOf({ above, below }: Face, omega: Complex): Contrast {
  const term = ({ slowness, density }: Fluid): Complex => scale(square(mul(omega, slowness)), 1 / density);
  if (below === "free") return { stiffness: ZERO, along: 0, across: -above.density };
  if (below === "rigid") return { stiffness: scale(term(above), -1), along: 1 / above.density, across: 0 };
  return {
    stiffness: sub(term(below), term(above)),
    along: 1 / above.density - 1 / below.density,
    across: below.density - above.density,
  };
}
