/**
 * A u = μ B u, with A and B complex symmetric (not Hermitian) and B positive definite, or nearly so. Cholesky's factor of B
 * reduces it to one matrix; complex orthogonal reflections make that tridiagonal, and QL sweeps diagonal
 * (Cullum and Willoughby 1996). Such transformations keep the symmetry, and are stable for nearly real matrices.
 */
import { abs, add, type Complex, complex, div, mul, neg, ONE, scale, sqrt, square, sub } from "../complex/complex.ts";
import { entry, setEntry, sumOfProducts } from "../complex/complex-array.ts";
import { Kernel } from "../simd/kernel.ts";
import type { Work } from "../steps.ts";
import { binary, type Exports } from "./symmetric-eigen.built.ts";

/** Complex numbers are interleaved. The pairs come in no particular order. */
export interface Eigenpairs {
  readonly values: Float64Array;
  /** One vector a row, with uₘᵀ B uₙ = δₘₙ (no conjugate). */
  readonly vectors: Float64Array;
  /** L with B = L Lᵀ, by rows. */
  readonly factor: Float64Array;
}

const MOST_SWEEPS = 60;
/** Smaller problems take under a millisecond and do not pause. */
const PAUSING_SIZE = 40;
/** The progress after the reduction to one matrix, to tridiagonal form, and to diagonal form. */
const REDUCED = 0.15;
const TRIDIAGONAL = 0.4;
const DIAGONAL = 0.95;

/** L with B = L Lᵀ, interleaved, or nothing if a pivot is zero or negative. */
function* cholesky(b: Float64Array, n: number): Work<Float64Array | undefined> {
  const l = new Float64Array(2 * n * n);
  for (let i = 0; i < n; i++) {
    if (!choleskyRow(b, l, n, i)) return undefined;
    if (n > PAUSING_SIZE) yield 0;
  }
  return l;
}

function choleskyRow(b: Float64Array, l: Float64Array, n: number, i: number): boolean {
  for (let j = 0; j <= i; j++) {
    const given = b.length === n * n ? complex(b[i * n + j]) : entry(b, i * n + j);
    const rest = sub(given, sumOfProducts(l, l, j, i * n, j * n));
    setEntry(l, i * n + j, i === j ? sqrt(rest) : div(rest, entry(l, j * n + j)));
  }
  return l[2 * (i * n + i)] > 0;
}

/** The matrices of one problem in a kernel's memory. Members are addresses. */
class Reduction {
  readonly matrix: number;
  readonly vectors: number;
  readonly diagonal: number;
  readonly #off: number;
  readonly #work: number;
  readonly #n: number;
  readonly #call: Exports;
  readonly #memory: Float64Array;

  constructor(kernel: Kernel<Exports>, a: Float64Array, n: number) {
    this.matrix = kernel.store(a);
    this.vectors = kernel.allocate(16 * n * n);
    this.diagonal = kernel.allocate(16 * n);
    this.#off = kernel.allocate(16 * n);
    this.#work = kernel.allocate(16 * n);
    this.#n = n;
    this.#call = kernel.call;
    this.#memory = kernel.f64(0, this.#work / 8 + 2 * n);
  }

  #get(address: number, i: number): Complex {
    return entry(this.#memory, address / 16 + i);
  }

  #set(address: number, i: number, value: Complex): void {
    setEntry(this.#memory, address / 16 + i, value);
  }

  #dot(x: number, y: number, count: number): Complex {
    return sumOfProducts(this.#memory, this.#memory, count, x / 16, y / 16);
  }

