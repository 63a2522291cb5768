/**
 * The source's pulse. Its spectrum multiplies the steady field at each frequency, so a point source in free space
 * gives the pressure at(t − R/c) × 1 m / R.
 */
import { peakOf } from "../numerics/arrays.ts";
import { abs, add, type Complex, complex, div, exp, mul, scale, sub, timesI } from "../numerics/complex/complex.ts";
import type { Pulse, Scenario } from "./scenario.ts";

export interface Waveform {
  /** It starts at time 0 and is over after this long. */
  readonly durationS: number;
  /** Above this the spectrum is below 1 % of its peak. */
  readonly topHz: number;
  /** The pressure at 1 m, Pa. */
  at(timeS: number): number;
  /** ∫ at(t) exp(iωt) dt, Pa s. */
  spectrum(omega: Complex): Complex;
}

export const USUAL_PULSE: Pulse = { shape: "ricker", peakPressurePa: 1 };

const delay = (omega: Complex, timeS: number): Complex => exp(timesI(scale(omega, timeS)));
const bell = (x: Complex, width: number): Complex => exp(scale(mul(x, x), -0.5 / width ** 2));

/** (1 − 2b) e^(−b), b = (πf (t − t₀))². */
function ricker(frequencyHz: number): Waveform {
  const a = Math.PI * frequencyHz;
  const centreS = 1.2 / frequencyHz;
  return {
    durationS: 2 * centreS,
    topHz: 2.8 * frequencyHz,
    at: (t) => (1 - 2 * (a * (t - centreS)) ** 2) * Math.exp(-((a * (t - centreS)) ** 2)),
    spectrum: (omega) =>
      scale(
        mul(mul(mul(omega, omega), bell(omega, Math.SQRT2 * a)), delay(omega, centreS)),
        Math.sqrt(Math.PI) / (2 * a ** 3),
      ),
  };
}

/** exp(−Δω² (t − t₀)² / 2) cos ω₀(t − t₀), Δω = π × bandwidth / √ln 2. */
function gaussian(frequencyHz: number, bandwidthHz: number): Waveform {
  const centre = 2 * Math.PI * frequencyHz;
  const width = (Math.PI * bandwidthHz) / Math.sqrt(Math.LN2);
  const centreS = 4.5 / width;
  return {
    durationS: 2 * centreS,
    topHz: frequencyHz + 1.85 * bandwidthHz,
    at: (t) => Math.exp(-0.5 * (width * (t - centreS)) ** 2) * Math.cos(centre * (t - centreS)),
    spectrum(omega) {
      const lobes = add(bell(sub(omega, complex(centre)), width), bell(add(omega, complex(centre)), width));
      return scale(mul(lobes, delay(omega, centreS)), Math.sqrt(Math.PI / 2) / width);
    },
  };
}

/** sin ω₀t − ½ sin 2ω₀t for one period, over its peak of 3√3/4. */
function cycle(frequencyHz: number): Waveform {
  const centre = 2 * Math.PI * frequencyHz;
  const durationS = 1 / frequencyHz;
  const peak = Math.sqrt(27) / 4;
  /** ∫ exp(i (ω + nω₀) t) dt over the period. */
  const line = (omega: Complex, n: number): Complex => {
    const offset = add(omega, complex(n * centre));
    if (abs(offset) * durationS < 1e-7) return complex(durationS);
    return div(sub(delay(offset, durationS), complex(1)), timesI(offset));
  };
  const sine = (omega: Complex, n: number): Complex => scale(timesI(sub(line(omega, -n), line(omega, n))), 0.5);
  return {
    durationS,
    topHz: 3.8 * frequencyHz,
    at: (t) => (t > 0 && t < durationS ? (Math.sin(centre * t) - 0.5 * Math.sin(2 * centre * t)) / peak : 0),
    spectrum: (omega) => scale(sub(sine(omega, 1), scale(sine(omega, 2), 0.5)), 1 / peak),
  };
}

export function waveformOf({ frequencyHz, pulse = USUAL_PULSE }: Scenario["source"]): Waveform {
  const { shape, peakPressurePa, bandwidthHz = frequencyHz / 2 } = pulse;
  const unit = { ricker, gaussian, cycle }[shape](frequencyHz, bandwidthHz);
  return {
    ...unit,
    at: (timeS) => peakPressurePa * unit.at(timeS),
    spectrum: (omega) => scale(unit.spectrum(omega), peakPressurePa),
  };
}

/** The peak level, dB re 1 µPa, and the exposure 10 log₁₀ ∫ p² dt, dB re 1 µPa² s. */
export function levelsOf(timesS: Float64Array, pressurePa: Float64Array): { peakDb: number; exposureDb: number } {
  let exposure = 0;
  for (let i = 1; i < timesS.length; i++)
    exposure += ((pressurePa[i] ** 2 + pressurePa[i - 1] ** 2) / 2) * (timesS[i] - timesS[i - 1]);
  return { peakDb: 120 + 20 * Math.log10(peakOf(pressurePa)), exposureDb: 120 + 10 * Math.log10(exposure) };
}
