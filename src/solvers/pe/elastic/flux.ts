/**
 * The stairs conserve flux to second order in the slope. On steep slopes what is left over can be a gain, which only
 * the echoes that a one-way march leaves out would cancel. In a passive ocean the flux cannot rise, so it is held to that.
 */
import { type Complex, conj, div, mul, sub } from "../../../numerics/complex/complex.ts";
import { entry, weightedSum } from "../../../numerics/complex/complex-array.ts";
import { ELEMENT_DEGREE, type Element, LOBATTO, NODES } from "./elements.ts";
import { normalStresses } from "./sampling.ts";
import type { FaceSet, OddSet } from "./stair.ts";

/** Evanescent waves swing the flux by up to this share of the size of its terms, 0.2 dB. Empirical, on rough rock. */
const UNCERTAINTY = 0.05;

/**
 * At most `db` ∫ s² k₀ dr is taken out on slopes s. On gentle ones that is five times the worst growth found on periodic
 * facets of lossless rock, and any more is sound from the absorbing layer that passed between two long stairs. On steep
 * ones the rest is owed: it may be a passing spike, as a wave of a thinning layer crosses a pole of ŝ.
 */
const GENTLE = { slope: 0.15, db: 3 };
const STEEP_DB = 30;

/** A flux towards the source of this share of the size of its terms is no swing of evanescent waves. */
const BACKWARD_SHARE = 0.3;

/** The flux along the track in the rows before `end`, and the sum of the sizes of its terms. */
function fluxAlong(even: FaceSet, odd: FaceSet, end: number): { flux: number; size: number } {
  const firstSolid = even.mesh.solid[0]?.first ?? end;
  let flux = 0;
  let size = 0;
  for (let row = 0; row < end; row++) {
    const isOdd = row >= firstSolid && (row - firstSolid) % 2 === 1;
    const a = isOdd ? even.loads : even.values;
    const b = isOdd ? odd.values : odd.loads;
    const re = a[2 * row] * b[2 * row] + a[2 * row + 1] * b[2 * row + 1];
    const im = a[2 * row] * b[2 * row + 1] - a[2 * row + 1] * b[2 * row];
    flux += re;
    size += Math.sqrt(re * re + im * im);
  }
  return { flux, size };
}

/** The flux up through an element's bottom: −Im(p̄ p′)/ρ, or −Im(w̄ σ_zz + ū σ_rz). */
function fluxUp(element: Element, { values: state }: FaceSet, odd: OddSet): number {
  const { first, jacobian, moduli, slab } = element;
  const stride = slab.elastic ? 2 : 1;
  const row = first + stride * ELEMENT_DEGREE;
  const slopeOf = (values: Float64Array, offset: number): Complex =>
    div(weightedSum(LOBATTO.slopes[ELEMENT_DEGREE], values, first + offset, stride), jacobian);
  const { density, mu } = moduli[ELEMENT_DEGREE];
  if (!slab.elastic) return -mul(conj(entry(state, row)), slopeOf(state, 0)).im / density;
  const pressure = entry(normalStresses(element, state, "zz", new Float64Array(2 * NODES)), ELEMENT_DEGREE);
  const shear = mul(mu, sub(entry(odd.turned, row), slopeOf(odd.values, 1)));
  return mul(conj(entry(state, row)), pressure).im + mul(conj(entry(odd.values, row + 1)), shear).im;
}

export class FluxBudget {
  /** How much has been taken out of the field. */
  withheldDb = 0;
  /** Whether the flux last measured was towards the source. */
  runsBackward = false;
  #most = Number.POSITIVE_INFINITY;
  #last = { range: 0, up: 0 };
  #mayBeMadeDb = 0;
  #isOwed = false;

  /** Notes a stair; both lengths are in units of 1/k₀. A change of seabed is an infinite drop. */
  cross(drop: number, length: number): void {
    const isSteep = Math.abs(drop) > GENTLE.slope * length;
    this.#mayBeMadeDb += ((isSteep ? STEEP_DB : GENTLE.db) * drop ** 2) / length;
    this.#isOwed ||= isSteep;
  }

  /**
   * The share of the field's flux that it may keep. Near its cutoff a mode reaches into the absorbing layer, and what
   * truly comes back up from there is added to the budget.
   * @param range in units of 1/k₀
   */
  allowedShare(even: FaceSet, odd: OddSet, range: number): number {
    const { fluid, solid, widths } = even.mesh;
    const deepest = solid.length ? solid : fluid;
    const absorber = deepest.findIndex(({ slab }) => slab.absorbs);
    const { flux: signed, size } = fluxAlong(even, odd, deepest[absorber]?.first ?? widths.length);
    const flux = Math.abs(signed);
    this.runsBackward = signed < -BACKWARD_SHARE * size;
    const up = absorber > 0 ? Math.max(0, fluxUp(deepest[absorber - 1], even, odd)) : 0;
    this.#most += Math.max(up, this.#last.up) * (range - this.#last.range);
    this.#last = { range, up };
    const excessDb = flux > this.#most ? Math.min(this.#mayBeMadeDb, 10 * Math.log10(flux / this.#most)) : 0;
    const share = 10 ** (-excessDb / 10);
    this.withheldDb += excessDb;
    this.#most = Math.max(this.#isOwed ? 0 : share * flux, Math.min(this.#most, flux + UNCERTAINTY * size));
    [this.#mayBeMadeDb, this.#isOwed] = [0, false];
    return share;
  }
}
