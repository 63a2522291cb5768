/** The one-dimensional factors of the separable operator: equations 15 and 16 of Ito, Qiao and Toivanen (2008). */
import {
  add,
  type Complex,
  complex,
  div,
  I,
  mul,
  neg,
  ONE,
  polar,
  scale,
  sub,
  ZERO,
} from "../../../numerics/complex/complex.ts";
import type { Line } from "../../../numerics/linear/separable-solver.ts";

/**
 * b in the mass matrix h [½ − b, b; b, ½ − b] of a cell. Gauss points at ±√(1/3) give the standard rule; at ±√(2/3)
 * they give the modified one, whose phase is of fourth order.
 */
export const MASS_COUPLING = { standard: 1 / 6, modified: 1 / 12 } as const;
export type Quadrature = keyof typeof MASS_COUPLING;

/** The coefficients of ∇·(ρ⁻¹∇p) + (k²/ρ) p. */
export interface Fluid {
  /** 1/ρ, m³/kg. */
  readonly lightness: number;
  readonly kSquared: Complex;
}

/** The cells along x and y: the medium enters along z alone. */
export const BARE: Fluid = { lightness: 1, kSquared: ZERO };

export interface Cell {
  readonly lengthM: number;
  readonly fluid: Fluid;
}

/** How a line ends: matched cells of these complex lengths, outwards, and the second-order condition for k. */
export interface Wall {
  readonly matchedM: readonly Complex[];
  readonly k: Complex;
}

/** Each matched cell is this much longer than the last; the round trip through them leaves about 1e-3. */
const GROWTH = 1.8;

/** A cell of length L takes out the waves with |ξ L| ≈ 2; at 45° it treats travelling and evanescent ones alike. */
export function matchedLengths(shortestM: number, longestM: number): Complex[] {
  const count = Math.ceil(Math.log(longestM / shortestM) / Math.log(GROWTH)) + 1;
  return Array.from({ length: count }, (_, i) => polar(shortestM * GROWTH ** i, Math.PI / 4));
}

/**
 * The stiffness holds H − M̃. A cell of length L has the mass (L/4) [1 1; 1 1] + ((¼ − b) h²/L) [1 −1; −1 1]. For L = h
 * that is the quadrature's own; for any other L it has the same impedance at every angle, so that nothing is reflected.
 * @param window the first of the cells' own nodes that is wanted, and how many
 */
export function lineOf(
  cells: readonly Cell[],
  quadrature: Quadrature,
  walls: readonly [Wall, Wall],
  window: readonly [first: number, count: number] = [0, cells.length + 1],
): Line {
  const ends = [cells[0], cells[cells.length - 1]];
  const [before, after] = walls.map(({ matchedM }, side) => matchedM.map((length) => ({ ...ends[side], length })));
  const all = [...before.toReversed(), ...cells.map((cell) => ({ ...cell, length: complex(cell.lengthM) })), ...after];
  const [stiffness, mass] = [0, 1].map(() => ({ diagonal: [ZERO, ...all.map(() => ZERO)], off: [] as Complex[] }));
  const addAt = (node: number, h: Complex, m: Complex, { lightness, kSquared }: Fluid): void => {
    stiffness.diagonal[node] = add(stiffness.diagonal[node], scale(sub(h, mul(kSquared, m)), lightness));
    mass.diagonal[node] = add(mass.diagonal[node], scale(m, lightness));
  };
  for (const [i, { length, lengthM, fluid }] of all.entries()) {
    const h = div(ONE, length);
    const mean = scale(length, 1 / 4);
    const difference = scale(h, (1 / 4 - MASS_COUPLING[quadrature]) * lengthM ** 2);
    for (const node of [i, i + 1]) addAt(node, h, add(mean, difference), fluid);
    const off = sub(mean, difference);
    stiffness.off.push(scale(sub(neg(h), mul(fluid.kSquared, off)), fluid.lightness));
    mass.off.push(scale(off, fluid.lightness));
  }
  for (const [side, { k }] of walls.entries()) {
    addAt(side * all.length, scale(mul(I, k), -1 / 2), scale(div(I, k), 1 / 2), ends[side].fluid);
  }
  return { stiffness, mass, first: before.length + window[0], count: window[1] };
}
