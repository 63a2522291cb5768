/** From a transfer function to signals in time, by Fourier synthesis with the time factor exp(−iωt). */
import { type Complex, mul, polar } from "../../numerics/complex/complex.ts";
import { fftSize } from "../../numerics/transforms/fft.ts";
import { spectrumOf } from "../../numerics/transforms/signal.ts";

/** The pressure from a unit source at the frequencies lowHz + n stepHz. It describes 1/stepHz seconds from startS. */
export interface Response {
  readonly lowHz: number;
  readonly stepHz: number;
  readonly startS: number;
  readonly values: readonly Complex[];
}

export interface Signal {
  readonly startS: number;
  readonly rateHz: number;
  readonly values: Float64Array;
}

export const topOf = ({ lowHz, stepHz, values }: Response): number => lowHz + stepHz * (values.length - 1);

/** Tukey's window at t in [0, 1]: cosine flanks that take `share` of it together; 1 is Hann's. */
export const taper = (t: number, share: number): number =>
  Math.sin((Math.PI / 2) * Math.min(1, (2 * Math.min(t, 1 - t)) / share)) ** 2;

/** Σ w H exp(−2πi (f − lowHz) t) at `count` even times through the window, and Σ w. */
function baseband(
  { lowHz, stepHz, startS, values }: Response,
  count: number,
  share: number,
): [Float64Array, Float64Array, number] {
  const [re, im] = [new Float64Array(count), new Float64Array(count)];
  let weights = 0;
  for (const [n, value] of values.entries()) {
    const weight = taper(n / (values.length - 1), share);
    ({ re: re[n], im: im[n] } = mul(value, polar(weight, -2 * Math.PI * (lowHz + n * stepHz) * startS)));
    weights += weight;
  }
  return [...spectrumOf(re, im), weights];
}

/** The envelope of a Hann-shaped pulse that fills the band: each separate path peaks at its own amplitude. */
export function envelopeOf(response: Response): Signal {
  const count = fftSize(8 * response.values.length);
  const [re, im, weights] = baseband(response, count, 1);
  return {
    startS: response.startS,
    rateHz: count * response.stepHz,
    values: re.map((x, i) => Math.hypot(x, im[i]) / weights),
  };
}

/** The share of the band given to its flanks when it filters a sound. */
const FILTER_FLANKS = 0.2;

/** The real impulse response, scaled so that convolving samples with it applies H. `rateHz` exceeds twice the band's top. */
export function impulseResponse(response: Response, rateHz: number): Signal {
  const { lowHz, stepHz, startS } = response;
  // At 32 samples for each period of the bandwidth, straight lines follow the baseband to 0.5 %.
  const count = fftSize(32 * response.values.length);
  const [re, im] = baseband(response, count, FILTER_FLANKS);
  const values = Float64Array.from({ length: Math.floor(rateHz / stepHz) }, (_, n) => {
    const place = (n / rateHz) * stepHz * count;
    const between = (part: Float64Array): number =>
      part[Math.floor(place)] * (1 - (place % 1)) + part[(Math.floor(place) + 1) % count] * (place % 1);
    const phase = (2 * Math.PI * lowHz * n) / rateHz;
    return ((2 * stepHz) / rateHz) * (between(re) * Math.cos(phase) + between(im) * Math.sin(phase));
  });
  return { startS, rateHz, values };
}

export interface Spectrogram {
  readonly timesS: Float64Array;
  readonly frequenciesHz: Float64Array;
  /** A row for each frequency: the envelope's level, dB re a unit source at 1 m. */
  readonly levelsDb: readonly Float64Array[];
}

const SPECTROGRAM_ROWS = 64;
const SPECTROGRAM_COLUMNS = 256;

/** The impulse response through a bank of Hann filters, whose width shares the resolution between time and frequency. */
export function spectrogramOf({ lowHz, stepHz, startS, values }: Response): Spectrogram {
  const width = Math.min(values.length, Math.max(5, Math.round(2.5 * Math.sqrt(values.length))));
  const firsts = [
    ...new Set(
      Array.from({ length: SPECTROGRAM_ROWS }, (_, row) =>
        Math.round((row * (values.length - width)) / (SPECTROGRAM_ROWS - 1)),
      ),
    ),
  ];
  const count = Math.max(SPECTROGRAM_COLUMNS, fftSize(2 * width));
  const levelsDb = firsts.map((first) => {
    const [re, im, weights] = baseband(
      { lowHz: lowHz + first * stepHz, stepHz, startS, values: values.slice(first, first + width) },
      count,
      1,
    );
    return re.map((x, i) => 20 * Math.log10(Math.max(1e-15, Math.hypot(x, im[i]) / weights)));
  });
  return {
    timesS: Float64Array.from({ length: count }, (_, i) => startS + i / (count * stepHz)),
    frequenciesHz: Float64Array.from(firsts, (first) => lowHz + (first + (width - 1) / 2) * stepHz),
    levelsDb,
  };
}
