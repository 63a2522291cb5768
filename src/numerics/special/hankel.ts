import {
  abs,
  abs2,
  add,
  type Complex,
  complex,
  div,
  exp,
  I,
  log,
  mul,
  ONE,
  scale,
  sqrt,
  square,
  timesI,
  ZERO,
} from "../complex/complex.ts";

const EULER_GAMMA = 0.5772156649015329;

/**
 * H⁽¹⁾ of order 0 or 1, to about 1e-13, for z ≠ 0 with −π/4 ≤ arg z ≤ π.
 * HankelBatch has the same series, but its kernel is a download of 27 kB, and every page needs this for its source.
 */
export function hankel1(order: 0 | 1, z: Complex): Complex {
  const size = abs(z);
  if (size < 4) return byPowerSeries(order, z);
  const envelope = size < 20 ? envelopeByQuadrature(order, z) : envelopeByAsymptotics(order, z);
  const wave = exp(complex(-z.im, z.re - (order / 2 + 0.25) * Math.PI));
  return mul(mul(sqrt(div(complex(2 / Math.PI), z)), wave), envelope);
}

/** J + iY from their series about 0 (Abramowitz and Stegun 9.1.10, 9.1.11). */
function byPowerSeries(order: 0 | 1, z: Complex): Complex {
  const half = scale(z, 0.5);
  const ratio = scale(square(half), -1);
  let term = order === 0 ? ONE : half;
  let digammas = order - 2 * EULER_GAMMA; // ψ(m + 1) + ψ(m + order + 1)
  let j = ZERO;
  let weighted = ZERO;
  for (let m = 1; m <= 20; m++) {
    j = add(j, term);
    weighted = add(weighted, scale(term, digammas));
    term = scale(mul(term, ratio), 1 / (m * (m + order)));
    digammas += 1 / m + 1 / (m + order);
  }
  const pole = order === 0 ? ZERO : div(ONE, half);
  const piY = add(scale(mul(log(half), j), 2), scale(add(weighted, pole), -1));
  return add(j, scale(timesI(piY), 1 / Math.PI));
}

/** ∫ e^(−t²) t^(2ν) (1 + i t²/2z)^(ν − ½) dt / Γ(ν + ½) over the real line, where the trapezoid rule is spectral. */
function envelopeByQuadrature(order: 0 | 1, z: Complex): Complex {
  const step = 0.2;
  const slope = div(I, scale(z, 2));
  let sum = ZERO;
  for (let t = step / 2; t < 6.2; t += step) {
    const root = sqrt(add(ONE, scale(slope, t * t)));
    sum = add(sum, scale(order === 0 ? div(ONE, root) : scale(root, 2 * t * t), Math.exp(-t * t)));
  }
  return scale(sum, (2 * step) / Math.sqrt(Math.PI));
}

/** Σ (i/z)^m a_m(ν) (Abramowitz and Stegun 9.2.7). */
function envelopeByAsymptotics(order: 0 | 1, z: Complex): Complex {
  const ratio = div(I, z);
  let sum = ONE;
  let term = ONE;
  for (let m = 1; abs2(term) > 1e-30; m++) {
    term = scale(mul(term, ratio), (4 * order - (2 * m - 1) ** 2) / (8 * m));
    sum = add(sum, term);
  }
  return sum;
}
