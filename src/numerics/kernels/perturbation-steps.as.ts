/**
 * Transfer matrices of the constant-perturbation method (see perturbation-steps.ts), with lanes across steps. They are
 * made of Ixaru's functions: ξ = cosh √Z, η₀ = sinh √Z / √Z, η₁ = (ξ − η₀)/Z, ηₘ = (ηₘ₋₂ − (2m − 1) ηₘ₋₁)/Z.
 */
import {
  add,
  anyLess,
  exponential,
  gather,
  ifLess,
  inverse,
  mul,
  prepareSeries,
  productIm,
  productRe,
  root,
  scatterComplex,
  sine,
  splat,
  sub,
  times,
} from "./shared/doubles.as";

/** Steps are taken this many lane groups at a time, stage by stage, so that their long dependent chains overlap. */
const BATCH = 16;
/** A group's working values, 16 bytes each: ξ, η₀ … η₄ as complex pairs, then Z, √Z and 1/|Z|. */
const SLOTS = 17;
const Z = 12;
const ROOT_Z = 14;
const OVER_SIZE = 16;
const WORK = memory.data(16 * SLOTS * BATCH, 16);
const SERIES_TERMS = 7;
const SERIES = memory.data(16 * SERIES_TERMS, 16);

// Byte offsets in a step's record.
const H2 = 0;
const K0 = 8;
const HALF_V1 = 24;
const HALF_V2 = 40;
const V1_SQUARED_24 = 56;
const SHEAR = 72;
const SCALES = 88;

/* @inline */
function get<T>(work: usize, slot: i32): T {
  return load<T>(work + 16 * slot);
}

/* @inline */
function put<T>(work: usize, slot: i32, re: T, im: T): void {
  store<T>(work + 16 * slot, re);
  store<T>(work + 16 * slot, im, 16);
}

/** Fills in the series ηₘ = Σ Zⁿ / (2ⁿ n! (2m + 2n + 1)!!) for m = 3 and 4. */
export function prepare(): void {
  prepareSeries();
  let term: f64 = 1.0 / 105;
  for (let n = 0; n < SERIES_TERMS; n++) {
    store<f64>(SERIES + 16 * n, term);
    store<f64>(SERIES + 16 * n, term / (2 * n + 9), 8);
    term /= 2 * (n + 1) * (2 * n + 9);
  }
}

/** Z, and √Z of either sign. */
/* @inline */
function squareRoot<T>(work: usize, a: usize, b: usize, lambdaRe: T, lambdaIm: T): void {
  const h2 = gather<T>(a + H2, b + H2);
  const re = mul<T>(h2, sub<T>(lambdaRe, gather<T>(a + K0, b + K0)));
  const im = mul<T>(h2, sub<T>(lambdaIm, gather<T>(a + K0 + 8, b + K0 + 8)));
  const zero = splat<T>(0);
  const size = root<T>(add<T>(mul<T>(re, re), mul<T>(im, im)));
  const larger = root<T>(times<T>(0.5, ifLess<T>(re, zero, sub<T>(size, re), add<T>(size, re))));
  const overBoth = inverse<T>(mul<T>(size, larger));
  const smaller = mul<T>(times<T>(0.5, im), mul<T>(size, overBoth));
  put<T>(work, Z, re, im);
  put<T>(work, ROOT_Z, ifLess<T>(re, zero, smaller, larger), ifLess<T>(re, zero, larger, smaller));
  store<T>(work + 16 * OVER_SIZE, mul<T>(larger, overBoth));
}

/* @inline */
function hyperbolic<T>(work: usize): void {
  const x = get<T>(work, ROOT_Z);
  const y = get<T>(work, ROOT_Z + 1);
  const growth = exponential<T>(x);
  const cosh = times<T>(0.5, add<T>(growth, inverse<T>(growth)));
  const sinh = sub<T>(growth, cosh);
  const sin = sine<T>(y);
  const cos = sine<T>(add<T>(y, splat<T>(Math.PI / 2)));
  const re = mul<T>(mul<T>(sinh, cos), get<T>(work, OVER_SIZE));
  const im = mul<T>(mul<T>(cosh, sin), get<T>(work, OVER_SIZE));
  put<T>(work, 0, mul<T>(cosh, cos), mul<T>(sinh, sin));
  put<T>(work, 2, productIm<T>(re, im, y, x), productRe<T>(im, re, x, y));
}

/* @inline */
function upwards<T>(work: usize, slot: i32, overRe: T, overIm: T): void {
  const re = sub<T>(get<T>(work, slot - 4), times<T>(slot - 3, get<T>(work, slot - 2)));
  const im = sub<T>(get<T>(work, slot - 3), times<T>(slot - 3, get<T>(work, slot - 1)));
  put<T>(work, slot, productRe<T>(re, im, overRe, overIm), productIm<T>(re, im, overRe, overIm));
}

