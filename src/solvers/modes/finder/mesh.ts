import { abs, add, type Complex, complex, scale, sqrt, square, sub } from "../../../numerics/complex/complex.ts";
import { type Step, type StepMatrices, StepTable } from "../../../numerics/eigen/perturbation-steps.ts";
import { wavenumber } from "../../../ocean/material.ts";
import type { Medium } from "../../../ocean/ocean.ts";
import type { Waveguide } from "./waveguide.ts";

/** Nodes through the fluid, the medium of each step between them, and the steps. */
export interface Mesh {
  readonly nodesM: readonly number[];
  readonly media: readonly Medium[];
  readonly steps: readonly Step[];
}

export interface Resolution {
  /** The error allowed in a wavenumber, 1/m. */
  readonly tolerancePerM: number;
  /** If set, no step is longer than a wavelength over this. */
  readonly pointsPerWavelength?: number;
}

/** A step with the first Legendre coefficient of k² that it leaves out. */
export type Expansion = Step & { readonly k3: Complex };

/** A way of carrying the solution over a step. */
export interface Stepping {
  /** How many times too long a step is. */
  excess(guide: Waveguide, step: Expansion, resolution: Resolution): number;
  /** The step as it is solved. */
  asSolved(step: Expansion): Step;
  table(steps: readonly Step[]): StepMatrices;
}

/** The three-point Gauss rule samples this far either side of an interval's middle. */
const GAUSS = Math.sqrt(0.15);
/** The largest V₁ or V₂ that is still a perturbation. */
const MOST_PERTURBATION = 2;
/** Nepers of growth in one step: for any mode, so that its decaying part survives; anywhere, so that nothing overflows. */
const MOST_MODE_GROWTH = 12;
const MOST_GROWTH = 60;

function expand(guide: Waveguide, medium: Medium, fromM: number, toM: number): Expansion {
  const h = toM - fromM;
  const at = [0, 0.5 - GAUSS, 0.5, 0.5 + GAUSS, 1].map((t) => medium.at(fromM + t * h));
  const densitySlope = (at[4].densityKgM3 - at[0].densityKgM3) / h;
  const [first, left, middle, right, last] = at.map(({ speedMps, attenuationDbPerWavelength, densityKgM3 }) => {
    const k = wavenumber(guide.omega, speedMps, attenuationDbPerWavelength);
    return sub(square(k), complex(3 * (densitySlope / (2 * densityKgM3)) ** 2));
  });
  const curve = sub(add(left, right), scale(middle, 2));
  const k0 = add(middle, scale(curve, 5 / 18));
  const k1 = scale(sub(right, left), 1 / (4 * GAUSS));
  const k2 = scale(curve, 5 / 9);
  const [rhoFrom, rhoTo] = [at[0].densityKgM3 / guide.densityKgM3, at[4].densityKgM3 / guide.densityKgM3];
  return { h, k0, k1, k2, rhoFrom, rhoTo, k3: sub(scale(sub(last, first), 0.5), k1) };
}

/** A share of a step from its top, or, if negative, a share from its bottom upwards. */
export function partOf({ h, k0, k1, k2, rhoFrom, rhoTo }: Step, share: number): Step {
  // The step's coordinate from −1 to 1 is centre + share × the part's.
  const centre = share - Math.sign(share);
  const mean = add(add(k0, scale(k1, centre)), scale(k2, (3 * centre ** 2 + share ** 2 - 1) / 2));
  const slope = scale(add(k1, scale(k2, 3 * centre)), share);
  const rho = share > 0 ? rhoFrom : rhoTo;
  return {
    h: h * share,
    k0: mean,
    k1: slope,
    k2: scale(k2, share ** 2),
    rhoFrom: rho,
    rhoTo: rho + share * (rhoTo - rhoFrom),
  };
}

