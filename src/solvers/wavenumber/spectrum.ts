import { clamp, linspace } from "../../numerics/approximation/interpolation.ts";
import { complex } from "../../numerics/complex/complex.ts";
import { during, type Work } from "../../numerics/steps.ts";
import type { Spectrum } from "../core/results.ts";
import { layerTolerance, samplesPerPause } from "./cost.ts";
import { DepthSolver } from "./depth-solver.ts";
import { type Guide, peakWavenumber } from "./guide.ts";
import { meshOf, type Resolution, type Stretch } from "./mesh.ts";

/** Even samples of the kernel, ends included. */
export interface SpectrumPlan extends Resolution {
  readonly mesh: readonly Stretch[];
  readonly depthM: number;
  readonly lowest: number;
  readonly highest: number;
  readonly count: number;
}

const FEWEST_SAMPLES = 2048;
const MOST_SAMPLES = 16_384;
/** Without a lowest phase speed, the axis ends this far beyond the slowest wave. */
const MARGIN = 1.15;
/** ε/Δk, which keeps lossless peaks finite and a few samples wide: 60 dB a period. */
const OFFSET_PER_STEP = 3 / (2 * Math.PI * Math.LOG10E);

/** The wavenumbers that the spectrum spans, 1/m. */
export function spectrumLimits(guide: Guide, farthestM: number, nepers: number): [number, number] {
  const { lowest, highest } = guide;
  const natural = MARGIN * Math.max(lowest, peakWavenumber(guide, farthestM / 100, nepers));
  return [lowest, Math.min(highest, highest < Infinity ? 10 * natural : natural)];
}

export function planSpectrum(
  guide: Guide,
  depthM: number,
  wanted: Omit<Resolution, "nearestM">,
  samples?: number,
): SpectrumPlan {
  const [lowest, highest] = spectrumLimits(guide, wanted.farthestM, wanted.nepers);
  const count =
    samples ?? clamp(Math.ceil(((highest - lowest) * wanted.farthestM) / Math.PI), FEWEST_SAMPLES, MOST_SAMPLES);
  const resolution = { ...wanted, nearestM: 4 / highest };
  return { ...resolution, mesh: meshOf(guide, resolution), depthM, lowest, highest, count };
}

export function* spectrumOf(guide: Guide, plan: SpectrumPlan): Work<Spectrum> {
  const { depthM, lowest, highest, count } = plan;
  const depthsM = Float64Array.of(depthM);
  const making = DepthSolver.create(guide, plan.mesh, depthsM, layerTolerance(guide, plan));
  const solver = yield* during(0, 0, making);
  const wavenumbersPerM = linspace(lowest, highest, count);
  const magnitudeM = new Float64Array(count);
  const offset = (OFFSET_PER_STEP * (highest - lowest)) / (count - 1);
  const value = new Float64Array(2);
  const pause = samplesPerPause(guide, plan, depthsM);
  for (let j = 0; j < count; j++) {
    solver.solve(complex(wavenumbersPerM[j], -offset), value, 0);
    magnitudeM[j] = Math.hypot(value[0], value[1]);
    if (j % pause === 0) yield j / count;
  }
  const sourceSpeedMps = guide.atSource.speedMps;
  const { frequencyHz } = guide.source;
  return { depthM, sourceSpeedMps, frequencyHz, wavenumbersPerM, magnitudeM };
}
