import { linspace } from "../../../numerics/approximation/interpolation.ts";
import type { Estimate, Job } from "../../core/contract.ts";
import type { Accuracy, Finding } from "../../core/results.ts";
import { DEFAULT_FRAMES, filmSeconds } from "../film.ts";
import { affordableSurvey, type Survey } from "../survey.ts";
import { depthAt } from "../waterway.ts";
import type { SpectralOptions } from "./options.ts";
import { COURANT } from "./transport.ts";

export interface SpectralPlan extends Estimate {
  readonly survey: Survey;
  /** Where the mesh's columns meet. Unless the ocean is its own mirror image, a spare one lies at each end. */
  readonly rangesM: readonly number[];
  readonly rows: number;
  readonly degree: number;
  readonly order: number;
  /** Terms up to this order are taken in full when the front is sought. */
  readonly unfilteredOrder: number;
  /** Of the grid on which the front is sought. */
  readonly angleCount: number;
}

/** Empirical: the degree, and the Fourier order over the highest harmonic of straight rays. */
const LADDER: Readonly<Record<Accuracy, { degree: number; surplus: number }>> = {
  preview: { degree: 2, surplus: 1 },
  standard: { degree: 3, surplus: 1.15 },
  fine: { degree: 4, surplus: 1.5 },
};
/** Points at which the front is sought, along the side of a cell for each degree. */
export const SAMPLES_PER_DEGREE = 2;
const AFFORDABLE_S = 4;
/** Empirical: one multiplication and addition of four lanes. */
const PRODUCT_S = 4.5e-10;
const MOST_COLUMNS = 2000;

/** Columns of about the given width, which meet at the boundaries' corners unless those crowd together. */
function columnRanges({ cornersM, endM, rangeDependent }: Survey, widthM: number): number[] {
  const fixed = [0];
  for (const x of cornersM) if (Math.min(x - fixed[fixed.length - 1], endM - x) > widthM / 4) fixed.push(x);
  const inner = fixed.flatMap((x, i) => {
    const next = fixed[i + 1] ?? endM;
    return [...linspace(x, next, 1 + Math.ceil((next - x) / widthM))].slice(0, -1);
  });
  return rangeDependent ? [-widthM, ...inner, endM, endM + widthM] : [...inner, endM];
}

function planFor(survey: Survey, accuracy: Accuracy, options: SpectralOptions): SpectralPlan {
  const { meanThicknessM, thinnestM, fastestMps, slowestMps, durationS, endM } = survey;
  const degree = options.polynomialDegree ?? LADDER[accuracy].degree;
  const refraction = (Math.acos(slowestMps / fastestMps) * endM) / meanThicknessM;
  // Refraction winds the labels up in depth, and slopes steepen them in angle; the factors are empirical.
  const rows = options.depthCells ?? Math.round(2 + 4 * Math.min(refraction, 4));
  // Along straight rays cos πσ₀ is cos(π c t sin θ / thickness), whose harmonics end near that argument's amplitude.
  const harmonic = (Math.PI * fastestMps * durationS) / meanThicknessM;
  const winding = survey.steepestSlopeRad ? 3.2 : 1 + 0.8 * Math.min(refraction, 2);
  const order = options.fourierOrder ?? Math.ceil(LADDER[accuracy].surplus * harmonic * winding + 8);
  // Where nothing changes with range the labels are linear in it, and one column holds them.
  const widthM = Math.max(
    endM / MOST_COLUMNS,
    options.rangeStepM ?? (survey.rangeDependent ? 0.7 * meanThicknessM : endM),
  );
  const rangesM = columnRanges(survey, widthM);
  const angleCount = 2 * Math.max(25 * degree, 2 * order);

  const triangles = 2 * rows * (rangesM.length - 1);
  const nodes = ((degree + 1) * (degree + 2)) / 2;
  const terms = order + 1;
  const heightM = thinnestM / rows;
  const radiusM = (widthM * heightM) / (widthM + heightM + Math.hypot(widthM, heightM));
  const frames = options.frames ?? DEFAULT_FRAMES;
  const steps = (durationS * (2 * degree + 1) * fastestMps) / (COURANT * radiusM) + frames / 2;
  const perStage = terms * (nodes * (4 * nodes + 6 * degree + 26) + 3 * (degree + 1) * (terms + 20));
  const samples = (triangles / 2) * (SAMPLES_PER_DEGREE * degree) ** (survey.rangeDependent ? 2 : 1) * angleCount;
  return {
    survey,
    rangesM,
    rows,
    degree,
    order,
    unfilteredOrder: Math.max(0.6 * order, LADDER[accuracy].surplus * harmonic + 8),
    angleCount,
    resolution: { Triangles: `${triangles}`, "Polynomial degree": `${degree}`, "Fourier order": `${order}` },
    seconds: PRODUCT_S * (steps * (degree + 1) * triangles * perStage + (frames * samples * (terms + 20)) / 2),
    bytes: 96 * triangles * nodes * terms + 16 * samples + 4000 * frames * order,
  };
}

/** How far the boundaries stray from the mesh's straight edges, m. */
function outlineErrorM({ survey: { water, cornersM }, rangesM }: SpectralPlan): number {
  return cornersM.reduce((most, x) => {
    const i = rangesM.findLastIndex((rangeM) => rangeM <= x);
    const t = (x - rangesM[i]) / (rangesM[i + 1] - rangesM[i]);
    const stray = (side: number): number =>
      Math.abs(
        (1 - t) * depthAt(water, rangesM[i], side) + t * depthAt(water, rangesM[i + 1], side) - depthAt(water, x, side),
      );
    return Math.max(most, stray(0), stray(1));
  }, 0);
}

export function plan(job: Job<SpectralOptions>): SpectralPlan {
  const { options, accuracy } = job;
  const survey = affordableSurvey(
    job,
    options.reachM,
    (it) => planFor(it, "standard", { markers: true }).seconds / AFFORDABLE_S,
    "wavefronts",
  );
  const meshed = planFor(survey, accuracy, options);
  const findings: Finding[] = options.markers ? [] : [...survey.findings];
  if (!options.markers && outlineErrorM(meshed) > 0.005 * survey.thinnestM) {
    const message =
      "The mesh cuts off corners of the seafloor or surface that lie close together. Set a shorter range step to keep them.";
    findings.push({ kind: "approximates", message });
  }
  return { ...meshed, seconds: filmSeconds(job, meshed.seconds), findings };
}
