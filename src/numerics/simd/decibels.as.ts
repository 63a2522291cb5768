// −10 log₁₀ of an intensity, capped at 300 dB so that an exact zero stays finite.
const FAINTEST: f32 = 1e-30;
const DB_PER_NEPER: f32 = -4.3429446; // −10 / ln 10

/* @inline */
export function lossDb(intensity: f32): f32 {
  return DB_PER_NEPER * Mathf.log(max(intensity, FAINTEST));
}

/**
 * The floor, √½, 1, and in dB the series 2 (t + t³/3 + t⁵/5) and ln 2.
 * They lie in memory, since constants in the code would be rebuilt at each use.
 */
const CONSTANTS = memory.data<f32>([1e-30, 0.70710677, 1, -8.6858896, -2.8952965, -1.7371779, -3.0103]);

/* @inline */
function constant(index: usize): v128 {
  return v128.load32_splat(CONSTANTS + 4 * index);
}

/** Four at once, to 1e-4 dB: x = 2ᵉ m with m in [√½, √2), ln m = 2 artanh((m − 1)/(m + 1)). */
/* @inline */
export function lossDb4(intensity: v128): v128 {
  const bits = f32x4.pmax(intensity, constant(0));
  const exponent = i32x4.shr_s(i32x4.sub(bits, constant(1)), 23);
  const m = i32x4.sub(bits, i32x4.shl(exponent, 23));
  const t = f32x4.div(f32x4.sub(m, constant(2)), f32x4.add(m, constant(2)));
  const t2 = f32x4.mul(t, t);
  const tail = f32x4.mul(t2, f32x4.add(constant(4), f32x4.mul(t2, constant(5))));
  const ofMantissa = f32x4.mul(t, f32x4.add(constant(3), tail));
  return f32x4.add(ofMantissa, f32x4.mul(f32x4.convert_i32x4_s(exponent), constant(6)));
}
