// Levin's and Gauss's rules for ∫ f(x) e^(iφ(x)) Jν(ρx) dx over one piece, for many ρ, one to a lane.
// ../levin-hankel.ts cuts the pieces and chooses the rule. A `wave` of ±1 takes the half ½Hν⁽¹⁾ or ½Hν⁽²⁾ of Jν; 0 takes all.
import { addScaled, setProduct } from "../simd/complex-lines.as";
import { imaginary, PACK, put, putInverse, putProduct, real, subtractProduct } from "../simd/complex-packs.as";
import {
  anyLess,
  gather,
  ifLess,
  inverse,
  prepareSeries,
  root,
  scaled,
  scatterComplex,
  sine,
} from "../simd/doubles.as";
import { loadSpread, minus, minusTimes, plus, plusTimes, spread, times } from "../simd/lanes.as";

const NODES: usize = 11;
const LAST: usize = 10;
const MOST_POINTS = 32;
/** Hankel's expansion to x⁻⁷ is good to 4e-7 from here. */
const LARGE: f64 = 8;
const POWER_TERMS = 20;

/** A row of the collocation system, with its right side last. */
const ROW: usize = 12 * PACK;
const SYSTEM = memory.data(11 * 12 * 32, 16);
const NODE_PLACES = memory.data(11 * 8, 16);
const DERIVATIVE = memory.data(11 * 11 * 8, 16);
/** For each point, the weight for order 0 and then for order 1. */
const WEIGHTS = memory.data(MOST_POINTS * 64, 16);
const EXPANSION = memory.data(2 * 8 * 8, 16);
const POWERS = memory.data(2 * POWER_TERMS * 8, 16);
const SUMS = memory.data(32, 16);

/** Takes the nodes on −1..1 and their differentiation matrix, by rows. Must run first. */
export function prepare(nodes: usize, derivative: usize): void {
  prepareSeries();
  memory.copy(NODE_PLACES, nodes, 8 * NODES);
  memory.copy(DERIVATIVE, derivative, 8 * NODES * NODES);
  for (let order = 0; order < 2; order++) {
    let term: f64 = sqrt(0.5 / Math.PI);
    for (let m = 0; m < 8; m++) {
      store<f64>(EXPANSION + 64 * order + 8 * m, m & 2 ? -term : term);
      term *= <f64>(4 * order - (2 * m + 1) * (2 * m + 1)) / <f64>(8 * (m + 1));
    }
    term = 1;
    for (let m = 0; m < POWER_TERMS; m++) {
      store<f64>(POWERS + 8 * (POWER_TERMS * order + m), term);
      term /= <f64>(-4 * (m + 1) * (m + 1 + order));
    }
  }
}

/** Row p of `to` is factors[p] times the polynomial through the nodes' rows of `values`, at places[p] in −1..1. */
export function resample(to: usize, places: usize, factors: usize, count: i32, values: usize, columns: i32): void {
  const stride = <usize>(16 * columns);
  for (let p = 0; p < count; p++, to += stride) {
    memory.fill(to, 0, stride);
    let total: f64 = 0;
    for (let j: usize = 0; j < NODES; j++) {
      const gap = load<f64>(places + 8 * p) - load<f64>(NODE_PLACES + 8 * j);
      const weight = ((j & 1 ? -1.0 : 1.0) * (j === 0 || j === LAST ? 0.5 : 1.0)) / (gap === 0 ? 1e-100 : gap);
      addScaled(to, values + stride * j, weight, 0, columns);
      total += weight;
    }
    store<f64>(SUMS, load<f64>(factors + 16 * p) / total);
    store<f64>(SUMS, load<f64>(factors + 16 * p, 8) / total, 8);
    for (let at = to; at < to + stride; at += 16) setProduct(at, at, SUMS);
  }
}

/* @inline */
function everyOther<V>(coefficients: usize, y: V): V {
  let sum = plusTimes<f64, V>(loadSpread<f64, V>(coefficients + 32), y, loadSpread<f64, V>(coefficients + 48));
  sum = plusTimes<f64, V>(loadSpread<f64, V>(coefficients + 16), y, sum);
  return plusTimes<f64, V>(loadSpread<f64, V>(coefficients), y, sum);
}

/** ½Hν⁽¹⁾(x) e^(−i(x − π/4)) for each order (Abramowitz and Stegun 9.2.7), conjugated if `sign` is −1. */
/* @inline */
function putEnvelopes<V>(to: usize, x: V, sign: f64, orders: i32): void {
  const over = inverse<V>(x);
  const y = times<f64, V>(over, over);
  const even = root<V>(over);
  const odd = times<f64, V>(even, over);
  const q0 = times<f64, V>(odd, everyOther<V>(EXPANSION + 8, y));
  put<V>(to, times<f64, V>(even, everyOther<V>(EXPANSION, y)), scaled<V>(sign, q0));
  if (orders < 2) return;
  const p1 = times<f64, V>(even, everyOther<V>(EXPANSION + 64, y));
  put<V>(to + PACK, times<f64, V>(odd, everyOther<V>(EXPANSION + 72, y)), scaled<V>(-sign, p1));
}

