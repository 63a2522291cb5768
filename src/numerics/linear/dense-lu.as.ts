// Blocked LU with row pivoting of an n × n complex matrix stored by rows, one complex number to a vector.
import { addScaled, copyValue, dot, setProduct } from "../simd/complex-lines.as";
import { tile } from "./complex-tile.as";

const HELD = memory.data(16, 16);
/** The last panel's rows are zero from this column on. */
let reach: i32 = 0;

/* @inline */
function entry(matrix: usize, n: i32, row: i32, column: i32): usize {
  return matrix + 16 * (<usize>row * <usize>n + <usize>column);
}

function swap(a: usize, b: usize, count: i32): void {
  for (const end = a + 16 * count; a < end; a += 16, b += 16) {
    copyValue(HELD, a);
    copyValue(a, b);
    copyValue(b, HELD);
  }
}

/* @inline */
function subtractMultiple(to: usize, from: usize, factor: usize, count: i32): void {
  addScaled(to, from, -load<f64>(factor), -load<f64>(factor, 8), count);
}

/**
 * Factors columns `first` to `end` − 1, finishes the same rows of U, and copies what lies right of the panel to
 * `packed` in strips of two columns. The diagonal keeps 1/pivot. Returns false if the matrix is singular.
 */
export function factorPanel(matrix: usize, n: i32, pivots: usize, packed: usize, first: i32, end: i32): bool {
  let bottom = n;
  while (bottom > end && isZero(entry(matrix, n, bottom - 1, first), end - first)) bottom--;
  for (let k = first; k < end; k++) {
    let best = k;
    let largest: f64 = 0;
    for (let row = k; row < bottom; row++) {
      const at = entry(matrix, n, row, k);
      const squared = load<f64>(at) * load<f64>(at) + load<f64>(at, 8) * load<f64>(at, 8);
      if (squared > largest) {
        best = row;
        largest = squared;
      }
    }
    if (largest === 0) return false;
    store<i32>(pivots + 4 * k, best);
    if (best !== k) swap(entry(matrix, n, k, 0), entry(matrix, n, best, 0), n);
    const pivot = entry(matrix, n, k, k);
    store<f64>(pivot, load<f64>(pivot) / largest);
    store<f64>(pivot, -load<f64>(pivot, 8) / largest, 8);
    for (let row = k + 1; row < bottom; row++) {
      const at = entry(matrix, n, row, k);
      setProduct(at, at, pivot);
      subtractMultiple(at + 16, pivot + 16, at, end - k - 1);
    }
  }
  reach = end;
  for (let row = first; row < end; row++) {
    let own = n;
    while (own > reach && isZero(entry(matrix, n, row, own - 1), 1)) own--;
    reach = own;
  }
  for (let row = first; row < end; row++) {
    for (let k = first; k < row; k++) {
      subtractMultiple(entry(matrix, n, row, end), entry(matrix, n, k, end), entry(matrix, n, row, k), reach - end);
    }
    for (let j = 0; j < reach - end; j++) {
      const place = 2 * ((j >> 1) * (end - first) + row - first) + (j & 1);
      copyValue(packed + 16 * place, entry(matrix, n, row, end + j));
    }
  }
  return true;
}

/** Two rows of C −= L U. */
function updatePair(c: usize, l: usize, rowBytes: usize, u: usize, width: i32, strips: i32): void {
  for (let strip = 0; strip < strips; strip++, c += 32, u += 32 * width)
    tile(c, rowBytes, l, rowBytes, 16, u, 32, 16, width, -1);
}

function isZero(at: usize, count: i32): bool {
  for (const end = at + 16 * count; at < end; at += 8) if (load<f64>(at) !== 0) return false;
  return true;
}

/** Subtracts the last panel's product from rows `row` to `endRow` − 1. Rows of zero multipliers cost nothing. */
export function updateRows(matrix: usize, n: i32, packed: usize, first: i32, end: i32, row: i32, endRow: i32): void {
  const width = end - first;
  const rowBytes = <usize>(16 * n);
  for (; row < endRow; row += 2) {
    const l = entry(matrix, n, row, first);
    const rows = min(2, endRow - row);
    if (isZero(l, width) && (rows === 1 || isZero(l + rowBytes, width))) continue;
    let done = end;
    if (ASC_FEATURE_SIMD) {
      if (rows === 2) {
        updatePair(entry(matrix, n, row, end), l, rowBytes, packed, width, (reach - end) >> 1);
        done += (reach - end) & ~1;
      }
    }
    for (let i = row; i < row + rows && done < reach; i++) {
      for (let k = first; k < end; k++) {
        subtractMultiple(entry(matrix, n, i, done), entry(matrix, n, k, done), entry(matrix, n, i, k), reach - done);
      }
    }
  }
}

/** to −= Σ a b */
function subtractProducts(to: usize, a: usize, b: usize, count: i32): void {
  dot(HELD, a, b, count, 1);
  addScaled(to, HELD, -1, 0, 1);
}

/** x ← U⁻¹ L⁻¹ P x */
export function substitute(matrix: usize, n: i32, pivots: usize, x: usize): void {
  for (let k = 0; k < n; k++) swap(x + 16 * k, x + 16 * load<i32>(pivots + 4 * k), 1);
  for (let k = 1; k < n; k++) subtractProducts(x + 16 * k, entry(matrix, n, k, 0), x, k);
  for (let k = n - 1; k >= 0; k--) {
    const pivot = entry(matrix, n, k, k);
    subtractProducts(x + 16 * k, pivot + 16, x + 16 * (k + 1), n - k - 1);
    setProduct(x + 16 * k, x + 16 * k, pivot);
  }
}
