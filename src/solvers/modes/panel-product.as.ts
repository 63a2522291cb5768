import { lossDb, lossDb4 } from "../../numerics/simd/decibels.as";
import { plusTimes } from "../../numerics/simd/lanes.as";

/**
 * A complex f32 matrix product, 8 rows by 2 columns at a time: out[column][row] = Σₘ A[m][row] B[m][column].
 * Its parts lie apart so that a real A costs half, unlike the interleaved f64 products of other kernels.
 * `panelRe` and `panelIm` hold 8 rows of A for each m; their terms before `firstRe` and `firstIm` count as zero.
 * `columns` holds, for each of `pairs` pairs of columns, `terms` quadruples (re, im, re, im); those from `last` on
 * count as zero. A column of `out` is `height` real parts and then `height` imaginary parts.
 */
export function multiplyPanel(
  panelRe: usize,
  panelIm: usize,
  firstRe: i32,
  firstIm: i32,
  last: i32,
  columns: usize,
  terms: i32,
  pairs: i32,
  out: usize,
  height: i32,
): void {
  const part = <usize>(4 * height);
  for (let pair = 0; pair < pairs; pair++) {
    const b = columns + <usize>(16 * terms * pair);
    const to = out + 4 * part * <usize>pair;
    accumulate(panelRe + 32 * firstRe, b + 16 * firstRe, last - firstRe, to, part, false);
    if (firstIm < last) accumulate(panelIm + 32 * firstIm, b + 16 * firstIm, last - firstIm, to, part, true);
  }
}

/** Stores the product of a real panel, or adds i times it. */
function accumulate(a: usize, b: usize, count: i32, to: usize, part: usize, timesI: bool): void {
  if (ASC_FEATURE_SIMD) {
    let re0 = f32x4.splat(0);
    let re1 = re0;
    let im0 = re0;
    let im1 = re0;
    let re2 = re0;
    let re3 = re0;
    let im2 = re0;
    let im3 = re0;
    for (let m = 0; m < count; m++, a += 32, b += 16) {
      const low = v128.load(a);
      const high = v128.load(a, 16);
      let factor = v128.load32_splat(b);
      re0 = plusTimes<f32, v128>(re0, low, factor);
      re1 = plusTimes<f32, v128>(re1, high, factor);
      factor = v128.load32_splat(b, 4);
      im0 = plusTimes<f32, v128>(im0, low, factor);
      im1 = plusTimes<f32, v128>(im1, high, factor);
      factor = v128.load32_splat(b, 8);
      re2 = plusTimes<f32, v128>(re2, low, factor);
      re3 = plusTimes<f32, v128>(re3, high, factor);
      factor = v128.load32_splat(b, 12);
      im2 = plusTimes<f32, v128>(im2, low, factor);
      im3 = plusTimes<f32, v128>(im3, high, factor);
    }
    put4(to, part, re0, im0, timesI);
    put4(to + 16, part, re1, im1, timesI);
    put4(to + 2 * part, part, re2, im2, timesI);
    put4(to + 2 * part + 16, part, re3, im3, timesI);
  } else {
    for (let cell: usize = 0; cell < 16; cell++) {
      const row = cell & 7;
      const column = cell >> 3;
      let re: f32 = 0;
      let im: f32 = 0;
      for (let m = 0; m < count; m++) {
        const value = load<f32>(a + 32 * m + 4 * row);
        re += value * load<f32>(b + 16 * m + 8 * column);
        im += value * load<f32>(b + 16 * m + 8 * column, 4);
      }
      const at = to + 2 * part * column + 4 * row;
      store<f32>(at, timesI ? load<f32>(at) - im : re);
      store<f32>(at + part, timesI ? load<f32>(at + part) + re : im);
    }
  }
}

/* @inline */
function put4(at: usize, part: usize, re: v128, im: v128, timesI: bool): void {
  if (timesI) {
    v128.store(at, f32x4.sub(v128.load(at), im));
    v128.store(at + part, f32x4.add(v128.load(at + part), re));
  } else {
    v128.store(at, re);
    v128.store(at + part, im);
  }
}

/**
 * −10 log₁₀ of the first `rows` values of each column of a product, packed without padding: of |value|², or of the
 * real part if that is `squared` already. Writes up to 3 values past the end.
 */
export function lossOfColumns(product: usize, height: i32, rows: i32, count: i32, squared: bool, loss: usize): void {
  for (let column = 0; column < count; column++) {
    const from = product + <usize>(8 * height * column);
    const to = loss + <usize>(4 * rows * column);
    for (let at: usize = 0; at < <usize>(4 * rows); at += ASC_FEATURE_SIMD ? 16 : 4) {
      if (ASC_FEATURE_SIMD) {
        const re = v128.load(from + at);
        const im = v128.load(from + at + 4 * height);
        if (squared) v128.store(to + at, lossDb4(re));
        else v128.store(to + at, lossDb4(f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im))));
      } else {
        const re = load<f32>(from + at);
        const im = load<f32>(from + at + 4 * height);
        store<f32>(to + at, lossDb(squared ? re : re * re + im * im));
      }
    }
  }
}
