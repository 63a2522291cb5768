/** G = (i/2) Σ φ(z) φ(z′) exp(iκ|x − x′|)/κ from a row of emitters, with κ² lowered by k_y². */
import {
  add,
  type Complex,
  complex,
  div,
  exp,
  mul,
  neg,
  scale,
  sqrt,
  sub,
  timesI,
} from "../../../numerics/complex/complex.ts";
import { addScaled, addToEntry, entry, setEntry, sumOfProducts } from "../../../numerics/complex/complex-array.ts";
import type { BoundaryPoint, Place } from "./boundary.ts";
import type { OpenModes } from "./open-modes.ts";

/** A mode is dropped where its squared amplitude has fallen this far. */
const FADED = 1e-20;

export class ModalGreen {
  readonly #modes: OpenModes;
  readonly #emitters: readonly Place[];
  readonly #kappas: Complex[] = [];
  /** For each mode: (i/2κ) φ at each emitter, and exp(iκ Δx) over the gap that follows it. */
  readonly #launches: Float64Array[] = [];
  readonly #gaps: Float64Array[] = [];
  readonly #terms: Float64Array;

  /** @param emitters by rising range */
  constructor(modes: OpenModes, emitters: readonly Place[], kySquared: Complex, sign: 1 | -1) {
    this.#modes = modes;
    this.#emitters = emitters;
    this.#terms = new Float64Array(2 * emitters.length);
    const shapes = emitters.map(({ z }) => modes.shapesAt(z)[0]);
    for (let q = 0; 2 * q < modes.eigenvalues.length; q++) {
      const root = sqrt(sub(entry(modes.eigenvalues, q), kySquared));
      const kappa = root.re + root.im < 0 ? neg(root) : root;
      const weight = div(complex(0, sign / 2), kappa);
      const [launch, gaps] = [this.#terms.slice(), this.#terms.slice()];
      for (let j = 0; j < emitters.length; j++) {
        setEntry(launch, j, mul(weight, entry(shapes[j], q)));
        if (j) setEntry(gaps, j - 1, travel(kappa, emitters[j - 1], emitters[j]));
      }
      this.#kappas.push(kappa);
      this.#launches.push(launch);
      this.#gaps.push(gaps);
    }
  }

  /** Adds G and n·∇G at a point, from each emitter. */
  addRow(point: BoundaryPoint, values: Float64Array, slopes: Float64Array): void {
    const [shapes, gradients] = this.#modes.shapesAt(point.z);
    const ahead = this.#firstAhead(point);
    for (const [q, kappa] of this.#kappas.entries()) {
      const [first, end] = this.#spread(q, point, ahead);
      const shape = entry(shapes, q);
      const along = scale(timesI(mul(kappa, shape)), point.nx);
      const down = scale(entry(gradients, q), point.nz);
      addScaled(values, this.#terms, shape, first, end);
      addScaled(slopes, this.#terms, add(down, along), first, ahead);
      addScaled(slopes, this.#terms, sub(down, along), ahead, end);
    }
  }

  /** Adds to each of `fields` the pressure at these depths that the matching strengths make. */
  addColumn(
    x: number,
    depthsM: Float64Array,
    strengths: readonly Float64Array[],
    fields: readonly Float64Array[],
  ): void {
    const shapes = Array.from(depthsM, (z) => this.#modes.shapesAt(z)[0]);
    const place = { x, xIm: 0, z: 0 };
    const ahead = this.#firstAhead(place);
    for (let q = 0; q < this.#kappas.length; q++) {
      const [first, end] = this.#spread(q, place, ahead);
      for (const [part, field] of fields.entries()) {
        const amplitude = sumOfProducts(this.#terms, strengths[part], end - first, first);
        for (let j = 0; j < shapes.length; j++) addToEntry(field, j, mul(amplitude, entry(shapes[j], q)));
      }
    }
  }

  #firstAhead({ x }: Place): number {
    return this.#emitters.findLastIndex((emitter) => emitter.x <= x) + 1;
  }

  /** Fills in the amplitude of mode q at a place from each emitter it reaches, and says which those are. */
  #spread(q: number, place: Place, ahead: number): [first: number, end: number] {
    const emitters = this.#emitters;
    const launch = this.#launches[q];
    const gaps = this.#gaps[q];
    const terms = this.#terms;
    const walk = (j: number, step: number): number => {
      if (!emitters[j]) return j;
      let { re, im } = travel(scale(this.#kappas[q], step), place, emitters[j]);
      for (; j >= 0 && j < emitters.length && re * re + im * im > FADED; j += step) {
        terms[2 * j] = re * launch[2 * j] - im * launch[2 * j + 1];
        terms[2 * j + 1] = re * launch[2 * j + 1] + im * launch[2 * j];
        const gap = 2 * (step > 0 || j === 0 ? j : j - 1);
        const next = re * gaps[gap] - im * gaps[gap + 1];
        im = re * gaps[gap + 1] + im * gaps[gap];
        re = next;
      }
      return j;
    };
    return [walk(ahead - 1, -1) + 1, walk(ahead, 1)];
  }
}

const travel = (kappa: Complex, from: Place, to: Place): Complex =>
  exp(timesI(mul(kappa, complex(to.x - from.x, to.xIm - from.xIm))));
