/** Solutions of the depth equation at one complex λ, carried through the mesh from each end. */
import { abs, add, type Complex, complex, div, mul, ONE, scale, sqrt, sub } from "../../../numerics/complex.ts";
import { type LogValue, logValue } from "../../../numerics/complex-zeros.ts";
import type { End, EndState } from "./ends.ts";
import type { Step } from "./step.ts";

/** A solution is scaled back by this factor whenever its square passes the factor's square. */
const RESCALE = 2 ** 100;

/** ψ and v = ψ′/ρ at each node, v taken along the direction of travel, times RESCALE^level. */
class Sweep {
  readonly states: Float64Array;
  readonly levels: Int32Array;
  readonly #direction: 1 | -1;
  readonly #start: number;
  end!: EndState;

  constructor(stepCount: number, direction: 1 | -1) {
    this.states = new Float64Array(4 * (stepCount + 1));
    this.levels = new Int32Array(stepCount + 1);
    this.#direction = direction;
    this.#start = direction > 0 ? 0 : stepCount;
  }

  /** Going up, a step's matrix has its diagonal swapped. */
  run(m: Float64Array, end: EndState): void {
    const { states, levels } = this;
    const direction = this.#direction;
    const [a, d] = [3 - 3 * direction, 3 + 3 * direction];
    this.end = end;
    let [pRe, pIm, vRe, vIm, level] = [end.psi.re, end.psi.im, end.v.re, end.v.im, 0];
    for (let node = this.#start, left = levels.length - 1; ; node += direction, left--) {
      states[4 * node] = pRe;
      states[4 * node + 1] = pIm;
      states[4 * node + 2] = vRe;
      states[4 * node + 3] = vIm;
      levels[node] = level;
      if (!left) return;
      const i = 16 * (direction > 0 ? node : node - 1);
      const nextRe = m[i + a] * pRe - m[i + a + 1] * pIm + m[i + 2] * vRe - m[i + 3] * vIm;
      const nextIm = m[i + a] * pIm + m[i + a + 1] * pRe + m[i + 2] * vIm + m[i + 3] * vRe;
      const slopeRe = m[i + 4] * pRe - m[i + 5] * pIm + m[i + d] * vRe - m[i + d + 1] * vIm;
      vIm = m[i + 4] * pIm + m[i + 5] * pRe + m[i + d] * vIm + m[i + d + 1] * vRe;
      vRe = slopeRe;
      pRe = nextRe;
      pIm = nextIm;
      if (pRe * pRe + pIm * pIm > RESCALE * RESCALE) {
        pRe /= RESCALE;
        pIm /= RESCALE;
        vRe /= RESCALE;
        vIm /= RESCALE;
        level++;
      }
    }
  }

  at(node: number): [Complex, Complex] {
    const y = this.states;
    return [complex(y[4 * node], y[4 * node + 1]), complex(y[4 * node + 2], y[4 * node + 3])];
  }

