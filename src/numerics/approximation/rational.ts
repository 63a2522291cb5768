import { abs, add, arg, type Complex, complex, div, mul, ONE, scale } from "../complex/complex.ts";
import { entry } from "../complex/complex-array.ts";
import { solveDense } from "../linear/dense-solve.ts";
import { polynomialRoots } from "../roots/polynomial-roots.ts";

/** R(x) = gain Π (x − zero) / Π (x − pole), with as many zeros as poles or one fewer. */
export interface Rational {
  readonly gain: Complex;
  readonly zeros: readonly Complex[];
  readonly poles: readonly Complex[];
}

/** Σ residue / (x − pole) */
export interface PoleSum {
  readonly poles: readonly Complex[];
  readonly residues: readonly Complex[];
}

/** The same plus a constant. */
export interface PartialFractions extends PoleSum {
  readonly constant: number;
}

function productOfDifferences(x: Complex, roots: readonly Complex[]): Complex {
  let re = 1;
  let im = 0;
  for (let i = 0; i < roots.length; i++) {
    const apartRe = x.re - roots[i].re;
    const apartIm = x.im - roots[i].im;
    const next = re * apartRe - im * apartIm;
    im = re * apartIm + im * apartRe;
    re = next;
  }
  return complex(re, im);
}

export const rationalAt = ({ gain, zeros, poles }: Rational, x: Complex): Complex =>
  mul(gain, div(productOfDifferences(x, zeros), productOfDifferences(x, poles)));

export const residuesOf = ({ gain, zeros, poles }: Rational): Complex[] =>
  poles.map((pole, j) => rationalAt({ gain, zeros, poles: poles.toSpliced(j, 1) }, pole));

/**
 * The multipoint Padé approximant through `values` at the real, ascending or descending `nodes`.
 * 2n nodes give n poles and n − 1 zeros; 2n + 1 nodes give n of each. `fitPoles` takes 5 to 7 times as long.
 */
export function interpolateRational(nodes: readonly number[], values: readonly Complex[]): Rational {
  const size = nodes.length;
  const poleCount = size >> 1;
  const zeroCount = size - poleCount - 1;
  const centre = (nodes[0] + nodes[size - 1]) / 2;
  const radius = Math.abs(nodes[0] - centre);

  // P(v) − f (Q(v) − 1) = f in v = (x − centre) / radius, where Q(0) = 1.
  const matrix = new Float64Array(2 * size * size);
  const unknowns = new Float64Array(2 * size);
  for (let row = 0; row < size; row++) {
    const v = (nodes[row] - centre) / radius;
    const { re, im } = values[row];
    const at = 2 * size * row;
    for (let j = 0, power = 1; j <= zeroCount; j++, power *= v) matrix[at + 2 * j] = power;
    for (let j = zeroCount + 1, power = v; j < size; j++, power *= v) {
      matrix[at + 2 * j] = -re * power;
      matrix[at + 2 * j + 1] = -im * power;
    }
    unknowns[2 * row] = re;
    unknowns[2 * row + 1] = im;
  }
  solveDense(matrix, unknowns);

  const coefficients = nodes.map((_, j) => entry(unknowns, j));
  const rootsInX = (polynomial: Complex[]): Complex[] =>
    polynomialRoots(polynomial)
      .map((v) => add(complex(centre), scale(v, radius)))
      .sort((a, b) => a.re - b.re);
  const zeros = rootsInX(coefficients.slice(0, zeroCount + 1));
  const poles = rootsInX([ONE, ...coefficients.slice(zeroCount + 1)]);
  return { gain: div(coefficients[0], rationalAt({ gain: ONE, zeros, poles }, complex(centre))), zeros, poles };
}

/**
 * R = e^(i phase) Π factors, each with at most `width` poles. Dealing the roots out in turn keeps a factor's poles
 * far apart, so its terms cancel far less than those of a single sum would.
 * With as many zeros as poles, the gain must have size 1.
 */
export function splitIntoFactors(
  { gain, zeros, poles }: Rational,
  width: number,
): { factors: PartialFractions[]; phase: number } {
  const count = Math.ceil(poles.length / width);
  const factors = Array.from({ length: count }, (_, index): PartialFractions => {
    const [ownZeros, own] = [zeros, poles].map((roots) => roots.filter((_root, j) => j % count === index));
    const vanishesAtInfinity = ownZeros.length < own.length;
    const residues = residuesOf({ gain: complex(vanishesAtInfinity ? abs(gain) : 1), zeros: ownZeros, poles: own });
    return { constant: vanishesAtInfinity ? 0 : 1, poles: own, residues };
  });
  return { factors, phase: arg(gain) };
}
