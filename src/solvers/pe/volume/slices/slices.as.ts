// Complex matrices held whole or as two thin factors. Values are interleaved f64; strides and gaps are in bytes.
import { addScaled, copyValue, dot, setProduct } from "../../../../numerics/simd/complex-lines.as";
import { stockham, storeProduct } from "../../../../numerics/simd/fft.as";
import { fractionsOfRow } from "./depth-rows.as";

export { scaleEach } from "../../../../numerics/simd/complex-lines.as";

const MOST_COLUMNS = 256;
const SUM = memory.data(16, 16);
const LEFT = memory.data(16 * MOST_COLUMNS, 16);
const RIGHT = memory.data(16 * MOST_COLUMNS, 16);

/** to += factor × from */
export function accumulate(to: usize, from: usize, factor: f64, n: i32): void {
  addScaled(to, from, factor, 0, n);
}

export function clear(at: usize, n: i32): void {
  memory.fill(at, 0, 16 * n);
}

export function copy(to: usize, from: usize, n: i32): void {
  memory.copy(to, from, 16 * n);
}

export function squaredNorm(values: usize, n: i32): f64 {
  dot(SUM, values, values, n, -1);
  return load<f64>(SUM);
}

/** Re Σ ā b */
export function overlap(a: usize, b: usize, n: i32): f64 {
  dot(SUM, a, b, n, -1);
  return load<f64>(SUM);
}

/**
 * line ← window × F⁻¹ (gains × F line), for `batch` lines `gap` apart, of n values `step` apart. A parity of ±1
 * first extends each line evenly or oddly about its first value. `work` holds two batches of the extended length.
 */
export function filter(
  lines: usize,
  gap: usize,
  step: usize,
  batch: i32,
  n: i32,
  parity: f64,
  gains: usize,
  window: usize,
  roots: usize,
  work: usize,
): void {
  const size = parity === 0 ? n : 2 * n;
  const run = <usize>(16 * batch);
  const spare = work + size * run;
  for (let j = 0; j < n; j++) {
    for (let b = 0; b < batch; b++) copyValue(work + j * run + 16 * b, lines + j * step + b * gap);
  }
  if (parity !== 0) {
    memory.fill(work + n * run, 0, n * run);
    if (parity < 0) memory.fill(work, 0, run);
    for (let j = 1; j < n; j++) addScaled(work + (size - j) * run, work + j * run, parity, 0, batch);
  }
  const spectrum = stockham(work, spare, roots, size, batch, -1);
  for (let j = 0; j < size; j++) {
    for (let at = spectrum + j * run, end = at + run; at < end; at += 16) setProduct(at, at, gains + 16 * j);
  }
  const result = stockham(spectrum, spectrum === work ? spare : work, roots, size, batch, 1);
  for (let j = 0; j < n; j++) {
    for (let b = 0; b < batch; b++) setProduct(lines + j * step + b * gap, result + j * run + 16 * b, window + 16 * j);
  }
}

/** Takes the first b columns out of column b, twice if once cancels much, and returns the norm that is left. */
function orthogonalise(columns: usize, stride: usize, n: i32, b: i32, shares: usize): f64 {
  const column = columns + b * stride;
  const whole = squaredNorm(column, n);
  let left = whole;
  for (let pass = 0; pass < 2 && b > 0 && (pass === 0 || left < 1e-6 * whole); pass++) {
    for (let a = 0; a < b; a++) {
      dot(SUM, columns + a * stride, column, n, -1);
      addScaled(column, columns + a * stride, -load<f64>(SUM), -load<f64>(SUM, 8), n);
      addScaled(shares + 16 * a, SUM, 1, 0, 1);
    }
    left = squaredNorm(column, n);
  }
  return left > 1e-28 * whole && left > 1e-280 ? sqrt(left) : 0;
}

/**
 * Thin QR in place by modified Gram-Schmidt; entry (a, b) of R goes to index b × count + a of `triangle`.
 * A column that depends on those before it is replaced by a scrambled one, with 0 on the diagonal.
 */