  #scale(x: number, count: number, { re, im }: Complex): void {
    const memory = this.#memory;
    for (let i = x / 8; i < x / 8 + 2 * count; i += 2) {
      const held = memory[i];
      memory[i] = held * re - memory[i + 1] * im;
      memory[i + 1] = held * im + memory[i + 1] * re;
    }
  }

  transpose(address: number): void {
    const n = this.#n;
    const memory = this.#memory;
    const start = address / 8;
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < 2 * i; j++) {
        const below = start + 2 * n * i + j;
        const above = start + 2 * (n * (j >> 1) + i) + (j & 1);
        const held = memory[below];
        memory[below] = memory[above];
        memory[above] = held;
      }
    }
  }

  /** X ← L⁻¹ X, or L⁻ᵀ X, and then its transpose. */
  *solveAndTranspose(address: number, l: Float64Array, transposed: boolean, fraction: number): Work<void> {
    const n = this.#n;
    for (let step = 0; step < n; step++) {
      const i = transposed ? n - 1 - step : step;
      const row = address + 16 * n * i;
      for (let j = transposed ? i + 1 : 0; j < (transposed ? n : i); j++) {
        const at = 2 * (transposed ? j * n + i : i * n + j);
        if (l[at] || l[at + 1]) this.#call.addScaled(row, address + 16 * n * j, -l[at], -l[at + 1], n);
      }
      this.#scale(row, n, div(ONE, entry(l, i * n + i)));
      if (n > PAUSING_SIZE) yield fraction;
    }
    this.transpose(address);
  }

  /** Clears row k beyond its off-diagonal by I − u uᵀ, with uᵀu = 2, and leaves u there. */
  reflect(k: number): void {
    const n = this.#n;
    const call = this.#call;
    const p = this.#work;
    const count = n - k - 1;
    const u = this.matrix + 16 * (n * k + k + 1);
    this.#set(this.diagonal, k, this.#get(u, -1));
    if (count === 0) return;
    const head = this.#get(u, 0);
    const length = sqrt(this.#dot(u, u, count));
    if (abs(length) === 0) return;
    const signed = head.re * length.re + head.im * length.im < 0 ? neg(length) : length;
    this.#set(this.#off, k, neg(signed));
    this.#set(u, 0, add(head, signed));
    this.#scale(u, count, div(ONE, sqrt(mul(signed, add(head, signed)))));
    // A ← A − u pᵀ − p uᵀ, with p = Au − ½ (uᵀAu) u
    const rest = u + 16 * n;
    this.#memory.fill(0, p / 8, p / 8 + 2 * count);
    call.addRows(p, rest, n, u, count, count, 1);
    const along = this.#dot(u, p, count);
    call.addScaled(p, u, -along.re / 2, -along.im / 2, count);
    call.subtractOuter(rest, n, u, count, p, count);
    call.subtractOuter(rest, n, p, count, u, count);
  }

  /** Multiplies the reflections together, from the last to the first. */
  accumulate(k: number): void {
    const n = this.#n;
    const p = this.#work;
    const count = n - k - 1;
    const u = this.matrix + 16 * (n * k + k + 1);
    const rest = this.vectors + 16 * (n + 1) * (k + 1);
    this.#set(this.vectors, (n + 1) * k, ONE);
    this.#memory.fill(0, p / 8, p / 8 + 2 * count);
    this.#call.addRows(p, rest, n, u, count, count, 1);
    this.#call.subtractOuter(rest, n, u, count, p, count);
  }

  /** Sweeps with Wilkinson's shift until eigenvalue k splits off. False if it does not. */
  isolate(k: number): boolean {
    const n = this.#n;
    const d = this.diagonal;
    const e = this.#off;
    const memory = this.#memory;
    const size = (at: number): number => Math.abs(memory[at / 8]) + Math.abs(memory[at / 8 + 1]);
    for (let sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
      let last = k;
      while (last < n - 1 && !(size(e + 16 * last) <= 1e-16 * (size(d + 16 * last) + size(d + 16 * last + 16)))) last++;
      if (last === k) return Number.isFinite(size(d + 16 * k));
      const [top, off] = [this.#get(d, k), this.#get(e, k)];
      const half = scale(sub(this.#get(d, k + 1), top), 0.5);
      const root = sqrt(add(square(half), square(off)));
      const larger = half.re * root.re + half.im * root.im < 0 ? sub(half, root) : add(half, root);
      const g = add(sub(this.#get(d, last), top), div(square(off), larger));
      this.#call.sweep(d, e, this.vectors, n, k, last, g.re, g.im);
    }
    return false;
  }
}

/**
 * @param a n × n, interleaved complex
 * @param b n × n, real or interleaved complex
 * @returns nothing if B is not positive definite or the sweeps do not converge, as for a defective A
 */
export function* symmetricEigenpairs(a: Float64Array, b: Float64Array, n: number): Work<Eigenpairs | undefined> {
  const l = yield* cholesky(b, n);
  if (!l) return undefined;
  const pauses = n > PAUSING_SIZE;
  const kernel = new Kernel(binary);
  try {
    const reduction = new Reduction(kernel, a, n);
    const { matrix, vectors, diagonal } = reduction;
    yield* reduction.solveAndTranspose(matrix, l, false, REDUCED / 2);
    yield* reduction.solveAndTranspose(matrix, l, false, REDUCED);
    for (let k = 0; k < n; k++) {
      reduction.reflect(k);
      if (pauses) yield REDUCED + ((TRIDIAGONAL - REDUCED) * k) / n;
    }
    for (let k = n - 1; k >= 0; k--) {
      reduction.accumulate(k);
      if (pauses) yield TRIDIAGONAL;
    }
    reduction.transpose(vectors);
    for (let k = 0; k < n; k++) {
      if (!reduction.isolate(k)) return undefined;
      if (pauses) yield DIAGONAL - (DIAGONAL - TRIDIAGONAL) * (1 - k / n) ** 2;
    }
    reduction.transpose(vectors);
    yield* reduction.solveAndTranspose(vectors, l, true, DIAGONAL);
    return { values: kernel.f64(diagonal, 2 * n).slice(), vectors: kernel.f64(vectors, 2 * n * n).slice(), factor: l };
  } finally {
    kernel.release();
  }
}
