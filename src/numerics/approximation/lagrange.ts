const MOST_POINTS = 8;

/** 1 / Π (i − j) over the nodes j ≠ i, at MOST_POINTS × count + i. */
const SCALES = new Float64Array(MOST_POINTS * (MOST_POINTS + 1)).map((_, at) => {
  const count = Math.floor(at / MOST_POINTS);
  const i = at % MOST_POINTS;
  let product = 1;
  for (let j = 0; j < count; j++) if (j !== i) product *= i - j;
  return 1 / product;
});

/** Fills in the weights that give, at x, the polynomial through values at 0, 1, …. Allocates nothing. */
export function writeLagrangeWeights(x: number, weights: Float64Array): void {
  const count = weights.length;
  if (count > MOST_POINTS) throw new RangeError(`Lagrange's formula takes at most ${MOST_POINTS} points, not ${count}`);
  for (let i = 0, product = 1; i < count; product *= x - i, i++) weights[i] = product * SCALES[MOST_POINTS * count + i];
  for (let i = count - 1, product = 1; i >= 0; product *= x - i, i--) weights[i] *= product;
}

/** The same for `count` values, in a new array. */
export function lagrangeWeights(count: number, x: number): Float64Array {
  const weights = new Float64Array(count);
  writeLagrangeWeights(x, weights);
  return weights;
}

/** The same for values at any few nodes. */
export const weightsThrough = (nodes: readonly number[], x: number): number[] =>
  nodes.map((node, i) =>
    nodes.reduce((weight, other, j) => (j === i ? weight : (weight * (x - other)) / (node - other)), 1),
  );

/** Lagrange's polynomials φ on fixed nodes, in barycentric form (Berrut and Trefethen 2004). */
export class LagrangeBasis {
  readonly nodes: Float64Array;
  /** In proportion to 1 / Π (xᵢ − xⱼ). */
  readonly barycentric: Float64Array;

  constructor(
    nodes: Float64Array,
    barycentric = nodes.map((x, i) => 1 / nodes.reduce((all, other, j) => (j === i ? all : all * (x - other)), 1)),
  ) {
    this.nodes = nodes;
    this.barycentric = barycentric;
  }

  /** Writes every φ_j(x) to `values`, and returns it. */
  basisAt(x: number, values: Float64Array): Float64Array {
    let sum = 0;
    for (let j = 0; j < values.length; j++) {
      values[j] = this.barycentric[j] / (x - this.nodes[j] || 1e-100);
      sum += values[j];
    }
    for (let j = 0; j < values.length; j++) values[j] /= sum;
    return values;
  }

  /** Every φ_j′ at node q. */
  slopesAt(q: number): Float64Array {
    const { nodes, barycentric } = this;
    const row = nodes.map((x, j) => (j === q ? 0 : barycentric[j] / barycentric[q] / (nodes[q] - x)));
    row[q] = -row.reduce((sum, value) => sum + value);
    return row;
  }
}

/** On the Chebyshev–Lobatto points of an interval, both ends included. */
export function chebyshevBasis(from: number, to: number, count: number): LagrangeBasis {
  const last = count - 1;
  const nodes = new Float64Array(count).map(
    (_, j) => (from + to) / 2 + ((to - from) / 2) * Math.sin(Math.PI * (j / last - 0.5)),
  );
  return new LagrangeBasis(
    nodes,
    nodes.map((_, j) => (-1) ** j * (j % last ? 1 : 0.5)),
  );
}