  /** ∂ψ/∂λ and ∂v/∂λ at a node, on that node's scale. */
  derivativeAt(m: Float64Array, target: number): [Complex, Complex] {
    const { states: y, levels, end } = this;
    const direction = this.#direction;
    const [a, d] = [3 - 3 * direction, 3 + 3 * direction];
    let [pRe, pIm, vRe, vIm] = [end.dPsi.re, end.dPsi.im, end.dV.re, end.dV.im];
    for (let node = this.#start; node !== target; node += direction) {
      const i = 16 * (direction > 0 ? node : node - 1);
      const j = i + 8;
      const [y0, y1, y2, y3] = [y[4 * node], y[4 * node + 1], y[4 * node + 2], y[4 * node + 3]];
      const shrink = levels[node + direction] > levels[node] ? 1 / RESCALE : 1;
      const nextRe = m[i + a] * pRe - m[i + a + 1] * pIm + m[i + 2] * vRe - m[i + 3] * vIm;
      const nextIm = m[i + a] * pIm + m[i + a + 1] * pRe + m[i + 2] * vIm + m[i + 3] * vRe;
      const slopeRe = m[i + 4] * pRe - m[i + 5] * pIm + m[i + d] * vRe - m[i + d + 1] * vIm;
      const slopeIm = m[i + 4] * pIm + m[i + 5] * pRe + m[i + d] * vIm + m[i + d + 1] * vRe;
      pRe = shrink * (nextRe + m[j + a] * y0 - m[j + a + 1] * y1 + m[j + 2] * y2 - m[j + 3] * y3);
      pIm = shrink * (nextIm + m[j + a] * y1 + m[j + a + 1] * y0 + m[j + 2] * y3 + m[j + 3] * y2);
      vRe = shrink * (slopeRe + m[j + 4] * y0 - m[j + 5] * y1 + m[j + d] * y2 - m[j + d + 1] * y3);
      vIm = shrink * (slopeIm + m[j + 4] * y1 + m[j + 5] * y0 + m[j + d] * y3 + m[j + d + 1] * y2);
    }
    return [complex(pRe, pIm), complex(vRe, vIm)];
  }

  /** Writes `factor` times the solution from the start to `target`, on that node's scale, with v taken downwards. */
  write(target: number, { re, im }: Complex, out: Float32Array): void {
    const { states: y, levels } = this;
    const direction = this.#direction;
    let shrink = 1;
    for (let node = target; node !== this.#start - direction; node -= direction) {
      if (node !== target && levels[node] < levels[node + direction]) shrink /= RESCALE;
      const i = 4 * node;
      out[i] = shrink * (re * y[i] - im * y[i + 1]);
      out[i + 1] = shrink * (re * y[i + 1] + im * y[i]);
      out[i + 2] = direction * shrink * (re * y[i + 2] - im * y[i + 3]);
      out[i + 3] = direction * shrink * (re * y[i + 3] + im * y[i + 2]);
    }
  }
}

export class Shooter {
  readonly #steps: readonly Step[];
  readonly #top: End;
  readonly #bottom: End;
  readonly #matrices: Float64Array;
  readonly #down: Sweep;
  readonly #up: Sweep;
  readonly #peak: number;
  readonly #thicknessM: number;

  constructor(steps: readonly Step[], top: End, bottom: End) {
    this.#steps = steps;
    this.#top = top;
    this.#bottom = bottom;
    this.#matrices = new Float64Array(16 * steps.length);
    this.#down = new Sweep(steps.length, 1);
    this.#up = new Sweep(steps.length, -1);
    this.#peak = steps.reduce((peak, step) => Math.max(peak, step.k0Re), 0);
    this.#thicknessM = steps.reduce((sum, step) => sum + step.h, 0);
  }

  /** The Wronskian of the two solutions: analytic in λ, and zero at the modes. */
  characteristic(lambda: Complex): LogValue {
    const last = this.#steps.length;
    this.#shootDown(lambda);
    const [psi, v] = this.#down.at(last);
    const [dPsi, dV] = this.#down.derivativeAt(this.#matrices, last);
    const end = this.#bottom.at(lambda);
    const derivative = add(add(mul(dPsi, end.v), mul(psi, end.dV)), add(mul(dV, end.psi), mul(v, end.dPsi)));
    const logScale = this.#down.end.logScale + end.logScale + this.#down.levels[last] * Math.log(RESCALE);
    return logValue(add(mul(psi, end.v), mul(v, end.psi)), derivative, logScale);
  }

