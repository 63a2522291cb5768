/** Solutions of the depth equation at one complex λ, carried through the mesh from each end. */
import { abs, add, type Complex, complex, div, mul, ONE, scale, sqrt, sub } from "../../../numerics/complex/complex.ts";
import type { Step, StepMatrices } from "../../../numerics/eigen/perturbation-steps.ts";
import { type LogValue, logValue } from "../../../numerics/roots/complex-zeros.ts";
import type { End } from "./ends.ts";
import { RESCALE, Sweep } from "./sweep.ts";

/** As a share of λ. */
const NEAR_ROOT = 1e-5;

/** |ψ|² + weight |v|² of the state that starts at y[i]. */
const sizeAt = (y: Float64Array, i: number, weight: number): number =>
  y[i] * y[i] + y[i + 1] * y[i + 1] + weight * (y[i + 2] * y[i + 2] + y[i + 3] * y[i + 3]);

export class Shooter {
  readonly #steps: readonly Step[];
  readonly #top: End;
  readonly #bottom: End;
  readonly #table: StepMatrices;
  readonly #down: Sweep;
  readonly #up: Sweep;
  readonly #peak: number;
  readonly #thicknessM: number;

  constructor(steps: readonly Step[], table: StepMatrices, top: End, bottom: End) {
    this.#steps = steps;
    this.#top = top;
    this.#bottom = bottom;
    this.#table = table;
    this.#down = new Sweep(steps.length, 1);
    this.#up = new Sweep(steps.length, -1);
    this.#peak = steps.reduce((peak, step) => Math.max(peak, step.k0.re), 0);
    this.#thicknessM = steps.reduce((sum, step) => sum + step.h, 0);
  }

  /** The Wronskian of the two solutions: analytic in λ, and zero at the modes. */
  characteristic(lambda: Complex): LogValue {
    const last = this.#steps.length;
    const matrices = this.#shootDown(lambda);
    const [psi, v] = this.#down.at(last);
    const [dPsi, dV] = this.#down.derivativeAt(matrices, last);
    const end = this.#bottom.at(lambda);
    const derivative = add(add(mul(dPsi, end.v), mul(psi, end.dV)), add(mul(dV, end.psi), mul(v, end.dPsi)));
    const logScale = this.#down.end.logScale + end.logScale + this.#down.levels[last] * Math.log(RESCALE);
    return logValue(add(mul(psi, end.v), mul(v, end.psi)), derivative, logScale);
  }

