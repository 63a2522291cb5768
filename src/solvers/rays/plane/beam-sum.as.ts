// Adds a narrow beam around a curve z(r) to a grid: a hat or a Gaussian across it, times a quadratic phase.
// The nodes are laid out as in ray.ts. Each column holds its real parts, then its imaginary parts.
import { lossDb, lossDb4 } from "../../../numerics/simd/decibels.as";
import { minusTimes, plusTimes } from "../../../numerics/simd/lanes.as";

const RANGE: usize = 0;
const DEPTH: usize = 8;
const XI: usize = 16;
const ZETA: usize = 24;
const DELAY: usize = 32;
const Q: usize = 40;
const P: usize = 48;
const SPEED: usize = 56;
const BEND: usize = 64;
const NEPERS: usize = 72;
const GAIN: usize = 80;
const PHASE: usize = 88;
const JOINED: usize = 96;
const NODE: usize = 104;
/** A Gaussian is followed to this many standard deviations. */
const WINDOW: f64 = 4;

let ranges: usize = 0;
let columnScales: usize = 0;
let columnCount: i32 = 0;
/** Each depth is the sum of two f32, padded to whole packs of four. */
let depthsHigh: usize = 0;
let depthsLow: usize = 0;
let depthCount: i32 = 0;
/** For evenly spaced bins of depth, the first row at or below each bin's top. */
let bins: usize = 0;
let binCount: i32 = 0;
let binsPerM: f64 = 0;
let field: usize = 0;
let planeBytes: usize = 0;
let frequency: f64 = 0;
let coherent = false;
let gaussian = false;

export function setColumns(rangesAt: usize, scalesAt: usize, count: i32): void {
  ranges = rangesAt;
  columnScales = scalesAt;
  columnCount = count;
}

export function setRows(high: usize, low: usize, count: i32, binsAt: usize, binTotal: i32, perM: f64): void {
  depthsHigh = high;
  depthsLow = low;
  depthCount = count;
  bins = binsAt;
  binCount = binTotal;
  binsPerM = perM;
}

export function setField(at: usize, rowsPerPlane: i32, frequencyHz: f64, isCoherent: i32, isGaussian: i32): void {
  field = at;
  planeBytes = 4 * <usize>rowsPerPlane;
  frequency = frequencyHz;
  coherent = isCoherent !== 0;
  gaussian = isGaussian !== 0;
}

/* @inline */
function splat(x: f64): v128 {
  return f32x4.splat(<f32>x);
}

// Coefficients lie in memory, since constants in the code would be rebuilt at each use.
/** exp(−u/32) by Taylor's series, and then the window's square. */
const BELL = memory.data<f32>([1, -0.03125, 4.8828125e-4, -5.086263e-6, 3.973643e-8, 16]);
/** The best fits to sin πt / t and cos πt in t², for |t| ≤ ½. They are good to 7e-5 and 7e-6. */
const SINE = memory.data<f32>([3.14064, -5.136905, 2.299546]);
const COSINE = memory.data<f32>([0.9999933, -4.933938, 4.0412836, -1.2221265]);

/** a + x b */
/* @inline */
function horner(a: v128, x: v128, b: v128): v128 {
  return plusTimes<f32, v128>(a, x, b);
}

/* @inline */
function term(table: usize, index: usize): v128 {
  return v128.load32_splat(table + 4 * index);
}

/** Of the table's terms from `first` on. */
/* @inline */
function quadratic(table: usize, first: usize, x: v128): v128 {
  return horner(term(table, first), x, horner(term(table, first + 1), x, term(table, first + 2)));
}

/** exp(−x²/2) to 1e-5, as the 16th power of a polynomial, and 0 outside the window. */
/* @inline */
function bell(x: v128): v128 {
  const u = f32x4.mul(x, x);
  let y = horner(term(BELL, 0), u, horner(term(BELL, 1), u, quadratic(BELL, 2, u)));
  y = f32x4.mul(y, y);
  y = f32x4.mul(y, y);
  y = f32x4.mul(y, y);
  return v128.and(f32x4.mul(y, y), f32x4.lt(u, term(BELL, 5)));
}

/* @inline */
function accumulate(at: usize, value: v128): void {
  v128.store(at, f32x4.add(v128.load(at), value));
}

/* @inline */
function firstRowBelow(depth: f64): i32 {
  const position = (depth - <f64>load<f32>(depthsHigh)) * binsPerM;
  if (!(position > 0)) return 0;
  let row = load<i32>(bins + 4 * <usize>(position < <f64>binCount ? <i32>position : binCount));
  while (row < depthCount && <f64>load<f32>(depthsHigh + 4 * <usize>row) < depth) row++;
  return row;
}

/**
 * With d the depth below z, the weight is min(1 − d·down, 1 + d·up) for a hat and exp(−(d·down)²/2) for a Gaussian,
 * and the phase is t0 + t1 d + t2 d² turns.
 */
