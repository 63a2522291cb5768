import { abs, abs2, add, type Complex, complex, mul, scale, square, sub, timesI, ZERO } from "../complex/complex.ts";
import { entry, setEntry } from "../complex/complex-array.ts";
import { Kernel } from "../simd/kernel.ts";
import { HankelBatch } from "./hankel-batch.ts";
import { binary } from "./plane-green.built.ts";

/** The table as its kernel reads it: terms in a cell, and cells from u = 1/4 to 4. */
const TERMS = 10;
const NEAR_CELLS = 120;
const MOST_CELLS = 8000;
const centreOf = (cell: number): number => (cell < NEAR_CELLS ? (cell + 8.5) / 32 : (cell - 111.5) / 2);

/**
 * G = (i/4) H₀⁽¹⁾(kR) of one medium at many distances, to about 1e-9. Write each R², with Re R² ≥ 0, to `squares`, call
 * `evaluate`, and read `values` and `slopes`; all interleave real and imaginary parts. Real distances come from a table.
 */
export class PlaneGreen {
  readonly squares: Float64Array;
  readonly values: Float64Array;
  /** G′(R)/R, so that n·∇G is this times n·(r − r′). */
  readonly slopes: Float64Array;
  /** The sets that `sum` can choose from, for the caller to fill. */
  readonly weights: readonly Float64Array[];
  readonly #k: Complex;
  readonly #kernel = new Kernel(binary);
  readonly #hankel: HankelBatch;
  /** The series of G and of G′/R. */
  readonly #tables: readonly Float64Array[];
  readonly #reach: number;
  readonly #missed: Int32Array;
  readonly #sum: Float64Array;

  /** @param reachM how far the table goes; greater distances only take longer */
  constructor(k: Complex, capacity: number, reachM: number, weightSets = 0) {
    const cells = Math.min(MOST_CELLS, NEAR_CELLS + Math.ceil(2 * abs(k) * reachM));
    const kernel = this.#kernel;
    const missed = kernel.allocate(4 * capacity);
    const views = kernel.complexArrays(
      TERMS * cells,
      TERMS * cells,
      1,
      ...Array<number>(3 + weightSets).fill(capacity),
    );
    this.#missed = kernel.i32(missed, capacity);
    this.#tables = views.slice(0, 2);
    [this.#sum, this.squares, this.values, this.slopes, ...this.weights] = views.slice(2);
    this.#k = k;
    this.#reach = 4 + (cells - NEAR_CELLS) / 2;
    this.#hankel = new HankelBatch(Math.max(capacity, cells));
    this.#tabulate(cells);
  }

  /** Evaluates the first `count` distances. */
  evaluate(count: number, wanted: "values" | "values and slopes"): void {
    const { squares, values, slopes } = this;
    const { z, h0, h1 } = this.#hankel;
    const missed = this.#missed;
    const { locate, readSeries } = this.#kernel.call;
    const places = values.byteOffset;
    const misses = locate(abs2(this.#k), this.#reach, squares.byteOffset, places, missed.byteOffset, count);
    if (wanted !== "values") readSeries(this.#tables[1].byteOffset, places, slopes.byteOffset, count);
    readSeries(this.#tables[0].byteOffset, places, places, count);
    const { re: kRe, im: kIm } = this.#k;
    for (let m = 0; m < misses; m++) {
      const a = squares[2 * missed[m]];
      const b = squares[2 * missed[m] + 1];
      const re = Math.sqrt((a + Math.sqrt(a * a + b * b)) / 2);
      const im = b / (2 * re);
      z[2 * m] = kRe * re - kIm * im;
      z[2 * m + 1] = kRe * im + kIm * re;
    }
    this.#hankel.evaluate(misses);
    // G′/R = −(i k²/4) H₁(z)/z
    const cRe = (kRe * kIm) / 2;
    const cIm = (kIm * kIm - kRe * kRe) / 4;
    for (let j = 0; j < 2 * misses; j += 2) {
      const at = 2 * missed[j >> 1];
      const over = 1 / (z[j] * z[j] + z[j + 1] * z[j + 1]);
      const re = (h1[j] * z[j] + h1[j + 1] * z[j + 1]) * over;
      const im = (h1[j + 1] * z[j] - h1[j] * z[j + 1]) * over;
      values[at] = -h0[j + 1] / 4;
      values[at + 1] = h0[j] / 4;
      slopes[at] = cRe * re - cIm * im;
      slopes[at + 1] = cRe * im + cIm * re;
    }
  }

  /** Σ weight × value. */
  sum(set: number): Complex {
    const { byteOffset, length } = this.values;
    this.#kernel.call.dot(this.#sum.byteOffset, this.weights[set].byteOffset, byteOffset, length / 2, 1);
    return entry(this.#sum, 0);
  }

  release(): void {
    this.#kernel.release();
    this.#hankel.release();
  }

  /** With e = k/|k|, Bessel's equation about u = c gives c (n+1)(n+2) aₙ₊₂ + (n+1)² aₙ₊₁ + e² (c aₙ + aₙ₋₁) = 0. */
  #tabulate(cells: number): void {
    const { z, h0, h1 } = this.#hankel;
    const e = scale(this.#k, 1 / abs(this.#k));
    for (let cell = 0; cell < cells; cell++) setEntry(z, cell, scale(e, centreOf(cell)));
    this.#hankel.evaluate(cells);
    for (let cell = 0; cell < cells; cell++) {
      const c = centreOf(cell);
      const a = [scale(timesI(entry(h0, cell)), 1 / 4), mul(mul(e, complex(0, -1 / 4)), entry(h1, cell))];
      for (let n = 0; n + 1 < TERMS; n++) {
        const rest = add(scale(a[n + 1], (n + 1) * (n + 1)), mul(square(e), add(scale(a[n], c), n ? a[n - 1] : ZERO)));
        a.push(scale(rest, -1 / (c * (n + 1) * (n + 2))));
      }
      // The series b of |k|² (dG/du)/u has c bₙ + bₙ₋₁ = |k|² (n+1) aₙ₊₁.
      for (let n = 0, b = ZERO, power = 1; n < TERMS; n++, power *= cell < NEAR_CELLS ? 1 / 32 : 1 / 2) {
        b = scale(sub(scale(a[n + 1], (n + 1) * abs2(this.#k)), b), 1 / c);
        setEntry(this.#tables[0], TERMS * cell + n, scale(a[n], power));
        setEntry(this.#tables[1], TERMS * cell + n, scale(b, power));
      }
    }
  }
}