  /**
   * Rayleigh's correction to λ, from the two solutions joined where the mode is largest, so that each is only used
   * in the direction in which it grows. Writes the normalised (ψ, v) at the nodes to `shape`, if given.
   */
  correction(lambda: Complex, shape?: Float32Array): Complex {
    const [down, up] = [this.#down, this.#up];
    this.#shootBothWays(lambda);
    const weight = 1 / (abs(sub(lambda, complex(this.#peak))) + this.#thicknessM ** -2);
    const node = this.#loudestNode(weight);
    const [[psi, v], [psiUp, vUp]] = [down.at(node), up.at(node)];
    const [[dPsi, dV], [dPsiUp, dVUp]] = [
      down.derivativeAt(this.#matrices, node),
      up.derivativeAt(this.#matrices, node),
    ];
    const byValue = abs(psi) * abs(psiUp) >= weight * abs(v) * abs(vUp);
    const join = byValue ? div(psi, psiUp) : scale(div(v, vUp), -1);
    // ∫ ψ²/ρ dz up to a depth is ψ ∂v/∂λ − v ∂ψ/∂λ there.
    const below = mul(mul(sub(mul(psiUp, dVUp), mul(vUp, dPsiUp)), join), join);
    const norm = add(sub(mul(psi, dV), mul(v, dPsi)), below);
    if (shape) {
      const factor = div(ONE, sqrt(norm));
      up.write(node, mul(factor, join), shape);
      down.write(node, factor, shape);
    }
    return scale(div(mul(add(mul(psi, vUp), mul(v, psiUp)), join), norm), -1);
  }

  /**
   * Orthonormal shapes for `count` modes whose eigenvalues rounding cannot tell apart. A distance ε from them, ε times
   * Green's function is Σ ψₘ(z) ψₘ(z′), and the columns of its pivoted Cholesky factor are such shapes.
   */
  clusterShapes(lambda: Complex, count: number, epsilon: number): Float32Array[] {
    const [down, up] = [this.#down, this.#up];
    this.#shootBothWays(add(lambda, complex(epsilon)));
    const nodes = Array.from(down.levels, (_, node) => node);
    const residues = nodes.map((node) => {
      const [[psi, v], [psiUp, vUp]] = [down.at(node), up.at(node)];
      return div(complex(epsilon), add(mul(psi, vUp), mul(v, psiUp)));
    });
    const diagonal = nodes.map((node) => mul(mul(down.at(node)[0], up.at(node)[0]), residues[node]));
    const shapes: Float32Array[] = [];
    const entry = (shape: Float32Array, i: number): Complex => complex(shape[i], shape[i + 1]);
    while (shapes.length < count) {
      const pivot = nodes.reduce((best, node) => (abs(diagonal[node]) > abs(diagonal[best]) ? node : best));
      const shape = new Float32Array(4 * nodes.length);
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

  #shootDown(lambda: Complex): void {
    const steps = this.#steps;
    for (let i = 0; i < steps.length; i++) steps[i].matrix(lambda.re, lambda.im, this.#matrices, 16 * i, true);
    this.#down.run(this.#matrices, this.#top.at(lambda));
  }

  #shootBothWays(lambda: Complex): void {
    this.#shootDown(lambda);
    this.#up.run(this.#matrices, this.#bottom.at(lambda));
  }

  /** Where the product of the two solutions' sizes, |ψ|² + weight |v|², is largest. */
  #loudestNode(weight: number): number {
    const [{ states: a, levels: levelsA }, { states: b, levels: levelsB }] = [this.#down, this.#up];
    let [best, bestSize, bestLevel] = [0, 0, levelsA[0] + levelsB[0]];
    for (let node = 0, i = 0; node < levelsA.length; node++, i += 4) {
      const sizeA = a[i] * a[i] + a[i + 1] * a[i + 1] + weight * (a[i + 2] * a[i + 2] + a[i + 3] * a[i + 3]);
      const sizeB = b[i] * b[i] + b[i + 1] * b[i + 1] + weight * (b[i + 2] * b[i + 2] + b[i + 3] * b[i + 3]);
      const level = levelsA[node] + levelsB[node];
      const relative = level === bestLevel ? 1 : RESCALE ** (2 * (level - bestLevel));
      if (sizeA * sizeB * relative <= bestSize) continue;
      best = node;
      bestSize = sizeA * sizeB;
      bestLevel = level;
    }
    return best;
  }
}
