/**
 * Carries the field from one stair of a changing ocean to the next.
 *
 * A vertical face keeps two sets of quantities: the even set (p, w, σ_rr), and the odd set (∂p/∂r / ρ, σ_rz, u), which
 * changes sign with the direction of travel and so holds a factor t. An outgoing field can keep only one set. The error
 * that it makes with one, which is the echo left out, is minus the error that it makes with the other. So the stairs
 * keep the two in turn, which conserves their product, the flux.
 */

import type { PoleSum } from "../../../numerics/approximation/rational.ts";
import { mul } from "../../../numerics/complex/complex.ts";
import { addScaled, addToEntry, entry, weightedSum } from "../../../numerics/complex/complex-array.ts";
import type { SkylinePencil } from "../../../numerics/linear/skyline.ts";
import { type DepthMesh, LOBATTO, NODES } from "./elements.ts";
import type { Parity, Projector } from "./projection.ts";
import type { Root } from "./root.ts";

/** The field on its mesh. */
export interface Stair {
  readonly mesh: DepthMesh;
  readonly state: Float64Array;
}

/** One set on a face: values in the rows of its own parity, and loads in the others. */
export interface FaceSet {
  readonly mesh: DepthMesh;
  readonly parity: Parity;
  readonly values: Float64Array;
  readonly loads: Float64Array;
}

export interface OddSet extends FaceSet {
  /** ŝ times the state. */
  readonly turned: Float64Array;
}

export interface Tools {
  readonly pencil: SkylinePencil;
  readonly projector: Projector;
  readonly root: Root;
  readonly k0: number;
}

const { weights, slopes } = LOBATTO;

/** Σ residue (X − pole)⁻¹ y, from the load M y, where X = −M⁻¹K. It spoils the pencil's factors. */
export function applyToLoad({ poles, residues }: PoleSum, load: Float64Array, pencil: SkylinePencil): Float64Array {
  pencil.factor(poles);
  pencil.solve(load);
  return pencil.combine(residues, -1);
}

/** The term of M that is no part of a stress: ∫ μ w a′ in the rows of v, or for parity 1 its transpose, ∫ μ v′ b. */
function addShearTerm(sums: Float64Array, { mesh, parity, values }: Omit<FaceSet, "loads">, sign: number): void {
  for (const { first, moduli } of mesh.solid) {
    for (let node = 0; node < NODES; node++) {
      const row = first + 2 * node;
      const factor = sign * weights[node];
      if (parity) addToEntry(sums, row, mul(moduli[node].mu, weightedSum(slopes[node], values, first + 1, 2)), factor);
      else {
        const muW = mul(moduli[node].mu, entry(values, row));
        for (let j = 0; j < NODES; j++) addToEntry(sums, first + 2 * j + 1, muW, factor * slopes[node][j]);
      }
    }
  }
}

/** to = from, in the rows of v. */
function copyOddRows(to: Float64Array, from: Float64Array, { solid, widths }: DepthMesh, sign = 1): void {
  for (let row = (solid[0]?.first ?? widths.length) + 1; row < widths.length; row += 2) {
    to[2 * row] = sign * from[2 * row];
    to[2 * row + 1] = sign * from[2 * row + 1];
  }
}

/** @param pencil assembled on the field's mesh */
export function evenSet({ mesh, state }: Stair, pencil: SkylinePencil): FaceSet {
  const set = { mesh, parity: 0 as const, values: state, loads: pencil.times("m", state) };
  addShearTerm(set.loads, set, 1);
  return set;
}

/** Up to a factor i, this is the w and p of ŝ times the state, and the v of ŝ/X times it. It spoils the factors. */
export function oddSet({ mesh, state }: Stair, pencil: SkylinePencil, { root, reduced }: Root): OddSet {
  pencil.factor(mesh.solid.length ? reduced.poles : root.poles);
  pencil.solve(pencil.times("m", state));
  const turned = pencil.combine(root.residues, -1);
  addScaled(turned, state, root.constant);
  const values = mesh.solid.length ? pencil.combine(reduced.residues, -1) : turned;
  const set = { mesh, parity: 1 as const, turned, values, loads: pencil.times("m", turned) };
  addShearTerm(set.loads, set, -1);
  return set;
}

/** On the riser between two stairs fluid meets solid: σ_rr = −p, and u is continuous. */
function addRiser(loads: Float64Array, { mesh, parity, values }: Omit<FaceSet, "loads">, drop: number): void {
  if (!mesh.solid.length) return;
  const [p, v] = [mesh.solid[0].first - 1, mesh.solid[0].first + 1];
  if (parity) addToEntry(loads, p, entry(values, v), -drop);
  else addToEntry(loads, v, entry(values, p), drop);
}

/**
 * M times the state on the mesh `to` that has the same set, which is what the next step starts from.
 * @param pencil assembled on `to`; its factors are spoilt
 */
export function crossStair(set: FaceSet, to: DepthMesh, { pencil, projector, root, k0 }: Tools): Float64Array {
  const { mesh, parity } = set;
  const halfDrop = to.solid.length ? (k0 * (to.solid[0].topM - mesh.solid[0].topM)) / 2 : 0;
  const before = set.loads.slice();
  addRiser(before, set, halfDrop);
  const loads = projector.loads(before, mesh, to, parity ? 0 : 1);
  const moved = { mesh: to, parity, values: projector.values(set.values, mesh, to, parity) };
  addRiser(loads, moved, halfDrop);
  addShearTerm(loads, moved, parity ? 1 : -1);
  if (!parity) {
    const right = pencil.times("m", moved.values);
    copyOddRows(right, loads, to);
    return right;
  }
  // The equation of motion gives the rows of v as −K u.
  copyOddRows(loads, pencil.times("k", moved.values), to, -1);
  const right = pencil.times("m", applyToLoad(root.inverse, loads, pencil));
  addScaled(right, loads, root.inverse.constant);
  return right;
}
