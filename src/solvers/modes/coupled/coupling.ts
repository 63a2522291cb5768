/**
 * The field's passage over one stair. With p = Σ aₘψₘ and u = Σ kₘaₘψₘ before a riser, the amplitudes after it are
 *   pressure matching:    aₘ = ∫ ψₘ p/ρ⁺ dz
 *   energy conservation:  aₘ = ½ ∫ ψₘ (p/ρ⁺ + u/(kₘρ⁻)) dz,
 * the outgoing part of a field whose pressure and horizontal velocity are both continuous. The incoming part bₘ has a
 * minus sign in place of the plus, and the energy that arrived is Σ kₘ (|aₘ|² − |bₘ|²): dropping b would add energy at
 * every riser, so a is scaled down to make up for it.
 * Going through p and u costs modes × depths, where a matrix of overlaps would cost modes² × depths.
 */

import { axisOf } from "../../../numerics/arrays.ts";
import { add, type Complex, complex, div, mul, scale, sub, ZERO } from "../../../numerics/complex/complex.ts";
import type { Work } from "../../../numerics/steps.ts";
import type { Column } from "../../../ocean/ocean.ts";
import type { ModeSet } from "../mode-set.ts";
import { energyOf } from "../range/energy-curves.ts";
import { phaseFactor } from "../range-factors.ts";
import type { CoupledOptions } from "./options.ts";
import { type Riser, readingDepthM } from "./riser.ts";

/** p/ρ⁺ and u/ρ⁻ times the weights, as (Re p, Im p, Re u, Im u) at each depth of a riser. */
export interface Handover {
  readonly riser: Riser;
  readonly values: Float64Array;
}

export interface Tread {
  readonly column: Column;
  readonly modes: ModeSet;
  /** How many of the modes take part. */
  readonly count: number;
  /** The density by which their shapes are normalised. */
  readonly densityKgM3: number;
  /** The largest wavenumber in the column, 1/m. */
  readonly k: number;
  readonly lengthM: number;
}

/** ∫ ψ p/ρ⁺ dz and ∫ ψ u/ρ⁻ dz, where the riser's depth j is the shape's `at[j]`. */
function project(re: Float32Array, im: Float32Array, at: Int32Array, values: Float64Array): [Complex, Complex] {
  let pRe = 0;
  let pIm = 0;
  let uRe = 0;
  let uIm = 0;
  for (let j = 0, i = 0; j < at.length; j++, i += 4) {
    const x = re[at[j]];
    const y = im[at[j]];
    pRe += x * values[i] - y * values[i + 1];
    pIm += x * values[i + 1] + y * values[i];
    uRe += x * values[i + 2] - y * values[i + 3];
    uIm += x * values[i + 3] + y * values[i + 2];
  }
  return [complex(pRe, pIm), complex(uRe, uIm)];
}

function accumulate(
  re: Float32Array,
  im: Float32Array,
  at: Int32Array,
  a: Complex,
  ka: Complex,
  values: Float64Array,
): void {
  const { re: aRe, im: aIm } = a;
  const { re: bRe, im: bIm } = ka;
  for (let j = 0, i = 0; j < at.length; j++, i += 4) {
    const x = re[at[j]];
    const y = im[at[j]];
    values[i] += x * aRe - y * aIm;
    values[i + 1] += x * aIm + y * aRe;
    values[i + 2] += x * bRe - y * bIm;
    values[i + 3] += x * bIm + y * bRe;
  }
}

/**
 * The amplitudes at the start of a tread, and the field that they bring to the next riser, if there is one.
 * @param arriving the field at the riser before, or the amplitudes that the source gives
 */
export function* crossTread(
  { column, modes, count, densityKgM3, k: largestK, lengthM }: Tread,
  arriving: Handover | Complex[],
  next: Riser | undefined,
  coupling: CoupledOptions["coupling"],
): Work<{ amplitudes: Complex[]; leaving?: Handover }> {
  const wanted = [Array.isArray(arriving) ? undefined : arriving.riser, next].map(
    (riser) => riser?.depthsM.map((z) => readingDepthM(column, z, largestK)) ?? [],
  );
  const depthsM = axisOf(wanted.flat());
  const indices = new Map(Array.from(depthsM, (z, i) => [z, i]));
  const [inAt, outAt] = wanted.map((list) => Int32Array.from(list, (z) => indices.get(z) ?? 0));
  const sample = modes.samplerAt(depthsM);
  const [re, im] = [new Float32Array(depthsM.length), new Float32Array(depthsM.length)];
  const values = new Float64Array(4 * outAt.length);
  const amplitudes: Complex[] = [];
  let outgoing = 0;
  let incoming = 0;
  for (let m = 0; m < count; m++) {
    const k = modes.wavenumbers[m];
    sample(m, re, im);
    if (Array.isArray(arriving)) amplitudes.push(arriving[m] ?? ZERO);
    else {
      const [p, u] = project(re, im, inAt, arriving.values);
      const velocityPart = coupling === "energy" ? div(u, k) : p;
      amplitudes.push(scale(add(p, velocityPart), densityKgM3 / 2));
      outgoing += energyOf(amplitudes[m], k);
      incoming += energyOf(scale(sub(p, velocityPart), densityKgM3 / 2), k);
    }
    const atEnd = mul(amplitudes[m], phaseFactor(k, lengthM));
    accumulate(re, im, outAt, atEnd, mul(k, atEnd), values);
    if (m % 16 === 0) yield m / count;
  }
  const kept = outgoing > 0 ? Math.sqrt(Math.max(0, 1 - incoming / outgoing)) : 1;
  const balanced = amplitudes.map((a) => scale(a, kept));
  if (!next) return { amplitudes: balanced };
  for (let i = 0; i < values.length; i++) values[i] *= kept * (i & 2 ? next.weightsBefore : next.weightsAfter)[i >> 2];
  return { amplitudes: balanced, leaving: { riser: next, values } };
}