export function orthonormalise(columns: usize, stride: usize, n: i32, count: i32, triangle: usize): void {
  clear(triangle, count * count);
  for (let b = 0; b < count; b++) {
    const column = columns + b * stride;
    let norm = orthogonalise(columns, stride, n, b, triangle + 16 * b * count);
    store<f64>(triangle + 16 * (b * count + b), norm);
    if (norm === 0) {
      let state = <u32>(b + 1) * 0x2c1b3c6d;
      for (let i = 0; i < 2 * n; i++) {
        state = state * 1664525 + 1013904223;
        store<f64>(column + 8 * i, <f64>(<i32>state));
      }
      norm = orthogonalise(columns, stride, n, b, LEFT);
    }
    const scale = 1 / norm;
    for (let i = 0; i < 2 * n; i++) store<f64>(column + 8 * i, scale * load<f64>(column + 8 * i));
  }
}

/** columns ← columns Rᵀ, for the R of `orthonormalise`. */
export function absorbTriangle(columns: usize, stride: usize, n: i32, count: i32, triangle: usize): void {
  for (let a = 0; a < count; a++) {
    const column = columns + a * stride;
    const diagonal = load<f64>(triangle + 16 * (a * count + a));
    for (let i = 0; i < 2 * n; i++) store<f64>(column + 8 * i, diagonal * load<f64>(column + 8 * i));
    for (let b = a + 1; b < count; b++) {
      const entry = triangle + 16 * (b * count + a);
      addScaled(column, columns + b * stride, load<f64>(entry), load<f64>(entry, 8), n);
    }
  }
}

/** to += Σₐ weightₐ columnₐ, with the weights `weightStride` apart. */
export function combine(
  to: usize,
  columns: usize,
  stride: usize,
  n: i32,
  count: i32,
  weights: usize,
  weightStride: usize,
): void {
  for (let a = 0; a < count; a++, weights += weightStride) {
    addScaled(to, columns + a * stride, load<f64>(weights), load<f64>(weights, 8), n);
  }
}

/** Row i of a factor, times weight i, in LEFT. Returns the row's offset. `rows` lists the rows; 0 means 0, 1, 2… */
/* @inline */
function weightedRow(factor: usize, stride: usize, count: i32, rows: usize, weights: usize, i: i32): usize {
  const offset = <usize>(16 * (rows ? load<i32>(rows + 4 * i) : i));
  for (let a = 0; a < count; a++) {
    if (weights) setProduct(LEFT + 16 * a, factor + offset + a * stride, weights + 16 * i);
    else copyValue(LEFT + 16 * a, factor + offset + a * stride);
  }
  return offset;
}

/** matrix += Σᵢ weightᵢ (row i of `left`)ᵀ (row i of `right`, conjugated). With no weights, each is 1. */
export function addOuterProducts(
  matrix: usize,
  left: usize,
  right: usize,
  stride: usize,
  count: i32,
  rows: usize,
  weights: usize,
  n: i32,
): void {
  for (let i = 0; i < n; i++) {
    const row = right + weightedRow(left, stride, count, rows, weights, i);
    for (let b = 0; b < count; b++) {
      storeProduct(RIGHT + 16 * b, load<f64>(row + b * stride), -load<f64>(row + b * stride, 8), 1, 0);
    }
    for (let a = 0; a < count; a++) {
      addScaled(matrix + 16 * a * count, RIGHT, load<f64>(LEFT + 16 * a), load<f64>(LEFT + 16 * a, 8), count);
    }
  }
}

/** (row i of `to`) += weightᵢ (row i of `from`) × matrix */
export function addRowProducts(
  matrix: usize,
  from: usize,
  to: usize,
  stride: usize,
  count: i32,
  rows: usize,
  weights: usize,
  n: i32,
): void {
  for (let i = 0; i < n; i++) {
    const row = to + weightedRow(from, stride, count, rows, weights, i);
    for (let b = 0; b < count; b++) copyValue(RIGHT + 16 * b, row + b * stride);
    for (let a = 0; a < count; a++) {
      addScaled(RIGHT, matrix + 16 * a * count, load<f64>(LEFT + 16 * a), load<f64>(LEFT + 16 * a, 8), count);
    }
    for (let b = 0; b < count; b++) copyValue(row + b * stride, RIGHT + 16 * b);
  }
}

/** Applies a rational function of its own depth operator to one row; see `fractionsOfRow`. */
export function applyFractions(
  row: usize,
  cells: usize,
  nodes: i32,
  terms: usize,
  packs: i32,
  constant: f64,
  scale: f64,
  work: usize,
): void {
  if (ASC_FEATURE_SIMD) fractionsOfRow<v128>(row, cells, nodes, terms, packs, constant, scale, work);
  else fractionsOfRow<f64>(row, cells, nodes, terms, packs, constant, scale, work);
}
