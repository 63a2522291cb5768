import { abs2, add, type Complex, complex, div, mul, ONE, sub } from "../complex/complex.ts";
import { entry, setEntry } from "../complex/complex-array.ts";
import { solveDense } from "../linear/dense-solve.ts";
import { type PoleSum, rationalAt, residuesOf } from "./rational.ts";

const MOST_SWEEPS = 100;
/** The square of a pole's relative move, below which the next sweep would move it by rounding alone. */
const SETTLED = 1e-14;

export function poleSumAt({ poles, residues }: PoleSum, x: Complex): Complex {
  let re = 0;
  let im = 0;
  for (let j = 0; j < poles.length; j++) {
    const a = x.re - poles[j].re;
    const b = x.im - poles[j].im;
    const scale = 1 / (a * a + b * b);
    re += (residues[j].re * a + residues[j].im * b) * scale;
    im += (residues[j].im * a - residues[j].re * b) * scale;
  }
  return complex(re, im);
}

/**
 * The n poles and residues that interpolate 2n values at complex nodes, which may span many decades.
 * In barycentric form, R = Σ w f / (x − z) ÷ (1 + Σ w / (x − z)) over every second node z, the other nodes fix w.
 */
export function fitPoles(nodes: readonly Complex[], values: readonly Complex[]): PoleSum {
  const n = nodes.length >> 1;
  const supports = nodes.filter((_, i) => i % 2 === 0);
  const loewner = new Float64Array(2 * n * n);
  const right = new Float64Array(2 * n);
  for (let i = 0; i < n; i++) {
    setEntry(right, i, values[2 * i + 1]);
    for (let j = 0; j < n; j++) {
      setEntry(loewner, n * i + j, div(sub(values[2 * j], values[2 * i + 1]), sub(nodes[2 * i + 1], supports[j])));
    }
  }
  solveDense(loewner, right);
  const denominator = { poles: supports, residues: supports.map((_, j) => entry(right, j)) };
  const numerator = { poles: supports, residues: denominator.residues.map((w, j) => mul(w, values[2 * j])) };

  // Weierstrass's iteration on the denominator, from the supports turned clockwise, each by a different angle.
  const poles = supports.map((z, j) => mul(z, complex(0.1 + 0.03 * j, -1)));
  for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
    moved = false;
    for (let j = 0; j < n; j++) {
      const gain = add(ONE, poleSumAt(denominator, poles[j]));
      const move = rationalAt({ gain, zeros: supports, poles: poles.toSpliced(j, 1) }, poles[j]);
      poles[j] = sub(poles[j], move);
      if (abs2(move) > SETTLED * abs2(poles[j])) moved = true;
    }
  }
  const ofDenominator = residuesOf({ gain: ONE, zeros: supports, poles });
  return { poles, residues: poles.map((pole, j) => mul(poleSumAt(numerator, pole), ofDenominator[j])) };
}
