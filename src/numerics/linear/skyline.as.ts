// LU factors of K + sM in skyline storage, for one shift s in each lane. skyline.ts describes the layout.
// A complex pack is a pack of real parts followed by one of imaginary parts.

import { addProduct, addScaled } from "../simd/complex-lines.as";
import { gather, inverse, scatterComplex } from "../simd/doubles.as";
import {
  loadSpread,
  minus,
  minusProductIm,
  minusProductRe,
  plus,
  productIm,
  productRe,
  spread,
  times,
} from "../simd/lanes.as";

export function lanes(): i32 {
  return ASC_FEATURE_SIMD ? 2 : 1;
}

/** target −= Σ a[k] b[k] over `count` complex packs. */
/* @inline */
function subtractDot<V>(target: usize, a: usize, b: usize, count: i32): void {
  let re = load<V>(target);
  let im = load<V>(target, sizeof<V>());
  for (let k = 0; k < count; k++, a += 2 * sizeof<V>(), b += 2 * sizeof<V>()) {
    const aRe = load<V>(a);
    const aIm = load<V>(a, sizeof<V>());
    const bRe = load<V>(b);
    const bIm = load<V>(b, sizeof<V>());
    re = minus<f64, V>(re, productRe<f64, V>(aRe, aIm, bRe, bIm));
    im = minus<f64, V>(im, productIm<f64, V>(aRe, aIm, bRe, bIm));
  }
  store<V>(target, re);
  store<V>(target, im, sizeof<V>());
}

/* @inline */
function multiplyBy<V>(target: usize, factor: usize): void {
  const aRe = load<V>(target);
  const aIm = load<V>(target, sizeof<V>());
  const bRe = load<V>(factor);
  const bIm = load<V>(factor, sizeof<V>());
  store<V>(target, productRe<f64, V>(aRe, aIm, bRe, bIm));
  store<V>(target, productIm<f64, V>(aRe, aIm, bRe, bIm), sizeof<V>());
}

/* @inline */
function startOf(starts: usize, row: i32): i32 {
  return load<i32>(starts + 4 * row);
}

/* @inline */
function widthOf(starts: usize, row: i32): i32 {
  return (startOf(starts, row + 1) - startOf(starts, row)) >> 1;
}

function factorPack<V>(rows: i32, starts: usize, k: usize, m: usize, shifts: usize, lu: usize): void {
  const pack = <i32>(2 * sizeof<V>());
  const shiftRe = gather<V>(shifts, shifts + 16);
  const shiftIm = gather<V>(shifts + 8, shifts + 24);
  for (let e = 0, entries = startOf(starts, rows); e < entries; e++) {
    const re = loadSpread<f64, V>(m + 16 * e);
    const im = loadSpread<f64, V>(m + 16 * e + 8);
    const to = lu + pack * e;
    store<V>(to, plus<f64, V>(loadSpread<f64, V>(k + 16 * e), productRe<f64, V>(re, im, shiftRe, shiftIm)));
    const sumIm = plus<f64, V>(loadSpread<f64, V>(k + 16 * e + 8), productIm<f64, V>(re, im, shiftRe, shiftIm));
    store<V>(to, sumIm, sizeof<V>());
  }
  for (let i = 0; i < rows; i++) {
    const width = widthOf(starts, i);
    const row = lu + pack * startOf(starts, i);
    const column = row + pack * width;
    for (let n = 0; n < width; n++) {
      const j = i - width + n;
      const other = widthOf(starts, j);
      const shared = min(n, other);
      const rowEnd = lu + pack * (startOf(starts, j) + other);
      const pivot = rowEnd + pack * other;
      subtractDot<V>(column + pack * n, rowEnd - pack * shared, column + pack * (n - shared), shared);
      subtractDot<V>(row + pack * n, row + pack * (n - shared), pivot - pack * shared, shared);
      multiplyBy<V>(row + pack * n, pivot);
    }
    const diagonal = column + pack * width;
    subtractDot<V>(diagonal, row, column, width);
    const re = load<V>(diagonal);
    const im = load<V>(diagonal, sizeof<V>());
    const scale = inverse<V>(plus<f64, V>(times<f64, V>(re, re), times<f64, V>(im, im)));
    store<V>(diagonal, times<f64, V>(re, scale));
    store<V>(diagonal, minus<f64, V>(spread<f64, V>(0), times<f64, V>(im, scale)), sizeof<V>());
  }
}

