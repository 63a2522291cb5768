import { type Complex, square } from "../../../numerics/complex/complex.ts";
import type { Rectangle } from "../../../numerics/roots/complex-zeros.ts";
import { isElastic, wavenumber } from "../../../ocean/material.ts";
import type { Column, Medium } from "../../../ocean/ocean.ts";
import type { Material } from "../../../ocean/scenario.ts";
import { againstBoundary, type Side, sideOf } from "../../layers/side.ts";
import { withoutTransparentFaces } from "./transparent.ts";

/** Which modes are wanted. Without a highest phase speed, the trapped ones, or all that propagate if `leaky`. */
export interface Window {
  readonly minPhaseSpeedMps?: number;
  readonly maxPhaseSpeedMps?: number;
  readonly leaky?: boolean;
}

/** A column at one frequency, split into the fluid around the water and its two sides, with where λ = kᵣ² may lie. */
export interface Waveguide {
  readonly column: Column;
  readonly omega: number;
  /** The water's density, which all others are measured by. */
  readonly densityKgM3: number;
  readonly fluid: readonly Medium[];
  readonly thicknessM: number;
  readonly above: Side;
  readonly below: Side;
  /** The largest Re k² in the fluid. */
  readonly fluidPeak: number;
  /** About the widest gap in λ between two modes of the fluid. */
  readonly spacing: number;
  /** Holds every λ wanted; empty if left ≥ right. */
  readonly region: Rectangle;
  /** Re k² of the waves in the half-spaces, where the branch cuts rise. */
  readonly cuts: readonly number[];
  /** Whether the window takes in modes that radiate into a half-space. */
  readonly leaky: boolean;
}

const SAMPLES_PER_STRETCH = 4;
/** No Scholte, Stoneley or Rayleigh wave is slower than this share of the slowest bulk wave, short of extreme densities. */
const INTERFACE_WAVE_SHARE = 0.7;
/** Leaky modes are sought until they lose this many nepers in each round trip through the fluid. */
export const MOST_LEAKAGE = 10;
/** Keeps the contour off λ = 0, as a share of k². */
const LOWEST = 1e-10;

function samplesOf(medium: Medium): Material[] {
  const { knotsM } = medium;
  const count = (knotsM.length - 1) * SAMPLES_PER_STRETCH;
  return Array.from({ length: count + 1 }, (_, j) => {
    const i = Math.floor(j / SAMPLES_PER_STRETCH);
    const t = j / SAMPLES_PER_STRETCH - i;
    return medium.at(t ? knotsM[i] + t * (knotsM[i + 1] - knotsM[i]) : knotsM[i]);
  });
}

/** k² of the compressional wave, and of the shear wave if there is one. */
function bulkWaves(omega: number, material: Material): Complex[] {
  const waves = [wavenumber(omega, material.speedMps, material.attenuationDbPerWavelength)];
  if (isElastic(material))
    waves.push(wavenumber(omega, material.shearSpeedMps, material.shearAttenuationDbPerWavelength));
  return waves.map(square);
}

/** Above λ of a thin plate bending on the fluid, B k⁴ = ω² (ρh + 2ρ_fluid/k), whose speed has no lower limit. */
function bendingBound(omega: number, plate: Medium, fluidDensityKgM3: number): number {
  const h = plate.bottomM - plate.topM;
  const { densityKgM3, shearSpeedMps } = plate.at(plate.topM + h / 2);
  const compliance = omega ** 2 / ((densityKgM3 * shearSpeedMps ** 2 * h ** 3) / 6);
  return Math.max((2 * compliance * densityKgM3 * h) ** (2 / 4), (4 * compliance * fluidDensityKgM3) ** (2 / 5));
}

const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