/* @inline */
function recurrence<T>(work: usize, withDerivative: bool): void {
  const over2 = mul<T>(get<T>(work, OVER_SIZE), get<T>(work, OVER_SIZE));
  const overRe = mul<T>(get<T>(work, Z), over2);
  const overIm = sub<T>(splat<T>(0), mul<T>(get<T>(work, Z + 1), over2));
  upwards<T>(work, 4, overRe, overIm);
  upwards<T>(work, 6, overRe, overIm);
  upwards<T>(work, 8, overRe, overIm);
  if (withDerivative) upwards<T>(work, 10, overRe, overIm);
}

/** Where |Z| < 1 the recurrence would cancel, so there it is run downwards from the series. */
function nearZero<T>(work: usize, size2: T): void {
  const zRe = get<T>(work, Z);
  const zIm = get<T>(work, Z + 1);
  const one = splat<T>(1);
  let re = splat<T>(0);
  let im = re;
  let nextRe = re;
  let nextIm = re;
  for (let n = SERIES_TERMS - 1; n >= 0; n--) {
    const sum = add<T>(productRe<T>(re, im, zRe, zIm), splat<T>(load<f64>(SERIES + 16 * n)));
    const nextSum = add<T>(productRe<T>(nextRe, nextIm, zRe, zIm), splat<T>(load<f64>(SERIES + 16 * n, 8)));
    im = productIm<T>(re, im, zRe, zIm);
    nextIm = productIm<T>(nextRe, nextIm, zRe, zIm);
    re = sum;
    nextRe = nextSum;
  }
  for (let slot = 10; slot >= 0; slot -= 2) {
    put<T>(
      work,
      slot,
      ifLess<T>(size2, one, nextRe, get<T>(work, slot)),
      ifLess<T>(size2, one, nextIm, get<T>(work, slot + 1)),
    );
    const lowerRe = add<T>(productRe<T>(zRe, zIm, nextRe, nextIm), times<T>(slot - 3, re));
    const lowerIm = add<T>(productIm<T>(zRe, zIm, nextRe, nextIm), times<T>(slot - 3, im));
    nextRe = re;
    nextIm = im;
    re = lowerRe;
    im = lowerIm;
  }
}

/** The matrix from the functions in the slots from `work` on, with `lead` in place of Z η₀, times `factor`. */
/* @inline */
function assemble<T>(
  work: usize,
  a: usize,
  b: usize,
  leadRe: T,
  leadIm: T,
  factor: T,
  firstRow: bool,
  out: usize,
): void {
  const sRe = gather<T>(a + V1_SQUARED_24, b + V1_SQUARED_24);
  const sIm = gather<T>(a + V1_SQUARED_24 + 8, b + V1_SQUARED_24 + 8);
  const qRe = gather<T>(a + HALF_V2, b + HALF_V2);
  const qIm = gather<T>(a + HALF_V2 + 8, b + HALF_V2 + 8);
  const pRe = gather<T>(a + HALF_V1, b + HALF_V1);
  const pIm = gather<T>(a + HALF_V1 + 8, b + HALF_V1 + 8);
  const e1Re = get<T>(work, 4);
  const e1Im = get<T>(work, 5);
  const e2Re = get<T>(work, 6);
  const e2Im = get<T>(work, 7);
  const evenRe = sub<T>(get<T>(work, 0), productRe<T>(sRe, sIm, e2Re, e2Im));
  const evenIm = sub<T>(get<T>(work, 1), productIm<T>(sRe, sIm, e2Re, e2Im));
  const oddRe = productRe<T>(pRe, pIm, e1Re, e1Im);
  const oddIm = productIm<T>(pRe, pIm, e1Re, e1Im);
  const bRe = sub<T>(
    get<T>(work, 2),
    add<T>(productRe<T>(qRe, qIm, e2Re, e2Im), productRe<T>(sRe, sIm, get<T>(work, 8), get<T>(work, 9))),
  );
  const bIm = sub<T>(
    get<T>(work, 3),
    add<T>(productIm<T>(qRe, qIm, e2Re, e2Im), productIm<T>(sRe, sIm, get<T>(work, 8), get<T>(work, 9))),
  );
  const g0 = gather<T>(a + SHEAR, b + SHEAR);
  const aRe = sub<T>(sub<T>(evenRe, oddRe), mul<T>(g0, bRe));
  const aIm = sub<T>(sub<T>(evenIm, oddIm), mul<T>(g0, bIm));
  emit<T>(out, a, b, 0, factor, aRe, aIm);
  emit<T>(out, a, b, 1, factor, bRe, bIm);
  if (firstRow) return;
  const xRe = sub<T>(get<T>(work, 2), times<T>(3, e1Re)); // Z η₂
  const xIm = sub<T>(get<T>(work, 3), times<T>(3, e1Im));
  const yRe = add<T>(e1Re, times<T>(7, e2Re));
  const yIm = add<T>(e1Im, times<T>(7, e2Im));
  const cRe = add<T>(leadRe, sub<T>(productRe<T>(qRe, qIm, xRe, xIm), productRe<T>(sRe, sIm, yRe, yIm)));
  const cIm = add<T>(leadIm, sub<T>(productIm<T>(qRe, qIm, xRe, xIm), productIm<T>(sRe, sIm, yRe, yIm)));
  const dRe = add<T>(evenRe, oddRe);
  const dIm = add<T>(evenIm, oddIm);
  const g1 = gather<T>(a + SHEAR + 8, b + SHEAR + 8);
  emit<T>(
    out,
    a,
    b,
    2,
    factor,
    add<T>(cRe, productRe<T>(g1, g0, aRe, dRe)),
    add<T>(cIm, productRe<T>(g1, g0, aIm, dIm)),
  );
  emit<T>(out, a, b, 3, factor, add<T>(dRe, mul<T>(g1, bRe)), add<T>(dIm, mul<T>(g1, bIm)));
}

