import { plus, times } from "../simd/lanes.as";

export { dot } from "../simd/complex-lines.as";

const TERMS = 10;
/** Adding this leaves an integer in the lowest bits. */
const ROUNDER: f64 = 6755399441055744;

/** Σ aₙ tⁿ by Estrin's scheme, for complex aₙ (one vector each) or one of their parts. */
/* @inline */
function series<V>(a: usize, t: V): V {
  const t2 = times<f64, V>(t, t);
  const t4 = times<f64, V>(t2, t2);
  const low = plus<f64, V>(linear<V>(a, t), times<f64, V>(t2, linear<V>(a + 32, t)));
  const high = plus<f64, V>(linear<V>(a + 64, t), times<f64, V>(t2, linear<V>(a + 96, t)));
  return plus<f64, V>(low, times<f64, V>(t4, plus<f64, V>(high, times<f64, V>(t4, linear<V>(a + 128, t)))));
}

/* @inline */
function linear<V>(a: usize, t: V): V {
  return plus<f64, V>(load<V>(a), times<f64, V>(t, load<V>(a, 16)));
}

/** Each place holds t and the offset of a cell. `to` may be `places`. */
export function readSeries(table: usize, places: usize, to: usize, count: i32): void {
  for (const end = to + 16 * count; to < end; to += 16, places += 16) {
    const cell = table + load<i32>(places, 8);
    if (ASC_FEATURE_SIMD) v128.store(to, series<v128>(cell, v128.load64_splat(places)));
    else {
      const t = load<f64>(places);
      store<f64>(to, series<f64>(cell, t));
      store<f64>(to, series<f64>(cell + 8, t), 8);
    }
  }
}

/**
 * Finds the place in the table of each real R² with 1/4 ≤ u < `reach`. Lists the indices of the others in `missed`,
 * and returns how many they are. Cells are 1/32 wide below u = 4 and 1/2 wide above; t runs from −1/2 to 1/2 across each.
 */
export function locate(kSquared: f64, reach: f64, squares: usize, places: usize, missed: usize, count: i32): i32 {
  let misses = 0;
  for (let i = 0; i < count; i++, squares += 16, places += 16) {
    const u = sqrt(kSquared * load<f64>(squares));
    let position: f64 = 0;
    if (load<u64>(squares, 8) << 1 !== 0 || !(u >= 0.25 && u < reach)) store<i32>(missed + 4 * misses++, i);
    else position = u < 4 ? 32 * u - 8 : 2 * u + 112;
    const cell = floor(position);
    store<f64>(places, position - cell - 0.5);
    store<i32>(places, 16 * TERMS * <i32>reinterpret<u64>(cell + ROUNDER), 8);
  }
  return misses;
}