/** @param given must hold water */
export function waveguideOf(given: Column, omega: number, window: Window): Waveguide {
  const column = withoutTransparentFaces(given, given.media[0].at(given.topM).speedMps / omega);
  const { media } = column;
  const water = media.findIndex((medium) => medium.kind === "water");
  const first = media.findLastIndex((medium, i) => i < water && medium.elastic) + 1;
  const solid = media.findIndex((medium, i) => i > water && medium.elastic);
  const fluid = media.slice(first, solid < 0 ? undefined : solid);
  const top = fluid[0];
  const bottom = fluid[fluid.length - 1];
  const [above, below] = [sideOf(column, top, -1), sideOf(column, bottom, 1)];
  const thicknessM = bottom.bottomM - top.topM;
  const { densityKgM3 } = media[water].at(media[water].topM);

  const halfSpaces = [column.above, column.below].flatMap((it) => (it.kind === "half-space" ? [it.material] : []));
  const wavesIn = (materials: Material[]): Complex[] => materials.flatMap((material) => bulkWaves(omega, material));
  const fluidWaves = wavesIn(fluid.flatMap(samplesOf));
  const waves = [...fluidWaves, ...wavesIn([...[...above.media, ...below.media].flatMap(samplesOf), ...halfSpaces])];
  const fluidPeak = most(fluidWaves.map((wave) => wave.re));

  // Air, or mud with a slow shear wave, takes a little from every mode: such a wave does not decide what is trapped.
  const trappingSpeed = ({ speedMps, shearSpeedMps, densityKgM3: density }: Material): number =>
    density < 0.01 * densityKgM3
      ? Infinity
      : (omega / shearSpeedMps) ** 2 < fluidPeak && shearSpeedMps
        ? shearSpeedMps
        : speedMps;
  const trappedMps = Math.min(...halfSpaces.map(trappingSpeed));
  const left = Math.max(
    LOWEST * fluidPeak,
    (omega / (window.maxPhaseSpeedMps ?? (window.leaky ? Infinity : trappedMps))) ** 2,
  );
  const solids = media.some((medium) => medium.elastic) || halfSpaces.some(isElastic);
  const plates = media.filter((medium, i) => medium.elastic && !media[i - 1]?.elastic && !media[i + 1]?.elastic);
  const floating = plates.filter(
    (plate) => plate !== media.at(-1) || !halfSpaces.some(isElastic) || plate.kind === "ice",
  );
  const slowest = solids
    ? most([...waves.map((wave) => wave.re), ...floating.map((plate) => bendingBound(omega, plate, densityKgM3))]) /
      INTERFACE_WAVE_SHARE ** 2
    : fluidPeak;
  const spacing = (2 * Math.PI * Math.sqrt(Math.max(0, fluidPeak - left))) / thicknessM + (Math.PI / thicknessM) ** 2;
  const right = Math.min(1.002 * slowest + spacing, (omega / (window.minPhaseSpeedMps ?? 0)) ** 2);
  const tables = [above, below].filter((side) => side.boundary.kind === "table").map(againstBoundary);
  const cuts = wavesIn([...halfSpaces, ...tables]).map((wave) => wave.re);
  const radiates = cuts.some((cut) => cut > left);
  // In a fluid, Im λ is a weighted mean of Im k²; in a solid, a wave's loss tangent is about that of its materials.
  const absorption = solids
    ? 2 * right * most(waves.map((wave) => wave.im / wave.re))
    : most(waves.map((wave) => wave.im));
  const leakage = radiates ? (MOST_LEAKAGE * spacing) / (2 * Math.PI) : 0;
  const margin = Math.max(spacing, 0.01 * (right - left) * Number(solids));
  const region = { left, right, bottom: -margin, top: absorption + leakage + margin };
  const leaky = left < (omega / trappedMps) ** 2;
  return { column, omega, densityKgM3, fluid, thicknessM, above, below, fluidPeak, spacing, region, cuts, leaky };
}

/** About how many modes the region holds: the vertical phase of all bulk waves over π. */
export function estimateModeCount({ column, omega, region }: Waveguide): number {
  let phase = 0;
  for (const medium of column.media) {
    for (const [i, toM] of medium.knotsM.slice(1).entries()) {
      const fromM = medium.knotsM[i];
      for (const { re } of bulkWaves(omega, medium.at((fromM + toM) / 2))) {
        phase += (toM - fromM) * (Math.sqrt(Math.max(0, re - region.left)) - Math.sqrt(Math.max(0, re - region.right)));
      }
    }
  }
  return Math.max(0, Math.round(phase / Math.PI));
}
