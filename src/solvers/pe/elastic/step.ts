/**
 * One range step, R ≈ t^power e^(iσ(t − 1)) with σ = k₀ Δr, as a sum of poles in X = t².
 * A solid's evanescent waves lie on both sides of the negative real axis of X, so the root's branch cut must be rotated
 * away from it. R is interpolated across the real band that carries sound, and at points among the evanescent waves
 * that turn its poles into the fourth quadrant. It vanishes at infinity. Points are then added wherever R would amplify
 * a wave that the ocean can hold.
 */
import { DEGREE } from "../../../numerics/angles.ts";
import { fitPoles, poleSumAt } from "../../../numerics/approximation/pole-fit.ts";
import type { PoleSum } from "../../../numerics/approximation/rational.ts";
import {
  abs,
  add,
  arg,
  type Complex,
  complex,
  exp,
  log,
  mul,
  ONE,
  polar,
  scale,
  sqrt,
  square,
  sub,
  timesI,
} from "../../../numerics/complex/complex.ts";
import { type Band, spreadOverBand } from "../pade/propagator.ts";

export interface Step {
  readonly lengthM: number;
  readonly band: Band;
  /** Half the number of points in the band. */
  readonly terms: number;
  /** The error allowed in one step. */
  readonly tolerance: number;
}

/** Bounds on the t of an ocean's waves. */
export interface Spectrum {
  /** No wave has a greater Re t. */
  readonly slowest: number;
  /** The least Im t / Re t of a wave slower than the band. */
  readonly slowLoss: number;
  /** From this |t| on, waves may lie as far round as FARTHEST_DEG; nearer zero, as far as NEAR_ZERO_DEG. */
  readonly complexFrom: number;
}

/** Of arg t, from the eigenvalues of 600 random lossy seabeds. Thin soft layers on rock have the farthest. */
const FARTHEST_DEG = 137;
const NEAR_ZERO_DEG = 105;

/** The first points among evanescent waves: their arg t, and how many to each factor e in |t|. Empirical. */
const ROTATION = { angleDeg: 118, density: 2.4 };
/** Beyond the band they come round to this arg t, which keeps poles off the real axis, and thin out. Empirical. */
const TAIL = { angleDeg: 40, density: 1.2 };
/** They end where one step damps a wave by this many nepers. Empirical. */
const DAMPED = 4;
/** In |t|: they start at this many times the band's least, and the first run spans this ratio and reaches this. Empirical. */
const FIRST = { start: 1.2, leastRatio: 3, leastEnd: 0.6 };
/** The tail ends within this many times the band's greatest t, however short the step. */
const LONGEST_TAIL = 100;
/** A point of gain gets two new ones, this ratio above and below it in |t| and turned a little, so that none coincide. */
const PAIR = { ratio: 1.1, growth: 0.013, turnRad: 0.02 };
const MOST_ROTATING_TERMS = 12;
const MOST_ADDED_TERMS = 10;
/** The poles that a step may have beyond those of its band. */
export const MOST_EXTRA_TERMS = MOST_ROTATING_TERMS + MOST_ADDED_TERMS;
/** Outside the band a step may amplify by this many times its tolerance: 0.35 dB over a march at standard accuracy. */
const GAIN_PER_TOLERANCE = 10;
/** The edge of the spectrum is searched for gain at steps of this ratio in |t|. */
const SEARCH_RATIO = 1.06;
/** The search goes this ratio in |t| beyond each end of what matters. */
const SEARCH_MARGIN = 10;
/** A starter may exceed the exact function outside the band by this factor. */
const STARTER_GAIN = 10;
/** A pole's gain is read at this many times its t, where R is finite. */
const BESIDE_POLE = 1 + 1e-4;

/** An even number of points. */
export function evanescentPoints({ least, most }: Band, sigma: number): Complex[] {
  const from = FIRST.start * least;
  const to = Math.min(most, Math.max((DAMPED - 1) / sigma, FIRST.leastRatio * from, FIRST.leastEnd));
  const far = Math.min(DAMPED / sigma, LONGEST_TAIL * most);
  const tail = Math.max(0, Math.ceil(TAIL.density * Math.log(far / most)));
  const wanted = Math.max(2, ROTATION.density * Math.log(to / from)) + tail;
  const count = 2 * Math.min(MOST_ROTATING_TERMS, Math.ceil(wanted / 2)) - tail;
  return [
    ...Array.from({ length: count }, (_, i) =>
      polar(from * (to / from) ** (i / (count - 1)), ROTATION.angleDeg * DEGREE),
    ),
    ...Array.from({ length: tail }, (_, i) => {
      const share = (i + 1) / tail;
      const angleDeg = TAIL.angleDeg + ((ROTATION.angleDeg - TAIL.angleDeg) * (1 - share)) / 2;
      return polar(most * (far / most) ** share, angleDeg * DEGREE);
    }),
  ];
}

