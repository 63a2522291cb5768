/** Chooses the grid and the iteration, and estimates what they cost. */
import { fftSize } from "../../../numerics/transforms/fft.ts";
import { DB_PER_NEPER } from "../../../numerics/units.ts";
import { type Cost, type Job, TARGET_ERROR_DB } from "../../core/contract.ts";
import { elementDegree } from "./end-modes.ts";
import type { HelmholtzOptions, SchurMethod } from "./options.ts";
import type { Iteration } from "./solve.ts";
import type { Survey } from "./survey.ts";

export interface Layout extends Iteration, Cost {
  /** The shortest wavelength, or twice the depth of a closed guide if that is less. */
  readonly wavelengthM: number;
  readonly pointsPerWavelength: number;
  readonly startM: number;
  readonly endM: number;
  readonly rangeIntervals: number;
  /** Level faces that divide deep water into layers of its own. */
  readonly dividersM: readonly number[];
  /** By layer; a half-space adds two, of which the second absorbs. */
  readonly intervals: readonly number[];
  /** The top and the bottom of the absorber. */
  readonly absorberM?: readonly [number, number];
  readonly orthogonal: boolean;
  /** The modes kept at the ends have vertical wavenumbers up to this. */
  readonly verticalPerM: number;
  readonly unknowns: number;
}

/** Empirical: what the one-sided differences at the faces need, and the absorber's thickness in wavelengths. */
const LEVELS = {
  preview: { fewestPoints: 10, absorber: 3, tolerance: 1e-3 },
  standard: { fewestPoints: 16, absorber: 5, tolerance: 1e-4 },
  fine: { fewestPoints: 24, absorber: 8, tolerance: 1e-5 },
};
/** Where the grid starts: clear of the axis, or behind a line source by the rounding of a corner and the end's stencil. */
const START_STEPS = { point: 2, line: -8 };
/** The sine transform of a longer strip goes by FFT. */
const LONGEST_DENSE = 192;
const BASIS_BYTES = 5e8;
/** What a first run spends before its loops are compiled. */
const START_SECONDS = 0.4;

function intervalsFor(steps: number): number {
  const even = Math.max(6, 2 * Math.ceil(steps / 2));
  return even > LONGEST_DENSE || even > 0.8 * fftSize(even) ? fftSize(even) : even;
}

/**
 * A divider lies this many wavelengths clear of a boundary, and must leave `level` of them between level faces. Over ridges
 * of 37° and 45° in water 17 wavelengths deep, it cut the iterations to under a half; four wavelengths clear did less.
 */
const DIVIDER = { clear: 1, level: 3, steepest: 0.2 };

/** The preconditioner leaves out the shear of the rows, so in deep water they are made level a little way from a slope. */
function dividersOf({ surfaceM, seafloorM, steepest }: Survey, wavelengthM: number): number[] {
  const clearOf = ([topM, bottomM]: readonly number[]): number => (bottomM > topM ? DIVIDER.clear * wavelengthM : 0);
  const upperM = surfaceM[1] + clearOf(surfaceM);
  const lowerM = seafloorM[0] - clearOf(seafloorM);
  if (steepest < DIVIDER.steepest || lowerM - upperM < DIVIDER.level * wavelengthM) return [];
  return [...(clearOf(surfaceM) ? [upperM] : []), ...(clearOf(seafloorM) ? [lowerM] : [])];
}

