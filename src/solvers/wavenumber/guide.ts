import { greatest, least } from "../../numerics/arrays.ts";
import type { Complex } from "../../numerics/complex/complex.ts";
import { isElastic, LOSS_TANGENT_PER_DB, wavenumber } from "../../ocean/material.ts";
import { type Column, type Medium, materialAt } from "../../ocean/ocean.ts";
import type { Material, Scenario } from "../../ocean/scenario.ts";
import { angularFrequency } from "../../ocean/source.ts";
import { type Side, sideOf } from "../layers/side.ts";

/** A column as the source sees it: the unbroken run of fluid that holds it, and what lies on either side. */
export interface Guide {
  readonly omega: number;
  /** ρ₀, which densities are measured by. */
  readonly densityKgM3: number;
  readonly fluid: readonly Medium[];
  readonly above: Side;
  readonly below: Side;
  /** Rms height of the face with `above`, if that is the top of the water. */
  readonly surfaceRoughnessM: number;
  readonly source: Scenario["source"];
  readonly atSource: Material;
  readonly sourceWavenumber: Complex;
  /** The largest wavenumber of sound in `fluid`, 1/m. */
  readonly fluidPeak: number;
  /** No wave along the layers is shorter than in the fluids or than along the solids, 1/m. */
  readonly soundPeak: number;
  readonly solidPeak: number;
  /** The least Im k / Re k of a wave along the solids. */
  readonly solidLoss: number;
  /** The phase-speed limits as wavenumbers, 1/m. */
  readonly lowest: number;
  readonly highest: number;
  /** False with a reflection table or a beam pattern, which hold only for real wavenumbers. */
  readonly analytic: boolean;
}

/** A Scholte wave travels at no less than this share of the slower of the shear wave and the fluid's sound. */
const SCHOLTE_SHARE = 0.6;
/** A thin-layer wave's k varies as a power of the shear modulus of at least 1/6, against 1/2 for a shear wave. */
const THIN_LAYER_LOSS_SHARE = 1 / 3;

/** At the knots and half-way between them, where a spline may overshoot. */
const materialsOf = ({ knotsM, at }: Medium): Material[] =>
  knotsM.flatMap((z, i) => (i ? [at((knotsM[i - 1] + z) / 2), at(z)] : [at(z)]));

/** The column with a half-space that holds the source turned into a medium as far as the source. */
function reaching(column: Column, depthM: number, material: Material): Column {
  const medium = (topM: number, bottomM: number): Medium => ({
    kind: "seabed",
    topM,
    bottomM,
    knotsM: [topM, bottomM],
    elastic: false,
    roughnessM: 0,
    at: () => material,
  });
  if (depthM > column.bottomM) return { ...column, media: [...column.media, medium(column.bottomM, depthM)] };
  return depthM < column.topM ? { ...column, media: [medium(depthM, column.topM), ...column.media] } : column;
}

/** Neighbouring media that are all fluid or all solid. */
function runsOf(media: readonly Medium[]): Medium[][] {
  const runs: Medium[][] = [];
  for (const [i, medium] of media.entries()) {
    if (medium.elastic === media[i - 1]?.elastic) runs[runs.length - 1].push(medium);
    else runs.push([medium]);
  }
  return runs;
}

/**
 * A bound on the wavenumbers of interface waves, and of the thin-layer waves that are slower still: a plate's bending
 * under its own mass, under a deep fluid and over a thin one, and the wave in a fluid-filled crack.
 */
function solidPeakOf({ media, below }: Column, materials: readonly Material[], omega: number): number {
  const solids = materials.filter(isElastic);
  if (!solids.length) return 0;
  const slowestMps = least(materials.map((it) => it.shearSpeedMps || it.speedMps));
  const mu = least(solids.map((it) => it.densityKgM3 * it.shearSpeedMps ** 2));
  const inertia = greatest(materials.map((it) => it.densityKgM3)) * omega ** 2;
  const runs = runsOf(media);
  const thickness = (run: readonly Medium[]): number => run[run.length - 1].bottomM - run[0].topM;
  const gapM = least(runs.map((run) => (run[0].elastic ? Infinity : thickness(run))));
  const welded = below.kind === "rigid" || (below.kind === "half-space" && isElastic(below.material));
  const plateM = least((welded ? runs.slice(0, -1) : runs).map((run) => (run[0].elastic ? thickness(run) : Infinity)));
  const bending = (6 * inertia) / (mu * plateM ** 3);
  const interfaceWave = omega / (SCHOLTE_SHARE * slowestMps);
  const thinLayerWave = Math.max(
    ((12 * inertia) / (mu * plateM ** 2)) ** (1 / 4),
    (4 * bending) ** (1 / 5),
    ((4 * bending) / gapM) ** (1 / 6),
    ((4 * inertia) / (mu * gapM)) ** (1 / 3),
  );
  return Math.hypot(interfaceWave, thinLayerWave);
}

export function guideOf({ source, water, selection }: Scenario, plain: Column): Guide {
  const omega = angularFrequency(source);
  const atSource = materialAt(plain, source.depthM);
  if (!atSource) throw new Error("The source is outside the ocean");
  const column = reaching(plain, source.depthM, atSource);
  const run = runsOf(column.media).find((it) => !it[0].elastic && it[it.length - 1].bottomM >= source.depthM);
  if (!run) throw new Error("The source is not in a fluid");
  // Ice without shear goes with the side above, so that its keels are on the fluid's face.
  const keels = run.findIndex(({ kind, roughnessM }) => kind === "water" && roughnessM > 0);
  const fluid = run.slice(Math.max(0, keels));
  const boundaries = [column.above, column.below];
  const halfSpaces = boundaries.flatMap((it) => (it.kind === "half-space" ? [it.material] : []));
  const materials = [...column.media.flatMap(materialsOf), ...halfSpaces];
  const shearLoss = least(materials.filter(isElastic).map((it) => it.shearAttenuationDbPerWavelength));
  const solidPeak = solidPeakOf(column, materials, omega);
  const soundPeak = omega / least(materials.map((it) => it.speedMps));
  return {
    omega,
    densityKgM3: water.densityKgM3,
    fluid,
    above: sideOf(column, fluid[0], -1),
    below: sideOf(column, fluid[fluid.length - 1], 1),
    surfaceRoughnessM: keels < 0 ? 0 : fluid[0].roughnessM,
    source,
    atSource,
    sourceWavenumber: wavenumber(omega, atSource.speedMps, atSource.attenuationDbPerWavelength),
    fluidPeak: omega / least(fluid.flatMap(materialsOf).map((it) => it.speedMps)),
    soundPeak,
    solidPeak,
    solidLoss: solidPeak ? THIN_LAYER_LOSS_SHARE * LOSS_TANGENT_PER_DB * shearLoss : 0,
    lowest: omega / (selection.maxPhaseSpeedMps ?? Infinity),
    highest: omega / (selection.minPhaseSpeedMps ?? 0),
    analytic: !source.beamPattern && boundaries.every(({ kind }) => kind !== "table"),
  };
}

/** The largest wavenumber of any wave that can travel `distanceM` and lose less than `nepers`, 1/m. */
export function peakWavenumber({ soundPeak, solidPeak, solidLoss }: Guide, distanceM: number, nepers: number): number {
  // A wave not much slower than sound lives mostly in the fluid, and shares little of the solid's loss.
  const surviving = Math.max(2 * soundPeak, nepers / (solidLoss * distanceM));
  return Math.max(soundPeak, Math.min(solidPeak, surviving));
}
