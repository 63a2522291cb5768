/** The complex eigenvalues and their shapes: guesses are refined, then the argument principle finds what they missed. */
import { abs, add, type Complex, complex, div, ONE, scale, sub, ZERO } from "../../../numerics/complex/complex.ts";
import { contains, type Rectangle, remainingZeros } from "../../../numerics/roots/complex-zeros.ts";
import { during, type Work } from "../../../numerics/steps.ts";
import type { Shooter } from "./shooting.ts";
import type { Waveguide } from "./waveguide.ts";

export interface Root {
  readonly lambda: Complex;
  /** (ψ, v) at each node, as complex pairs. */
  readonly shape: Float64Array;
  /** The last correction to λ, which bounds its error and that of the λ where the shape was computed. */
  readonly offset: number;
  /** Which of the expected eigenvalues led to it. */
  readonly origin?: number;
}

const NO_SHAPE = new Float64Array(0);
const MOST_ITERATIONS = 10;
const MOST_SWEEPS = 40;
const NEIGHBOURS = 8;
/** As shares of λ: what rounding leaves uncertain; eigenvalues too close to be told apart. */
const ROUNDING = 1e-14;
const CLUSTER = 1e-11;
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
    let shift = ZERO;
    let shiftBefore = ZERO;
    for (const [i, guess] of guesses.entries()) {
      const gap = Math.min((guesses[i - 1] ?? Infinity) - guess, guess - (guesses[i + 1] ?? -Infinity), -region.bottom);
      // Loss moves neighbouring modes of one family alike.
      const alike = abs(sub(shift, shiftBefore)) < 0.3 * abs(shift);
      const root = this.#converge(alike ? add(complex(guess), sub(scale(shift, 2), shiftBefore)) : complex(guess), gap);
      [shift, shiftBefore] = [root ? sub(root.lambda, complex(guess)) : ZERO, shift];
      if (root) this.#roots.push(root);
      yield i / guesses.length;
    }
    this.#dropRepeats();
  }

  /** Refines falling complex guesses, and returns how many of them led to no root of their own. */
  *follow(expected: readonly Complex[]): Work<number> {
    const { region } = this.#guide;
    for (const [origin, guess] of expected.entries()) {
      let gap = -region.bottom;
      for (let i = Math.max(0, origin - NEIGHBOURS); i <= origin + NEIGHBOURS && i < expected.length; i++) {
        if (i !== origin) gap = Math.min(gap, abs(sub(expected[i], guess)));
      }
      const root = this.#converge(guess, gap);
      if (root) this.#roots.push({ lambda: root.lambda, shape: root.shape, offset: root.offset, origin });
      if (origin % NEIGHBOURS === 0) yield origin / expected.length;
    }
    this.#dropRepeats();
    return expected.length - this.#roots.length;
  }

  #dropRepeats(): void {
    const { region } = this.#guide;
    this.#sort();
    const distinct: Root[] = [];
    for (const root of this.#roots) {
      const same = (other: Root): boolean =>
        abs(sub(other.lambda, root.lambda)) <= other.offset + root.offset + 10 * ROUNDING * region.right;
      if (!distinct.slice(-NEIGHBOURS).some(same)) distinct.push(root);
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
      for (const lambda of found.zeros) this.#roots.push({ lambda, shape: NO_SHAPE, offset: Infinity });
    }
    this.#sort();
    return unaccounted;
  }

  /** The roots, falling, each with a shape that is sound however close its neighbours turned out to be. */
  *finish(): Work<Root[]> {
    for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
      moved = false;
      for (const [i, { lambda, offset }] of this.#roots.entries()) {
        if (offset <= Math.max(2 * this.#precision * this.#gapAround(i, i), 0.1 * ROUNDING * abs(lambda))) continue;
        this.#polish(i);
        moved = true;
        yield 0;
      }
      this.#sort();
    }
    const roots = this.#roots;
    for (const [i, root] of roots.entries()) {
      if (root.shape.length) continue;
      roots[i] = { ...root, shape: new Float64Array(4 * this.#nodeCount) };
      this.#shooter.correction(root.lambda, roots[i].shape);
      yield i / roots.length;
    }
    for (let first = 0, last = 0; first < roots.length; first = ++last) {
      const { lambda } = roots[first];
      while (this.#distance(last, last + 1) < CLUSTER * abs(lambda)) last++;
      if (last === first) continue;
      // As far from the cluster, in ratio, as from the other modes.
      const aside = Math.sqrt((this.#distance(first, last) + ROUNDING * abs(lambda)) * this.#gapAround(first, last));
      const shapes = this.#shooter.clusterShapes(lambda, last - first + 1, aside);
      for (const [i, shape] of shapes.entries()) roots[first + i] = { ...roots[first + i], shape };
    }
    return roots;
  }

  #distance(i: number, j: number): number {
    return this.#roots[j] ? abs(sub(this.#roots[i].lambda, this.#roots[j].lambda)) : Infinity;
  }

  #gapAround(first: number, last: number): number {
    return Math.min(this.#distance(first, first - 1), this.#distance(last, last + 1), -this.#guide.region.bottom);
  }

  /** One step of Aberth's method, which divides out the neighbours so that two estimates cannot meet on one root. */
  #polish(i: number): void {
    const { lambda, origin } = this.#roots[i];
    const others = this.#roots
      .slice(Math.max(0, i - NEIGHBOURS), i + NEIGHBOURS + 1)
      .map((root) => sub(lambda, root.lambda));
    const repulsion = others.filter((apart) => abs(apart) > 0).reduce((sum, apart) => add(sum, div(ONE, apart)), ZERO);
    const found = div(ONE, sub(this.#shooter.characteristic(lambda).slope, repulsion));
    const step = abs(found) < -this.#guide.region.bottom ? found : ZERO; // not a number on an exact root
    this.#roots[i] = { lambda: sub(lambda, step), shape: NO_SHAPE, offset: abs(step), origin };
  }

  #converge(start: Complex, gap: number): Root | undefined {
    const { region, cuts } = this.#guide;
    const shape = new Float64Array(4 * this.#nodeCount);
    let lambda = start;
    for (let i = 0; i < MOST_ITERATIONS && abs(sub(lambda, start)) < 4 * region.top; i++) {
      const { step, error } = this.#shooter.correction(lambda, shape);
      lambda = add(lambda, step);
      const room = cuts.reduce((least, cut) => Math.min(least, Math.abs(lambda.re - cut)), gap);
      if (!(error <= Math.max(this.#precision * room, ROUNDING * region.right))) continue;
      return contains(region, lambda) ? { lambda, shape, offset: error } : undefined;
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
