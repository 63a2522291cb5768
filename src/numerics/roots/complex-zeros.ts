/** Every zero of an analytic function in a rectangle, accounted for by the argument principle. */
import { abs, add, type Complex, complex, div, log, mul, ONE, scale, sub, ZERO } from "../complex/complex.ts";
import type { Work } from "../steps.ts";

/** ln f, on any branch, and f'/f: the form in which f cannot overflow. */
export interface LogValue {
  readonly log: Complex;
  readonly slope: Complex;
}

export interface Rectangle {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

interface Sample extends LogValue {
  readonly z: Complex;
}

/** A stretch of contour over which ln f is followed without doubt, and the change of ln f along it. */
interface Arc {
  readonly from: Sample;
  readonly to: Sample;
  readonly change: Complex;
}

/** Empirical: a zero beside an arc adds at least 4 to its bend, and π to the misfit of the trapezoid rule. */
const MOST_BEND = 1.5;
const MOST_MISFIT = 0.3;
const RESOLUTION = 1e-14;
/** A few arcs stay in doubt at branch points; more than this, and f is rounding noise along the contour. */
const MOST_DOUBTFUL_ARCS = 500;
const NEWTON_STEPS = 30;
/** Off centre, so that a cut does not run along a line of symmetry, where zeros gather. */
const CUT_AT = 0.4813;

export const contains = (box: Rectangle, { re, im }: Complex): boolean =>
  re > box.left && re <= box.right && im > box.bottom && im <= box.top;

/**
 * The zeros of f in `box` other than the `known` ones, and how many more the count says were not found
 * (Infinity if f is too noisy to count).
 * Yields after each evaluation of f, with the fraction of the missing zeros found so far.
 */
export function* remainingZeros(
  f: (z: Complex) => LogValue,
  box: Rectangle,
  known: readonly Complex[],
): Work<{ zeros: Complex[]; unaccounted: number }> {
  const all = [...known];
  const size = Math.max(Math.abs(box.left), Math.abs(box.right), Math.abs(box.top), Math.abs(box.bottom));
  const sample = (z: Complex): Sample => ({ z, ...f(z) });
  let wanted = 1;
  let doubtfulArcs = 0;
  const hopeless = (): boolean => doubtfulArcs > MOST_DOUBTFUL_ARCS;
  const progress = (): number => (all.length - known.length) / wanted;

  function* follow(from: Sample, to: Sample, arcs: Arc[] = []): Work<Arc[]> {
    const step = sub(to.z, from.z);
    const expected = mul(step, scale(add(from.slope, to.slope), 0.5));
    const raw = sub(to.log, from.log);
    const change = complex(raw.re, raw.im + 2 * Math.PI * Math.round((expected.im - raw.im) / (2 * Math.PI)));
    const doubtful = abs(sub(change, expected)) > MOST_MISFIT || abs(mul(step, sub(to.slope, from.slope))) > MOST_BEND;
    const divisible = abs(step) > RESOLUTION * size;
    if (doubtful && !divisible) doubtfulArcs++;
    if (doubtful && divisible && !hopeless()) {
      const middle = sample(add(from.z, scale(step, 0.5)));
      yield progress();
      yield* follow(from, middle, arcs);
      yield* follow(middle, to, arcs);
    } else arcs.push({ from, to, change });
    return arcs;
  }

  /** A side cut in two at the point z on it. */
  function* split(side: Arc[], z: Complex): Work<[Arc[], Sample, Arc[]]> {
    const reach = abs(sub(z, side[0].from.z));
    const found = side.findIndex((arc) => abs(sub(arc.to.z, side[0].from.z)) >= reach);
    const i = found < 0 ? side.length - 1 : found;
    const at = sample(z);
    const before = yield* follow(side[i].from, at, side.slice(0, i));
    return [before, at, [...(yield* follow(at, side[i].to)), ...side.slice(i + 1)]];
  }

  /** Newton's method on f with the zeros found so far divided out. */
  function* newton(start: Complex, within: Rectangle): Work<Complex | undefined> {
    const reach = 2 * Math.hypot(within.right - within.left, within.top - within.bottom);
    let z = start;
    let last = Infinity;
    for (let i = 0; i < NEWTON_STEPS && abs(sub(z, start)) <= reach; i++) {
      const value = f(z);
      yield progress();
      const near = all.filter((zero) => abs(sub(zero, start)) < reach);
      const slope = near.reduce((sum, zero) => sub(sum, div(ONE, sub(z, zero))), value.slope);
      const step = value.log.re === -Infinity ? ZERO : div(ONE, slope);
      z = sub(z, step);
      const length = abs(step) / size;
      const atRoundoff = length < 1e3 * RESOLUTION && length > last / 2;
      if (length < RESOLUTION || atRoundoff) return contains(within, z) ? z : undefined;
      last = length;
    }
    return undefined;
  }

  /** `sides` run anticlockwise from the bottom left corner. */
  function* search(part: Rectangle, sides: Arc[][]): Work<void> {
    const { left, right, bottom, top } = part;
    const inside = all.filter((z) => contains(part, z));
    const missing = winding(sides) - inside.length;
    if (!(missing > 0) || hopeless()) return;
    const centre = complex((left + right) / 2, (bottom + top) / 2);
    if (Math.max(right - left, top - bottom) < 100 * RESOLUTION * size) {
      for (let i = 0; i < missing; i++) all.push(centre);
      return;
    }
    if (missing <= 2) {
      const mean = scale(inside.reduce(sub, sumOfZeros(sides)), 1 / missing);
      const zero = yield* newton(contains(part, mean) ? mean : centre, part);
      if (zero) {
        all.push(zero);
        return yield* search(part, sides);
      }
    }
    const [south, east, north, west] = sides;
    if (right - left >= top - bottom) {
      const x = left + CUT_AT * (right - left);
      const [southWest, foot, southEast] = yield* split(south, complex(x, bottom));
      const [northEast, head, northWest] = yield* split(north, complex(x, top));
      const cut = yield* follow(foot, head);
      yield* search({ ...part, left: x }, [southEast, east, northEast, reversed(cut)]);
      yield* search({ ...part, right: x }, [southWest, cut, northWest, west]);
    } else {
      const y = bottom + CUT_AT * (top - bottom);
      const [eastLow, start, eastHigh] = yield* split(east, complex(right, y));
      const [westHigh, end, westLow] = yield* split(west, complex(left, y));
      const cut = yield* follow(start, end);
      yield* search({ ...part, top: y }, [south, eastLow, cut, westLow]);
      yield* search({ ...part, bottom: y }, [reversed(cut), eastHigh, north, westHigh]);
    }
  }

  const { left, right, bottom, top } = box;
  const corners = [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)].map(sample);
  const sides: Arc[][] = [];
  for (const [i, corner] of corners.entries()) sides.push(yield* follow(corner, corners[(i + 1) % 4]));
  const missing = winding(sides) - known.filter((z) => contains(box, z)).length;
  wanted = Math.max(1, missing);
  yield* search(box, sides);
  const zeros = all.slice(known.length);
  return { zeros, unaccounted: hopeless() ? Infinity : missing - zeros.length };
}

const winding = (sides: Arc[][]): number =>
  Math.round(sides.flat().reduce((sum, arc) => sum + arc.change.im, 0) / (2 * Math.PI));

const reversed = (side: Arc[]): Arc[] =>
  side.map(({ from, to, change }) => ({ from: to, to: from, change: scale(change, -1) })).reverse();

/** ∮ z d(ln f) / 2πi, with ln f a Hermite cubic on each arc. */
function sumOfZeros(sides: Arc[][]): Complex {
  let sum = ZERO;
  for (const { from, to, change } of sides.flat()) {
    const step = sub(to.z, from.z);
    const bend = scale(mul(mul(step, step), sub(to.slope, from.slope)), 1 / 12);
    sum = add(sum, add(mul(scale(add(from.z, to.z), 0.5), change), bend));
  }
  return div(sum, complex(0, 2 * Math.PI));
}

/** The LogValue of f = value × e^logScale, whose derivative is `derivative` × e^logScale. */
export const logValue = (value: Complex, derivative: Complex, logScale: number): LogValue => ({
  log: add(log(value), complex(logScale)),
  slope: div(derivative, value),
});