/** δk = δλ/2kᵣ is largest for the steepest mode, which seldom lies nearer to λ = 0 than an eighth of the spacing. */
export const steepestWavenumber = (guide: Waveguide, k0: Complex): number =>
  Math.sqrt(Math.min(abs(k0), Math.max(guide.region.left, guide.spacing / 8)));

/** How many times too long a length h is for the growth of solutions where the wavenumber squared is k². */
export function excessOfGrowth(guide: Waveguide, h: number, kSquared: Complex): number {
  const growth = (re: number, im: number): number => h * sqrt(complex(re - kSquared.re, im)).re;
  return Math.max(
    growth(guide.fluidPeak, kSquared.im) / MOST_MODE_GROWTH,
    growth(guide.region.right, guide.region.top) / MOST_GROWTH,
  );
}

export const BY_PERTURBATION: Stepping = {
  /**
   * The terms that a step leaves out, V₁³, V₁V₂ and V₃, shift λ by their size over h², whatever the mode; the divisors
   * are their typical coefficients, in part empirical.
   */
  excess(guide, { h, k0, k1, k2, k3 }, resolution) {
    const [v1, v2, v3] = [k1, k2, k3].map((coefficient) => abs(coefficient) * h * h);
    const error = (v1 ** 3 / 3000 + (v1 * v2) / 200 + v3 / 15) / (2 * steepestWavenumber(guide, k0) * h * h);
    return Math.max(
      (error / resolution.tolerancePerM) ** (1 / 5),
      Math.cbrt(Math.max(v1, v2) / MOST_PERTURBATION),
      excessOfGrowth(guide, h, k0),
      (h * Math.sqrt(abs(k0)) * (resolution.pointsPerWavelength ?? 0)) / (2 * Math.PI),
    );
  },
  asSolved: (step) => step,
  table: (steps) => new StepTable(steps),
};

/** The smooth stretches of the fluid, each with the number of steps it seems to need. */
function stretches(
  guide: Waveguide,
  resolution: Resolution,
  { excess }: Stepping,
): { medium: Medium; fromM: number; toM: number; count: number }[] {
  return guide.fluid.flatMap((medium) =>
    medium.knotsM.slice(1).map((toM, i) => {
      const fromM = medium.knotsM[i];
      const count = Math.ceil(excess(guide, expand(guide, medium, fromM, toM), resolution));
      return { medium, fromM, toM, count: Math.max(1, count) };
    }),
  );
}

export const estimateSteps = (guide: Waveguide, resolution: Resolution, stepping = BY_PERTURBATION): number =>
  stretches(guide, resolution, stepping).reduce((sum, { count }) => sum + count, 0);

export function buildMesh(guide: Waveguide, resolution: Resolution, stepping = BY_PERTURBATION): Mesh {
  const mesh = { nodesM: [guide.fluid[0].topM], media: [] as Medium[], steps: [] as Step[] };
  const divide = (medium: Medium, fromM: number, toM: number, count: number): void => {
    for (let i = 0; i < count; i++) {
      const a = fromM + ((toM - fromM) * i) / count;
      const b = toM - ((toM - fromM) * (count - i - 1)) / count;
      const step = expand(guide, medium, a, b);
      const over = stepping.excess(guide, step, resolution);
      if (over > 1.1 && b - a > 1e-6) divide(medium, a, b, Math.ceil(over));
      else {
        mesh.nodesM.push(b);
        mesh.media.push(medium);
        mesh.steps.push(stepping.asSolved(step));
      }
    }
  };
  for (const { medium, fromM, toM, count } of stretches(guide, resolution, stepping)) divide(medium, fromM, toM, count);
  return mesh;
}

/** The same nodes in another waveguide with the same media. */
export const remesh = (guide: Waveguide, { nodesM, media }: Mesh, { asSolved }: Stepping): Mesh => ({
  nodesM,
  media,
  steps: media.map((medium, i) => asSolved(expand(guide, medium, nodesM[i], nodesM[i + 1]))),
});
