// Sums of a tabulated function of horizontal distance over many points. radial-table.ts describes the lattice.
import { addScaled } from "./shared/complex-lines.as";

/** out += (re + i im) row, over `count` complex f32 values. */
/* @inline */
function addRow(out: usize, row: usize, re: f32, im: f32, count: i32): void {
  const end = out + 8 * count;
  if (ASC_FEATURE_SIMD) {
    const real = f32x4.splat(re);
    const imaginary = f32x4(-im, im, -im, im);
    for (; out + 16 <= end; out += 16, row += 16) {
      const x = v128.load(row);
      const product = f32x4.add(f32x4.mul(x, real), f32x4.mul(v128.shuffle<f32>(x, x, 1, 0, 3, 2), imaginary));
      v128.store(out, f32x4.add(v128.load(out), product));
    }
  }
  for (; out < end; out += 8, row += 8) {
    store<f32>(out, load<f32>(out) + re * load<f32>(row) - im * load<f32>(row, 4));
    store<f32>(out, load<f32>(out, 4) + re * load<f32>(row, 4) + im * load<f32>(row), 4);
  }
}

/**
 * Adds each point's strength to the six `weights` nearest its distance from (x, y), by Lagrange's formula.
 * A point is four f64: its position and its complex strength. `weights` stand for the lattice from `first` on.
 */
export function spreadPoints(
  weights: usize,
  first: i32,
  span: i32,
  points: usize,
  count: i32,
  x: f64,
  y: f64,
  perM: f64,
  crowding: f64,
  coreM: f64,
): void {
  memory.fill(weights, 0, 16 * span);
  const origin = crowding * sqrt(coreM) + 0.5 + <f64>first;
  for (const end = points + 32 * count; points < end; points += 32) {
    const dx = load<f64>(points) - x;
    const dy = load<f64>(points, 8) - y;
    const r = sqrt(dx * dx + dy * dy);
    const place = r * perM + crowding * sqrt(r + coreM) - origin;
    const start = min<f64>(max<f64>(floor(place) - 2, 0), span - 6);
    const t = place - start;
    const low = t * (t - 1);
    const middle = (t - 2) * (t - 3);
    const high = (t - 4) * (t - 5);
    const to = weights + 16 * <i32>start;
    addReal(to, points + 16, (t - 1) * middle * high * (-1.0 / 120));
    addReal(to + 16, points + 16, t * middle * high * (1.0 / 24));
    addReal(to + 32, points + 16, low * (t - 3) * high * (-1.0 / 12));
    addReal(to + 48, points + 16, low * (t - 2) * high * (1.0 / 12));
    addReal(to + 64, points + 16, low * middle * (t - 5) * (-1.0 / 24));
    addReal(to + 80, points + 16, low * middle * (t - 4) * (1.0 / 120));
  }
}

/* @inline */
function addReal(to: usize, from: usize, factor: f64): void {
  if (ASC_FEATURE_SIMD) v128.store(to, f64x2.add(v128.load(to), f64x2.mul(v128.load(from), f64x2.splat(factor))));
  else addScaled(to, from, factor, 0, 1);
}

/** out += Σ weights[i] rows[i], for rows of `width` complex f32 values. */
export function addRows(out: usize, weights: usize, span: i32, rows: usize, width: i32): void {
  for (let i = 0; i < span; i++, weights += 16, rows += 8 * width) {
    const re = <f32>load<f64>(weights);
    const im = <f32>load<f64>(weights, 8);
    if (re !== 0 || im !== 0) addRow(out, rows, re, im, width);
  }
}