/** The packs of shifts take each row in turn, so that their recurrences overlap in the processor. */
function solvePacks<V>(rows: i32, starts: usize, lu: usize, count: i32, right: usize, work: usize, out: usize): void {
  const pack = <i32>(2 * sizeof<V>());
  const luStride = pack * startOf(starts, rows);
  const workStride = pack * rows;
  const workEnd = work + workStride * ((count + lanes() - 1) / lanes());
  for (let i = 0; i < rows; i++) {
    const width = widthOf(starts, i);
    const re = loadSpread<f64, V>(right + 16 * i);
    const im = loadSpread<f64, V>(right + 16 * i + 8);
    let row = lu + pack * startOf(starts, i);
    for (let at = work + pack * i; at < workEnd; at += workStride, row += luStride) {
      store<V>(at, re);
      store<V>(at, im, sizeof<V>());
      subtractDot<V>(at, row, at - pack * width, width);
    }
  }
  for (let i = rows - 1; i >= 0; i--) {
    const width = widthOf(starts, i);
    let diagonal = lu + pack * (startOf(starts, i) + 2 * width);
    for (let at = work + pack * i, own = out + 16 * i; at < workEnd; at += workStride, own += workStride) {
      multiplyBy<V>(at, diagonal);
      const re = load<V>(at);
      const im = load<V>(at, sizeof<V>());
      scatterComplex<V>(own, 16 * rows, re, im);
      for (let back = pack; back <= pack * width; back += pack) {
        const uRe = load<V>(diagonal - back);
        const uIm = load<V>(diagonal - back, sizeof<V>());
        const to = at - back;
        store<V>(to, minusProductRe<f64, V>(load<V>(to), uRe, uIm, re, im));
        store<V>(to, minusProductIm<f64, V>(load<V>(to, sizeof<V>()), uRe, uIm, re, im), sizeof<V>());
      }
      diagonal += luStride;
    }
  }
}

export function factor(rows: i32, starts: usize, k: usize, m: usize, shifts: usize, count: i32, lu: usize): void {
  for (let j = 0; j < count; j += lanes()) {
    const own = lu + 16 * j * startOf(starts, rows);
    if (ASC_FEATURE_SIMD) factorPack<v128>(rows, starts, k, m, shifts + 16 * j, own);
    else factorPack<f64>(rows, starts, k, m, shifts + 16 * j, own);
  }
}

/** Writes one solution after another to `out`. */
export function solve(rows: i32, starts: usize, lu: usize, count: i32, right: usize, work: usize, out: usize): void {
  if (ASC_FEATURE_SIMD) solvePacks<v128>(rows, starts, lu, count, right, work, out);
  else solvePacks<f64>(rows, starts, lu, count, right, work, out);
}

/** out = Σ weights[j] solutions[j] */
export function combine(rows: i32, solutions: usize, weights: usize, count: i32, out: usize): void {
  memory.fill(out, 0, 16 * rows);
  for (let j = 0; j < count; j++, weights += 16) {
    addScaled(out, solutions + 16 * j * rows, load<f64>(weights), load<f64>(weights, 8), rows);
  }
}

/** out = matrix × vector */
export function multiply(rows: i32, starts: usize, matrix: usize, vector: usize, out: usize): void {
  memory.fill(out, 0, 16 * rows);
  for (let i = 0; i < rows; i++) {
    const width = widthOf(starts, i);
    const row = matrix + 16 * startOf(starts, i);
    for (let n = 0; n < width; n++) {
      const j = i - width + n;
      addProduct(out + 16 * i, row + 16 * n, vector + 16 * j);
      addProduct(out + 16 * j, row + 16 * (width + n), vector + 16 * i);
    }
    addProduct(out + 16 * i, row + 32 * width, vector + 16 * i);
  }
}