/* @inline */
function addColumn(
  column: usize,
  row: i32,
  z: f64,
  last: f64,
  up: f64,
  down: f64,
  size: f64,
  t0: f64,
  t1: f64,
  t2: f64,
): void {
  const zHigh = <f64>(<f32>z);
  let at: usize = 4 * <usize>row;
  const end: usize = 4 * <usize>depthCount;
  if (ASC_FEATURE_SIMD) {
    const high = splat(zHigh);
    const low = splat(z - zHigh);
    const peak = splat(size);
    const rise = splat(size * up);
    const fall = splat(gaussian ? down : -size * down);
    const level = splat(t0);
    const tilt = splat(t1);
    const chirp = splat(t2);
    const lastRow = <f32>last;
    do {
      const d = f32x4.add(f32x4.sub(v128.load(depthsHigh + at), high), f32x4.sub(v128.load(depthsLow + at), low));
      const weight = gaussian
        ? f32x4.mul(peak, bell(f32x4.mul(d, fall)))
        : f32x4.pmax(splat(0), f32x4.pmin(horner(peak, d, fall), horner(peak, d, rise)));
      if (coherent) {
        const turns = horner(level, d, horner(tilt, d, chirp));
        // Of the half angle, which lies within ±π/2.
        const t = f32x4.sub(turns, f32x4.nearest(turns));
        const square = f32x4.mul(t, t);
        const sin = f32x4.mul(t, quadratic(SINE, 0, square));
        const cos = horner(term(COSINE, 0), square, quadratic(COSINE, 1, square));
        const twice = f32x4.mul(f32x4.add(weight, weight), sin);
        accumulate(column + at, minusTimes<f32, v128>(weight, twice, sin));
        accumulate(column + planeBytes + at, f32x4.mul(twice, cos));
      } else accumulate(column + at, weight);
      at += 16;
    } while (at < end && load<f32>(depthsHigh + at) <= lastRow);
  } else {
    for (; at < end && <f64>load<f32>(depthsHigh + at) <= last; at += 4) {
      const d = <f64>load<f32>(depthsHigh + at) + <f64>load<f32>(depthsLow + at) - z;
      const shape = gaussian ? Math.exp(-0.5 * d * d * down * down) : max(0, min(1 - d * down, 1 + d * up));
      const turns = t0 + d * (t1 + d * t2);
      const angle = coherent ? <f32>(2 * Math.PI * (turns - nearest(turns))) : <f32>0;
      const re = column + at;
      store<f32>(re, load<f32>(re) + <f32>(size * shape) * Mathf.cos(angle));
      if (coherent) store<f32>(re + planeBytes, load<f32>(re + planeBytes) + <f32>(size * shape) * Mathf.sin(angle));
    }
  }
}

