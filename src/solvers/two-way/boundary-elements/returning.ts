/** The part of a face's pressure or flux that radiates the returning field. */
import {
  add,
  type Complex,
  complex,
  div,
  exp,
  log,
  mul,
  ONE,
  scale,
  square,
  sub,
  timesI,
  ZERO,
} from "../../../numerics/complex/complex.ts";
import { entry, interleaved, setEntry, weightedSum } from "../../../numerics/complex/complex-array.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { CUBICS, type Element, NODE_T, NODE_WEIGHTS, NODES } from "./mesh.ts";

/** The width of the filter that tells the two directions apart: it shares sound within about 10° of the vertical. */
const FILTER_WAVELENGTHS = 1;
/** The distance over which a node passes from that filter to being ahead or behind. Less would leak outgoing sound. */
const HANDOVER_WAVELENGTHS = 1.5;
/** The filter's Gaussian is taken as zero beyond this exponent. */
const FAINTEST = -20;

export class ReturningDensity {
  readonly #elements: readonly Element[];
  readonly #ranges: readonly Complex[];
  readonly #values: Float64Array;
  readonly #filtered: Float64Array;
  readonly #wavelengthM: number;

  /** @param values one at each node, interleaved */
  constructor(elements: readonly Element[], values: Float64Array, wavelengthM: number) {
    [this.#elements, this.#values, this.#wavelengthM] = [elements, values, wavelengthM];
    this.#ranges = elements.flatMap(({ start, span }) => Array.from(NODE_T, (t) => add(start, scale(span, t))));
    this.#filtered = new Float64Array(values.length);
  }

  /**
   * Keeps the negative wavenumbers in range: f(x)/2 − (i/2π) ⨍ g(s) f(x − s) ds/s, with g a Gaussian. The integrand is
   * analytic, so the path may follow the complex tails; subtracting f(x)/s removes its pole.
   * @param perElement whether the values are per unit of t, as fluxes are
   */
  *filter(perElement: boolean): Steps<void> {
    const elements = this.#elements;
    const ranges = this.#ranges;
    const spans = ranges.map((_, j) => elements[Math.floor(j / NODES)].span);
    const steps = spans.map((span, j) => scale(span, NODE_WEIGHTS[j % NODES]));
    const f = spans.map((span, j) => div(entry(this.#values, j), perElement ? span : ONE));
    const last = elements[elements.length - 1];
    const from = elements[0].start;
    const to = add(last.start, last.span);
    const exponent = -0.5 / (FILTER_WAVELENGTHS * this.#wavelengthM) ** 2;
    for (const [i, x] of ranges.entries()) {
      const node = i % NODES;
      let integral = mul(f[i], log(div(sub(x, from), sub(to, x))));
      const slope = weightedSum(CUBICS.slopesAt(node), interleaved(f.slice(i - node, i - node + NODES)), 0, 1);
      integral = sub(integral, scale(slope, NODE_WEIGHTS[node]));
      for (let j = 0; j < ranges.length; j++) {
        if (j === i) continue;
        const s = sub(x, ranges[j]);
        const power = scale(square(s), exponent);
        const windowed = power.re < FAINTEST ? ZERO : mul(exp(power), f[j]);
        integral = add(integral, mul(sub(windowed, f[i]), div(steps[j], s)));
      }
      const back = sub(scale(f[i], 0.5), scale(timesI(integral), 0.5 / Math.PI));
      setEntry(this.#filtered, i, mul(back, perElement ? spans[i] : ONE));
      if (i % 16 === 0) yield;
    }
  }

  /**
   * After `filter`, the density as a receiver at this range hears it. All that comes from well ahead of it is returning
   * and nothing from well behind it is, whatever the slope there; the filter decides only for the nodes in between.
   */
  seenFrom(rangeM: number): Float64Array {
    const seen = new Float64Array(this.#values.length);
    for (const [j, x] of this.#ranges.entries()) {
      const isAhead = x.re > rangeM;
      const t = scale(sub(x, complex(rangeM)), (isAhead ? 1 : -1) / (HANDOVER_WAVELENGTHS * this.#wavelengthM));
      // t³ (10 − 15t + 6t²) rises smoothly from 0 to 1.
      const rise = mul(mul(t, square(t)), add(complex(10), mul(t, sub(scale(t, 6), complex(15)))));
      const filtered = entry(this.#filtered, j);
      const certain = isAhead ? entry(this.#values, j) : ZERO;
      setEntry(seen, j, t.re < 1 ? add(filtered, mul(rise, sub(certain, filtered))) : certain);
    }
    return seen;
  }
}
