import { DEGREE } from "../../numerics/angles.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { beamPatternOf } from "../../ocean/source.ts";

/** Elements either side of the source: about 60 wavelengths, which resolves a pattern to about half a degree. */
const HALF_LENGTH = 512;

/**
 * The vertical array, one element per mesh step h and centred on the source, that radiates its beam pattern B:
 *   a_j = (1/2π) ∫ B(θ) e^(iκj) dκ over −π < κ < π,   κ = kh sin θ.
 * Waves with |κ| > kh do not travel, and there B passes smoothly from one end of the pattern to the other.
 * @returns a_j for j from −HALF_LENGTH to HALF_LENGTH, real and imaginary parts interleaved
 */
export function apertureOf(source: Scenario["source"], kh: number): Float64Array {
  const pattern = beamPatternOf(source);
  const [up, down] = [pattern.value(-90), pattern.value(90)];
  const elements = new Float64Array(2 * (2 * HALF_LENGTH + 1));
  const samples = 4 * HALF_LENGTH;
  const amplitude = (kappa: number): number => {
    if (Math.abs(kappa) <= kh) return pattern.value(Math.asin(kappa / kh) / DEGREE);
    const across = Math.cos((Math.PI / 2) * ((Math.abs(kappa) - kh) / (Math.PI - kh)));
    return (down + up + Math.sign(kappa) * across * (down - up)) / 2;
  };
  const middle = 2 * HALF_LENGTH;
  for (let i = 0; i < samples / 2; i++) {
    const kappa = (2 * Math.PI * (i + 0.5)) / samples;
    const even = (amplitude(kappa) + amplitude(-kappa)) / samples;
    const odd = (amplitude(kappa) - amplitude(-kappa)) / samples;
    const [cos, sin] = [Math.cos(kappa), Math.sin(kappa)];
    for (let at = middle, re = 1, im = 0; at < elements.length; at += 2) {
      elements[at] += even * re;
      elements[at + 1] += odd * im;
      const next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
    }
  }
  for (let at = 2; at <= middle; at += 2) {
    elements[middle - at] = elements[middle + at];
    elements[middle - at + 1] = -elements[middle + at + 1];
  }
  return elements;
}
