// Solves (A − pM) x = g r for a complex symmetric tridiagonal pencil, with a pole p and residue g in each lane.
// Elimination runs from both ends to the middle row, so two independent recurrences are always in flight.
// The general skyline.as.ts takes 2.4 times as long.
//
// Cell c joins rows c − 1 and c. It holds complex f64 entries: upper, lower and coupling of A, then the same of M.
// A factor holds p and g, then for each distance from the ends the multiplier l and g/pivot of the upper row and of
// the lower row; each as a pack of real parts and a pack of imaginary parts.
import {
  allAtMost,
  loadSpread,
  minus,
  minusProductIm,
  minusProductRe,
  over,
  plus,
  productIm,
  productRe,
  spread,
  times,
} from "../simd/lanes.as";

export const CELL_BYTES: usize = 112;
export const LOWER: usize = 16;
export const COUPLING: usize = 32;
export const MASS: usize = 48;

/** The square of a change in a multiplier that is too small to follow. */
let negligible: f64 = 0;

export function neglectChangesUnder(size: f64): void {
  negligible = size * size;
}

/* @inline */
function recordOf<V>(factor: usize, half: i32, row: i32): usize {
  return factor + <usize>(row <= half ? 1 + 2 * row : 2 + 2 * (2 * half - row)) * 4 * sizeof<V>();
}

/**
 * Eliminates from `row` towards the middle in steps of `direction`, or the middle row itself for direction 0.
 * Past row `changedTo` the recurrence forgets the change, and stops once its multipliers are those stored.
 */
function eliminate<T, V>(cells: usize, half: i32, factor: usize, row: i32, direction: i32, changedTo: i32): void {
  const S = sizeof<V>();
  const pRe = load<V>(factor);
  const pIm = load<V>(factor + S);
  const roundOff = spread<T, V>(negligible);
  do {
    const above = cells + <usize>row * CELL_BYTES;
    const below = above + CELL_BYTES;
    const mRe = spread<T, V>(load<f64>(above, MASS + LOWER) + load<f64>(below, MASS));
    const mIm = spread<T, V>(load<f64>(above, MASS + LOWER + 8) + load<f64>(below, MASS + 8));
    let re = minus<T, V>(spread<T, V>(load<f64>(above, LOWER) + load<f64>(below)), productRe<T, V>(pRe, pIm, mRe, mIm));
    let im = spread<T, V>(load<f64>(above, LOWER + 8) + load<f64>(below, 8));
    im = minusProductIm<T, V>(im, pRe, pIm, mRe, mIm);
    let nextRe = re;
    let nextIm = im;
    for (let side = -1; side <= 1; side += 2) {
      const cell = side < 0 ? above : below;
      const cRe = spread<T, V>(load<f64>(cell, MASS + COUPLING));
      const cIm = spread<T, V>(load<f64>(cell, MASS + COUPLING + 8));
      const bRe = minus<T, V>(spread<T, V>(load<f64>(cell, COUPLING)), productRe<T, V>(pRe, pIm, cRe, cIm));
      const bIm = minus<T, V>(spread<T, V>(load<f64>(cell, COUPLING + 8)), productIm<T, V>(pRe, pIm, cRe, cIm));
      if (side === direction) {
        nextRe = bRe;
        nextIm = bIm;
      } else if (<u32>(row + side) <= <u32>(2 * half)) {
        const done = recordOf<V>(factor, half, row + side);
        re = minusProductRe<T, V>(re, bRe, bIm, load<V>(done), load<V>(done + S));
        im = minusProductIm<T, V>(im, bRe, bIm, load<V>(done), load<V>(done + S));
      }
    }
    const inverse = over<T, V>(spread<T, V>(1), productIm<T, V>(re, im, im, re));
    re = times<T, V>(re, inverse);
    im = times<T, V>(minus<T, V>(spread<T, V>(0), im), inverse);
    const lRe = productRe<T, V>(nextRe, nextIm, re, im);
    const lIm = productIm<T, V>(nextRe, nextIm, re, im);
    const record = recordOf<V>(factor, half, row);
    const moveRe = minus<T, V>(lRe, load<V>(record));
    const moveIm = minus<T, V>(lIm, load<V>(record + S));
    store<V>(record, lRe);
    store<V>(record + S, lIm);
    store<V>(record + 2 * S, productRe<T, V>(load<V>(factor + 2 * S), load<V>(factor + 3 * S), re, im));
    store<V>(record + 3 * S, productIm<T, V>(load<V>(factor + 2 * S), load<V>(factor + 3 * S), re, im));
    if ((row - changedTo) * direction > 0) {
      if (allAtMost<T, V>(productIm<T, V>(moveRe, moveIm, moveIm, moveRe), roundOff)) return;
    }
    row += direction;
  } while (row !== half);
}

/** Brings a factor up to date with changes in rows `first` to `last`, of 2 half + 1. */
export function refactor<T, V>(cells: usize, half: i32, factor: usize, first: i32, last: i32): void {
  if (first < half) eliminate<T, V>(cells, half, factor, first, 1, last);
  if (last > half) eliminate<T, V>(cells, half, factor, last, -1, first);
  eliminate<T, V>(cells, half, factor, half, 0, half);
}

