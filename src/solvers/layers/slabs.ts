import { ascending } from "../../numerics/arrays.ts";
import { abs, add, type Complex, scale, sub } from "../../numerics/complex/complex.ts";
import type { Medium } from "../../ocean/ocean.ts";
import type { Side } from "./side.ts";
import { type Moduli, moduliOf, type Slab } from "./slab.ts";

export interface Slicing {
  readonly omega: number;
  /** ρ₀, which densities are measured by. */
  readonly densityKgM3: number;
  /** The error in phase allowed across a layer with gradients, radians. */
  readonly tolerance: number;
}

/** A slab whose face towards the fluid lies `distanceM` from it, if that is a true depth and not half of a step. */
export interface PlacedSlab extends Slab {
  readonly distanceM?: number;
}

const GAUSS = Math.sqrt(3) / 6;
/** The longest step, in radians of the slowest wave. */
const MOST_PHASE = 1.2;

function blend(a: Moduli, b: Moduli, weight: number): Moduli {
  const mix = (key: keyof Moduli): Complex => add(a[key], scale(sub(b[key], a[key]), weight));
  return {
    rho: mix("rho"),
    overRho: mix("overRho"),
    overM: mix("overM"),
    overMu: mix("overMu"),
    lOverM: mix("lOverM"),
    zeta: mix("zeta"),
  };
}

const relativeChange = (a: Moduli, b: Moduli): number =>
  Math.max(
    ...(["rho", "overM", "overMu"] as const).map(
      (key) => abs(sub(a[key], b[key])) / Math.min(abs(a[key]), abs(b[key])) || 0,
    ),
  );

const largestWavenumber = ({ rho, overM, overMu }: Moduli): number =>
  Math.sqrt(rho.re * Math.max(abs(overM), abs(overMu)));

/**
 * A medium between two distances from the face. A uniform one is a single slab. With gradients, each step is two
 * slabs, the commutator-free Magnus method of fourth order; its error is about (change a radian) × (2kh)⁴/720.
 */
function slice(side: Side, medium: Medium, fromM: number, toM: number, slicing: Slicing): PlacedSlab[] {
  const solid = medium.elastic;
  const at = (distanceM: number): Moduli =>
    moduliOf(medium.at(side.faceM + side.direction * distanceM), slicing.omega, slicing.densityKgM3);
  const divide = (a: number, b: number): PlacedSlab[] => {
    const h = b - a;
    const near = at(a);
    const far = at(b);
    const change = relativeChange(near, far);
    if (change === 0) return [{ ...near, thicknessM: h, solid, distanceM: a }];
    const phase = h * Math.max(largestWavenumber(near), largestWavenumber(far));
    const error = (change * (phase + change) ** 3) / 45;
    const excess = Math.max(phase / MOST_PHASE, (error / slicing.tolerance) ** 0.25);
    if (excess > 1) {
      const count = change > 1 ? 2 : Math.ceil(excess);
      return Array.from({ length: count }, (_, i) => divide(a + (h * i) / count, a + (h * (i + 1)) / count)).flat();
    }
    const [first, second] = [at(a + (0.5 - GAUSS) * h), at(a + (0.5 + GAUSS) * h)];
    return [
      { ...blend(first, second, 0.5 - 2 * GAUSS), thicknessM: h / 2, solid, distanceM: a },
      { ...blend(first, second, 0.5 + 2 * GAUSS), thicknessM: h / 2, solid },
    ];
  };
  return divide(fromM, toM);
}

/** The side's media as slabs, from the face outwards, with a slab starting at each of `distancesM` that is inside. */
export function slabsOf(side: Side, slicing: Slicing, distancesM: readonly number[]): PlacedSlab[] {
  return side.media.flatMap((medium) => {
    const knots = medium.knotsM.map((z) => Math.abs(z - side.faceM));
    const [nearM, farM] = [Math.min(...knots), Math.max(...knots)];
    const cuts = ascending([...knots, ...distancesM.filter((d) => d > nearM && d < farM)]);
    return cuts.slice(1).flatMap((toM, i) => slice(side, medium, cuts[i], toM, slicing));
  });
}

/** Empirical, for the estimates of time. */
const SLABS_PER_RADIAN = { uniform: 0.03, graded: 5 };

/** About how many advances carry one λ through these media. */
export function slabCount(media: readonly Medium[], omega: number): number {
  return media.reduce((sum, { topM, bottomM, at }) => {
    const [top, bottom] = [topM, bottomM].map(at);
    const radians = (omega * (bottomM - topM)) / (top.shearSpeedMps || top.speedMps);
    return sum + 1 + radians * SLABS_PER_RADIAN[JSON.stringify(top) === JSON.stringify(bottom) ? "uniform" : "graded"];
  }, 0);
}
