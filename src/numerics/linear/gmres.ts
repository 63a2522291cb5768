/** Restarted GMRES with a right preconditioner (Saad and Schultz 1986), flexible if asked (Saad 1993). */
import { abs, add, type Complex, complex, conj, div, mul, scale, sub, ZERO } from "../complex/complex.ts";
import { Kernel } from "../simd/kernel.ts";
import { binary } from "./linear-systems.built.ts";

/** Writes the image of x, interleaved complex, to y. It may pause by yielding. */
export type LinearMap = (x: Float64Array, y: Float64Array) => Iterable<undefined> | undefined;

export interface GmresSettings {
  readonly tolerance: number;
  readonly restart: number;
  readonly mostIterations: number;
  readonly precondition?: LinearMap;
  /** Needed if the preconditioner changes from step to step; doubles the memory. */
  readonly flexible?: boolean;
}

/** Shorter vectors are made orthogonal without a pause. */
const PAUSING_SIZE = 50_000;

/**
 * Improves x in place, and yields ‖A x − b‖ / ‖b‖ after each iteration, or nothing for a mere pause.
 * @returns the relative residual, computed afresh
 */
export function* gmres(
  apply: LinearMap,
  b: Float64Array,
  x: Float64Array,
  { tolerance, restart, mostIterations, precondition, flexible = false }: GmresSettings,
): Generator<number | undefined, number> {
  const n = b.length / 2;
  const kernel = new Kernel(binary);
  try {
    const sum = kernel.allocate(16);
    const work = kernel.allocate(16 * n);
    const basis = Array.from({ length: restart + 1 }, () => kernel.allocate(16 * n));
    const directions = flexible ? basis.map(() => kernel.allocate(16 * n)) : basis;
    const view = (address: number): Float64Array => kernel.f64(address, 2 * n);
    const total = kernel.f64(sum, 2);
    const inner = (u: number, v: number): Complex => {
      kernel.call.dot(sum, u, v, n, -1);
      return complex(total[0], total[1]);
    };
    const normalise = (u: number): number => {
      const length = Math.sqrt(inner(u, u).re);
      if (length) kernel.call.addScaled(u, u, 1 / length - 1, 0, n);
      return length;
    };
    view(work).set(b);
    const size = Math.sqrt(inner(work, work).re) || 1;

    for (let iterations = 0; ; ) {
      yield* apply(x, view(work)) ?? [];
      view(basis[0]).set(b);
      kernel.call.addScaled(basis[0], work, -1, 0, n);
      const residual = Math.sqrt(inner(basis[0], basis[0]).re);
      if (!(residual > tolerance * size) || iterations >= mostIterations) return residual / size;
      const problem = new LeastSquares(normalise(basis[0]));
      for (let j = 0; j < restart && iterations < mostIterations && problem.residual > tolerance * size; j++) {
        const direction = flexible ? directions[j] : precondition ? work : basis[j];
        if (precondition) yield* precondition(view(basis[j]), view(direction)) ?? [];
        else if (flexible) view(direction).set(view(basis[j]));
        const next = basis[j + 1];
        yield* apply(view(direction), view(next)) ?? [];
        const column: Complex[] = [];
        let h = inner(basis[0], next);
        for (let i = 0; i <= j; i++) {
          column.push(h);
          if (i < j) kernel.call.addScaledAndDot(sum, next, basis[i], basis[i + 1], -h.re, -h.im, n);
          else kernel.call.addScaled(next, basis[i], -h.re, -h.im, n);
          h = complex(total[0], total[1]);
          if (n > PAUSING_SIZE) yield;
        }
        problem.append(column, normalise(next));
        iterations++;
        yield problem.residual / size;
      }
      view(work).fill(0);
      for (const [j, y] of problem.solve().entries()) kernel.call.addScaled(work, directions[j], y.re, y.im, n);
      const fixed = precondition && !flexible;
      if (fixed) yield* precondition(view(work), view(basis[0])) ?? [];
      const step = view(fixed ? basis[0] : work);
      for (let i = 0; i < 2 * n; i++) x[i] += step[i];
    }
  } finally {
    kernel.release();
  }
}

/** min ‖β e₁ − H y‖ for a Hessenberg matrix that grows by columns, kept triangular by Givens rotations. */
class LeastSquares {
  readonly #columns: Complex[][] = [];
  readonly #rotations: { c: Complex; s: number }[] = [];
  readonly #right: Complex[];

  constructor(beta: number) {
    this.#right = [complex(beta)];
  }

  get residual(): number {
    return abs(this.#right[this.#columns.length]);
  }

  append(h: Complex[], below: number): void {
    for (const [i, { c, s }] of this.#rotations.entries()) {
      [h[i], h[i + 1]] = [add(mul(conj(c), h[i]), scale(h[i + 1], s)), sub(mul(c, h[i + 1]), scale(h[i], s))];
    }
    const j = h.length - 1;
    const length = Math.hypot(abs(h[j]), below);
    const c = scale(h[j], 1 / length);
    const s = below / length;
    h[j] = complex(length);
    this.#rotations.push({ c, s });
    this.#columns.push(h);
    this.#right.push(scale(this.#right[j], -s));
    this.#right[j] = mul(conj(c), this.#right[j]);
  }

  solve(): Complex[] {
    const y = this.#columns.map(() => ZERO);
    for (let i = y.length - 1; i >= 0; i--) {
      let rest = this.#right[i];
      for (let j = i + 1; j < y.length; j++) rest = sub(rest, mul(this.#columns[j][i], y[j]));
      y[i] = div(rest, this.#columns[i][i]);
    }
    return y;
  }
}