/** u ← keep · u + the sum over lanes, at two complex entries of u. */
/* @inline */
function accumulate<T, V>(a: usize, b: usize, keep: V, aRe: V, aIm: V, bRe: V, bIm: V): void {
  if (!isVector<V>()) {
    const oldRe = load<V>(b);
    const oldIm = load<V>(b, 8);
    store<V>(a, keep * load<V>(a) + aRe);
    store<V>(a, keep * load<V>(a, 8) + aIm, 8);
    store<V>(b, keep * oldRe + bRe);
    store<V>(b, keep * oldIm + bIm, 8);
  } else if (sizeof<T>() === 8) {
    const sumA = f64x2.add(v128.shuffle<f64>(aRe, aIm, 0, 2), v128.shuffle<f64>(aRe, aIm, 1, 3));
    const sumB = f64x2.add(v128.shuffle<f64>(bRe, bIm, 0, 2), v128.shuffle<f64>(bRe, bIm, 1, 3));
    const old = v128.load(b);
    v128.store(a, f64x2.add(f64x2.mul(keep, v128.load(a)), sumA));
    v128.store(b, f64x2.add(f64x2.mul(keep, old), sumB));
  } else {
    const pairsA = f32x4.add(v128.shuffle<f32>(aRe, aIm, 0, 4, 1, 5), v128.shuffle<f32>(aRe, aIm, 2, 6, 3, 7));
    const pairsB = f32x4.add(v128.shuffle<f32>(bRe, bIm, 0, 4, 1, 5), v128.shuffle<f32>(bRe, bIm, 2, 6, 3, 7));
    const sums = f32x4.add(v128.shuffle<f64>(pairsA, pairsB, 0, 2), v128.shuffle<f64>(pairsA, pairsB, 1, 3));
    const updated = f32x4.add(f32x4.mul(keep, v128.load_lane<u64>(b, v128.load_zero<u64>(a), 1)), sums);
    v128.store_lane<u64>(a, updated, 0);
    v128.store_lane<u64>(b, updated, 1);
  }
}

/** u ← constant · u + Σ g (A − pM)⁻¹ r, with u and r interleaved complex and four packs of `work` per two rows. */
export function solve<T, V>(half: i32, factor: usize, r: usize, u: usize, work: usize, constant: f64): void {
  const S = sizeof<V>();
  const ENTRY = 2 * sizeof<T>();
  let record = factor + 4 * S;
  let upper = r;
  let lower = r + 2 * <usize>half * ENTRY;
  let aRe = spread<T, V>(0);
  let aIm = aRe;
  let bRe = aRe;
  let bIm = aRe;
  for (; upper < lower; upper += ENTRY, lower -= ENTRY, record += 8 * S, work += 4 * S) {
    let re = minus<T, V>(loadSpread<T, V>(upper), aRe);
    let im = minus<T, V>(loadSpread<T, V>(upper + sizeof<T>()), aIm);
    aRe = productRe<T, V>(load<V>(record), load<V>(record, sizeof<V>()), re, im);
    aIm = productIm<T, V>(load<V>(record), load<V>(record, sizeof<V>()), re, im);
    let dRe = load<V>(record, 2 * sizeof<V>());
    let dIm = load<V>(record, 3 * sizeof<V>());
    store<V>(work, productRe<T, V>(dRe, dIm, re, im));
    store<V>(work, productIm<T, V>(dRe, dIm, re, im), sizeof<V>());
    re = minus<T, V>(loadSpread<T, V>(lower), bRe);
    im = minus<T, V>(loadSpread<T, V>(lower + sizeof<T>()), bIm);
    bRe = productRe<T, V>(load<V>(record, 4 * sizeof<V>()), load<V>(record, 5 * sizeof<V>()), re, im);
    bIm = productIm<T, V>(load<V>(record, 4 * sizeof<V>()), load<V>(record, 5 * sizeof<V>()), re, im);
    dRe = load<V>(record, 6 * sizeof<V>());
    dIm = load<V>(record, 7 * sizeof<V>());
    store<V>(work, productRe<T, V>(dRe, dIm, re, im), 2 * sizeof<V>());
    store<V>(work, productIm<T, V>(dRe, dIm, re, im), 3 * sizeof<V>());
  }

  const middleRe = minus<T, V>(loadSpread<T, V>(upper), plus<T, V>(aRe, bRe));
  const middleIm = minus<T, V>(loadSpread<T, V>(upper + sizeof<T>()), plus<T, V>(aIm, bIm));
  aRe = bRe = productRe<T, V>(load<V>(record + 2 * S), load<V>(record + 3 * S), middleRe, middleIm);
  aIm = bIm = productIm<T, V>(load<V>(record + 2 * S), load<V>(record + 3 * S), middleRe, middleIm);
  const keep = spread<T, V>(constant);
  upper = lower = u + <usize>half * ENTRY;
  accumulate<T, V>(upper, lower, keep, aRe, aIm, bRe, bIm);

  while (upper > u) {
    upper -= ENTRY;
    lower += ENTRY;
    record -= 8 * S;
    work -= 4 * S;
    let lRe = load<V>(record);
    let lIm = load<V>(record, sizeof<V>());
    let re = minusProductRe<T, V>(load<V>(work), lRe, lIm, aRe, aIm);
    aIm = minusProductIm<T, V>(load<V>(work, sizeof<V>()), lRe, lIm, aRe, aIm);
    aRe = re;
    lRe = load<V>(record, 4 * sizeof<V>());
    lIm = load<V>(record, 5 * sizeof<V>());
    re = minusProductRe<T, V>(load<V>(work, 2 * sizeof<V>()), lRe, lIm, bRe, bIm);
    bIm = minusProductIm<T, V>(load<V>(work, 3 * sizeof<V>()), lRe, lIm, bRe, bIm);
    bRe = re;
    accumulate<T, V>(upper, lower, keep, aRe, aIm, bRe, bIm);
  }
}