export function layoutOf(job: Job<HelmholtzOptions>, survey: Survey, frequencyHz: number): Layout {
  const { options, accuracy, grid, scenario } = job;
  const level = LEVELS[accuracy];
  const open = survey.basement === "half-space";
  const depthM = survey.thickestM.reduce((sum, it) => sum + it);
  const wavelengthM = Math.min(survey.slowestMps / frequencyHz, open ? Number.POSITIVE_INFINITY : 2 * depthM);
  const k = (2 * Math.PI) / wavelengthM;
  const lengthM = Math.max(survey.reachM, wavelengthM) + 1.5 * wavelengthM;

  // The phase error after a distance L is k L (k h)⁴ / 480.
  const kh = ((480 * TARGET_ERROR_DB[accuracy]) / DB_PER_NEPER / (k * lengthM)) ** 0.25;
  const forCorners = level.fewestPoints * (1 + Math.min(1, survey.steepest));
  const pointsPerWavelength = options.pointsPerWavelength ?? Math.ceil(Math.max(forCorners, (2 * Math.PI) / kh));
  const stepM = wavelengthM / pointsPerWavelength;
  const startM = START_STEPS[scenario.source.geometry] * stepM;
  const rangeIntervals = Math.ceil((lengthM - startM) / stepM);

  const dividersM = dividersOf(survey, wavelengthM);
  const edgesM = [survey.surfaceM[0], ...dividersM, survey.seafloorM[1]];
  const waterM = dividersM.length ? edgesM.slice(1).map((depthM, i) => depthM - edgesM[i]) : [survey.thickestM[0]];
  const thicknessesM = [...waterM, ...survey.thickestM.slice(1)];
  const intervals = thicknessesM.map((thicknessM) => intervalsFor(thicknessM / stepM));
  let absorberM: [number, number] | undefined;
  if (open) {
    // Sound that grazes along the seabed reaches a Fresnel radius into it.
    const bedWavelengthM = survey.basementMps / frequencyHz;
    const spanM = level.absorber * Math.max(bedWavelengthM, Math.sqrt(bedWavelengthM * lengthM) / 4);
    const seenM = Math.max(grid.depthsM[grid.depthsM.length - 1], scenario.source.depthM);
    const topM = Math.max(seenM, survey.basementM[1] + bedWavelengthM);
    absorberM = [topM, topM + spanM];
    thicknessesM.push(topM - survey.basementM[0], spanM);
    intervals.push(intervalsFor((topM - survey.basementM[0]) / stepM));
    intervals.push(intervalsFor((spanM / wavelengthM) * Math.min(12, pointsPerWavelength)));
  }
  const verticalPerM = k * Math.min(2, pointsPerWavelength / 6);
  // A change of slope Δ, rounded over about two steps, stretches the orthogonal columns by exp(Δ T / 4h).
  const gentle = survey.segments.length === 1 && (survey.bending * depthM) / (4 * stepM) < 0.3;
  const orthogonal = survey.bending > 0 && gentle;

  const columns = rangeIntervals + 1;
  const unknowns = columns * intervals.reduce((sum, n) => sum + n, 1);
  const faces =
    intervals.length - 1 + Number(survey.basement === "rigid") + Number(scenario.surface.boundary.kind === "rigid");
  const order = thicknessesM.reduce((sum, thicknessM) => sum + elementDegree(verticalPerM, thicknessM), 0);
  const iterations =
    7 + (k * lengthM) / 35 + 35 * Math.min(3, survey.steepest) + (survey.bending ? (k * depthM) / 4 : 0);
  const costs = (method: SchurMethod): Pick<Layout, "method" | "seconds" | "bytes" | "restart"> => {
    const vectorBytes = 16 * unknowns * (method === "iterative" ? 2 : 1);
    const restart = Math.max(20, Math.min(method === "iterative" ? 30 : 60, Math.floor(BASIS_BYTES / vectorBytes)));
    // Nanoseconds for each operation, measured.
    const factoring = Math.max(faces / 3, 2.3 * faces - 2) * columns ** 3;
    const joining = {
      exact: factoring + 6 * unknowns * columns * Math.min(1, faces),
      approximate: factoring + 1.5 * unknowns * columns * Math.min(1, faces),
      iterative: 3000 * iterations * unknowns * Math.min(1, faces),
    }[method];
    const nanoseconds = joining + unknowns * (9000 + 300 * iterations) + 30 * order ** 3;
    const complementBytes = method === "iterative" ? 0 : 16 * (faces * columns) ** 2;
    const bytes = 280 * unknowns + restart * vectorBytes + complementBytes + 120 * order ** 2;
    return { method, restart, seconds: START_SECONDS + 1e-9 * nanoseconds, bytes };
  };
  const [direct, iterative] = [costs("approximate"), costs("iterative")];
  const cheaper =
    direct.seconds < iterative.seconds && direct.bytes < iterative.bytes + BASIS_BYTES ? direct : iterative;
  return {
    ...(options.schurMethod ? costs(options.schurMethod) : cheaper),
    tolerance: options.tolerance ?? level.tolerance,
    wavelengthM,
    pointsPerWavelength,
    startM,
    endM: startM + rangeIntervals * stepM,
    rangeIntervals,
    dividersM,
    intervals,
    absorberM,
    orthogonal: options.gridColumns ? options.gridColumns === "orthogonal" : orthogonal,
    verticalPerM,
    unknowns,
  };
}
