/** The window, its grid and its course, from the scenario. */

import { DEGREE } from "../../../numerics/angles.ts";
import { clamp, linspace } from "../../../numerics/approximation/interpolation.ts";
import { uses } from "../../../ocean/features.ts";
import { USUAL_PULSE, type Waveform, waveformOf } from "../../../ocean/pulse.ts";
import { CHANGING_OCEAN } from "../../core/approximations.ts";
import { furthestOf, type Job } from "../../core/contract.ts";
import type { Accuracy } from "../../core/results.ts";
import type { WindowGrid } from "./moving-window.ts";
import type { NonlinearOptions } from "./options.ts";
import { SeafloorAxes } from "./seafloor-axes.ts";

export interface Layout {
  readonly waveform: Waveform;
  readonly wavelengthM: number;
  readonly axes: SeafloorAxes;
  readonly grid: WindowGrid;
  /** The rows above the seafloor, which lies midway between two. */
  readonly waterRows: number;
  /** Infinite where the seabed ends in a boundary. */
  readonly absorberFromM: number;
  /** Infinite where the medium does not change along the track. */
  readonly stationStepM: number;
  /** ρ₀c₀², which turns Q into pressure. */
  readonly stiffnessPa: number;
  readonly nonlinearity: number;
  /** Where the pulse's tail is at the start, and the Q of its direct path there. */
  readonly startRangeM: number;
  readonly startStrength: number;
  readonly startS: number;
  /** Column i lies at rearM + i Δx + c₀t along the seafloor. */
  readonly rearM: number;
  readonly steps: number;
  readonly endM: number;
}

/** Steps in the shortest wavelength, for Δx, Δz and c₀Δt: the thesis's own at standard accuracy. */
const STEPS_PER_WAVELENGTH = { along: 17.5, across: 4, time: 5.25 };
const REFINEMENT: Readonly<Record<Accuracy, number>> = { preview: 0.6, standard: 1, fine: 2 };
/** The window is long enough to hold sound this steep to the end; the equation is poor beyond it. */
const STEEPEST_HELD_RAD = 18 * DEGREE;
const START_WAVELENGTHS = 8;
/** Below the layers of a half-space: this many wavelengths of it, and as many of absorber. */
const HALF_SPACE_WAVELENGTHS = 3;
const DEEPEST_LAYER_WAVELENGTHS = 10;

/** The deepest water, the thickest layers, and the water's speeds. */
function surveyOf({ ocean }: Job, endM: number): { waterM: number; layersM: number; speedsMps: number[] } {
  const { bathymetry, surface, seabed } = ocean.scenario;
  const inside = (rangeM: number): number => clamp(rangeM, 0, endM);
  const deepestM = bathymetry.points.reduce((most, it) => Math.max(most, ocean.seafloor.value(inside(it.rangeM))), 0);
  const crestM = surface.elevation.reduce((most, it) => Math.max(most, it.elevationM), 0);
  const columns = [...linspace(0, endM, 21), ...seabed.segments.map(({ rangeM }) => inside(rangeM))].map((rangeM) =>
    ocean.columnAt(rangeM),
  );
  const speedsMps = [...linspace(0, endM, 5)].flatMap((rangeM) =>
    [...linspace(0, ocean.seafloor.value(rangeM), 40)].map((depthM) => ocean.waterAt(rangeM)(depthM).speedMps),
  );
  return { waterM: deepestM + crestM, layersM: Math.max(...columns.map((it) => it.bottomM - it.seafloorM)), speedsMps };
}

