/**
 * The parts of one step of p = √ρ e^(ik₀x) ψ. Diffraction is a factor in y times a factor in z, and so are the
 * sponges and the starter: none of them raises the rank of a slice.
 */
import { Fft } from "../../../numerics/transforms/fft.ts";
import type { VolumeOptions } from "./options.ts";
import type { FilterShape, Parity } from "./slices/line-filter.ts";

export interface Scheme {
  readonly equation: VolumeOptions["diffraction"];
  readonly k0: number;
}

export interface Axis {
  readonly points: number;
  readonly stepM: number;
  readonly parity: Parity;
}

/** Around this sine the wide-angle phase passes smoothly into the parabola, which the density term is made for. */
const WIDEST_SINE = 0.85;

/** (k_x − k₀)/k₀ for a wave at an angle of this sine to the track. */
function lag({ equation }: Scheme, sine: number): number {
  const exactPart = equation === "wide-angle" ? sine ** 2 / (1 + (sine / WIDEST_SINE) ** 16) ** (1 / 8) : 0;
  return Math.sqrt(1 - exactPart) - 1 - (sine ** 2 - exactPart) / 2;
}

/** Over one period of the axis, in the FFT's order. */
export function wavenumbersOf({ points, stepM, parity }: Axis): Float64Array {
  const size = parity ? 2 * points : points;
  return Float64Array.from({ length: size }, (_, m) => (2 * Math.PI * (m < size / 2 ? m : m - size)) / (size * stepM));
}

export function polar(count: number, size: (i: number) => number, phase: (i: number) => number): Float64Array {
  const values = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    const r = size(i);
    const angle = phase(i);
    values[2 * i] = r * Math.cos(angle);
    values[2 * i + 1] = r * Math.sin(angle);
  }
  return values;
}

/** Diffraction along one axis over `lengthM` of range, then the share of each node that a sponge lets through. */
export function diffraction(scheme: Scheme, axis: Axis, lengthM: number, kept: (node: number) => number): FilterShape {
  const k = wavenumbersOf(axis);
  const phase = (m: number): number => scheme.k0 * lengthM * lag(scheme, k[m] / scheme.k0);
  return { parity: axis.parity, gains: polar(k.length, () => 1, phase), window: polar(axis.points, kept, () => 0) };
}

/** exp(ik₀ Δx (ñ² − 1)/2), from ñ² interleaved. */
export function refraction({ k0 }: Scheme, squaredIndex: Float64Array, lengthM: number): Float64Array {
  const half = (k0 * lengthM) / 2;
  const size = (j: number): number => Math.exp(-half * squaredIndex[2 * j + 1]);
  return polar(squaredIndex.length / 2, size, (j) => half * (squaredIndex[2 * j] - 1));
}

/** The sine of the widest angle that a source can launch on this axis. */
export const apertureSine = ({ k0 }: Scheme, { stepM }: Axis): number => 0.99 * Math.min(1, Math.PI / (k0 * stepM));

/** The amplitude launched at a share of the aperture. */
export const fade = (share: number): number => Math.exp(-7 * share ** 12);

/** The share of the aperture that is launched within 0.2 dB of full strength. */
export const FLAT_APERTURE = 0.62;

/**
 * One factor of a point source, (1/2π) ∫ a(k/k₀) e^(ik(s − s₀)) dk, with its image if the axis has a parity.
 * The amplitude a fades towards the edge of the aperture, with no corner that would diffract onto the track.
 */
export function launch(scheme: Scheme, axis: Axis, atM: number, amplitude: (sine: number) => number): Float64Array {
  const k = wavenumbersOf(axis);
  const edge = apertureSine(scheme, axis);
  const size = (m: number): number => {
    const sine = k[m] / scheme.k0;
    return Math.abs(sine) >= edge ? 0 : (fade(sine / edge) * amplitude(sine)) / (k.length * axis.stepM);
  };
  const fft = new Fft(k.length);
  fft.data.set(polar(k.length, size, (m) => -k[m] * atM));
  fft.backward();
  const image = (i: number): number => fft.data[(2 * (k.length - (i >> 1)) + (i & 1)) % fft.data.length];
  const values = fft.data.slice(0, 2 * axis.points).map((value, i) => value + axis.parity * image(i));
  fft.release();
  return values;
}
