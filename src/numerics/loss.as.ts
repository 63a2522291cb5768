import { lossDb, lossDb4 } from "./simd/decibels.as";
import { exponential, prepareSeries } from "./simd/doubles.as";

/** loss[i] = −10 log₁₀ |p[i]|² for `count` interleaved complex f32 values. */
export function lossOfComplex(pressure: usize, loss: usize, count: i32): void {
  let i: usize = 0;
  if (ASC_FEATURE_SIMD) {
    for (; i + 4 <= <usize>count; i += 4) {
      const low = v128.load(pressure + 8 * i);
      const high = v128.load(pressure + 8 * i, 16);
      const re = v128.shuffle<f32>(low, high, 0, 2, 4, 6);
      const im = v128.shuffle<f32>(low, high, 1, 3, 5, 7);
      v128.store(loss + 4 * i, lossDb4(f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im))));
    }
  }
  for (; i < <usize>count; i++) {
    const re = load<f32>(pressure + 8 * i);
    const im = load<f32>(pressure + 8 * i, 4);
    store<f32>(loss + 4 * i, lossDb(re * re + im * im));
  }
}

/** sums[i] += 10^(−loss[i]/10) for an even `count` of f64 sums and f32 losses. */
export function addIntensities(sums: usize, loss: usize, count: i32): void {
  const nepersPerDb = -0.1 * Math.LN10;
  prepareSeries();
  for (const end = sums + 8 * <usize>count; sums < end; sums += 16, loss += 8) {
    if (ASC_FEATURE_SIMD) {
      const nepers = f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(loss)), f64x2.splat(nepersPerDb));
      v128.store(sums, f64x2.add(v128.load(sums), exponential<v128>(nepers)));
    } else {
      store<f64>(sums, load<f64>(sums) + Math.exp(nepersPerDb * load<f32>(loss)));
      store<f64>(sums, load<f64>(sums, 8) + Math.exp(nepersPerDb * load<f32>(loss, 4)), 8);
    }
  }
}
