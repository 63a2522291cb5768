import { type PartialFractions, type Rational, splitIntoFactors } from "../approximation/rational.ts";
import type { Complex } from "../complex/complex.ts";
import { Kernel } from "../simd/kernel.ts";
import { binary, type Exports } from "./pencil.built.ts";

/**
 * Cell c joins rows c − 1 and c. These are the offsets of its complex entries of A; those of M lie MASS further on.
 * Its last two numbers are the caller's.
 */
export const CELL = { UPPER: 0, LOWER: 2, COUPLING: 4, MASS: 6, SPARE: 12, SIZE: 14 } as const;
export const STENCIL_WIDTH = 6;
const STENCIL_WORDS = 16;
const PADDING_BYTES = 128;

export interface PencilSize {
  /** Odd. */
  readonly rows: number;
  readonly mostPoles: number;
  readonly stencils: number;
  /** Whether single precision will do. */
  readonly single: boolean;
  /** The relative error that a factor may keep after cells have changed; round-off if absent. */
  readonly tolerance?: number;
}

export const pencilBytes = ({ rows, mostPoles, stencils, single }: PencilSize): number =>
  rows * (8 * CELL.SIZE + 128 + 64 * Math.ceil(mostPoles / (single ? 4 : 2))) + 76 * stencils;

/** A complex vector, and a complex symmetric tridiagonal pencil (A, M) whose rational functions act on it. */
export class Pencil {
  readonly cells: Float64Array;
  /** Real and imaginary parts interleaved. */
  readonly vector: Float32Array | Float64Array;
  /** What `sample` last read: interleaved values, and −20 log₁₀ of their sizes. */
  readonly values: Float32Array;
  readonly decibels: Float32Array;
  readonly #kernel: Kernel<Exports> = new Kernel(binary);
  readonly #rows: number;
  readonly #lanes: number;
  readonly #right: Float32Array | Float64Array;
  readonly #weights: Float32Array;
  readonly #firstRows: Int32Array;
  /** The heads of the factors, where their poles and residues go. */
  readonly #heads: (Float32Array | Float64Array)[];
  #constants: number[] = [];
  #factored = false;

  constructor({ rows, mostPoles, stencils, single: wantSingle, tolerance = 0 }: PencilSize) {
    const kernel = this.#kernel;
    const lanes = kernel.call.laneCount(Number(wantSingle));
    const single = lanes === 4;
    const stride = Math.ceil(rows / 2) * (single ? 16 : 32) + PADDING_BYTES;
    const padded = (bytes: number): number => kernel.allocate(bytes + PADDING_BYTES) + PADDING_BYTES;
    const cells = kernel.allocate(8 * CELL.SIZE * (rows + 1));
    const vector = padded(stride);
    const right = padded(stride);
    const mass = padded(4 * stride);
    const work = kernel.allocate(32 * rows);
    const factors = Array.from({ length: Math.ceil(mostPoles / lanes) }, () => kernel.allocate(64 * (rows + 1)));
    const table = kernel.allocate(4 * STENCIL_WORDS * (stencils + 4));
    const [values, decibels] = [kernel.allocate(8 * (stencils + 4)), kernel.allocate(4 * (stencils + 4))];
    kernel.call.configure(rows, Number(single), cells, vector, right, mass, stride, work, tolerance);

    const view = (at: number, length: number): Float32Array | Float64Array =>
      single ? kernel.f32(at, length) : kernel.f64(at, length);
    this.cells = kernel.f64(cells, CELL.SIZE * (rows + 1));
    this.vector = view(vector, 2 * rows);
    this.values = kernel.f32(values, 2 * stencils);
    this.decibels = kernel.f32(decibels, stencils);
    this.#rows = rows;
    this.#lanes = lanes;
    this.#right = view(right, 2 * rows);
    this.#weights = kernel.f32(table, STENCIL_WORDS * stencils);
    this.#firstRows = kernel.i32(table, STENCIL_WORDS * stencils);
    this.#heads = factors.map((at) => view(at, 4 * lanes));
  }

  /** Takes in changes to the cells `first` to `last`. */
  cellsChanged(first: number, last: number): void {
    const { call } = this.#kernel;
    const from = Math.max(0, first - 1);
    const to = Math.min(this.#rows - 1, last);
    call.updateMass(from, to);
    if (!this.#factored) return;
    for (let i = 0; i < this.#constants.length; i++) call.updateFactor(this.#heads[i].byteOffset, from, to);
  }

  /** Chooses the function that `apply` applies, all but the phase of its gain, which is returned. */
  setFunction(rational: Rational): number {
    const { factors, phase } = splitIntoFactors(rational, this.#lanes);
    this.#load(factors);
    return phase;
  }

  /** vector ← R(M⁻¹A) vector */
  apply(): void {
    const { call } = this.#kernel;
    for (let i = 0; i < this.#constants.length; i++) {
      if (!this.#factored) call.updateFactor(this.#heads[i].byteOffset, 0, this.#rows - 1);
      call.applyFactor(this.#heads[i].byteOffset, this.#constants[i]);
    }
    this.#factored = true;
  }

  /** vector ← residue (A − pole M)⁻¹ right. The function must be set again afterwards. */
  solve(pole: Complex, residue: Complex, right: Float64Array): void {
    this.#load([{ constant: 0, poles: [pole], residues: [residue] }]);
    // The offset keeps the tails clear of denormal numbers.
    for (let i = 0; i < right.length; i++) this.#right[i] = right[i] + 1e-19;
    this.#kernel.call.updateFactor(this.#heads[0].byteOffset, 0, this.#rows - 1);
    this.#kernel.call.solveFactor(this.#heads[0].byteOffset, 0);
  }

  /** Stencil `index` reads Σ weights[j] vector[firstRow + j]; rows up to three before the first count as zero. */
  setStencil(index: number, firstRow: number, weights: Float64Array): void {
    const at = STENCIL_WORDS * index;
    for (let j = 0; j < 2 * STENCIL_WIDTH; j++) this.#weights[at + j] = weights[j >> 1];
    this.#firstRows[at + 2 * STENCIL_WIDTH] = firstRow;
  }

  /** Reads scale · vector through every stencil. */
  sample(scale: number): void {
    const { values, decibels } = this;
    this.#kernel.call.sample(this.#weights.byteOffset, decibels.length, scale, values.byteOffset, decibels.byteOffset);
  }

  release(): void {
    this.#kernel.release();
  }

  #load(factors: readonly PartialFractions[]): void {
    const lanes = this.#lanes;
    for (const [i, { poles, residues }] of factors.entries()) {
      const head = this.#heads[i];
      for (let lane = 0; lane < lanes; lane++) {
        // An idle lane repeats the first pole, with no residue.
        const [term, weight] = lane < poles.length ? [lane, 1] : [0, 0];
        head[lane] = poles[term].re;
        head[lanes + lane] = poles[term].im;
        head[2 * lanes + lane] = weight * residues[term].re;
        head[3 * lanes + lane] = weight * residues[term].im;
      }
    }
    this.#constants = factors.map((factor) => factor.constant);
    this.#factored = false;
  }
}
