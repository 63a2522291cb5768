/** Between the source and the grid the guide is level, and the field is a sum of its modes. */
import { type Complex, conj, div, exp, mul, scale, sub, timesI, ZERO } from "../../../numerics/complex/complex.ts";
import { entry, sumOfProducts } from "../../../numerics/complex/complex-array.ts";
import { hankel1 } from "../../../numerics/special/hankel.ts";
import { NEAREST_DISTANCE_M } from "../../../ocean/source.ts";
import type { EndModes } from "./end-modes.ts";
import { faceDepths, type Guide, locate } from "./guide.ts";
import type { EndCondition } from "./radiation.ts";

/** Each mode's amplitude at a range, from a source at range 0 with ρ∇·(ρ⁻¹∇p) + k²p = −δ. */
export function sourceAmplitudes(guide: Guide, modes: EndModes, sourceDepthM: number): (rangeM: number) => Complex[] {
  const place = locate(faceDepths(guide, guide.startM), sourceDepthM);
  if (!place) return () => modes.k.map(() => ZERO);
  const psi = modes.at(place.layer, place.fraction);
  const { densityKgM3 } = guide.layers[place.layer].at(guide.startM, sourceDepthM, place.fraction);
  return (rangeM) =>
    modes.k.map((k, m) => {
      const spreading = guide.axial
        ? scale(hankel1(0, scale(k, Math.max(NEAREST_DISTANCE_M, rangeM))), 1 / 4)
        : div(exp(timesI(scale(k, rangeM))), scale(k, 2));
      return scale(timesI(mul(entry(psi, m), spreading)), 1 / densityKgM3);
    });
}

/** The amplitudes Bₘ = ⟨ψₘ, p⟩ − Aₘ that leave the grid's near end, carried back to a range. */
export function returningAmplitudes(
  guide: Guide,
  modes: EndModes,
  near: EndCondition,
  incoming: readonly Complex[],
  pressure: Float64Array,
): (rangeM: number) => Complex[] {
  const atStart = incoming.map((amplitude, m) => sub(sumOfProducts(near.gather[m], pressure), amplitude));
  const inward = (k: Complex, rangeM: number): Complex =>
    guide.axial
      ? conj(hankel1(0, conj(scale(k, Math.max(NEAREST_DISTANCE_M, rangeM)))))
      : exp(timesI(scale(k, -rangeM)));
  return (rangeM) => modes.k.map((k, m) => mul(atStart[m], div(inward(k, rangeM), inward(k, guide.startM))));
}

/** Σ amplitudeₘ ψₘ at these depths, interleaved; zero outside the guide. */
export function modeSummer(
  guide: Guide,
  modes: EndModes,
  depthsM: Float64Array,
): (amplitudes: readonly Complex[]) => Float32Array {
  const facesM = faceDepths(guide, guide.startM);
  const shapes = Array.from(depthsM, (depthM) => {
    const place = locate(facesM, depthM);
    return place ? modes.at(place.layer, place.fraction) : new Float64Array(0);
  });
  return (amplitudes) => {
    const flat = Float64Array.from(amplitudes.flatMap(({ re, im }) => [re, im]));
    return Float32Array.from(shapes.map((psi) => sumOfProducts(psi, flat)).flatMap(({ re, im }) => [re, im]));
  };
}
