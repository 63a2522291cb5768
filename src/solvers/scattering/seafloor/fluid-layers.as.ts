// A plane wave in a stack of uniform fluid layers, for many horizontal wavenumbers K, one to a lane.
import {
  imaginary,
  PACK,
  put,
  putInverse,
  putProduct,
  real,
  subtractProduct,
} from "../../../numerics/simd/complex-packs.as";
import {
  exponential,
  gather,
  ifLess,
  inverse,
  root,
  scaled,
  scatterComplex,
  sine,
} from "../../../numerics/simd/doubles.as";
import { loadSpread, minus, over, plus, plusTimes, spread, times } from "../../../numerics/simd/lanes.as";

export { prepareSeries } from "../../../numerics/simd/doubles.as";

/** A medium is Re k², Im k², 1/density, thickness, and 1 if the field at its top is wanted. */
const MEDIUM: usize = 40;

const PRESSURE = memory.data(32, 16);
const FLUX = memory.data(32, 16);
const ADMITTANCE = memory.data(32, 16);
const CROSSING = memory.data(32, 16);
const GAIN = memory.data(32, 16);
const SPARE = memory.data(32, 16);

/* @inline */
function squaredSize<V>(at: usize): V {
  return plusTimes<f64, V>(times<f64, V>(real<V>(at), real<V>(at)), imaginary<V>(at), imaginary<V>(at));
}

/** ADMITTANCE = k_z/density and CROSSING = exp(i k_z thickness), with k_z = √(k² − K²) and Im k² > 0. */
function enter<V>(medium: usize, squared: V): void {
  const zero = spread<f64, V>(0);
  const x = minus<f64, V>(loadSpread<f64, V>(medium), squared);
  const y = loadSpread<f64, V>(medium + 8);
  put<V>(SPARE, x, y);
  const size = root<V>(squaredSize<V>(SPARE));
  const larger = root<V>(scaled<V>(0.5, ifLess<V>(x, zero, minus<f64, V>(size, x), plus<f64, V>(size, x))));
  const smaller = over<f64, V>(scaled<V>(0.5, y), larger);
  const re = ifLess<V>(x, zero, smaller, larger);
  const im = ifLess<V>(x, zero, larger, smaller);
  put<V>(ADMITTANCE, scaled<V>(load<f64>(medium, 16), re), scaled<V>(load<f64>(medium, 16), im));
  const phase = scaled<V>(load<f64>(medium, 24), re);
  const decay = scaled<V>(-load<f64>(medium, 24), im);
  const fade = exponential<V>(ifLess<V>(decay, spread<f64, V>(-100), spread<f64, V>(-100), decay));
  const cos = sine<V>(plus<f64, V>(phase, spread<f64, V>(Math.PI / 2)));
  put<V>(CROSSING, times<f64, V>(fade, cos), times<f64, V>(fade, sine<V>(phase)));
}

/** Carries the field from a layer's bottom to its top. It is kept of size 1, and GAIN takes what it was scaled by. */
function rise<V>(): void {
  // The wave going up, A = (p − v/Y)/2, loses A (1 − e²) of itself against the wave going down.
  putInverse<V>(SPARE, ADMITTANCE);
  putProduct<V>(SPARE, SPARE, real<V>(FLUX), imaginary<V>(FLUX));
  const upRe = scaled<V>(0.5, minus<f64, V>(real<V>(PRESSURE), real<V>(SPARE)));
  const upIm = scaled<V>(0.5, minus<f64, V>(imaginary<V>(PRESSURE), imaginary<V>(SPARE)));
  put<V>(SPARE, spread<f64, V>(1), spread<f64, V>(0));
  subtractProduct<V>(SPARE, CROSSING, real<V>(CROSSING), imaginary<V>(CROSSING));
  subtractProduct<V>(PRESSURE, SPARE, upRe, upIm);
  putProduct<V>(SPARE, SPARE, scaled<V>(-1, upRe), scaled<V>(-1, upIm));
  subtractProduct<V>(FLUX, SPARE, real<V>(ADMITTANCE), imaginary<V>(ADMITTANCE));
  const shrink = inverse<V>(root<V>(plus<f64, V>(squaredSize<V>(PRESSURE), squaredSize<V>(FLUX))));
  put<V>(PRESSURE, times<f64, V>(shrink, real<V>(PRESSURE)), times<f64, V>(shrink, imaginary<V>(PRESSURE)));
  put<V>(FLUX, times<f64, V>(shrink, real<V>(FLUX)), times<f64, V>(shrink, imaginary<V>(FLUX)));
  putProduct<V>(GAIN, GAIN, times<f64, V>(shrink, real<V>(CROSSING)), times<f64, V>(shrink, imaginary<V>(CROSSING)));
}