/* @inline */
function powerSeries<V>(order: i32, x: V): V {
  const squared = times<f64, V>(x, x);
  let sum = spread<f64, V>(0);
  for (let m = POWER_TERMS - 1; m >= 0; m--) {
    sum = plusTimes<f64, V>(loadSpread<f64, V>(POWERS + 8 * (POWER_TERMS * order + m)), squared, sum);
  }
  return order ? times<f64, V>(sum, scaled<V>(0.5, x)) : sum;
}

/**
 * Jν(x), or the half of it that `wave` names, for each order.
 * `HankelBatch` takes 5 times as long for x below 8, 2.8 times from 8 to 60 and 1.3 times beyond.
 */
function putBessel<V>(to: usize, x: V, wave: i32, orders: i32): void {
  const large = spread<f64, V>(LARGE);
  const sign: f64 = wave < 0 ? -1 : 1;
  putEnvelopes<V>(to, ifLess<V>(x, large, large, x), sign, orders);
  const cos = sine<V>(plus<f64, V>(x, spread<f64, V>(Math.PI / 4)));
  const sin = scaled<V>(sign, sine<V>(minus<f64, V>(x, spread<f64, V>(Math.PI / 4))));
  for (let order = 0; order < orders; order++, to += PACK) {
    putProduct<V>(to, to, cos, sin);
    if (wave) continue;
    let whole = scaled<V>(2, real<V>(to));
    if (anyLess<V>(x, large)) whole = ifLess<V>(x, large, powerSeries<V>(order, x), whole);
    put<V>(to, whole, spread<f64, V>(0));
  }
}

/**
 * Levin's rule solves F′ + iφ′F = f at the nodes and takes b·F, where b is zero but at the ends. So its weights solve
 * (D + i diag φ′)ᵀ w = b. Here φ′ = slopes + shift, and b, then w, is the last column of SYSTEM. The rule is used only
 * where |φ′| is large and of one sign, so the elimination needs no pivoting.
 */
function solveWeights<V>(slopes: usize, shift: V): void {
  for (let i: usize = 0; i < NODES; i++) {
    const row = SYSTEM + ROW * i;
    for (let j: usize = 0; j < NODES; j++) {
      put<V>(row + PACK * j, loadSpread<f64, V>(DERIVATIVE + 8 * (NODES * j + i)), spread<f64, V>(0));
    }
    const re = minus<f64, V>(real<V>(row + PACK * i), loadSpread<f64, V>(slopes + 16 * i + 8));
    put<V>(row + PACK * i, re, plus<f64, V>(loadSpread<f64, V>(slopes + 16 * i), shift));
    if (i > 0 && i < LAST) put<V>(row + PACK * NODES, spread<f64, V>(0), spread<f64, V>(0));
  }
  for (let k: usize = 0; k < NODES; k++) {
    const pivot = SYSTEM + (ROW + PACK) * k;
    const end = SYSTEM + ROW * (k + 1);
    putInverse<V>(pivot, pivot);
    for (let at = pivot + PACK; at < end; at += PACK) putProduct<V>(at, at, real<V>(pivot), imaginary<V>(pivot));
    for (let down = ROW; down < ROW * (NODES - k); down += ROW) {
      const re = real<V>(pivot + down);
      const im = imaginary<V>(pivot + down);
      for (let at = pivot + PACK; at < end; at += PACK) subtractProduct<V>(at + down, at, re, im);
    }
  }
  for (let k = LAST; k > 0; k--) {
    const re = real<V>(solution(k));
    const im = imaginary<V>(solution(k));
    for (let i: usize = 0; i < k; i++) subtractProduct<V>(solution(i), SYSTEM + ROW * i + PACK * k, re, im);
  }
}

/* @inline */
function solution(node: usize): usize {
  return SYSTEM + ROW * node + PACK * NODES;
}

/** Adds the weighted sums of `values` to two rows of results; the second is 0 if its lane is idle. */
function accumulate<V>(first: usize, second: usize, values: usize, points: i32, columns: i32, ofOrderZero: i32): void {
  for (let column = 0; column < columns; column++) {
    let re = spread<f64, V>(0);
    let im = re;
    let reByIm = re;
    let imByIm = re;
    let weight = WEIGHTS + (column < ofOrderZero ? 0 : PACK);
    for (let p = 0, at = values + 16 * column; p < points; p++, weight += 2 * PACK, at += 16 * columns) {
      const x = loadSpread<f64, V>(at);
      const y = loadSpread<f64, V>(at + 8);
      re = plusTimes<f64, V>(re, real<V>(weight), x);
      im = plusTimes<f64, V>(im, imaginary<V>(weight), x);
      reByIm = minusTimes<f64, V>(reByIm, imaginary<V>(weight), y);
      imByIm = plusTimes<f64, V>(imByIm, real<V>(weight), y);
    }
    scatterComplex<V>(SUMS, 16, plus<f64, V>(re, reByIm), plus<f64, V>(im, imByIm));
    addScaled(first + 16 * column, SUMS, 1, 0, 1);
    if (second) addScaled(second + 16 * column, SUMS + 16, 1, 0, 1);
  }
}

