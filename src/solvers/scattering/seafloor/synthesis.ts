/**
 * From frequency to time: h(K, t) = π ∫ S U e^(−iωt) df over positive frequencies, and ⟨p²⟩ = 2 × 2π ∫ W |h|² K dK.
 * The 2 makes it the mean square of the real pressure, averaged over a cycle.
 */
import { abs2, exp, mul, scale, timesI } from "../../../numerics/complex/complex.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { Fft } from "../../../numerics/transforms/fft.ts";
import { omegaOf } from "./band.ts";
import type { Layout } from "./layout.ts";
import { roughnessAt } from "./seabed.ts";

/** Values transformed at once. */
const BATCH_VALUES = 2 ** 16;

/** Counted from the pulse's centre. */
export const timesOf = ({ firstS, periodS, transformSize, timeCount }: Layout): Float64Array =>
  Float64Array.from({ length: timeCount }, (_, i) => firstS + (i * periodS) / transformSize);

/**
 * For each face, ⟨p²⟩ in Pa² at the layout's times, without the water's absorption. `couplings` holds U by frequency.
 * A draft narrows the band by `taper`, which must vanish where U is missing; it keeps the pulse's energy.
 */
export function* meanSquares(
  layout: Layout,
  couplings: readonly (Float64Array | undefined)[],
  taper: (j: number) => number,
): Steps<Float64Array[]> {
  const { scene, band, periodS, grid, transformSize, timeCount } = layout;
  const { faces } = scene.seabed;
  const pulse = couplings.map((_, j) => {
    const omega = omegaOf(band, periodS, j);
    return scale(mul(band.spectrum(omega), exp(timesI(scale(omega, layout.leadS)))), Math.PI / periodS);
  });
  const tapered = pulse.map((value, j) => scale(value, taper(j)));
  const [whole, kept] = [pulse, tapered].map((values) => values.reduce((sum, value) => sum + abs2(value), 0));
  const sums = faces.map(() => new Float64Array(timeCount));
  const columns = grid.weights.length * faces.length;
  const batch = Math.min(columns, Math.ceil(BATCH_VALUES / transformSize));
  const fft = new Fft(transformSize, batch);
  try {
    const { data } = fft;
    for (let first = 0; first < columns; first += batch) {
      const count = Math.min(batch, columns - first);
      data.fill(0);
      for (const [j, coupling] of couplings.entries()) {
        if (!coupling) continue;
        const { re, im } = tapered[j];
        for (let b = 0, from = 2 * first, to = 2 * j * batch; b < count; b++, from += 2, to += 2) {
          data[to] = re * coupling[from] - im * coupling[from + 1];
          data[to + 1] = re * coupling[from + 1] + im * coupling[from];
        }
      }
      fft.forward();
      for (let b = 0; b < count; b++) {
        const m = Math.floor((first + b) / faces.length);
        const n = (first + b) % faces.length;
        const weight = grid.weights[m] * roughnessAt(faces[n].spectrum, grid.wavenumbersPerM[m]);
        const sum = sums[n];
        for (let i = 0, at = 2 * b; i < timeCount; i++, at += 2 * batch) {
          sum[i] += weight * (data[at] * data[at] + data[at + 1] * data[at + 1]);
        }
      }
      yield;
    }
  } finally {
    fft.release();
  }
  const growth = (2 * omegaOf(band, periodS, 0).im * periodS) / transformSize;
  return sums.map((sum) => sum.map((value, i) => ((2 * whole) / kept) * value * Math.exp(growth * i)));
}
