/**
 * The Green's function of one medium, from each of its emitters: (i/4) H₀(k R), with k² lowered by k_y².
 * Refracting water adds its own modal sum less that of uniform water, a difference that converges at any distance.
 */
import { type Complex, scale, sqrt, square, sub, timesI } from "../../numerics/complex.ts";
import { setEntry } from "../../numerics/complex-array.ts";
import { HankelBatch } from "../../numerics/hankel-batch.ts";
import type { BoundaryPoint, Place } from "./boundary.ts";
import type { Emitter, Layout } from "./layout.ts";
import { ModalGreen, sumOfProducts } from "./modal-green.ts";
import { type OpenModes, openModes, type Span } from "./open-modes.ts";

export type Refraction = readonly [refracting: OpenModes, uniform: OpenModes];

/** From a wavelength above the highest point of the water to a wavelength below its deepest. */
export function waterSpan({ boundaries: [surface, seafloor], stack: { wavelengthM, standoffM } }: Layout): Span {
  const marginM = Math.max(wavelengthM, 1.5 * standoffM);
  const topM = Math.min(...surface.nodes.map(({ z }) => z)) - marginM;
  return { topM, bottomM: Math.max(...seafloor.nodes.map(({ z }) => z)) + marginM, wavelengthM };
}

export function* refractionOf(layout: Layout): Generator<number, Refraction | undefined> {
  const { refraction, media } = layout.stack;
  const span = waterSpan(layout);
  return refraction && [yield* openModes(refraction, span), yield* openModes(() => media[0].k, span)];
}

export class Green {
  readonly emitters: readonly Emitter[];
  /** G and n·∇G from each emitter, after `evaluate`. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  readonly #k: Complex;
  readonly #batch: HankelBatch;
  readonly #modal: readonly ModalGreen[];
  readonly #trueSource: number;
  /** Range, its imaginary part and depth of each emitter. */
  readonly #places: Float64Array;

  constructor(layout: Layout, medium: number, ky: Complex, refraction?: Refraction) {
    const emitters = layout.emitters[medium];
    this.emitters = emitters;
    this.values = new Float64Array(2 * emitters.length);
    this.slopes = this.values.slice();
    this.#k = sqrt(sub(square(layout.stack.media[medium].k), square(ky)));
    this.#batch = new HankelBatch(emitters.length);
    this.#modal = (refraction ?? []).map((modes, i) => new ModalGreen(modes, emitters, square(ky), i ? -1 : 1));
    this.#trueSource = emitters.findIndex(({ unknown }) => unknown === layout.unknowns);
    this.#places = Float64Array.from(emitters.flatMap(({ x, xIm, z }) => [x, xIm, z]));
  }

  /** n·∇G = −(i k²/4) (H₁(kR)/kR) n·(r − r′) */
  evaluate(point: BoundaryPoint): void {
    this.#hankels(point);
    const [{ z, h0, h1 }, { values, slopes }, places] = [this.#batch, this, this.#places];
    const { re: cRe, im: cIm } = scale(timesI(square(this.#k)), -0.25);
    for (let j = 0, at = 0; j < values.length; j += 2, at += 3) {
      values[j] = -0.25 * h0[j + 1];
      values[j + 1] = 0.25 * h0[j];
      const over = 1 / (z[j] * z[j] + z[j + 1] * z[j + 1]);
      const ratioRe = (h1[j] * z[j] + h1[j + 1] * z[j + 1]) * over;
      const ratioIm = (h1[j + 1] * z[j] - h1[j] * z[j + 1]) * over;
      const normalRe = point.nx * (point.x - places[at]) + point.nz * (point.z - places[at + 2]);
      const normalIm = point.nx * (point.xIm - places[at + 1]);
      const re = cRe * normalRe - cIm * normalIm;
      const im = cRe * normalIm + cIm * normalRe;
      slopes[j] = re * ratioRe - im * ratioIm;
      slopes[j + 1] = re * ratioIm + im * ratioRe;
    }
    for (const sum of this.#modal) sum.addRow(point, values, slopes);
  }

  /** For each set of strengths, the pressure at these depths, less the true source's field in a uniform medium. */
  column(x: number, depthsM: Float64Array, strengths: readonly Float64Array[]): Float64Array[] {
    const fields = strengths.map(() => new Float64Array(2 * depthsM.length));
    const { h0 } = this.#batch;
    for (const [j, z] of depthsM.entries()) {
      this.#hankels({ x, xIm: 0, z });
      if (this.#trueSource >= 0) h0.fill(0, 2 * this.#trueSource, 2 * this.#trueSource + 2);
      for (const [part, field] of fields.entries())
        setEntry(field, j, scale(timesI(sumOfProducts(h0, strengths[part])), 0.25));
    }
    for (const sum of this.#modal) sum.addColumn(x, depthsM, strengths, fields);
    return fields;
  }

  release(): void {
    this.#batch.release();
  }

  #hankels({ x, xIm, z: depthM }: Place): void {
    const [{ z }, { re: kRe, im: kIm }, places] = [this.#batch, this.#k, this.#places];
    for (let j = 0, at = 0; j < z.length; j += 2, at += 3) {
      const dx = x - places[at];
      const dxIm = xIm - places[at + 1];
      const dz = depthM - places[at + 2];
      // R² = a + ib has a > 0, since the range never leans more than 45° from real.
      const a = dx * dx - dxIm * dxIm + dz * dz;
      const b = 2 * dx * dxIm;
      const re = Math.sqrt(b === 0 ? a : 0.5 * (a + Math.sqrt(a * a + b * b)));
      const im = b === 0 ? 0 : b / (2 * re);
      z[j] = kRe * re - kIm * im;
      z[j + 1] = kRe * im + kIm * re;
    }
    this.#batch.evaluate();
  }
}
