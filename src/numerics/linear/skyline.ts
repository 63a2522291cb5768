/**
 * A complex pencil K + sM whose rows have different widths, solved for several shifts s at once, without pivoting.
 * Index i stores its row left of the diagonal, its column above it, and then the diagonal. Vectors interleave real
 * and imaginary parts. On 1000 rows of width 9 a solve by `DenseLu` takes 130 times as long.
 */
import type { Complex } from "../complex/complex.ts";
import { Kernel } from "../simd/kernel.ts";
import { binary } from "./skyline.built.ts";

export interface SkylineSize {
  readonly rows: number;
  /** Σ (2 width + 1) over the rows. */
  readonly entries: number;
  readonly shifts: number;
}

/** The kernel works on pairs of shifts. */
const paired = (count: number): number => count + (count % 2);

export const skylineBytes = ({ rows, entries, shifts }: SkylineSize): number =>
  16 * (entries * (2 + paired(shifts)) + rows * (3 + 2 * paired(shifts)));

export class SkylinePencil {
  readonly #kernel = new Kernel(binary);
  readonly #at: Record<"starts" | "k" | "m" | "lu" | "scalars" | "input" | "output" | "work" | "solutions", number>;
  readonly #size: SkylineSize;
  readonly #starts: Int32Array;
  readonly #k: Float64Array;
  readonly #m: Float64Array;
  readonly #input: Float64Array;
  readonly #output: Float64Array;
  readonly #scalars: Float64Array;
  #rows = 0;
  #shifts = 0;

  /** @param size the most that it will be asked to hold */
  constructor(size: SkylineSize) {
    const { rows, entries } = size;
    const numbers = (count: number): number => this.#kernel.allocate(16 * count);
    const shifts = paired(size.shifts);
    this.#size = size;
    this.#at = {
      starts: this.#kernel.allocate(4 * (rows + 1)),
      k: numbers(entries),
      m: numbers(entries),
      lu: numbers(entries * shifts),
      scalars: numbers(shifts),
      input: numbers(rows),
      output: numbers(rows),
      work: numbers(rows * shifts),
      solutions: numbers(rows * shifts),
    };
    this.#starts = this.#kernel.i32(this.#at.starts, rows + 1);
    this.#k = this.#kernel.f64(this.#at.k, 2 * entries);
    this.#m = this.#kernel.f64(this.#at.m, 2 * entries);
    this.#input = this.#kernel.f64(this.#at.input, 2 * rows);
    this.#output = this.#kernel.f64(this.#at.output, 2 * rows);
    this.#scalars = this.#kernel.f64(this.#at.scalars, 2 * shifts);
  }

  /** Makes both matrices zero. Row and column i reach `widths[i]` places back from the diagonal. */
  reset(widths: Int32Array): void {
    const starts = this.#starts;
    this.#rows = widths.length;
    for (let i = 0; i < widths.length; i++) starts[i + 1] = starts[i] + 2 * widths[i] + 1;
    if (!(starts[this.#rows] <= this.#size.entries)) throw new RangeError("The matrix is larger than its storage");
    this.#k.fill(0, 0, 2 * starts[this.#rows]);
    this.#m.fill(0, 0, 2 * starts[this.#rows]);
  }

  addK(row: number, column: number, re: number, im: number): void {
    const at = this.#indexOf(row, column);
    this.#k[at] += re;
    this.#k[at + 1] += im;
  }

  addM(row: number, column: number, re: number, im: number): void {
    const at = this.#indexOf(row, column);
    this.#m[at] += re;
    this.#m[at + 1] += im;
  }

  factor(shifts: readonly Complex[]): void {
    const { starts, k, m, scalars, lu } = this.#at;
    this.#shifts = shifts.length;
    this.#setScalars(shifts);
    this.#kernel.call.factor(this.#rows, starts, k, m, scalars, shifts.length, lu);
  }

  /** Solves (K + s_j M) y_j = right for every shift, and keeps the solutions for `combine`. */
  solve(right: Float64Array): void {
    const { starts, lu, input, work, solutions } = this.#at;
    this.#input.set(right);
    this.#kernel.call.solve(this.#rows, starts, lu, this.#shifts, input, work, solutions);
  }

  /** factor Σ weights[j] y_j */
  combine(weights: readonly Complex[], factor = 1): Float64Array {
    const { solutions, scalars, output } = this.#at;
    this.#setScalars(weights, factor);
    this.#kernel.call.combine(this.#rows, solutions, scalars, weights.length, output);
    return this.#output.slice(0, 2 * this.#rows);
  }

  times(matrix: "k" | "m", vector: Float64Array): Float64Array {
    const { starts, input, output } = this.#at;
    this.#input.set(vector);
    this.#kernel.call.multiply(this.#rows, starts, this.#at[matrix], input, output);
    return this.#output.slice(0, 2 * this.#rows);
  }

  release(): void {
    this.#kernel.release();
  }

  #indexOf(row: number, column: number): number {
    const starts = this.#starts;
    if (row <= column) return 2 * (starts[column + 1] - 1 - (column - row));
    return 2 * (((starts[row] + starts[row + 1]) >> 1) - (row - column));
  }

  #setScalars(values: readonly Complex[], factor = 1): void {
    const count = paired(values.length);
    const scalars = this.#scalars;
    for (let j = 0; j < count; j++) {
      const { re, im } = values[Math.min(j, values.length - 1)];
      scalars[2 * j] = factor * re;
      scalars[2 * j + 1] = factor * im;
    }
  }
}