/** The weights of Levin's rule in WEIGHTS, for ρ in each lane. */
function putLevinWeights<V>(piece: usize, rho: V, ends: usize, otherEnds: usize, wave: i32, orders: i32): void {
  const slopes = piece + 8 * NODES;
  for (let side: usize = 0; side < 2; side++) {
    const factor = slopes + 16 * (NODES + side);
    const to = solution(LAST * side);
    store<f64>(SUMS, <f64>((ends >> side) & 1));
    store<f64>(SUMS, <f64>((otherEnds >> side) & 1), 8);
    const kept = scaled<V>(side ? 1 : -1, load<V>(SUMS));
    put<V>(to, times<f64, V>(kept, loadSpread<f64, V>(factor)), times<f64, V>(kept, loadSpread<f64, V>(factor + 8)));
    if (!wave) continue;
    const x = scaled<V>(load<f64>(piece + 8 * LAST * side), rho);
    const sin = scaled<V>(<f64>wave, sine<V>(minus<f64, V>(x, spread<f64, V>(Math.PI / 4))));
    putProduct<V>(to, to, sine<V>(plus<f64, V>(x, spread<f64, V>(Math.PI / 4))), sin);
  }
  solveWeights<V>(slopes, scaled<V>(0.5 * <f64>wave * (load<f64>(piece + 8 * LAST) - load<f64>(piece)), rho));
  for (let j: usize = 0; j < NODES; j++) {
    const to = WEIGHTS + 2 * PACK * j;
    const x = scaled<V>(load<f64>(piece + 8 * j), rho);
    if (wave) putEnvelopes<V>(to, x, <f64>wave, orders);
    else putBessel<V>(to, x, 0, orders);
    putProduct<V>(to, to, real<V>(solution(j)), imaginary<V>(solution(j)));
    if (orders > 1) putProduct<V>(to + PACK, to + PACK, real<V>(solution(j)), imaginary<V>(solution(j)));
  }
}

function addPiece<V>(
  out: usize,
  rhos: usize,
  list: usize,
  count: i32,
  piece: usize,
  values: usize,
  gaussPoints: i32,
  wave: i32,
  columns: i32,
  ofOrderZero: i32,
): void {
  const orders = ofOrderZero < columns ? 2 : 1;
  const stride = <usize>(16 * columns);
  for (let i = 0; i < count; i += isVector<V>() ? 2 : 1) {
    const paired = isVector<V>() && i + 1 < count;
    const first = <usize>load<i32>(list + 4 * i);
    const second = paired ? <usize>load<i32>(list + 4 * i, 4) : first;
    const rho = gather<V>(rhos + 8 * (first >> 2), rhos + 8 * (second >> 2));
    if (!gaussPoints) putLevinWeights<V>(piece, rho, first, second, wave, orders);
    for (let p = 0; p < gaussPoints; p++) {
      putBessel<V>(WEIGHTS + 64 * p, scaled<V>(load<f64>(piece + 8 * p), rho), wave, orders);
    }
    const secondRow: usize = paired ? out + stride * (second >> 2) : 0;
    accumulate<V>(out + stride * (first >> 2), secondRow, values, gaussPoints || <i32>NODES, columns, ofOrderZero);
  }
}

/**
 * Adds a piece's integrals to the rows of `out`. Each entry of `list` is 4 × the index of a ρ, plus 1 if the term of
 * the lower end is wanted and 2 if that of the upper end is. `values` has a row for each point, and the columns from
 * `ofOrderZero` on go with J₁.
 * For Gauss's rule `piece` holds the points, and `values` include e^(iφ) and the weights. For Levin's, `gaussPoints`
 * is 0 and `piece` holds the nodes, then φ′ × the half-width at each, then e^(iφ) at both ends.
 */
export function integrate(
  out: usize,
  rhos: usize,
  list: usize,
  count: i32,
  piece: usize,
  values: usize,
  gaussPoints: i32,
  wave: i32,
  columns: i32,
  ofOrderZero: i32,
): void {
  if (ASC_FEATURE_SIMD) addPiece<v128>(out, rhos, list, count, piece, values, gaussPoints, wave, columns, ofOrderZero);
  else addPiece<f64>(out, rhos, list, count, piece, values, gaussPoints, wave, columns, ofOrderZero);
}
