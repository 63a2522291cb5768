// Rational functions of M⁻¹A applied to a vector u, and u read through stencils. pencil.ts owns the memory.
import { lossDb, lossDb4 } from "../simd/decibels.as";
import { plusTimes } from "../simd/lanes.as";
import { CELL_BYTES, COUPLING, LOWER, MASS, neglectChangesUnder, refactor, solve } from "./twisted.as";

/** Added to every right-hand side, so that no decaying tail reaches the slow denormal numbers. */
const DENORMAL_GUARD: f64 = 1e-19;

let rows: i32 = 0;
let single: bool = false;
let cells: usize = 0;
let u: usize = 0;
let right: usize = 0;
let mass: usize = 0;
let massStride: usize = 0;
let work: usize = 0;

/** Poles per factor. Without SIMD there is one, in double precision. */
export function laneCount(wantSingle: bool): i32 {
  return ASC_FEATURE_SIMD ? (wantSingle ? 4 : 2) : 1;
}

export function configure(
  rowCount: i32,
  isSingle: bool,
  cellsAt: usize,
  vectorAt: usize,
  rightAt: usize,
  massAt: usize,
  massStrideBytes: usize,
  workAt: usize,
  tolerance: f64,
): void {
  neglectChangesUnder(max(tolerance, isSingle ? 3e-6 : 1e-11));
  rows = rowCount;
  single = isSingle;
  cells = cellsAt;
  u = vectorAt;
  right = rightAt;
  mass = massAt;
  massStride = massStrideBytes;
  work = workAt;
}

/** z is stored as (Re, Re) and, one stride on, (Im, −Im): the form that multiplies interleaved complex numbers. */
/* @inline */
function storeMultiplier<T>(at: usize, re: f64, im: f64): void {
  store<T>(at, <T>re);
  store<T>(at + sizeof<T>(), <T>re);
  store<T>(at + massStride, <T>im);
  store<T>(at + massStride + sizeof<T>(), <T>-im);
}

function copyMass<T>(first: i32, last: i32): void {
  for (let row = first; row <= last; row++) {
    const above = cells + <usize>row * CELL_BYTES + MASS;
    const below = above + CELL_BYTES;
    const at = mass + <usize>row * 2 * sizeof<T>();
    storeMultiplier<T>(
      at,
      load<f64>(above, LOWER) + load<f64>(below),
      load<f64>(above, LOWER + 8) + load<f64>(below, 8),
    );
    storeMultiplier<T>(at + 2 * massStride, load<f64>(below, COUPLING), load<f64>(below, COUPLING + 8));
  }
}

export function updateMass(first: i32, last: i32): void {
  if (single) copyMass<f32>(first, last);
  else copyMass<f64>(first, last);
}

export function updateFactor(factor: usize, first: i32, last: i32): void {
  if (!ASC_FEATURE_SIMD) refactor<f64, f64>(cells, rows >> 1, factor, first, last);
  else if (single) refactor<f32, v128>(cells, rows >> 1, factor, first, last);
  else refactor<f64, v128>(cells, rows >> 1, factor, first, last);
}

/** before · u[i − 1] + diagonal · u[i] + after · u[i + 1], entry by entry. */
/* @inline */
function threeTerms<T>(diagonal: usize, coupling: usize, before: v128, here: v128, after: v128): v128 {
  const first = v128.mul<T>(v128.load(coupling - 2 * sizeof<T>()), before);
  return plusTimes<T, v128>(plusTimes<T, v128>(first, v128.load(coupling), after), v128.load(diagonal), here);
}

function multiplyPacked<T>(from: usize, to: usize, m: usize, stride: usize): void {
  const guard = v128.splat<T>(<T>DENORMAL_GUARD);
  for (const end = from + <usize>rows * 2 * sizeof<T>(); from < end; from += 16, to += 16, m += 16) {
    const before = v128.load(from - 2 * sizeof<T>());
    const here = v128.load(from);
    const after = v128.load(from, 2 * sizeof<T>());
    const straight = v128.add<T>(guard, threeTerms<T>(m, m + 2 * stride, before, here, after));
    const crossed = threeTerms<T>(m + stride, m + 3 * stride, before, here, after);
    if (sizeof<T>() === 4) v128.store(to, f32x4.add(straight, v128.shuffle<f32>(crossed, crossed, 1, 0, 3, 2)));
    else v128.store(to, f64x2.add(straight, v128.shuffle<f64>(crossed, crossed, 1, 0)));
  }
}

