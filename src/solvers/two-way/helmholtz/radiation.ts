/** The modal radiation condition at an end: ∂p/∂n + Σ Cₘ ⟨ψₘ, p⟩ ψₘ = what comes in (Otto and Larsson, eqs. 3, 4). */
import {
  abs,
  add,
  type Complex,
  complex,
  conj,
  div,
  I,
  mul,
  neg,
  ONE,
  scale,
  sub,
} from "../../../numerics/complex/complex.ts";
import { addScaled, addToEntry, entry, setEntry } from "../../../numerics/complex/complex-array.ts";
import { hankel1 } from "../../../numerics/special/hankel.ts";
import type { Steps } from "../../../numerics/steps.ts";
import type { EndModes } from "./end-modes.ts";
import type { FittedGrid } from "./fitted-grid.ts";
import { faceDepths } from "./guide.ts";

/** An end's rows, in the grid's units: `derivative` × ∂p/∂n + Σₘ spreadₘ (gatherₘ · p). Vectors span a column. */
export interface EndCondition {
  readonly derivative: number;
  /** The modes at the nodes. */
  readonly shapes: readonly Float64Array[];
  readonly spread: readonly Float64Array[];
  readonly gather: readonly Float64Array[];
}

/** H₁⁽¹⁾/H₀⁽¹⁾; by its asymptotic series where the functions themselves could overflow. */
function hankelRatio(z: Complex): Complex {
  if (abs(z) < 300) return div(hankel1(1, z), hankel1(0, z));
  const inverse = div(ONE, z);
  return sub(mul(inverse, sub(complex(0.5), mul(complex(0, 1 / 8), inverse))), I);
}

/** J = (H⁽¹⁾ + H⁽²⁾)/2, for the small arguments beside the axis. */
export const besselJ = (order: 0 | 1, z: Complex): Complex =>
  scale(add(hankel1(order, z), conj(hankel1(order, conj(z)))), 0.5);

/** Cₘ for a mode that leaves by the near end (side 0) or the far one (side 1). */
function admittance({ guide }: FittedGrid, side: number, k: Complex): Complex {
  if (!guide.axial) return mul(neg(I), k);
  if (side) return mul(k, hankelRatio(scale(k, guide.endM)));
  const z = scale(k, guide.startM);
  return neg(mul(k, guide.holdsAxis ? div(besselJ(1, z), besselJ(0, z)) : conj(hankelRatio(conj(z)))));
}

/** The inner product is Simpson's rule, layer by layer. */
export function* radiationCondition(grid: FittedGrid, side: 0 | 1, modes: EndModes): Steps<EndCondition> {
  const { guide, rows } = grid;
  const rangeM = side ? guide.endM : guide.startM;
  const depthsM = faceDepths(guide, rangeM);
  const [shapes, spread, gather] = [0, 1, 2].map(() => modes.k.map(() => new Float64Array(2 * rows)));
  const admittances = modes.k.map((k) => admittance(grid, side, k));
  for (const [l, { firstRow, intervals, endStepsM }] of grid.layers.entries()) {
    const stepM = (depthsM[l + 1] - depthsM[l]) / intervals;
    for (let i = 0; i <= intervals; i++) {
      const psi = modes.at(l, i / intervals);
      const row = firstRow + i;
      const onFace = i % intervals === 0;
      const { densityKgM3 } = guide.layers[l].at(rangeM, depthsM[l] + i * stepM, i / intervals);
      const weight = ((onFace ? 1 : i % 2 ? 4 : 2) * stepM) / (3 * densityKgM3);
      for (const [m, c] of admittances.entries()) {
        const shape = entry(psi, m);
        addToEntry(gather[m], row, shape, weight);
        setEntry(spread[m], row, scale(mul(c, shape), onFace ? 0 : endStepsM[side][i]));
        setEntry(shapes[m], row, shape);
      }
      yield;
    }
  }
  return { derivative: 1, shapes, spread, gather };
}

/**
 * The right-hand side for modes that come in at the near end with these amplitudes.
 * @param slopes their derivatives in range there, if not the exact ones
 */
export function incomingLoad(
  grid: FittedGrid,
  near: EndCondition,
  modes: EndModes,
  amplitudes: readonly Complex[],
  slopes?: readonly Complex[],
): Float64Array {
  const load = new Float64Array(2 * grid.rows * grid.columns);
  for (const [m, amplitude] of amplitudes.entries()) {
    const k = modes.k[m];
    const leaving = admittance(grid, 0, k);
    const coming = grid.guide.axial ? mul(k, hankelRatio(scale(k, grid.guide.startM))) : leaving;
    const slope = slopes?.[m] ?? neg(mul(coming, amplitude));
    addScaled(load, near.spread[m], sub(amplitude, div(slope, leaving)));
  }
  return load;
}
