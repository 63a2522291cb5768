import { DEGREE } from "../../../../numerics/angles.ts";
import { fftSize } from "../../../../numerics/transforms/fft.ts";
import { basementDepthM } from "../../../../ocean/material.ts";
import { formatDistance, withUnit } from "../../../../ocean/quantities.ts";
import { waterAcross } from "../../../../ocean/water/cross-water.ts";
import type { Estimate, Job } from "../../../core/contract.ts";
import type { Finding } from "../../../core/results.ts";
import { nearZoneNote } from "../../near-field.ts";
import { survey } from "../../survey.ts";
import { coarseGridFindings, defaultHalfWidthM, fadingNote, sideSpongeM, soundings } from "../extent.ts";
import { type Axis, apertureSine, FLAT_APERTURE } from "../operators.ts";
import type { VolumeOptions } from "../options.ts";
import { type Storage, storageOf, volumeCost } from "./cost.ts";
import type { Grids } from "./grids.ts";
import { screenPlanOf } from "./screen.ts";

/** Steps and sponges in wavelengths and Fresnel widths, found by trial on flat seabeds and a canyon. */
const LADDER = {
  preview: { dx: 1 / 3, dy: 1.1, dz: 1 / 4, table: 1 / 3, sponge: 1, stairMps: 1, angleRad: 0.05, tail: 3e-3 },
  standard: { dx: 1 / 4, dy: 0.85, dz: 1 / 6, table: 1 / 4, sponge: 1.4, stairMps: 0.3, angleRad: 0.01, tail: 5e-4 },
  fine: { dx: 1 / 8, dy: 0.65, dz: 1 / 10, table: 1 / 8, sponge: 2, stairMps: 0.1, angleRad: 0.003, tail: 1e-4 },
};

export interface VolumePlan extends Grids, Estimate {
  readonly storage: Storage;
}

function chooseGrids(job: Job<VolumeOptions>): Grids {
  const { scenario, options, grid } = job;
  const ladder = LADDER[job.accuracy];
  const across = waterAcross(scenario);
  const farthestM = grid.rangesM[grid.rangesM.length - 1];
  const extremes = survey(job.ocean, farthestM);
  const wavelengthM = (options.referenceSpeedMps ?? extremes.meanWaterSpeedMps) / scenario.source.frequencyHz;
  const k0 = (2 * Math.PI) / wavelengthM;
  const smoothingM = 2 * (options.smoothingLengthM ?? wavelengthM / 8);
  // A sharper ramp scatters into higher wavenumbers, whose phase a step must still follow.
  const stepM = options.rangeStepM ?? ladder.dx * wavelengthM * Math.min(1, ((4 * smoothingM) / wavelengthM) ** 2);
  const rangeM = Math.max(farthestM, 2 * stepM);
  const fresnelM = Math.sqrt(wavelengthM * Math.max(rangeM, 16 * wavelengthM));

  const halfWidthM =
    options.halfWidthM ?? Math.max(2 * fresnelM, defaultHalfWidthM(scenario, rangeM, extremes.seafloorM.most));
  const widthM = 2 * (halfWidthM + ladder.sponge * sideSpongeM(wavelengthM, fresnelM, halfWidthM));
  const rows = fftSize(Math.max(16, widthM / (options.crossRangeStepM ?? ladder.dy * wavelengthM)));
  // The rows that a power of two leaves over widen the aperture.
  const y: Axis = {
    points: rows,
    stepM: options.crossRangeStepM ?? Math.max(LADDER.fine.dy * wavelengthM, widthM / rows),
    parity: 0,
  };

  const { deepestM, reliefM } = soundings(job, rangeM, halfWidthM);
  const basementsM = extremes.segments.map((segment) => basementDepthM(segment, deepestM));
  const lowestM = Math.max(deepestM, ...basementsM, scenario.source.depthM, grid.depthsM[grid.depthsM.length - 1]);
  const spongeTopM = lowestM + wavelengthM;
  const slowest = Math.min(1, (1.2 * extremes.speedMps.least) / extremes.meanWaterSpeedMps);
  const dz = options.depthStepM ?? ladder.dz * Math.min(slowest * wavelengthM, 4 * smoothingM);
  const parity = scenario.surface.boundary.kind === "rigid" ? 1 : -1;
  const z: Axis = { points: fftSize(Math.max(16, (spongeTopM + ladder.sponge * fresnelM) / dz)), stepM: dz, parity };

  return {
    equation: options.diffraction,
    k0,
    rangeM,
    stepM,
    y,
    z,
    halfWidthM,
    spongeTopM,
    deepestM,
    reliefM,
    smoothingM,
    // Two steps more, so that every receiver lies between the middle two of four.
    steps: Math.floor(rangeM / stepM) + 2,
    tableStepM: ladder.table * smoothingM,
    waterStairs: extremes.profileChangesMps.map((changeMps) => Math.ceil(changeMps / ladder.stairMps) || 1),
    screen: across && screenPlanOf(across, y, halfWidthM, k0 * stepM),
    rule: { angleRad: options.angleThresholdRad ?? ladder.angleRad, tail: options.droppedTail ?? ladder.tail },
    zone: { rangeM: Math.max(5 * wavelengthM, 2 * stepM), steepestSlope: 1 },
  };
}

function gridFindings({ k0, stepM, y, z, smoothingM }: Grids): Finding[] {
  const wavelengthM = (2 * Math.PI) / k0;
  return coarseGridFindings([
    ["range step", stepM, wavelengthM / 2],
    ["cross-range step", y.stepM, 2 * wavelengthM],
    ["depth step", z.stepM, Math.min(wavelengthM / 2, 1.6 * smoothingM)],
  ]);
}

export function plan(job: Job<VolumeOptions>): VolumePlan {
  const grids = chooseGrids(job);
  const { y, z } = grids;
  const storage = storageOf(grids, job.options);
  const wantsVolume = job.kinds.includes("volume");
  const extra = wantsVolume ? volumeCost(grids) : { seconds: 0, bytes: 0 };
  const apertureDeg = Math.asin(FLAT_APERTURE * apertureSine(grids, y)) / DEGREE;
  const aperture = withUnit(apertureDeg, "°", 2);
  const findings = [...nearZoneNote(grids.zone, job.scenario.source.depthM, job.grid), ...gridFindings(grids)];
  if (wantsVolume) findings.push(fadingNote(aperture));
  const ranks = { full: "full", fixed: `fixed at ${storage.most}`, adaptive: `adaptive, up to ${storage.most}` };
  return {
    ...grids,
    storage,
    seconds: storage.seconds + extra.seconds,
    bytes: storage.bytes + extra.bytes,
    findings,
    resolution: {
      Step: "Fourier",
      Rank: ranks[storage.mode],
      Slice: `${y.points} × ${z.points} points`,
      "Range step": formatDistance(grids.stepM, 3),
      "Cross-range step": formatDistance(y.stepM, 3),
      "Depth step": formatDistance(z.stepM, 3),
      "Half-width": formatDistance(grids.halfWidthM, 3),
      "Horizontal aperture": `±${aperture}`,
      "Smoothing length": formatDistance(grids.smoothingM / 2, 3),
    },
  };
}
