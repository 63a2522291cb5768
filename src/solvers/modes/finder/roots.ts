/** The complex eigenvalues and their shapes: guesses are refined, then the argument principle finds what they missed. */
import { abs, add, type Complex, complex, scale, sub, ZERO } from "../../../numerics/complex.ts";
import { contains, type Rectangle, remainingZeros } from "../../../numerics/complex-zeros.ts";
import { during, type Work } from "../mode-set.ts";
import type { Shooter } from "./shooting.ts";
import type { Waveguide } from "./waveguide.ts";

export interface Root {
  readonly lambda: Complex;
  /** (ψ, v) at each node, as complex pairs. */
  readonly shape: Float32Array;
  /** How far from λ the shape was computed. */
  readonly offset: number;
}

const MOST_ITERATIONS = 10;
/** As shares of λ: what rounding leaves uncertain; eigenvalues too close to be told apart; the step aside from those. */
const ROUNDING = 1e-14;
const CLUSTER = 3e-12;
const ASIDE = 2e-9;
/** Keeps contours off the branch cuts, as a share of λ. */
const CUT_CLEARANCE = 1e-11;

export class RootSearch {
  readonly #guide: Waveguide;
  readonly #shooter: Shooter;
  readonly #nodeCount: number;
  readonly #precision: number;
  #roots: Root[] = [];

  /** @param precision how far from its eigenvalue a shape may be computed, as a share of the gap to the next */
  constructor(guide: Waveguide, shooter: Shooter, nodeCount: number, precision: number) {
    this.#guide = guide;
    this.#shooter = shooter;
    this.#nodeCount = nodeCount;
    this.#precision = precision;
  }

  /** Refines falling real guesses. Those that stray, or land on a root already found, are dropped. */
  *refine(guesses: readonly number[]): Work<void> {
    const { region } = this.#guide;
    let [shift, shiftBefore] = [ZERO, ZERO];
    for (const [i, guess] of guesses.entries()) {
      const gap = Math.min((guesses[i - 1] ?? Infinity) - guess, guess - (guesses[i + 1] ?? -Infinity), -region.bottom);
      // Loss moves neighbouring modes of one family alike.
      const alike = abs(sub(shift, shiftBefore)) < 0.3 * abs(shift);
      const root = this.#converge(alike ? add(complex(guess), sub(scale(shift, 2), shiftBefore)) : complex(guess), gap);
      [shift, shiftBefore] = [root ? sub(root.lambda, complex(guess)) : ZERO, shift];
      if (root) this.#roots.push(root);
      yield i / guesses.length;
    }
    this.#sort();
    const distinct: Root[] = [];
    for (const root of this.#roots) {
      const same = (other: Root): boolean =>
        abs(sub(other.lambda, root.lambda)) <= other.offset + root.offset + 10 * ROUNDING * region.right;
      if (!distinct.slice(-8).some(same)) distinct.push(root);
    }
    this.#roots = distinct;
  }

  /** Adds the roots that the guesses missed, and returns by how many the total differs from the count. */
  *complete(): Work<number> {
    const strips = this.#strips();
    let unaccounted = 0;
    for (const [i, strip] of strips.entries()) {
      const known = this.#roots.map((root) => root.lambda);
      const search = remainingZeros((lambda) => this.#shooter.characteristic(lambda), strip, known);
      const found = yield* during(i / strips.length, (i + 1) / strips.length, search);
      unaccounted += Math.abs(found.unaccounted);
      for (const lambda of found.zeros) this.#roots.push({ lambda, shape: new Float32Array(0), offset: Infinity });
    }
    this.#sort();
    return unaccounted;
  }

  /** The roots, falling, each with a shape that is sound however close its neighbours turned out to be. */
  *finish(): Work<Root[]> {
    const roots = this.#roots;
    const distance = (i: number, j: number): number =>
      roots[j] ? abs(sub(roots[i].lambda, roots[j].lambda)) : Infinity;
    const finished: Root[] = [];
    while (finished.length < roots.length) {
      const i = finished.length;
      const { lambda, offset } = roots[i];
      const gap = Math.min(distance(i, i - 1), distance(i, i + 1), -this.#guide.region.bottom);
      let count = 1;
      while (distance(i + count - 1, i + count) < CLUSTER * abs(lambda)) count++;
      if (count > 1) {
        const shapes = this.#shooter.clusterShapes(lambda, count, ASIDE * abs(lambda));
        finished.push(...shapes.map((shape) => ({ lambda, shape, offset: 0 })));
      } else if (offset <= 2 * this.#precision * gap) finished.push(roots[i]);
      else {
        const root = this.#converge(lambda, gap);
        finished.push(root && abs(sub(root.lambda, lambda)) < gap / 2 ? root : this.#shapeAt(lambda));
        yield i / roots.length;
      }
    }
    return finished;
  }

  #shapeAt(lambda: Complex): Root {
    const shape = new Float32Array(4 * this.#nodeCount);
    this.#shooter.correction(lambda, shape);
    return { lambda, shape, offset: 0 };
  }

  #converge(start: Complex, gap: number): Root | undefined {
    const { region, cuts } = this.#guide;
    const shape = new Float32Array(4 * this.#nodeCount);
    let lambda = start;
    for (let i = 0; i < MOST_ITERATIONS && abs(sub(lambda, start)) < 4 * region.top; i++) {
      const step = this.#shooter.correction(lambda, shape);
      lambda = add(lambda, step);
      const room = cuts.reduce((least, cut) => Math.min(least, Math.abs(lambda.re - cut)), gap);
      if (abs(step) > Math.max(this.#precision * room, ROUNDING * region.right)) continue;
      return contains(region, lambda) ? { lambda, shape, offset: abs(step) } : undefined;
    }
    return undefined;
  }

  /** The region, divided at the branch cuts into parts where the characteristic function is analytic. */
  #strips(): Rectangle[] {
    const { region, cuts } = this.#guide;
    const inner = cuts.filter((cut) => cut > region.left && cut < region.right);
    const edges = [region.right, ...inner.sort((a, b) => b - a), region.left];
    return edges
      .slice(1)
      .map((left, i) => ({ ...region, left: left * (1 + CUT_CLEARANCE), right: edges[i] * (1 - CUT_CLEARANCE) }))
      .filter(({ left, right }) => left < right);
  }

  #sort(): void {
    this.#roots.sort((a, b) => b.lambda.re - a.lambda.re);
  }
}
