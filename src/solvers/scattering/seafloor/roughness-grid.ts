/** The roughness wavenumbers K at which the echo is computed, and the weights of 2π ∫ (·) K dK. */
import type { Band } from "./band.ts";
import type { Scene } from "./coupling.ts";
import { braggRatio, braggSlopePerM, detourM, onsetS, radiusAt } from "./geometry.ts";
import { twoWayTimeS } from "./seabed.ts";

export interface RoughnessGrid {
  readonly wavenumbersPerM: Float64Array;
  readonly weights: Float64Array;
}

/** A Gaussian pulse lasts 9/Δω, and the other shapes are about as wide for their length. */
const WIDTHS_IN_DURATION = 9;
const SUBSTEPS = 4;
export const MOST_WAVENUMBERS = 50_000;

/**
 * At one moment |h(K, t)|² is a hump about the Bragg wavenumber, as wide as the bandwidth and the length of the pulse
 * make it. The trapezoid rule takes `fineness` steps to its standard deviation, on a smoothly stretched axis.
 */
export function roughnessGrid({ geometry, seabed, spanS }: Scene, band: Band, fineness: number): RoughnessGrid {
  const { speedMps, heightsM } = geometry;
  const omega = 2 * Math.PI * band.centreHz;
  const k = omega / speedMps;
  const width = WIDTHS_IN_DURATION / band.durationS;
  const lastM = radiusAt(geometry, onsetS(geometry) + spanS);
  const lastRatio = braggRatio(geometry, lastM);
  const outerM = Math.max(...seabed.faces.map(({ spectrum }) => spectrum.outerScaleM));
  const delayS = twoWayTimeS(seabed);
  const meanM = (heightsM[0] + heightsM[1]) / 2;
  const topPerM = (2 * Math.PI * band.highestHz) / speedMps;
  /** The radius that a delay takes the echo on by. */
  const advanceM = (r: number, timeS: number): number =>
    radiusAt(geometry, onsetS(geometry) + detourM(geometry, r) / speedMps + timeS) - r;
  const sweepAt = (r: number): number => k * braggSlopePerM(geometry, r) * advanceM(r, 1 / width);
  const lastBraggPerM = topPerM * lastRatio + 5 * Math.min(k, sweepAt(lastM));

  const step = (K: number): number => {
    const cos = K / (2 * k);
    const r = cos < lastRatio / 2 ? Math.min(lastM, (meanM * cos) / Math.sqrt(1 - cos * cos)) : lastM;
    const sweep = Math.min(k / 20, sweepAt(r));
    const deviation = Math.SQRT1_2 * Math.hypot((K * width) / omega, sweep);
    // Echoes of different depths come from different radii, and beat along K if their humps overlap.
    const apartM = advanceM(r, Math.min(4 * delayS, (4 * deviation) / (sweep * width)));
    const spectrum = 0.25 * Math.hypot(K, 1 / outerM);
    return 1 / (fineness * Math.hypot(1 / deviation, 1 / spectrum, apartM / 3)) + Math.max(0, K - lastBraggPerM) / 8;
  };

  const lastPerM = lastBraggPerM + 6 / meanM;
  const places = [0];
  const weights = [(Math.PI * step(0) ** 2) / 6];
  for (let K = 0; K < lastPerM && places.length < MOST_WAVENUMBERS; ) {
    for (let i = 0; i < SUBSTEPS; i++) K += step(K + step(K) / (2 * SUBSTEPS)) / SUBSTEPS;
    places.push(K);
    weights.push(2 * Math.PI * K * step(K));
  }
  return { wavenumbersPerM: Float64Array.from(places), weights: Float64Array.from(weights) };
}
