// Loops over n interleaved complex f64 values, one complex number to a vector.
import { rotated, storeProduct } from "./fft.as";

/* @inline */
export function copyValue(to: usize, from: usize): void {
  if (ASC_FEATURE_SIMD) v128.store(to, v128.load(from));
  else {
    store<f64>(to, load<f64>(from));
    store<f64>(to, load<f64>(from, 8), 8);
  }
}

/** a times the value at b. */
/* @inline */
export function timesValue(a: v128, b: usize): v128 {
  return rotated(a, v128.load64_splat(b), f64x2.mul(v128.load64_splat(b, 8), f64x2(-1, 1)));
}

/** to = a b, for one value. */
/* @inline */
export function setProduct(to: usize, a: usize, b: usize): void {
  if (ASC_FEATURE_SIMD) v128.store(to, timesValue(v128.load(a), b));
  else storeProduct(to, load<f64>(a), load<f64>(a, 8), load<f64>(b), load<f64>(b, 8));
}

/** to += a b, for one value. */
/* @inline */
export function addProduct(to: usize, a: usize, b: usize): void {
  if (ASC_FEATURE_SIMD) v128.store(to, f64x2.add(v128.load(to), timesValue(v128.load(b), a)));
  else addScaled(to, b, load<f64>(a), load<f64>(a, 8), 1);
}

/** y −= a x, entry by entry. */
export function subtractEach(y: usize, a: usize, x: usize, n: i32): void {
  for (const end = y + 16 * n; y < end; y += 16, a += 16, x += 16) {
    if (ASC_FEATURE_SIMD) v128.store(y, f64x2.sub(v128.load(y), timesValue(v128.load(x), a)));
    else addScaled(y, x, -load<f64>(a), -load<f64>(a, 8), 1);
  }
}

/** y ×= a, entry by entry. */
export function scaleEach(y: usize, a: usize, n: i32): void {
  for (const end = y + 16 * n; y < end; y += 16, a += 16) setProduct(y, y, a);
}

/** Σ a b, given Σ (Re a) b and Σ (Im a) b. */
/* @inline */
export function joined(byRe: v128, byIm: v128): v128 {
  return f64x2.add(byRe, f64x2.mul(v128.shuffle<f64>(byIm, byIm, 1, 0), f64x2(-1, 1)));
}

/** to += (re + i im) from; the two may be the same. */
/* @inline */
export function addScaled(to: usize, from: usize, re: f64, im: f64, n: i32): void {
  const end = from + 16 * n;
  if (ASC_FEATURE_SIMD) {
    const real = f64x2.splat(re);
    const imaginary = f64x2(-im, im);
    for (; from < end; from += 16, to += 16) {
      v128.store(to, f64x2.add(v128.load(to), rotated(v128.load(from), real, imaginary)));
    }
  } else {
    for (; from < end; from += 16, to += 16) {
      const a = load<f64>(from);
      const b = load<f64>(from, 8);
      store<f64>(to, load<f64>(to) + re * a - im * b);
      store<f64>(to, load<f64>(to, 8) + re * b + im * a, 8);
    }
  }
}

/** Stores Σ a b at `to`, with a conjugated if `sign` is −1. */
export function dot(to: usize, a: usize, b: usize, n: i32, sign: f64): void {
  const end = a + 16 * n;
  if (ASC_FEATURE_SIMD) {
    let straight = f64x2.splat(0);
    let crossed = f64x2.splat(0);
    for (; a < end; a += 16, b += 16) {
      const x = v128.load(a);
      const y = v128.load(b);
      straight = f64x2.add(straight, f64x2.mul(x, y));
      crossed = f64x2.add(crossed, f64x2.mul(x, v128.shuffle<f64>(y, y, 1, 0)));
    }
    store<f64>(to, f64x2.extract_lane(straight, 0) - sign * f64x2.extract_lane(straight, 1));
    store<f64>(to, f64x2.extract_lane(crossed, 0) + sign * f64x2.extract_lane(crossed, 1), 8);
  } else {
    let re: f64 = 0;
    let im: f64 = 0;
    for (; a < end; a += 16, b += 16) {
      re += load<f64>(a) * load<f64>(b) - sign * load<f64>(a, 8) * load<f64>(b, 8);
      im += load<f64>(a) * load<f64>(b, 8) + sign * load<f64>(a, 8) * load<f64>(b);
    }
    store<f64>(to, re);
    store<f64>(to, im, 8);
  }
}
