// Double-precision arithmetic on T, which is v128 (two lanes) or f64 (one), so that one text serves both builds.

/* @inline */
export function splat<T>(x: f64): T {
  if (isVector<T>()) return f64x2.splat(x) as T;
  else return x as T;
}

/* @inline */
export function add<T>(a: T, b: T): T {
  if (isVector<T>()) return f64x2.add(a, b) as T;
  else return (a + b) as T;
}

/* @inline */
export function sub<T>(a: T, b: T): T {
  if (isVector<T>()) return f64x2.sub(a, b) as T;
  else return (a - b) as T;
}

/* @inline */
export function mul<T>(a: T, b: T): T {
  if (isVector<T>()) return f64x2.mul(a, b) as T;
  else return (a * b) as T;
}

/* @inline */
export function times<T>(factor: f64, a: T): T {
  return mul<T>(splat<T>(factor), a);
}

/* @inline */
export function inverse<T>(a: T): T {
  if (isVector<T>()) return f64x2.div(f64x2.splat(1), a) as T;
  else return (1 / a) as T;
}

/* @inline */
export function root<T>(a: T): T {
  if (isVector<T>()) return f64x2.sqrt(a) as T;
  else return sqrt(a) as T;
}

/** a < b ? yes : no */
/* @inline */
export function ifLess<T>(a: T, b: T, yes: T, no: T): T {
  if (isVector<T>()) return v128.bitselect(yes, no, f64x2.lt(a, b)) as T;
  else return a < b ? yes : no;
}

/* @inline */
export function anyLess<T>(a: T, b: T): bool {
  if (isVector<T>()) return v128.any_true(f64x2.lt(a, b));
  else return a < b;
}

/** Re (a + ib)(c + id) */
/* @inline */
export function productRe<T>(a: T, b: T, c: T, d: T): T {
  return sub<T>(mul<T>(a, c), mul<T>(b, d));
}

/** Im (a + ib)(c + id) */
/* @inline */
export function productIm<T>(a: T, b: T, c: T, d: T): T {
  return add<T>(mul<T>(a, d), mul<T>(b, c));
}

/** One lane from each address. */
/* @inline */
export function gather<T>(first: usize, second: usize): T {
  if (isVector<T>()) return v128.load64_lane(second, v128.load64_zero(first), 1) as T;
  else return load<T>(first);
}

/** Stores each lane's complex number, the second `stride` bytes after the first. */
/* @inline */
export function scatterComplex<T>(at: usize, stride: usize, re: T, im: T): void {
  if (isVector<T>()) {
    v128.store(at, v128.shuffle<f64>(re, im, 0, 2));
    v128.store(at + stride, v128.shuffle<f64>(re, im, 1, 3));
  } else {
    store<T>(at, re);
    store<T>(at, im, 8);
  }
}

/** Adding this rounds to an integer and leaves it in the lowest bits. */
const ROUNDER: f64 = 6755399441055744;

/** A polynomial's coefficients lie in memory, one copy a lane: constants in the code would be rebuilt at each use. */
/* @inline */
function cubic(coefficients: usize, x: v128, x2: v128): v128 {
  const low = f64x2.add(v128.load(coefficients), f64x2.mul(x, v128.load(coefficients, 16)));
  const high = f64x2.add(v128.load(coefficients, 32), f64x2.mul(x, v128.load(coefficients, 48)));
  return f64x2.add(low, f64x2.mul(x2, high));
}

/** Degree 11, by Estrin's scheme. */
/* @inline */
function polynomial(coefficients: usize, x: v128): v128 {
  const x2 = f64x2.mul(x, x);
  const x4 = f64x2.mul(x2, x2);
  const upper = f64x2.add(cubic(coefficients + 64, x, x2), f64x2.mul(x4, cubic(coefficients + 128, x, x2)));
  return f64x2.add(cubic(coefficients, x, x2), f64x2.mul(x4, upper));
}

const EXP_SERIES = memory.data(192, 16);
const SINC_SERIES = memory.data(192, 16);

/** Must run once before `exponential` or `sine`. */
export function prepareSeries(): void {
  let expTerm: f64 = 1;
  let sincTerm: f64 = 1;
  for (let n = 0; n < 12; n++) {
    for (let lane = 0; lane < 2; lane++) {
      store<f64>(EXP_SERIES + 16 * n + 8 * lane, expTerm);
      store<f64>(SINC_SERIES + 16 * n + 8 * lane, sincTerm);
    }
    expTerm /= n + 1;
    sincTerm /= -(2 * n + 2) * (2 * n + 3);
  }
}

/** eˣ = 2ⁿ eʳ, to 1e-14, for |x| < 700. */
/* @inline */
export function exponential<T>(x: T): T {
  if (isVector<T>()) {
    const rounded = f64x2.add(f64x2.mul(x, f64x2.splat(Math.LOG2E)), f64x2.splat(ROUNDER));
    const r = f64x2.sub(x, f64x2.mul(f64x2.sub(rounded, f64x2.splat(ROUNDER)), f64x2.splat(Math.LN2)));
    return i64x2.add(polynomial(EXP_SERIES, r), i64x2.shl(rounded, 52)) as T;
  } else return Math.exp(x) as T;
}

/** sin x = (−1)ⁿ sin(x − nπ), as exact as x is. */
/* @inline */
export function sine<T>(x: T): T {
  if (isVector<T>()) {
    const rounded = f64x2.add(f64x2.mul(x, f64x2.splat(1 / Math.PI)), f64x2.splat(ROUNDER));
    const t = f64x2.sub(x, f64x2.mul(f64x2.sub(rounded, f64x2.splat(ROUNDER)), f64x2.splat(Math.PI)));
    return v128.xor(f64x2.mul(t, polynomial(SINC_SERIES, f64x2.mul(t, t))), i64x2.shl(rounded, 63)) as T;
  } else return Math.sin(x) as T;
}
