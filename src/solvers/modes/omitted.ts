/** How loud the sound is that a sum of modes leaves out: paths steeper than its last mode, and the head wave. */
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { abs, abs2, arg, type Complex, complex, mul, polar } from "../../numerics/complex/complex.ts";
import { isElastic, wavenumber } from "../../ocean/material.ts";
import { sourceStrength } from "../../ocean/source.ts";
import type { Floor, Job } from "../core/contract.ts";
import { sideOf } from "../layers/side.ts";
import { LayerStack } from "../layers/stack.ts";
import type { Waveguide } from "./finder/waveguide.ts";

/** Sound this far below the field, with a random phase, moves the level by a median of about 1 dB. */
const MARGIN_DB = 13;
const ANGLES = 16;
/** For each mode of the water: a solid layer has resonances of its own between them. */
const ANGLES_OVER_SOLIDS = 64;
const REFLECTION_TOLERANCE = 0.1;
/** Near a mode's cutoff the head wave is this much stronger than over an open half-space; by trial against `wavenumber`. */
const HEAD_WAVE_GAIN = 10;
/** The corners of a reflection table radiate as a head wave does: this share of the free field, by the same trial. */
const TABLE_TAIL = 0.05;
/** Among more modes than this, any one holds less than the margin. */
const MOST_MODES_FOR_LEAKY = 10 ** (MARGIN_DB / 10);

/** Weston's flux, (2/rD) ∫ |R|^2n dθ, over the steep angles, with the n bounces that a path cannot avoid. */
function steepIntensity({
  below,
  omega,
  densityKgM3,
  fluidPeak,
  region,
  thicknessM,
}: Waveguide): (rangeM: number) => number {
  const fromAngle = Math.acos(Math.sqrt(Math.min(1, region.left / fluidPeak)));
  // The angles crowd towards the first, where the loss is least.
  const edges = linspace(0, 1, ANGLES + 1).map((t) => fromAngle + t ** 3 * (Math.PI / 2 - fromAngle));
  const stack = new LayerStack(below, { omega, densityKgM3, tolerance: REFLECTION_TOLERANCE });
  const paths = Array.from({ length: ANGLES }, (_, i) => {
    const angle = (edges[i] + edges[i + 1]) / 2;
    const kept = Math.min(1, abs2(stack.reflection(complex(fluidPeak * Math.cos(angle) ** 2))));
    return { width: edges[i + 1] - edges[i], bouncesPerM: Math.tan(angle) / (2 * thicknessM), kept };
  });
  return (rangeM) =>
    paths.reduce(
      (sum, { width, bouncesPerM, kept }) => sum + width * kept ** Math.max(0, bouncesPerM * rangeM - 0.5),
      0,
    ) *
    (2 / (rangeM * thicknessM));
}

/**
 * A mode just past its cutoff has the whole flux of its band of angles Δθ, yet loses only what its own angle does.
 * That angle is where the round trip through the water, R_above R_below exp(2i ∫k_z dz), has no phase.
 * Over fluids the first such mode is the loudest. A solid can reflect a much steeper one better, so there all are added.
 */
