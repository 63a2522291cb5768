// Dense, sparse and elementwise products of interleaved complex f64 values, one complex number to a vector.
import { addProduct, addScaled, joined, setProduct } from "../simd/complex-lines.as";
import { tile } from "./complex-tile.as";

export { scaleEach, subtractEach } from "../simd/complex-lines.as";

/**
 * C = A B if `sign` is 0; otherwise C += sign × A B. An entry's neighbours lie `…Down` and `…Across` numbers on, so
 * that either factor may be part of a matrix, or of its transpose.
 */
export function product(
  c: usize,
  cDown: i32,
  a: usize,
  aDown: i32,
  aAcross: i32,
  b: usize,
  bDown: i32,
  bAcross: i32,
  rows: i32,
  columns: i32,
  terms: i32,
  sign: f64,
): void {
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    for (; row + 1 < rows; row += 2, c += 32 * cDown, a += 32 * aDown) {
      for (let j = 0; j < columns; j += 2) {
        const second = j + 1 < columns ? 16 * bAcross : 0;
        tile(
          c + 16 * j,
          16 * cDown,
          a,
          16 * aDown,
          16 * aAcross,
          b + 16 * j * bAcross,
          16 * bDown,
          second,
          terms,
          sign,
        );
      }
    }
  }
  const factor: f64 = sign === 0 ? 1 : sign;
  for (; row < rows; row++, c += 16 * cDown, a += 16 * aDown) {
    if (sign === 0) memory.fill(c, 0, 16 * columns);
    for (let k = 0; k < terms; k++) {
      const re = factor * load<f64>(a + 16 * k * aAcross);
      const im = factor * load<f64>(a + 16 * k * aAcross, 8);
      if (bAcross === 1) addScaled(c, b + 16 * k * bDown, re, im, columns);
      else for (let j = 0; j < columns; j++) addScaled(c + 16 * j, b + 16 * (k * bDown + j * bAcross), re, im, 1);
    }
  }
}

/** C = A B, each stored by rows. */
export function multiply(
  c: usize,
  cDown: i32,
  a: usize,
  aDown: i32,
  b: usize,
  bDown: i32,
  rows: i32,
  columns: i32,
  terms: i32,
): void {
  product(c, cDown, a, aDown, 1, b, bDown, 1, rows, columns, terms, 0);
}

/** y = A x, for A in compressed rows. */
export function multiplySparse(y: usize, starts: usize, columns: usize, values: usize, x: usize, rows: i32): void {
  for (let row = 0; row < rows; row++, y += 16) {
    const end = load<i32>(starts + 4 * row, 4);
    let e = load<i32>(starts + 4 * row);
    if (ASC_FEATURE_SIMD) {
      let byRe = f64x2.splat(0);
      let byIm = byRe;
      for (; e < end; e++) {
        const value = v128.load(x + 16 * load<i32>(columns + 4 * e));
        byRe = f64x2.add(byRe, f64x2.mul(v128.load64_splat(values + 16 * e), value));
        byIm = f64x2.add(byIm, f64x2.mul(v128.load64_splat(values + 16 * e, 8), value));
      }
      v128.store(y, joined(byRe, byIm));
    } else {
      memory.fill(y, 0, 16);
      for (; e < end; e++) addProduct(y, values + 16 * e, x + 16 * load<i32>(columns + 4 * e));
    }
  }
}

/**
 * One row of the elimination of the symmetric tridiagonal matrices S + μM, for `count` shifts μ. `row` holds the
 * diagonal of S and of M, then their entries towards the next row. `carry` is what earlier rows take off the diagonal.
 * A `BandBatch` takes over 3 times as long. A `SkylinePencil` takes 0.8 times, but has one load for all its shifts.
 */
export function eliminateRow(
  inverses: usize,
  ratios: usize,
  carry: usize,
  shifts: usize,
  row: usize,
  count: i32,
): void {
  for (let at: usize = 0; at < <usize>(16 * count); at += 16) {
    const x = load<f64>(shifts + at);
    const y = load<f64>(shifts + at, 8);
    const re = load<f64>(row) + x * load<f64>(row, 16) - y * load<f64>(row, 24) - load<f64>(carry + at);
    const im = load<f64>(row, 8) + x * load<f64>(row, 24) + y * load<f64>(row, 16) - load<f64>(carry + at, 8);
    const over = 1 / (re * re + im * im);
    store<f64>(inverses + at, re * over);
    store<f64>(inverses + at, -im * over, 8);
    store<f64>(carry + at, load<f64>(row, 32) + x * load<f64>(row, 48) - y * load<f64>(row, 56));
    store<f64>(carry + at, load<f64>(row, 40) + x * load<f64>(row, 56) + y * load<f64>(row, 48), 8);
    setProduct(ratios + at, carry + at, inverses + at);
    setProduct(carry + at, carry + at, ratios + at);
  }
}
