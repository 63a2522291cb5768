// Row operations of the complex symmetric eigenproblem, on interleaved complex f64.
import { addScaled } from "../simd/complex-lines.as";
import { rotated } from "../simd/fft.as";

export { addScaled } from "../simd/complex-lines.as";

/** y += factor Σᵢ weights[i] rows[i], over `count` columns of rows that are `stride` complex numbers apart. */
export function addRows(y: usize, rows: usize, stride: i32, weights: usize, terms: i32, count: i32, factor: f64): void {
  for (let i = 0; i < terms; i++, weights += 16, rows += 16 * stride) {
    addScaled(y, rows, factor * load<f64>(weights), factor * load<f64>(weights, 8), count);
  }
}

/** rows[i] −= weights[i] x */
export function subtractOuter(rows: usize, stride: i32, weights: usize, terms: i32, x: usize, count: i32): void {
  for (let i = 0; i < terms; i++, weights += 16, rows += 16 * stride) {
    addScaled(rows, x, -load<f64>(weights), -load<f64>(weights, 8), count);
  }
}

/** (x, y) ← (c x − s y, s x + c y) */
function rotateRows(x: usize, y: usize, count: i32, cRe: f64, cIm: f64, sRe: f64, sIm: f64): void {
  const end = x + 16 * count;
  if (ASC_FEATURE_SIMD) {
    const c = f64x2.splat(cRe);
    const s = f64x2.splat(sRe);
    const cAcross = f64x2(-cIm, cIm);
    const sAcross = f64x2(-sIm, sIm);
    for (; x < end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(y);
      v128.store(x, f64x2.sub(rotated(a, c, cAcross), rotated(b, s, sAcross)));
      v128.store(y, f64x2.add(rotated(a, s, sAcross), rotated(b, c, cAcross)));
    }
  } else {
    for (; x < end; x += 16, y += 16) {
      const aRe = load<f64>(x);
      const aIm = load<f64>(x, 8);
      const bRe = load<f64>(y);
      const bIm = load<f64>(y, 8);
      store<f64>(x, cRe * aRe - cIm * aIm - sRe * bRe + sIm * bIm);
      store<f64>(x, cRe * aIm + cIm * aRe - sRe * bIm - sIm * bRe, 8);
      store<f64>(y, sRe * aRe - sIm * aIm + cRe * bRe - cIm * bIm);
      store<f64>(y, sRe * aIm + sIm * aRe + cRe * bIm + cIm * bRe, 8);
    }
  }
}

/**
 * One implicit QL sweep over rows `first` to `last` of the tridiagonal matrix with diagonal d and off-diagonal e, by
 * rotations with c² + s² = 1, which the n × n `vectors` follow. g is d[last] less the shift.
 */
export function sweep(d: usize, e: usize, vectors: usize, n: i32, first: i32, last: i32, gRe: f64, gIm: f64): void {
  let sRe: f64 = 1;
  let sIm: f64 = 0;
  let cRe: f64 = 1;
  let cIm: f64 = 0;
  let pRe: f64 = 0;
  let pIm: f64 = 0;
  for (let i = last - 1; i >= first; i--) {
    const diagonal = d + 16 * i;
    const off = e + 16 * i;
    const eRe = load<f64>(off);
    const eIm = load<f64>(off, 8);
    const fRe = sRe * eRe - sIm * eIm;
    const fIm = sRe * eIm + sIm * eRe;
    const bRe = cRe * eRe - cIm * eIm;
    const bIm = cRe * eIm + cIm * eRe;
    // r = √(f² + g²), s = f/r, c = g/r
    const x = fRe * fRe - fIm * fIm + gRe * gRe - gIm * gIm;
    const y = 2 * (fRe * fIm + gRe * gIm);
    const size = sqrt(x * x + y * y);
    const larger = sqrt((size + abs(x)) / 2);
    const rRe = x >= 0 ? larger : y / (2 * larger);
    const rIm = x >= 0 ? y / (2 * larger) : larger;
    store<f64>(off, rRe, 16);
    store<f64>(off, rIm, 24);
    sRe = (fRe * rRe + fIm * rIm) / size;
    sIm = (fIm * rRe - fRe * rIm) / size;
    cRe = (gRe * rRe + gIm * rIm) / size;
    cIm = (gIm * rRe - gRe * rIm) / size;
    // t = (d[i] − h) s + 2cb with h = d[i + 1] − p; then p = st, d[i + 1] = h + p, g = ct − b
    const hRe = load<f64>(diagonal, 16) - pRe;
    const hIm = load<f64>(diagonal, 24) - pIm;
    const gapRe = load<f64>(diagonal) - hRe;
    const gapIm = load<f64>(diagonal, 8) - hIm;
    const tRe = gapRe * sRe - gapIm * sIm + 2 * (cRe * bRe - cIm * bIm);
    const tIm = gapRe * sIm + gapIm * sRe + 2 * (cRe * bIm + cIm * bRe);
    pRe = sRe * tRe - sIm * tIm;
    pIm = sRe * tIm + sIm * tRe;
    store<f64>(diagonal, hRe + pRe, 16);
    store<f64>(diagonal, hIm + pIm, 24);
    gRe = cRe * tRe - cIm * tIm - bRe;
    gIm = cRe * tIm + cIm * tRe - bIm;
    rotateRows(vectors + 16 * n * i, vectors + 16 * n * (i + 1), n, cRe, cIm, sRe, sIm);
  }
  store<f64>(d + 16 * first, load<f64>(d + 16 * first) - pRe);
  store<f64>(d + 16 * first, load<f64>(d + 16 * first, 8) - pIm, 8);
  store<f64>(e + 16 * first, gRe);
  store<f64>(e + 16 * first, gIm, 8);
  store<f64>(e + 16 * last, 0);
  store<f64>(e + 16 * last, 0, 8);
}
