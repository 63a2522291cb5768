// The loops of iterative and banded solves, on interleaved complex f64, one complex number to a vector.
import { addScaled, dot, scaleEach, subtractEach, timesValue } from "../simd/complex-lines.as";
import { rotated } from "../simd/fft.as";

export { addScaled, dot, subtractEach } from "../simd/complex-lines.as";

/** `addScaled`, then Σ z̄ y into `to`, in one pass through y. */
export function addScaledAndDot(to: usize, y: usize, x: usize, z: usize, re: f64, im: f64, count: i32): void {
  if (ASC_FEATURE_SIMD) {
    const res = f64x2.splat(re);
    const ims = f64x2(-im, im);
    let byRe = f64x2.splat(0);
    let byIm = byRe;
    for (const end = y + 16 * count; y < end; y += 16, x += 16, z += 16) {
      const value = f64x2.add(v128.load(y), rotated(v128.load(x), res, ims));
      v128.store(y, value);
      byRe = f64x2.add(byRe, f64x2.mul(value, v128.load64_splat(z)));
      byIm = f64x2.add(byIm, f64x2.mul(value, v128.load64_splat(z, 8)));
    }
    v128.store(to, f64x2.add(byRe, f64x2.mul(v128.shuffle<f64>(byIm, byIm, 1, 0), f64x2(1, -1))));
  } else {
    addScaled(y, x, re, im, count);
    dot(to, z, y, count, -1);
  }
}

/** y ← (y − a x) d, entry by entry. */
export function substitute(y: usize, a: usize, x: usize, d: usize, count: i32): void {
  if (ASC_FEATURE_SIMD) {
    for (const end = y + 16 * count; y < end; y += 16, a += 16, x += 16, d += 16) {
      v128.store(y, timesValue(f64x2.sub(v128.load(y), timesValue(v128.load(x), a)), d));
    }
  } else {
    subtractEach(y, a, x, count);
    scaleEach(y, d, count);
  }
}

/** Rows 1 to `rows`, `stride` bytes apart, in turn: each less a times the row before. */
export function sweepForward(y: usize, a: usize, stride: usize, rows: i32, count: i32): void {
  for (let row = 1; row <= rows; row++) subtractEach(y + row * stride, a + row * stride, y + (row - 1) * stride, count);
}

/** Rows `rows` − 1 to 0 in turn: `substitute`, with the row after as x. */
export function sweepBack(y: usize, a: usize, d: usize, stride: usize, rows: i32, count: i32): void {
  for (let row = rows - 1; row >= 0; row--) {
    const at = row * stride;
    substitute(y + at, a + at, y + at + stride, d + at, count);
  }
}

/** y = A x for a real matrix stored by rows and a complex vector. Four rows at a time share their loads of x. */
export function realMatrixTimes(y: usize, a: usize, x: usize, rows: i32, count: i32): void {
  const end = x + 16 * count;
  const rowBytes = <usize>(8 * count);
  if (ASC_FEATURE_SIMD) {
    for (; rows >= 4; rows -= 4, y += 64, a += 3 * rowBytes) {
      let first = f64x2.splat(0);
      let second = first;
      let third = first;
      let fourth = first;
      for (let at = x; at < end; at += 16, a += 8) {
        const value = v128.load(at);
        first = f64x2.add(first, f64x2.mul(value, v128.load64_splat(a)));
        second = f64x2.add(second, f64x2.mul(value, v128.load64_splat(a + rowBytes)));
        third = f64x2.add(third, f64x2.mul(value, v128.load64_splat(a + 2 * rowBytes)));
        fourth = f64x2.add(fourth, f64x2.mul(value, v128.load64_splat(a + 3 * rowBytes)));
      }
      v128.store(y, first);
      v128.store(y, second, 16);
      v128.store(y, third, 32);
      v128.store(y, fourth, 48);
    }
  }
  for (; rows > 0; rows--, y += 16, a += rowBytes) weighRows(y, a, x, 0, 1, count);
}

/** For each of `rows` complex vectors, `stride` bytes apart, its sum with the real weights a. */
export function weighRows(y: usize, a: usize, x: usize, stride: usize, rows: i32, count: i32): void {
  for (; rows > 0; rows--, y += 16, x += stride) {
    const end = x + 16 * count;
    let at = x;
    let weight = a;
    if (ASC_FEATURE_SIMD) {
      let even = f64x2.splat(0);
      let odd = even;
      for (; at + 16 < end; at += 32, weight += 16) {
        even = f64x2.add(even, f64x2.mul(v128.load(at), v128.load64_splat(weight)));
        odd = f64x2.add(odd, f64x2.mul(v128.load(at, 16), v128.load64_splat(weight, 8)));
      }
      v128.store(y, f64x2.add(even, odd));
    } else memory.fill(y, 0, 16);
    for (; at < end; at += 16, weight += 8) {
      store<f64>(y, load<f64>(y) + load<f64>(weight) * load<f64>(at));
      store<f64>(y, load<f64>(y, 8) + load<f64>(weight) * load<f64>(at, 8), 8);
    }
  }
}

/** Sets both parts of `count` values in each of `rows` rows, `stride` bytes apart. */
export function fillRows(y: usize, stride: usize, rows: i32, count: i32, value: f64): void {
  for (; rows > 0; rows--, y += stride) {
    for (let at = y; at < y + 16 * count; at += 16) {
      store<f64>(at, value);
      store<f64>(at, value, 8);
    }
  }
}