function solve<V>(out: usize, ks: usize, count: i32, media: usize, last: i32, end: i32, faces: i32, work: usize): void {
  const zero = spread<f64, V>(0);
  const one = spread<f64, V>(1);
  const stride = <usize>(32 * faces);
  for (let i = 0; i < count; i += isVector<V>() ? 2 : 1) {
    const paired = i + 1 < count;
    const wavenumber = gather<V>(ks + 8 * i, ks + 8 * (paired ? i + 1 : i));
    const squared = times<f64, V>(wavenumber, wavenumber);
    let kept = work;
    put<V>(GAIN, one, zero);
    for (let n = last; n > 0; n--) {
      const medium = media + MEDIUM * <usize>n;
      enter<V>(medium, squared);
      if (n < last) rise<V>();
      else {
        put<V>(PRESSURE, end < 0 ? zero : one, zero);
        if (end) put<V>(FLUX, end < 0 ? one : zero, zero);
        else put<V>(FLUX, real<V>(ADMITTANCE), imaginary<V>(ADMITTANCE));
      }
      if (load<f64>(medium, 32) === 0) continue;
      put<V>(kept, real<V>(PRESSURE), imaginary<V>(PRESSURE));
      put<V>(kept + PACK, real<V>(FLUX), imaginary<V>(FLUX));
      put<V>(kept + 2 * PACK, real<V>(GAIN), imaginary<V>(GAIN));
      put<V>(GAIN, one, zero);
      kept += 3 * PACK;
    }
    // The incident wave in the top medium is (Y p + v)/2Y.
    enter<V>(media, squared);
    subtractProduct<V>(FLUX, ADMITTANCE, scaled<V>(-1, real<V>(PRESSURE)), scaled<V>(-1, imaginary<V>(PRESSURE)));
    putInverse<V>(FLUX, FLUX);
    putProduct<V>(GAIN, GAIN, scaled<V>(2, real<V>(FLUX)), scaled<V>(2, imaginary<V>(FLUX)));
    for (let face = 0; face < faces; face++) {
      kept -= 3 * PACK;
      for (let part = 0; part < 2; part++) {
        putProduct<V>(SPARE, kept + 32 * part, real<V>(GAIN), imaginary<V>(GAIN));
        const to = out + stride * <usize>i + 16 * (face + faces * part);
        scatterComplex<V>(to, paired ? stride : 0, real<V>(SPARE), imaginary<V>(SPARE));
      }
      putProduct<V>(GAIN, GAIN, real<V>(kept + 2 * PACK), imaginary<V>(kept + 2 * PACK));
    }
  }
}

/**
 * For each K, a row of `out`: the pressure p at each wanted face from the top down, then v = (∂p/∂z)/(i density) at each,
 * under an incident wave of amplitude 1/Y in medium 0. Medium `last` is a half-space if `end` is 0, rigid if 1 and free
 * if −1. `work` takes 96 bytes a face.
 */
export function respond(
  out: usize,
  ks: usize,
  count: i32,
  media: usize,
  last: i32,
  end: i32,
  faces: i32,
  work: usize,
): void {
  if (ASC_FEATURE_SIMD) solve<v128>(out, ks, count, media, last, end, faces, work);
  else solve<f64>(out, ks, count, media, last, end, faces, work);
}
