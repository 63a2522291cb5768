/**
 * The hybrid density step of Yevick and Thomson (1997), as Erdim (2015) gives it. With μ = ∂zz/k₀² and
 * μ′ = ρ ∂z (ρ⁻¹ ∂z)/k₀², the factor exp(iδ (√(1 + γ) − 1)) of γ = μ′ − μ becomes a [1/1] Padé fraction.
 */
import { complex } from "../../../numerics/complex/complex.ts";
import { ROW, TridiagonalFraction } from "../../../numerics/linear/tridiagonal.ts";
import type { NodalMedium } from "./medium.ts";

type Fluid = Pick<NodalMedium, "density" | "indexRe">;

/** ρ at a node over ρ half way to a neighbour. */
const ratio = (density: Float64Array, node: number, other: number): number =>
  (2 * density[node]) / (density[node] + density[other]);

/** Fills the rows of (k₀h)² γ, which are zero where the density is uniform. */
export function fillDensityRows(rows: Float64Array, density: Float64Array, first: number, last: number): void {
  for (let node = first; node <= last; node++) {
    const at = node * ROW.SIZE;
    rows[at + ROW.LOWER] = ratio(density, node, node - 1) - 1;
    rows[at + ROW.UPPER] = ratio(density, node, node + 1) - 1;
    rows[at + ROW.RE] = -rows[at + ROW.LOWER] - rows[at + ROW.UPPER];
  }
}

/** The rows of (k₀h)² (εμ′ + μ′ε), ε = n² − 1: the leading term that the splitting drops. */
function fillCrossRows(rows: Float64Array, { density, indexRe }: Fluid, first: number, last: number): void {
  for (let node = first; node <= last; node++) {
    const at = node * ROW.SIZE;
    const up = ratio(density, node, node - 1);
    const down = ratio(density, node, node + 1);
    const epsilon = indexRe[node] ** 2 - 1;
    rows[at + ROW.LOWER] = up * (epsilon + indexRe[node - 1] ** 2 - 1);
    rows[at + ROW.UPPER] = down * (epsilon + indexRe[node + 1] ** 2 - 1);
    rows[at + ROW.RE] = -2 * (up + down) * epsilon;
  }
}

export class HybridStep {
  readonly #fluid: Fluid;
  readonly #lastNode: number;
  readonly #rows: Float64Array;
  readonly #crossRows: Float64Array | undefined;
  readonly #fractions: TridiagonalFraction[];

  /** It acts on the nodes from 2, the first below the surface, to `lastNode`. */
  constructor(fluid: Fluid, lastNode: number, corrected: boolean) {
    this.#fluid = fluid;
    this.#lastNode = lastNode;
    this.#rows = new Float64Array(ROW.SIZE * fluid.density.length);
    this.#crossRows = corrected ? new Float64Array(this.#rows.length) : undefined;
    this.#fractions = [this.#rows, this.#crossRows].flatMap((rows) => (rows ? [new TridiagonalFraction(rows)] : []));
  }

  /** For a step of phase δ = k₀Δr on cells of phase k₀h, after the fluid changed between two nodes. */
  prepare(delta: number, cellPhase: number, from: number, to: number): void {
    const rows = this.#rows;
    const changed = [Math.max(2, from - 1), Math.min(this.#lastNode, to + 1)] as const;
    fillDensityRows(rows, this.#fluid.density, ...changed);
    let first = 2;
    let last = this.#lastNode;
    while (first <= last && Math.abs(rows[first * ROW.SIZE + ROW.UPPER]) < 1e-12) first++;
    while (last >= first && Math.abs(rows[last * ROW.SIZE + ROW.LOWER]) < 1e-12) last--;
    const quarter = 1 / (4 * cellPhase ** 2);
    this.#fractions[0].factor(complex(quarter, quarter * delta), complex(quarter, -quarter * delta), first, last);
    if (!this.#crossRows) return;
    fillCrossRows(this.#crossRows, this.#fluid, ...changed);
    const cross = (quarter * delta) / 4;
    this.#fractions[1].factor(complex(0, -cross), complex(0, cross), 2, this.#lastNode);
  }

  apply(u: Float64Array): void {
    for (const fraction of this.#fractions) fraction.apply(u, u);
  }
}