export function layoutOf(job: Job<NonlinearOptions>): Layout {
  const { scenario, options, accuracy } = job;
  const { source, water, seabed } = scenario;
  const waveform = waveformOf(source);
  const endM = Math.max(1e-3, furthestOf(job));
  const { waterM, layersM, speedsMps } = surveyOf(job, endM);
  const speedMps = speedsMps.reduce((a, b) => a + b) / speedsMps.length;
  const wavelengthM = speedMps / source.frequencyHz;
  const shortestM = Math.min(speedMps / waveform.topHz, wavelengthM / 3) / REFINEMENT[accuracy];

  const open = seabed.segments.some(({ basement }) => basement.kind === "half-space");
  const closed = !open && layersM < (DEEPEST_LAYER_WAVELENGTHS + HALF_SPACE_WAVELENGTHS) * wavelengthM;
  const marginM = HALF_SPACE_WAVELENGTHS * wavelengthM;
  const absorberFromM = closed ? Infinity : Math.min(layersM, DEEPEST_LAYER_WAVELENGTHS * wavelengthM) + marginM;
  const seabedM = closed ? layersM : absorberFromM + marginM;
  const axes = new SeafloorAxes(job.ocean, endM, Math.max(waterM, seabedM));

  const stiffnessPa = water.densityKgM3 * speedMps ** 2;
  const startRangeM = options.startRangeM ?? Math.min(START_WAVELENGTHS * wavelengthM, endM / 4);
  const spreadingAtStart = source.geometry === "point" ? startRangeM : Math.sqrt(startRangeM);
  const startStrength = (source.pulse ?? USUAL_PULSE).peakPressurePa / spreadingAtStart / stiffnessPa;
  // A shock at the head of half a wave of length L moves ahead by L (√(1 + βQr/L) − 1).
  const shockLeadM =
    (wavelengthM / 2) * (Math.sqrt(1 + (4 * options.nonlinearity * startStrength * endM) / wavelengthM) - 1);
  const leadM = wavelengthM + shockLeadM + endM * (Math.max(...speedsMps) / speedMps - 1);
  const lagM = endM * (1 - (Math.cos(STEEPEST_HELD_RAD) * Math.min(...speedsMps)) / speedMps);
  // Turned axes see the source's own front tilted by the slope.
  const tiltM = waterM * Math.sin(axes.steepestRad);
  const windowM =
    options.windowM ?? leadM + speedMps * waveform.durationS + lagM + shockLeadM + wavelengthM + 2 * tiltM;
  const rearM = axes.placeOf(0, source.depthM).alongM + Math.min(leadM + tiltM, windowM / 2) - windowM;

  const columnStepM = options.rangeStepM ?? shortestM / STEPS_PER_WAVELENGTH.along;
  const wantedM = options.depthStepM ?? Math.min(shortestM / STEPS_PER_WAVELENGTH.across, waterM / 10);
  const rowStepM = closed && seabedM > wantedM ? seabedM / Math.ceil(seabedM / wantedM) : wantedM;
  const timeStepS = options.timeStepS ?? shortestM / STEPS_PER_WAVELENGTH.time / speedMps;
  const waterRows = Math.ceil(
    (waterM + axes.roundingM + 2 * tiltM * Math.tan(axes.steepestRad)) / rowStepM / Math.cos(axes.steepestRad) - 1e-9,
  );
  const changes = CHANGING_OCEAN.some((feature) => uses(scenario, feature));
  const steepest = Math.max(axes.steepestRad, uses(scenario, "shaped-surface") ? 0.1 : 0);
  const stationStepM = changes
    ? clamp((0.05 * rowStepM) / steepest, 2 * columnStepM, Math.max(wavelengthM / 2, 2 * columnStepM))
    : Infinity;
  const columns = Math.ceil(windowM / columnStepM) + 1;
  const startS = startRangeM / speedMps + waveform.durationS;
  return {
    waveform,
    wavelengthM,
    axes,
    grid: {
      columns,
      rows: waterRows + Math.ceil(seabedM / rowStepM - 1e-9),
      columnStepM,
      rowStepM,
      timeStepS,
      speedMps,
      stations: Math.ceil((columns * columnStepM) / stationStepM) + 2,
    },
    waterRows,
    absorberFromM,
    stationStepM,
    stiffnessPa,
    nonlinearity: options.nonlinearity,
    startRangeM,
    startStrength,
    startS,
    rearM,
    steps: Math.max(1, Math.ceil(((axes.lengthM + tiltM - rearM) / speedMps - startS) / timeStepS) + 1),
    endM,
  };
}
