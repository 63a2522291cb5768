/**
 * Ixaru's functions of a complex Z: ξ = cosh √Z, η₀ = sinh √Z / √Z, η₁ = (ξ − η₀)/Z, ηₘ = (ηₘ₋₂ − (2m − 1) ηₘ₋₁)/Z.
 * They are made in stages, in the order of this file, so that a caller can overlap the stages of many values.
 */

import { put } from "../simd/complex-packs.as";
import { exponential, ifLess, inverse, prepareSeries, root, scaled, sine } from "../simd/doubles.as";
import { minus, plus, productIm, productRe, spread, times } from "../simd/lanes.as";

/** A group's working values, 16 bytes each: ξ, η₀ … η₄ as complex pairs, then Z, √Z and 1/|Z|. */
export const SLOTS = 17;
export const Z = 12;
const ROOT_Z = 14;
const OVER_SIZE = 16;
const SERIES_TERMS = 7;
const SERIES = memory.data(16 * SERIES_TERMS, 16);

/* @inline */
export function get<V>(work: usize, slot: i32): V {
  return load<V>(work + 16 * slot);
}

/** Fills in the series ηₘ = Σ Zⁿ / (2ⁿ n! (2m + 2n + 1)!!) for m = 3 and 4. Must run once on each instance. */
export function prepareEta(): void {
  prepareSeries();
  let term: f64 = 1.0 / 105;
  for (let n = 0; n < SERIES_TERMS; n++) {
    store<f64>(SERIES + 16 * n, term);
    store<f64>(SERIES + 16 * n, term / (2 * n + 9), 8);
    term /= 2 * (n + 1) * (2 * n + 9);
  }
}

/** Stores Z, and √Z of either sign. */
/* @inline */
export function squareRoot<V>(work: usize, re: V, im: V): void {
  const zero = spread<f64, V>(0);
  const size = root<V>(plus<f64, V>(times<f64, V>(re, re), times<f64, V>(im, im)));
  const larger = root<V>(scaled<V>(0.5, ifLess<V>(re, zero, minus<f64, V>(size, re), plus<f64, V>(size, re))));
  const overBoth = inverse<V>(times<f64, V>(size, larger));
  const smaller = times<f64, V>(scaled<V>(0.5, im), times<f64, V>(size, overBoth));
  put<V>(work + 16 * Z, re, im);
  put<V>(work + 16 * ROOT_Z, ifLess<V>(re, zero, smaller, larger), ifLess<V>(re, zero, larger, smaller));
  store<V>(work + 16 * OVER_SIZE, times<f64, V>(larger, overBoth));
}

/* @inline */
export function hyperbolic<V>(work: usize): void {
  const x = get<V>(work, ROOT_Z);
  const y = get<V>(work, ROOT_Z + 1);
  const growth = exponential<V>(x);
  const cosh = scaled<V>(0.5, plus<f64, V>(growth, inverse<V>(growth)));
  const sinh = minus<f64, V>(growth, cosh);
  const sin = sine<V>(y);
  const cos = sine<V>(plus<f64, V>(y, spread<f64, V>(Math.PI / 2)));
  const re = times<f64, V>(times<f64, V>(sinh, cos), get<V>(work, OVER_SIZE));
  const im = times<f64, V>(times<f64, V>(cosh, sin), get<V>(work, OVER_SIZE));
  put<V>(work, times<f64, V>(cosh, cos), times<f64, V>(sinh, sin));
  put<V>(work + 16 * 2, productIm<f64, V>(re, im, y, x), productRe<f64, V>(im, re, x, y));
}

/* @inline */
function upwards<V>(work: usize, slot: i32, overRe: V, overIm: V): void {
  const re = minus<f64, V>(get<V>(work, slot - 4), scaled<V>(slot - 3, get<V>(work, slot - 2)));
  const im = minus<f64, V>(get<V>(work, slot - 3), scaled<V>(slot - 3, get<V>(work, slot - 1)));
  put<V>(work + 16 * slot, productRe<f64, V>(re, im, overRe, overIm), productIm<f64, V>(re, im, overRe, overIm));
}

/* @inline */
export function recurrence<V>(work: usize, withDerivative: bool): void {
  const over2 = times<f64, V>(get<V>(work, OVER_SIZE), get<V>(work, OVER_SIZE));
  const overRe = times<f64, V>(get<V>(work, Z), over2);
  const overIm = minus<f64, V>(spread<f64, V>(0), times<f64, V>(get<V>(work, Z + 1), over2));
  upwards<V>(work, 4, overRe, overIm);
  upwards<V>(work, 6, overRe, overIm);
  upwards<V>(work, 8, overRe, overIm);
  if (withDerivative) upwards<V>(work, 10, overRe, overIm);
}

/** Where |Z| < 1 the recurrence would cancel, so there it is run downwards from the series. */
export function nearZero<V>(work: usize, size2: V): void {
  const zRe = get<V>(work, Z);
  const zIm = get<V>(work, Z + 1);
  const one = spread<f64, V>(1);
  let re = spread<f64, V>(0);
  let im = re;
  let nextRe = re;
  let nextIm = re;
  for (let n = SERIES_TERMS - 1; n >= 0; n--) {
    const sum = plus<f64, V>(productRe<f64, V>(re, im, zRe, zIm), spread<f64, V>(load<f64>(SERIES + 16 * n)));
    const nextSum = plus<f64, V>(
      productRe<f64, V>(nextRe, nextIm, zRe, zIm),
      spread<f64, V>(load<f64>(SERIES + 16 * n, 8)),
    );
    im = productIm<f64, V>(re, im, zRe, zIm);
    nextIm = productIm<f64, V>(nextRe, nextIm, zRe, zIm);
    re = sum;
    nextRe = nextSum;
  }
  for (let slot = 10; slot >= 0; slot -= 2) {
    put<V>(
      work + 16 * slot,
      ifLess<V>(size2, one, nextRe, get<V>(work, slot)),
      ifLess<V>(size2, one, nextIm, get<V>(work, slot + 1)),
    );
    const lowerRe = plus<f64, V>(productRe<f64, V>(zRe, zIm, nextRe, nextIm), scaled<V>(slot - 3, re));
    const lowerIm = plus<f64, V>(productIm<f64, V>(zRe, zIm, nextRe, nextIm), scaled<V>(slot - 3, im));
    nextRe = re;
    nextIm = im;
    re = lowerRe;
    im = lowerIm;
  }
}
