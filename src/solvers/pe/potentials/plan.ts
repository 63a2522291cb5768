import { DEGREE } from "../../../numerics/angles.ts";
import { wavenumber } from "../../../ocean/material.ts";
import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import type { Material } from "../../../ocean/scenario.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Estimate, Job } from "../../core/contract.ts";
import type { Accuracy, Finding } from "../../core/results.ts";
import { type NearZone, nearZoneNote } from "../near-field.ts";
import { survey } from "../survey.ts";
import type { Guide } from "./coupled.ts";
import type { PotentialsOptions } from "./options.ts";
import { sliceFor, VOLUME_POINTS } from "./volume.ts";

export interface PotentialsPlan extends Estimate {
  readonly guide: Guide;
  readonly rangeStepM: number;
  readonly steps: number;
  readonly near: NearZone;
  /** Present if a volume is wanted. */
  readonly slice?: Grid;
  readonly aperture: readonly [number, number];
}

/** The starter is whole up to the first angle, and fades to nothing at the second. */
const APERTURES = { centred: [45 * DEGREE, 65 * DEGREE], paper: [35 * DEGREE, 60 * DEGREE] } as const;

/** Steps in the shortest wavelength, and in the water's. */
const STEPS: Readonly<Record<Accuracy, { depth: number; range: number }>> = {
  preview: { depth: 8, range: 4 },
  standard: { depth: 14, range: 8 },
  fine: { depth: 24, range: 14 },
};
const LEAST_WATER_NODES = 8;
/** The absorbing layer's thickness in compressional wavelengths, and its decay at the base in units of k₀. */
const ABSORBER = { wavelengths: 10, strength: 0.08 };
/** On one core of a present-day processor; a step is taken about three times, with the search for growth. */
const SECONDS = { perRow: 4e-5, perRowAndStep: 2e-7, perPoint: 1.5e-7 };
const BYTES_PER_ROW = 2500;

export function plan({ scenario, ocean, grid, options, accuracy, kinds }: Job<PotentialsOptions>): PotentialsPlan {
  const { source, water } = scenario;
  const omega = angularFrequency(source);
  const rock = (scenario.seabed.segments[0].basement as { material: Material }).material;
  const depthM = ocean.seafloor.value(0);
  const slice = kinds.includes("volume") ? sliceFor(grid, depthM) : undefined;
  const rangeM = (slice ?? grid).rangesM[(slice ?? grid).rangesM.length - 1];
  const referenceMps = survey(ocean, rangeM).meanWaterSpeedMps;
  const k0 = omega / referenceMps;
  const wavelengthM = referenceMps / source.frequencyHz;
  const shortestM = Math.min(referenceMps, rock.shearSpeedMps) / source.frequencyHz;
  const floor = Math.max(
    LEAST_WATER_NODES,
    Math.ceil(depthM / (options.depthStepM ?? shortestM / STEPS[accuracy].depth)),
  );
  const stepM = depthM / floor;
  const longestM = rock.speedMps / source.frequencyHz;
  const absorber = Math.ceil(Math.max(depthM + 2 * longestM, grid.depthsM[grid.depthsM.length - 1]) / stepM) + 3;
  const base = absorber + Math.ceil((ABSORBER.wavelengths * longestM) / stepM);
  const waterAt = ocean.waterAt(0);
  const guide: Guide = {
    k0,
    stepM,
    floor,
    base,
    centred: options.scheme === "centred",
    waterK: (node) => {
      const { speedMps, attenuationDbPerWavelength } = waterAt(node * stepM);
      return wavenumber(omega, speedMps, attenuationDbPerWavelength);
    },
    compressionalK: wavenumber(omega, rock.speedMps, rock.attenuationDbPerWavelength),
    shearK: wavenumber(omega, rock.shearSpeedMps, rock.shearAttenuationDbPerWavelength),
    densityRatio: water.densityKgM3 / rock.densityKgM3,
    damping: (node) => ABSORBER.strength * k0 * (Math.max(0, node - absorber) / (base - absorber)) ** 3,
  };
  const rangeStepM = options.rangeStepM ?? wavelengthM / STEPS[accuracy].range;
  const steps = Math.ceil(rangeM / rangeStepM);
  const rows = 2 * base - floor;
  const aperture = APERTURES[options.scheme];
  const near = { rangeM: wavelengthM, steepestSlope: Math.tan(aperture[0]) };
  const findings: Finding[] = nearZoneNote(near, source.depthM, grid);
  if (stepM > shortestM / 4 || rangeStepM > wavelengthM) {
    const message = `These steps are too coarse: keep them below ${formatDistance(shortestM / 4, 3)} in depth and ${formatDistance(wavelengthM, 3)} in range.`;
    findings.push({ kind: "cannot", message });
  }
  const resolution = {
    "Depth step": withUnit(stepM, "m", 3),
    "Range step": formatDistance(rangeStepM, 3),
    Unknowns: String(rows),
    "Reference speed": withUnit(referenceMps, "m/s", 5),
  };
  const seconds =
    rows * (SECONDS.perRow + SECONDS.perRowAndStep * steps) +
    SECONDS.perPoint * (grid.rangesM.length * grid.depthsM.length + (slice ? VOLUME_POINTS : 0));
  return {
    guide,
    rangeStepM,
    steps,
    near,
    aperture,
    slice,
    resolution,
    seconds,
    bytes: BYTES_PER_ROW * rows,
    findings,
  };
}
