/**
 * The Green's function of one medium, from each of its emitters: (i/4) H₀(k R), with k² lowered by k_y².
 * Refracting water adds its own modal sum less that of uniform water, a difference that converges at any distance.
 */
import { type Complex, mul, sqrt, square, sub } from "../../../numerics/complex/complex.ts";
import { entry, setEntry } from "../../../numerics/complex/complex-array.ts";
import { PlaneGreen } from "../../../numerics/special/plane-green.ts";
import type { Work } from "../../../numerics/steps.ts";
import type { BoundaryPoint, Place } from "./boundary.ts";
import type { Emitter, Layout } from "./layout.ts";
import { ModalGreen } from "./modal-green.ts";
import { type OpenModes, openModes, type Span } from "./open-modes.ts";
import { PARTS } from "./parts.ts";

export type Refraction = readonly [refracting: OpenModes, uniform: OpenModes];

/** From a wavelength above the highest point of the water to a wavelength below its deepest. */
export function waterSpan({ boundaries: [surface, seafloor], stack: { wavelengthM, standoffM } }: Layout): Span {
  const marginM = Math.max(wavelengthM, 1.5 * standoffM);
  const topM = Math.min(...surface.nodes.map(({ z }) => z)) - marginM;
  return { topM, bottomM: Math.max(...seafloor.nodes.map(({ z }) => z)) + marginM, wavelengthM };
}

export function* refractionOf(layout: Layout): Work<Refraction | undefined> {
  const { refraction, media } = layout.stack;
  if (!refraction) return undefined;
  const [refracting, uniform] = yield* openModes([refraction, () => media[0].k], waterSpan(layout));
  return [refracting, uniform];
}

export class Green {
  readonly emitters: readonly Emitter[];
  /** G and n·∇G from each emitter, after `evaluate`; times its strength if that is given. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  readonly #uniform: PlaneGreen;
  readonly #modal: readonly ModalGreen[];
  readonly #trueSource: number;
  /** The emitters whose strengths are given. */
  readonly #inflow: (readonly [number, Complex])[];
  /** Range, its imaginary part and depth of each emitter. */
  readonly #places: Float64Array;

  constructor(layout: Layout, medium: number, ky: Complex, refraction?: Refraction) {
    const emitters = layout.emitters[medium];
    this.emitters = emitters;
    const k = sqrt(sub(square(layout.stack.media[medium].k), square(ky)));
    const rangesM = emitters.map(({ x }) => x);
    this.#uniform = new PlaneGreen(k, emitters.length, Math.max(...rangesM) - Math.min(...rangesM), PARTS.length);
    this.values = this.#uniform.values;
    this.slopes = this.#uniform.slopes;
    this.#modal = (refraction ?? []).map((modes, i) => new ModalGreen(modes, emitters, square(ky), i ? -1 : 1));
    this.#trueSource = emitters.findIndex(({ unknown, strength }) => unknown === layout.unknowns && !strength);
    this.#inflow = emitters.flatMap(({ strength }, j) => (strength ? [[j, strength] as const] : []));
    this.#places = Float64Array.from(emitters.flatMap(({ x, xIm, z }) => [x, xIm, z]));
  }

  evaluate(point: BoundaryPoint): void {
    this.#measureFrom(point);
    this.#uniform.evaluate(this.emitters.length, "values and slopes");
    const { values, slopes } = this;
    const places = this.#places;
    for (let j = 0, at = 0; j < values.length; j += 2, at += 3) {
      const normalRe = point.nx * (point.x - places[at]) + point.nz * (point.z - places[at + 2]);
      const normalIm = point.nx * (point.xIm - places[at + 1]);
      const re = slopes[j];
      slopes[j] = re * normalRe - slopes[j + 1] * normalIm;
      slopes[j + 1] = re * normalIm + slopes[j + 1] * normalRe;
    }
    for (const sum of this.#modal) sum.addRow(point, values, slopes);
    for (const [j, strength] of this.#inflow)
      for (const terms of [values, slopes]) setEntry(terms, j, mul(strength, entry(terms, j)));
  }

  /** For each set of strengths, the pressure at these depths, less the true source's field in a uniform medium. */
  column(x: number, depthsM: Float64Array, strengths: readonly Float64Array[]): Float64Array[] {
    const fields = strengths.map(() => new Float64Array(2 * depthsM.length));
    for (const [part, weights] of strengths.entries()) this.#uniform.weights[part].set(weights);
    for (const [j, z] of depthsM.entries()) {
      this.#measureFrom({ x, xIm: 0, z });
      this.#uniform.evaluate(this.emitters.length, "values");
      if (this.#trueSource >= 0) this.values.fill(0, 2 * this.#trueSource, 2 * this.#trueSource + 2);
      for (const [part, field] of fields.entries()) setEntry(field, j, this.#uniform.sum(part));
    }
    for (const sum of this.#modal) sum.addColumn(x, depthsM, strengths, fields);
    return fields;
  }

  release(): void {
    this.#uniform.release();
  }

  /** Re R² is positive, since the range never leans more than 45° from real. */
  #measureFrom({ x, xIm, z }: Place): void {
    const { squares } = this.#uniform;
    const places = this.#places;
    for (let j = 0, at = 0; j < squares.length; j += 2, at += 3) {
      const dx = x - places[at];
      const dxIm = xIm - places[at + 1];
      const dz = z - places[at + 2];
      squares[j] = dx * dx - dxIm * dxIm + dz * dz;
      squares[j + 1] = 2 * dx * dxIm;
    }
  }
}