function geometric(from: number, to: number): number[] {
  const count = Math.ceil(Math.log(to / from) / Math.log(SEARCH_RATIO));
  return count > 0 ? Array.from({ length: count + 1 }, (_, i) => from * (to / from) ** (i / count)) : [];
}

/** Values of t round the edge of the spectrum, outside the band. With no pole inside, |R| is greatest on that edge. */
function edgeOf({ least, most }: Band, sigma: number, { slowest, slowLoss, complexFrom }: Spectrum): Complex[] {
  const corner = Math.max(slowest, most);
  const far = SEARCH_MARGIN * Math.max(slowest, DAMPED / sigma);
  return [
    ...geometric(least / SEARCH_MARGIN, least).map((t) => complex(t)),
    ...geometric(most, corner).map((t) => complex(t, slowLoss * (t - most))),
    ...geometric(corner / 4, far).map((t) => sqrt(complex(corner ** 2, t * t))),
    ...geometric(least / SEARCH_MARGIN, complexFrom).map((t) => polar(t, NEAR_ZERO_DEG * DEGREE)),
    ...geometric(NEAR_ZERO_DEG, FARTHEST_DEG).map((angleDeg) => polar(complexFrom, angleDeg * DEGREE)),
    ...geometric(complexFrom, far).map((t) => polar(t, FARTHEST_DEG * DEGREE)),
  ];
}

/** The t of those poles that lie among the ocean's waves. */
const polesWithin = ({ poles }: PoleSum, { slowest, complexFrom }: Spectrum): Complex[] =>
  poles
    .filter((pole) => pole.re < slowest ** 2)
    .map((pole) => timesI(sqrt(scale(pole, -1))))
    .filter((t) => arg(t) < (abs(t) < complexFrom ? NEAR_ZERO_DEG : FARTHEST_DEG) * DEGREE);

export interface Fit extends PoleSum {
  /** The greater of the error in the band and the gain outside it, each over what is allowed. */
  readonly excess: number;
}

/**
 * The first fit that is accurate and does not amplify; failing that, the best.
 * @param power of t; a step with one starts the march, and may amplify because it acts only once
 */
export function fitStep(step: Step, k0: number, spectrum: Spectrum, mostTerms: number, power = 0): Fit {
  const { band, tolerance } = step;
  const sigma = k0 * step.lengthM;
  const exact = (t: Complex): Complex => exp(add(scale(log(t), power), timesI(scale(sub(t, ONE), sigma))));
  const edge = power ? [] : edgeOf(band, sigma, spectrum);
  const outside = evanescentPoints(band, sigma);
  let best: Fit | undefined;
  for (let terms = step.terms, added = 0; ; ) {
    const spread = spreadOverBand(band, sigma, terms, 2 * terms).map((t) => complex(t));
    const points = [...spread.filter((_, i) => i % 2).reverse(), ...outside];
    const sum = fitPoles(points.map(square), points.map(exact));
    const errors = spread.map((t, i) => (i % 2 ? 0 : abs(sub(poleSumAt(sum, square(t)), exact(t)))));
    const error = Math.max(...errors) / (2 * tolerance);
    let worst = ONE;
    let gain = 0;
    for (const t of [...edge, ...polesWithin(sum, spectrum).map((pole) => scale(pole, BESIDE_POLE))]) {
      const allowed = Math.max(1, power && STARTER_GAIN * abs(exact(t)));
      const own = (abs(poleSumAt(sum, square(t))) - allowed) / (GAIN_PER_TOLERANCE * tolerance);
      if (own > gain) [worst, gain] = [t, own];
    }
    const fit = { ...sum, excess: Math.max(error, gain) };
    if (!best || !(best.excess <= fit.excess)) best = fit;
    if (fit.excess <= 1) return fit;
    if (!(error <= 1) && terms < mostTerms) terms++;
    else if (gain > 1 && added++ < MOST_ADDED_TERMS) {
      const turn = polar(PAIR.ratio + PAIR.growth * added, PAIR.turnRad);
      outside.push(mul(worst, turn), mul(worst, complex(turn.re / abs(turn) ** 2, turn.im)));
    } else return best;
  }
}