/** The columns from `first` up to `end` that lie between the nodes a and a + NODE; z, τ and q are Hermite cubics. */
function addStep(a: usize, first: i32, end: i32, before: f64, after: f64, strength: f64, phase: f64): void {
  const b = a + NODE;
  const r0 = load<f64>(a, RANGE);
  const h = load<f64>(b, RANGE) - r0;
  const perH = 1 / h;
  const xi0 = load<f64>(a, XI);
  const xi1 = load<f64>(b, XI);
  // A step that turns through the vertical is no function of range.
  if (!(xi0 * xi1 > 0.4 * (xi0 * xi0 + xi1 * xi1))) return;
  const h0 = h / xi0;
  const h1 = h / xi1;
  const c0 = load<f64>(a, SPEED);
  const c1 = load<f64>(b, SPEED);
  const z0 = load<f64>(a, DEPTH);
  const z1 = h0 * load<f64>(a, ZETA);
  const z3 = z1 + h1 * load<f64>(b, ZETA) - 2 * (load<f64>(b, DEPTH) - z0);
  const z2 = load<f64>(b, DEPTH) - z0 - z1 - z3;
  const tau0 = load<f64>(a, DELAY);
  const tau1 = h0 / (c0 * c0);
  const tau3 = tau1 + h1 / (c1 * c1) - 2 * (load<f64>(b, DELAY) - tau0);
  const tau2 = load<f64>(b, DELAY) - tau0 - tau1 - tau3;
  const q0 = load<f64>(a, Q);
  const q1 = h0 * load<f64>(a, P);
  const q3 = q1 + h1 * load<f64>(b, P) - 2 * (load<f64>(b, Q) - q0);
  const q2 = load<f64>(b, Q) - q0 - q1 - q3;
  const nepers = load<f64>(b, NEPERS) - load<f64>(a, NEPERS);
  const gain = strength * load<f64>(a, GAIN) * (load<f64>(a, NEPERS) > 0 ? Math.exp(-load<f64>(a, NEPERS)) : 1);
  const turns0 = (phase + load<f64>(a, PHASE)) * (0.5 / Math.PI);
  const perBefore = 1 / before;
  const perAfter = 1 / after;
  const columnBytes: usize = coherent ? 2 * planeBytes : planeBytes;
  for (let i = first; i < end; i++) {
    const t = (load<f64>(ranges + 8 * <usize>i) - r0) * perH;
    const z = z0 + t * (z1 + t * (z2 + t * z3));
    const q = q0 + t * (q1 + t * (q2 + t * q3));
    const c = c0 + t * (c1 - c0);
    const xi = xi0 + t * (xi1 - xi0);
    const tau = tau0 + t * (tau1 + t * (tau2 + t * tau3));
    const cos = xi * c;
    const spread = abs(q) + 1e-9;
    const depthPerAngle = spread / abs(cos);
    const deeperAfter = q * cos > 0;
    let above = depthPerAngle * (deeperAfter ? before : after);
    let below = depthPerAngle * (deeperAfter ? after : before);
    let share: f64 = 1;
    if (gaussian) {
      // The least width is πλ, approached from the source at 0.2 m for each wavelength travelled.
      const natural = spread * 0.5 * (before + after);
      const sigma = max(natural, min(0.2 * frequency * tau, (Math.PI * c) / frequency));
      share = natural / sigma;
      above = below = (WINDOW * sigma) / abs(cos);
    }
    const row = firstRowBelow(z - above);
    if (row === depthCount || <f64>load<f32>(depthsHigh + 4 * <usize>row) > z + below) continue;

    const perSpread = 1 / spread;
    const anglePerDepth = abs(cos) * perSpread;
    const x = nepers * t;
    const fading = gain * (x < 0.1 ? 1 - x * (1 - x * (0.5 - x * (1.0 / 6))) : Math.exp(-x));
    const intensity = fading * fading * c * perSpread * load<f64>(columnScales + 8 * <usize>i);
    const size = (coherent ? sqrt(intensity) : intensity) * (gaussian ? share / sqrt(2 * Math.PI) : 1);
    const up = anglePerDepth * (deeperAfter ? perBefore : perAfter);
    const down = gaussian ? WINDOW / below : anglePerDepth * (deeperAfter ? perAfter : perBefore);
    const turns = turns0 + frequency * tau - (q * q0 < 0 ? 0.25 : 0);
    const zeta = (z1 + t * (2 * z2 + 3 * t * z3)) * perH * xi;
    const p = (q1 + t * (2 * q2 + 3 * t * q3)) * perH * xi;
    const bend = load<f64>(a, BEND) + t * (load<f64>(b, BEND) - load<f64>(a, BEND));
    // A beam held wider than its ray tube has a flat front, which stays finite at a caustic.
    const curvature = share * share * (p * copysign(perSpread, q) * cos * cos + bend);
    const column = field + columnBytes * <usize>i;
    addColumn(
      column,
      row,
      z,
      z + below,
      up,
      down,
      size,
      turns - nearest(turns),
      frequency * zeta,
      0.5 * frequency * curvature,
    );
  }
}

/* @inline */
function firstColumnFrom(range: f64, guess: i32): i32 {
  let i = guess;
  while (i < columnCount && load<f64>(ranges + 8 * <usize>i) < range) i++;
  while (i > 0 && load<f64>(ranges + 8 * <usize>(i - 1)) >= range) i--;
  return i;
}

/** `before` and `after` are the angles to the neighbouring beams. */
export function addBeam(nodes: usize, count: i32, before: f64, after: f64, strength: f64, phase: f64): void {
  let from = firstColumnFrom(load<f64>(nodes, RANGE), 0);
  for (let a = nodes; a < nodes + NODE * <usize>(count - 1); a += NODE) {
    const to = firstColumnFrom(load<f64>(a + NODE, RANGE), from);
    if (to !== from && load<f64>(a + NODE, JOINED) !== 0) {
      addStep(a, min(from, to), max(from, to), before, after, strength, phase);
    }
    from = to;
  }
}

/** Silences a column outside the rows from `first` up to `end`, and writes its loss and, if wanted, its pressure. */
export function finishColumn(i: i32, first: i32, end: i32, loss: usize, pressure: usize): void {
  const re = field + (coherent ? 2 * planeBytes : planeBytes) * <usize>i;
  const im = coherent ? re + planeBytes : re;
  memory.fill(re, 0, 4 * <usize>first);
  memory.fill(im, 0, 4 * <usize>first);
  memory.fill(re + 4 * <usize>end, 0, 4 * <usize>(depthCount - end));
  memory.fill(im + 4 * <usize>end, 0, 4 * <usize>(depthCount - end));
  const bytes: usize = 4 * <usize>depthCount;
  let at: usize = 0;
  if (ASC_FEATURE_SIMD) {
    for (; at + 16 <= bytes; at += 16) {
      const x = v128.load(re + at);
      const y = v128.load(im + at);
      v128.store(loss + at, lossDb4(coherent ? f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)) : x));
    }
  }
  for (; at < bytes; at += 4) {
    const x = load<f32>(re + at);
    const y = load<f32>(im + at);
    store<f32>(loss + at, lossDb(coherent ? x * x + y * y : x));
  }
  if (!pressure) return;
  for (at = 0; at < bytes; at += 4) {
    store<f32>(pressure + 2 * at, load<f32>(re + at));
    store<f32>(pressure + 2 * at, load<f32>(im + at), 4);
  }
}
