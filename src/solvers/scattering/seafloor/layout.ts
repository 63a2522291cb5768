/** How a scenario is sampled in time, frequency, roughness wavenumber and depth. */

import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { fftSize } from "../../../numerics/transforms/fft.ts";
import { InputError } from "../../../ocean/errors.ts";
import type { Medium } from "../../../ocean/ocean.ts";
import { waveformOf } from "../../../ocean/pulse.ts";
import { withUnit } from "../../../ocean/quantities.ts";
import type { Job } from "../../core/contract.ts";
import type { Accuracy } from "../../core/results.ts";
import { type Band, bandOf, frequencyCount } from "./band.ts";
import type { Scene } from "./coupling.ts";
import { farthestHeardM, type Geometry, onsetS } from "./geometry.ts";
import type { Options } from "./options.ts";
import { meanBelow, misplacement, receiverDepthM } from "./places.ts";
import { type RoughnessGrid, roughnessGrid } from "./roughness-grid.ts";
import { fastestMps, type Slicing, seabedOf, twoWayTimeS } from "./seabed.ts";

export interface Layout {
  readonly water: Medium;
  readonly lastTimeS: number;
  readonly scene: Scene;
  readonly band: Band;
  readonly grid: RoughnessGrid;
  readonly tolerance: number;
  /** How far under its peak the echo stands clear of numerical noise. */
  readonly rangeDb: number;
  /** The curves start at `firstS`, which is `leadS` before the onset, and repeat after `periodS`. */
  readonly firstS: number;
  readonly leadS: number;
  readonly periodS: number;
  readonly frequencies: number;
  readonly transformSize: number;
  readonly timeCount: number;
  readonly absorptionDbPerS: number;
}

/** Empirical, from runs on random seabeds against finer ones. */
const RESOLUTION = {
  preview: { tolerance: 4e-3, fineness: 0.6, slicesPerWavelength: 3, rangeDb: 60 },
  standard: { tolerance: 2e-4, fineness: 1, slicesPerWavelength: 5, rangeDb: 85 },
  fine: { tolerance: 2e-5, fineness: 1.8, slicesPerWavelength: 10, rangeDb: 95 },
} satisfies Record<Accuracy, unknown>;
const LAST_GRAZING = (20 * Math.PI) / 180;
const MOST_SLICES = 5000;

/** Slices too thin to reflect in step with each other, and small in contrast; but none finer than 1e-4 in contrast. */
const slicingFor =
  (topHz: number, perWavelength: number): Slicing =>
  (thicknessM, top, bottom) => {
    const change =
      Math.abs(Math.log(bottom.speedMps / top.speedMps)) +
      Math.abs(Math.log(bottom.densityKgM3 / top.densityKgM3)) +
      Math.abs(bottom.attenuationDbPerWavelength - top.attenuationDbPerWavelength) / 50;
    const wavelengths = (thicknessM * topHz) / Math.min(top.speedMps, bottom.speedMps);
    return Math.ceil(clamp(Math.min(1e4 * change, perWavelength * (wavelengths + 10 * change)), 4, MOST_SLICES));
  };

export function layoutOf({ scenario, ocean, options, accuracy }: Job<Options>): Layout {
  const { tolerance, fineness, slicesPerWavelength, rangeDb } = RESOLUTION[accuracy];
  const { source } = scenario;
  const column = ocean.columnAt(0);
  const water = column.media.find(({ kind }) => kind === "water");
  const misplaced = misplacement(scenario, column);
  if (misplaced || !water) throw new InputError(misplaced ?? "There is no water at the source.");

  const depthsM = [source.depthM, receiverDepthM(scenario)];
  const floor = water.at(column.seafloorM);
  const geometry: Geometry = {
    speedMps: floor.speedMps,
    heightsM: [column.seafloorM - depthsM[0], column.seafloorM - depthsM[1]],
  };
  const { sublayers } = options;
  const slicing = sublayers ? () => sublayers : slicingFor(waveformOf(source).topHz, slicesPerWavelength);
  const seabed = seabedOf(column, floor, slicing);
  if (!seabed.faces.length) {
    throw new InputError(
      "Under the source the seafloor cuts away every rough layer. Give a deeper one a roughness spectrum.",
    );
  }

  const band = bandOf(source);
  const startS = onsetS(geometry);
  const delayS = twoWayTimeS(seabed);
  const leadS = band.durationS / 2;
  const { lastTimeS = Math.max(startS / Math.sin(LAST_GRAZING), startS + 2 * delayS + band.durationS) } = options;
  if (lastTimeS <= startS) {
    throw new InputError(`The last time must be after ${withUnit(startS, "s", 4)}, when the echo starts.`);
  }
  const spanS = lastTimeS - startS;
  // The deepest echo must not wrap round, even if the curves end before it comes.
  const periodS = 1.2 * (Math.max(spanS, 2 * delayS) + band.durationS);
  const reachM = farthestHeardM(geometry, fastestMps(seabed), lastTimeS + leadS);
  const scene = { geometry, seabed, reachM, spanS: spanS + leadS, quadrature: options.integration };
  const frequencies = frequencyCount(band, periodS);
  const transformSize = fftSize(Math.max(512, 1.5 * frequencies));
  const absorptionDbPerS =
    source.frequencyHz * meanBelow(water, depthsM, (z) => water.at(z).attenuationDbPerWavelength);
  return {
    water,
    lastTimeS,
    scene,
    band,
    grid: roughnessGrid(scene, band, fineness),
    tolerance,
    rangeDb,
    firstS: startS - leadS,
    leadS,
    periodS,
    frequencies,
    transformSize,
    timeCount: Math.ceil(((spanS + leadS) * transformSize) / periodS) + 1,
    absorptionDbPerS,
  };
}