/* @inline */
function emit<T>(out: usize, a: usize, b: usize, entry: i32, factor: T, re: T, im: T): void {
  const scale = mul<T>(factor, gather<T>(a + SCALES + 8 * entry, b + SCALES + 8 * entry));
  scatterComplex<T>(out + 16 * entry, 128, mul<T>(scale, re), mul<T>(scale, im));
}

function batch<T>(records: usize, order: usize, groups: i32, lambdaRe: T, lambdaIm: T, parts: i32, out: usize): void {
  const lanes = sizeof<T>() / 8;
  const end = WORK + 16 * SLOTS * groups;
  for (let work = WORK, at = order; work < end; work += 16 * SLOTS, at += 4 * lanes) {
    squareRoot<T>(work, records + 128 * load<i32>(at), records + 128 * load<i32>(at, 4), lambdaRe, lambdaIm);
  }
  for (let work = WORK; work < end; work += 16 * SLOTS) hyperbolic<T>(work);
  for (let work = WORK; work < end; work += 16 * SLOTS) {
    recurrence<T>(work, parts === 4);
    const size2 = productIm<T>(get<T>(work, Z), get<T>(work, Z + 1), get<T>(work, Z + 1), get<T>(work, Z));
    if (anyLess<T>(size2, splat<T>(1))) nearZero<T>(work, size2);
  }
  for (let work = WORK, at = order; work < end; work += 16 * SLOTS, at += 4 * lanes, out += 128 * lanes) {
    const a = records + 128 * load<i32>(at);
    const b = records + 128 * load<i32>(at, 4);
    const leadRe = productRe<T>(get<T>(work, Z), get<T>(work, Z + 1), get<T>(work, 2), get<T>(work, 3));
    const leadIm = productIm<T>(get<T>(work, Z), get<T>(work, Z + 1), get<T>(work, 2), get<T>(work, 3));
    assemble<T>(work, a, b, leadRe, leadIm, splat<T>(1), parts === 1, out);
    if (parts < 4) continue;
    // ξ′ = η₀/2, ηₘ′ = ηₘ₊₁/2 and (Z η₀)′ = (ξ + η₀)/2: the same sums, one function further on.
    const slopeRe = add<T>(get<T>(work, 0), get<T>(work, 2));
    const slopeIm = add<T>(get<T>(work, 1), get<T>(work, 3));
    assemble<T>(work + 32, a, b, slopeRe, slopeIm, times<T>(0.5, gather<T>(a + H2, b + H2)), false, out + 64);
  }
}

/**
 * Writes 128 bytes for each of the `count` steps that `order` lists: the first `parts` (1, 2 or 4) of the matrix's two
 * rows and its derivative's two rows. `order` and `out` need room for one step more.
 */
export function stepMatrices(records: usize, order: usize, count: i32, re: f64, im: f64, parts: i32, out: usize): void {
  const lanes = ASC_FEATURE_SIMD ? 2 : 1;
  for (let i = 0; i < count; i += BATCH * lanes) {
    const groups = min(BATCH, (count - i + lanes - 1) / lanes);
    if (ASC_FEATURE_SIMD)
      batch<v128>(records, order + 4 * i, groups, f64x2.splat(re), f64x2.splat(im), parts, out + 128 * i);
    else batch<f64>(records, order + 4 * i, groups, re, im, parts, out + 128 * i);
  }
}
