/** The sparse matrices of a Galerkin method in Dubiner's basis, whose mass matrix is the identity. */

import { dot } from "../../../../numerics/arrays.ts";
import { modeCount, SimplexBasis, simplexQuadrature } from "../../../../numerics/elements/simplex-basis.ts";
import type { SparseMatrix } from "./row-program.ts";

/** Smaller entries are the rounding errors of zeros. */
const NEGLIGIBLE = 1e-10;

const sparse = (rows: number, columns: number, entry: (row: number, column: number) => number): SparseMatrix =>
  Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => ({ column, value: entry(row, column) })).filter(
      ({ value }) => Math.abs(value) > NEGLIGIBLE,
    ),
  );

const transposed = (rows: readonly Float64Array[]): Float64Array[] =>
  Array.from(rows[0], (_, column) => Float64Array.from(rows, (row) => row[column]));

/** Face f lies opposite corner f, and its own basis takes the other corners in order. */
export class SimplexOperators {
  readonly basis: SimplexBasis;
  readonly modes: number;
  readonly faceModes: number;
  /** For each face: from a polynomial's coefficients to those of its trace. */
  readonly traces: SparseMatrix[];
  /** The transposes of the traces. */
  readonly lifts: SparseMatrix[];
  /** ∂/∂λ₁ … ∂/∂λ_d, with λ₀ = 1 − the others. */
  readonly derivatives: SparseMatrix[];
  readonly #dimension: number;
  readonly #order: number;
  #coordinates: SparseMatrix[] | undefined;

  constructor(dimension: number, order: number) {
    [this.#dimension, this.#order] = [dimension, order];
    const basis = new SimplexBasis(dimension, order);
    const faceBasis = new SimplexBasis(dimension - 1, order);
    const modes = modeCount(dimension, order);
    const faceModes = modeCount(dimension - 1, order);
    const points = simplexQuadrature(dimension - 1, 2 * order);
    const tests = transposed(points.map((it) => faceBasis.values(it.barycentric).map((value) => value * it.weight)));
    const onFaces = Array.from({ length: dimension + 1 }, (_, face) =>
      transposed(points.map(({ barycentric }) => basis.values(barycentric.toSpliced(face, 0, 0)))).map((values) =>
        Float64Array.from(tests, (test) => dot(test, values)),
      ),
    );
    [this.basis, this.modes, this.faceModes] = [basis, modes, faceModes];
    this.traces = onFaces.map((face) => sparse(faceModes, modes, (k, m) => face[m][k]));
    this.lifts = onFaces.map((face) => sparse(modes, faceModes, (m, k) => face[m][k]));
    // By parts D + Dᵀ is an integral over two faces, and D lowers the degree: so it is that integral's upper part.
    const [first, ...others] = onFaces;
    this.derivatives = others.map((face) =>
      sparse(modes, modes, (m, n) =>
        basis.degrees[m] < basis.degrees[n] ? dimension * (dot(first[m], first[n]) - dot(face[m], face[n])) : 0,
      ),
    );
  }

  /** Multiplication by λ₁ … λ_d, projected on the basis. The last is tridiagonal in some order. */
  get coordinates(): SparseMatrix[] {
    if (this.#coordinates) return this.#coordinates;
    const { basis, modes } = this;
    const points = simplexQuadrature(this.#dimension, 2 * this.#order + 1);
    const values = transposed(points.map(({ barycentric }) => basis.values(barycentric)));
    this.#coordinates = Array.from({ length: this.#dimension }, (_, i) => {
      const weighted = values.map((row) =>
        row.map((value, q) => value * points[q].weight * points[q].barycentric[i + 1]),
      );
      return sparse(modes, modes, (m, n) =>
        Math.abs(basis.degrees[m] - basis.degrees[n]) > 1 ? 0 : dot(weighted[m], values[n]),
      );
    });
    return this.#coordinates;
  }
}

const known = new Map<number, SimplexOperators>();

export function simplexOperators(dimension: number, order: number): SimplexOperators {
  const key = 4 * order + dimension;
  const operators = known.get(key) ?? new SimplexOperators(dimension, order);
  known.set(key, operators);
  return operators;
}