function multiplyScalar(from: usize, to: usize, m: usize, stride: usize): void {
  for (const end = from + <usize>rows * 16; from < end; from += 16, to += 16, m += 16) {
    let re = DENORMAL_GUARD;
    let im = DENORMAL_GUARD;
    for (let side = -1; side <= 1; side++) {
      const entry = side === 0 ? m : m + 2 * stride - (side < 0 ? 16 : 0);
      const at = from + <usize>(16 * side);
      re += load<f64>(entry) * load<f64>(at) - load<f64>(entry + stride) * load<f64>(at, 8);
      im += load<f64>(entry) * load<f64>(at, 8) + load<f64>(entry + stride) * load<f64>(at);
    }
    store<f64>(to, re);
    store<f64>(to, im, 8);
  }
}

/** u ← constant · u + Σ g (A − pM)⁻¹ r, for the right-hand side r in memory. */
export function solveFactor(factor: usize, constant: f64): void {
  if (!ASC_FEATURE_SIMD) solve<f64, f64>(rows >> 1, factor, right, u, work, constant);
  else if (single) solve<f32, v128>(rows >> 1, factor, right, u, work, constant);
  else solve<f64, v128>(rows >> 1, factor, right, u, work, constant);
}

/** u ← constant · u + Σ g (M⁻¹A − p)⁻¹ u */
export function applyFactor(factor: usize, constant: f64): void {
  if (!ASC_FEATURE_SIMD) multiplyScalar(u, right, mass, massStride);
  else if (single) multiplyPacked<f32>(u, right, mass, massStride);
  else multiplyPacked<f64>(u, right, mass, massStride);
  solveFactor(factor, constant);
}

/** A stencil is six weights, each stored twice as f32, then the index of its first row. */
const STENCIL_BYTES: usize = 64;

/* @inline */
function weighted(values: usize, stencil: usize): v128 {
  const at = values + <usize>(8 * load<i32>(stencil, 48));
  const two = f32x4.mul(v128.load(at), v128.load(stencil));
  const four = plusTimes<f32, v128>(two, v128.load(at, 16), v128.load(stencil, 16));
  return plusTimes<f32, v128>(four, v128.load(at, 32), v128.load(stencil, 32));
}

/* @inline */
function twoValues(values: usize, stencil: usize): v128 {
  const a = weighted(values, stencil);
  const b = weighted(values, stencil + STENCIL_BYTES);
  return f32x4.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

/** Reads u through `count` stencils, padded to a multiple of four: interleaved values, and −20 log₁₀ |scale · value|. */
export function sample(stencil: usize, count: i32, scale: f32, out: usize, loss: usize): void {
  const values = single ? u : right;
  if (!single) for (let i: usize = 0; i < <usize>(2 * rows); i++) store<f32>(values + 4 * i, <f32>load<f64>(u + 8 * i));
  const end = stencil + <usize>count * STENCIL_BYTES;
  if (ASC_FEATURE_SIMD) {
    const factor = f32x4.splat(scale);
    for (; stencil < end; stencil += 4 * STENCIL_BYTES, out += 32, loss += 16) {
      const low = f32x4.mul(factor, twoValues(values, stencil));
      const high = f32x4.mul(factor, twoValues(values, stencil + 2 * STENCIL_BYTES));
      v128.store(out, low);
      v128.store(out, high, 16);
      const re = v128.shuffle<f32>(low, high, 0, 2, 4, 6);
      const im = v128.shuffle<f32>(low, high, 1, 3, 5, 7);
      v128.store(loss, lossDb4(f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im))));
    }
  } else {
    for (; stencil < end; stencil += STENCIL_BYTES, out += 8, loss += 4) {
      const at = values + <usize>(8 * load<i32>(stencil, 48));
      let re: f32 = 0;
      let im: f32 = 0;
      for (let j: usize = 0; j < 48; j += 8) {
        re += scale * load<f32>(stencil + j) * load<f32>(at + j);
        im += scale * load<f32>(stencil + j) * load<f32>(at + j, 4);
      }
      store<f32>(out, re);
      store<f32>(out, im, 4);
      store<f32>(loss, lossDb(re * re + im * im));
    }
  }
}
