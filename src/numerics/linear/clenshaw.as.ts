// Clenshaw's recurrence for Chebyshev series of a tridiagonal matrix, on interleaved complex f64.

import { addScaled } from "../simd/complex-lines.as";
import { rotated } from "../simd/fft.as";

/** older = Y newer − older. A row of Y is its lower, upper, real and imaginary entries, with the last as (−im, im). */
/* @inline */
function recur(older: usize, newer: usize, rows: usize, bytes: usize): void {
  for (const end = older + bytes; older < end; older += 16, newer += 16, rows += 48) {
    if (ASC_FEATURE_SIMD) {
      const above = f64x2.mul(v128.load64_splat(rows), v128.load(newer - 16));
      const below = f64x2.mul(v128.load64_splat(rows, 8), v128.load(newer, 16));
      const own = rotated(v128.load(newer), v128.load(rows, 16), v128.load(rows, 32));
      v128.store(older, f64x2.add(f64x2.add(above, below), f64x2.sub(own, v128.load(older))));
    } else {
      for (let part: usize = 0; part <= 8; part += 8) {
        const beside =
          load<f64>(rows) * load<f64>(newer + part - 16) + load<f64>(rows, 8) * load<f64>(newer + part, 16);
        const own =
          load<f64>(rows, 16) * load<f64>(newer + part) + load<f64>(rows + part, 32) * load<f64>(newer + 8 - part);
        store<f64>(older + part, beside + own - load<f64>(older + part));
      }
    }
  }
}

/**
 * Runs b ← Σⱼ c[m][j] v[j] + Y b′ − b″ for m from `degree` down to 0, with b in `even` or `odd` as m is. Both start at
 * zero, and have a zero before and after them. The sum is b₀ − Y b₁/2, and −2 times that is left in `even`.
 */
export function clenshaw(
  rows: usize,
  size: i32,
  vectors: usize,
  count: i32,
  coefficients: usize,
  degree: i32,
  even: usize,
  odd: usize,
): void {
  const bytes = <usize>(16 * size);
  for (let m = degree; m >= 0; m--) {
    const older = m & 1 ? odd : even;
    recur(older, m & 1 ? even : odd, rows, bytes);
    for (let j = 0; j < count; j++) {
      const c = coefficients + 16 * (m * count + j);
      addScaled(older, vectors + j * bytes, load<f64>(c), load<f64>(c, 8), size);
    }
  }
  addScaled(even, even, 1, 0, size);
  recur(even, odd, rows, bytes);
}