function leakyIntensity({ column, omega, densityKgM3, region }: Waveguide): (rangeM: number) => number {
  const water = column.media.find(({ kind }) => kind === "water");
  if (!water) return () => 0;
  const depthM = water.bottomM - water.topM;
  const kSquared = (omega / water.at(water.topM + depthM / 2).speedMps) ** 2;
  const firstKz = Math.sqrt(Math.max(0, kSquared - region.left));
  const kzSpacing = Math.PI / depthM;
  if (!firstKz || firstKz > MOST_MODES_FOR_LEAKY * kzSpacing) return () => 0;
  const slicing = { omega, densityKgM3, tolerance: REFLECTION_TOLERANCE };
  const stacks = ([-1, 1] as const).map((direction) => new LayerStack(sideOf(column, water, direction), slicing));
  const roundTrip = (kz: number): Complex =>
    stacks.reduce((trip, stack) => mul(trip, stack.reflection(complex(kSquared - kz * kz))), polar(1, 2 * kz * depthM));

  const { media, below } = column;
  const hasSolid = media.some(({ elastic }) => elastic) || (below.kind === "half-space" && isElastic(below.material));
  const lastKz = Math.min(Math.sqrt(kSquared), firstKz + kzSpacing * (hasSolid ? MOST_MODES_FOR_LEAKY : 1));
  const kzStep = kzSpacing / (hasSolid ? ANGLES_OVER_SOLIDS : ANGLES);
  const modes: { atUnitRange: number; keptPerM: number }[] = [];
  let before = roundTrip(firstKz);
  for (let kz = firstKz + kzStep; kz < lastKz; kz += kzStep) {
    const after = roundTrip(kz);
    if (before.im <= 0 && after.im > 0 && after.re > 0) {
      const kr = Math.sqrt(kSquared - kz * kz);
      // Time spent in resonant layers lengthens the round trip, and thins the mode in the water.
      const stretch = Math.max(1, (arg(after) - arg(before)) / (2 * kzStep * depthM));
      const kept = Math.min(1, abs(before) * abs(after));
      modes.push({
        atUnitRange: (2 * kzSpacing) / (kr * depthM * stretch ** 2),
        keptPerM: kept ** (kz / (2 * depthM * kr * stretch)),
      });
    }
    before = after;
  }
  return (rangeM) =>
    modes.reduce((sum, { atUnitRange, keptPerM }) => sum + atUnitRange * keptPerM ** rangeM, 0) / rangeM;
}

/** |p| = 2 k_b e^(−αr) / (m |k² − k_b²| r²) along a half-space of relative density m (Brekhovskikh). */
function headWaveIntensity({ column, omega, fluidPeak, densityKgM3, thicknessM }: Waveguide, rangeM: number): number {
  if (column.below.kind === "table" || column.above.kind === "table") return (TABLE_TAIL / rangeM) ** 2;
  if (column.below.kind !== "half-space") return 0;
  const { speedMps, attenuationDbPerWavelength, densityKgM3: density } = column.below.material;
  const k = wavenumber(omega, speedMps, attenuationDbPerWavelength);
  const contrast = Math.max(Math.abs(fluidPeak - abs2(k)), thicknessM ** -2);
  const size = (HEAD_WAVE_GAIN * 2 * abs(k) * densityKgM3) / (density * contrast * rangeM ** 2);
  return (Math.min(size, 1 / rangeM) * Math.exp(-k.im * rangeM)) ** 2;
}

/** None if the scenario itself says which modes are wanted. */
export function omittedSound({ scenario, kinds }: Job, guide: Waveguide): Floor | undefined {
  const { selection, source } = scenario;
  const chosen = (selection.maxPhaseSpeedMps ?? selection.maxModes ?? selection.modeNumbers) !== undefined;
  if (!kinds.includes("field") || chosen) return undefined;
  const steep = steepIntensity(guide);
  const leaky = leakyIntensity(guide);
  const k = Math.sqrt(guide.fluidPeak);
  const lineLevel = sourceStrength(source, complex(k)) ** 2 / (8 * Math.PI * k);
  const missing = guide.cuts.length
    ? "Sound that is too steep to be trapped, or that runs along the seabed,"
    : "Sound in evanescent modes";
  return {
    lossDbAt(atM) {
      const rangeM = Math.max(atM, 1 / k);
      const intensity = Math.max(steep(rangeM), leaky(rangeM)) + headWaveIntensity(guide, rangeM);
      return -10 * Math.log10(source.geometry === "line" ? intensity * rangeM * lineLevel : intensity) - MARGIN_DB;
    },
    finding: {
      kind: "approximates",
      message: `${missing} is left out, and at many of these receivers it is not much fainter than the modes.`,
      alternative: "wavenumber",
      harmDb: 4,
    },
  };
}