  /**
   * Rayleigh's correction to λ, from the two solutions joined where the mode is largest, so that each is only used
   * in the direction in which it grows. Writes the normalised (ψ, v) at the nodes to `shape`.
   * Midway between the two roots of twin ducts the correction vanishes too, but the shape is then faint at the join:
   * `error` is the correction enlarged by that faintness.
   */
  correction(lambda: Complex, shape: Float64Array): { step: Complex; error: number } {
    const down = this.#down;
    const up = this.#up;
    const matrices = this.#shootBothWays(lambda);
    const weight = 1 / (abs(sub(lambda, complex(this.#peak))) + this.#thicknessM ** -2);
    const node = this.#loudestNode(weight);
    const [[psi, v], [psiUp, vUp]] = [down.at(node), up.at(node)];
    const [[dPsi, dV], [dPsiUp, dVUp]] = [down.derivativeAt(matrices, node), up.derivativeAt(matrices, node)];
    const byValue = abs(psi) * abs(psiUp) >= weight * abs(v) * abs(vUp);
    const join = byValue ? div(psi, psiUp) : scale(div(v, vUp), -1);
    // ∫ ψ²/ρ dz up to a depth is ψ ∂v/∂λ − v ∂ψ/∂λ there.
    const below = mul(mul(sub(mul(psiUp, dVUp), mul(vUp, dPsiUp)), join), join);
    const integral = add(sub(mul(psi, dV), mul(v, dPsi)), below);
    const mismatch = mul(add(mul(psi, vUp), mul(v, psiUp)), join);
    const slope = mul(add(add(mul(dPsi, vUp), mul(psi, dVUp)), add(mul(dV, psiUp), mul(v, dPsiUp))), join);
    // At a root the Wronskian's slope is that integral. For a mode buried in a solid side, the two part within rounding
    // of the root, and only the slope still tells how little of the mode is in the fluid.
    const buried = abs(slope) > 3 * abs(integral) && abs(mismatch) < NEAR_ROOT * abs(lambda) * abs(slope);
    const norm = buried ? slope : integral;
    const factor = div(ONE, sqrt(norm));
    up.write(node, mul(factor, join), shape);
    down.write(node, factor, shape);
    let loudest = 0;
    for (let i = 0; i < shape.length; i += 4) loudest = Math.max(loudest, sizeAt(shape, i, weight));
    const step = scale(div(mismatch, norm), -1);
    return { step, error: abs(step) * (loudest / sizeAt(shape, 4 * node, weight) || 1) };
  }

  /**
   * Orthonormal shapes for `count` modes whose eigenvalues rounding cannot tell apart. A distance ε from them, ε times
   * Green's function is Σ ψₘ(z) ψₘ(z′), and the columns of its pivoted Cholesky factor are such shapes.
   */
  clusterShapes(lambda: Complex, count: number, epsilon: number): Float64Array[] {
    const down = this.#down;
    const up = this.#up;
    this.#shootBothWays(add(lambda, complex(epsilon)));
    const nodes = Array.from(down.levels, (_, node) => node);
    const residues = nodes.map((node) => {
      const [[psi, v], [psiUp, vUp]] = [down.at(node), up.at(node)];
      return div(complex(epsilon), add(mul(psi, vUp), mul(v, psiUp)));
    });
    const diagonal = nodes.map((node) => mul(mul(down.at(node)[0], up.at(node)[0]), residues[node]));
    const shapes: Float64Array[] = [];
    const entry = (shape: Float64Array, i: number): Complex => complex(shape[i], shape[i + 1]);
    while (shapes.length < count) {
      const pivot = nodes.reduce((best, node) => (abs(diagonal[node]) > abs(diagonal[best]) ? node : best));
      const shape = new Float64Array(4 * nodes.length);
      up.write(pivot, mul(residues[pivot], down.at(pivot)[0]), shape);
      down.write(pivot, mul(residues[pivot], up.at(pivot)[0]), shape);
      const size = sqrt(diagonal[pivot]);
      for (let i = 0; i < shape.length; i += 2) {
        const earlier = shapes.map((other) => mul(entry(other, i), entry(other, 4 * pivot)));
        const value = div(earlier.reduce(sub, entry(shape, i)), size);
        shape.set([value.re, value.im], i);
        if (i % 4 === 0) diagonal[i / 4] = sub(diagonal[i / 4], mul(value, value));
      }
      shapes.push(shape);
    }
    return shapes;
  }

  /** Returns the steps' matrices. */
  #shootDown(lambda: Complex): Float64Array {
    const matrices = this.#table.matrices(lambda, "matrix and derivative");
    this.#down.run(matrices, this.#top.at(lambda));
    return matrices;
  }

  #shootBothWays(lambda: Complex): Float64Array {
    const matrices = this.#shootDown(lambda);
    this.#up.run(matrices, this.#bottom.at(lambda));
    return matrices;
  }

  /** Where the product of the two solutions' sizes is largest. */
  #loudestNode(weight: number): number {
    const { states: a, levels: levelsA } = this.#down;
    const { states: b, levels: levelsB } = this.#up;
    let best = 0;
    let bestSize = 0;
    let bestLevel = levelsA[0] + levelsB[0];
    for (let node = 0, i = 0; node < levelsA.length; node++, i += 4) {
      const size = sizeAt(a, i, weight) * sizeAt(b, i, weight);
      const level = levelsA[node] + levelsB[node];
      const relative = level === bestLevel ? 1 : RESCALE ** (2 * (level - bestLevel));
      if (size * relative <= bestSize) continue;
      best = node;
      bestSize = size;
      bestLevel = level;
    }
    return best;
  }
}
