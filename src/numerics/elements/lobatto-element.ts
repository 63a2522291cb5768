import { LagrangeBasis } from "../approximation/lagrange.ts";
import { legendre } from "../approximation/polynomial-families.ts";

/** Lagrange polynomials φ on the Gauss–Lobatto points of −1..1. */
export class LobattoElement extends LagrangeBasis {
  readonly weights: Float64Array;
  /** slopes[q][j] = φ_j′ at node q. */
  readonly slopes: readonly Float64Array[];
  /** stiffness[i][j] = ∫ φ_i′ φ_j′ dx. */
  readonly stiffness: readonly Float64Array[];

  constructor(degree: number) {
    const nodes = Float64Array.from({ length: degree + 1 }, (_, i) => {
      let x = -Math.cos((Math.PI * i) / degree);
      // Newton's method on (1 − x²) P′, whose slope is −n (n + 1) P.
      for (let newton = 0; newton < 8; newton++) {
        const { values, slopes } = legendre(degree, x);
        x += ((1 - x * x) * slopes[degree]) / (degree * (degree + 1) * values[degree]);
      }
      return x;
    });
    super(nodes);
    this.weights = nodes.map((x) => 2 / (degree * (degree + 1) * legendre(degree, x).values[degree] ** 2));
    this.slopes = Array.from(nodes, (_, q) => this.slopesAt(q));
    this.stiffness = Array.from(nodes, (_, i) =>
      nodes.map((_x, j) => this.slopes.reduce((sum, row, q) => sum + this.weights[q] * row[i] * row[j], 0)),
    );
  }
}
