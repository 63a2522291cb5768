/** Lagrange polynomials on evenly spaced nodes of the triangle (0, 0), (1, 0), (0, 1): sound up to degree 5 or so. */
import { solveDense } from "../linear/dense-solve.ts";
import { gaussLegendre } from "../quadrature/gauss-legendre.ts";
import { simplexQuadrature } from "./simplex-basis.ts";

export interface TrianglePoint {
  readonly r: number;
  readonly s: number;
}

/** Exact for polynomials of degree below 2 × count − 1. The weights add up to the area, ½. */
export function triangleQuadrature(count: number): (TrianglePoint & { weight: number })[] {
  return simplexQuadrature(2, 2 * count - 2).map(({ barycentric: [, r, s], weight }) => ({ r, s, weight: weight / 2 }));
}

/** Π (t − m)/(m + 1) over m < order, which is 1 at t = order and 0 at the whole numbers below; and its slope. */
function factor(order: number, t: number): [number, number] {
  let value = 1;
  let slope = 0;
  for (let m = 0; m < order; m++) [value, slope] = [(value * (t - m)) / (m + 1), (slope * (t - m) + value) / (m + 1)];
  return [value, slope];
}

/** M⁻¹ B, a column at a time. */
function divideByMass(mass: number[][], right: number[][]): number[][] {
  const asComplex = (values: number[]): Float64Array => Float64Array.from(values.flatMap((value) => [value, 0]));
  const columns = right[0].map((_, j) => asComplex(right.map((row) => row[j])));
  for (const column of columns) solveDense(asComplex(mass.flat()), column);
  return right.map((_, i) => columns.map((column) => column[2 * i]));
}

export class NodalTriangle {
  readonly degree: number;
  readonly nodes: TrianglePoint[] = [];
  /** The nodes of edge e, from vertex e to the next. */
  readonly edges: number[][];
  readonly mass: number[][];
  /** [node][edge node]: the inverse mass matrix times the mass matrices of three edges of unit length. */
  readonly lift: number[][];
  /** [node][polynomial]: ∂/∂r and ∂/∂s. */
  readonly slopes: TrianglePoint[][];
  readonly #orders: [number, number][] = [];

  constructor(degree: number) {
    this.degree = degree;
    for (let j = 0; j <= degree; j++) for (let i = 0; i + j <= degree; i++) this.#orders.push([i, j]);
    this.nodes = this.#orders.map(([i, j]) => ({ r: i / degree, s: j / degree }));
    const onEdge = (edge: number, t: number, whole: number): number[] =>
      [
        [t, 0],
        [whole - t, t],
        [0, whole - t],
      ][edge];
    this.edges = [0, 1, 2].map((edge) =>
      Array.from({ length: degree + 1 }, (_, t) => {
        const [i, j] = onEdge(edge, t, degree);
        return this.#orders.findIndex((order) => order[0] === i && order[1] === j);
      }),
    );
    this.slopes = this.nodes.map((node) => this.#polynomials(node));

    const product = (points: { values: number[]; weight: number }[], p: number, q: number): number =>
      points.reduce((sum, { values, weight }) => sum + weight * values[p] * values[q], 0);
    const inside = triangleQuadrature(degree + 1).map((point) => ({ ...point, values: this.values(point) }));
    this.mass = this.nodes.map((_, p) => this.nodes.map((_, q) => product(inside, p, q)));
    const line = gaussLegendre(degree + 1);
    const along = [0, 1, 2].map((edge) =>
      [...line.nodes].map((x, i) => {
        const [r, s] = onEdge(edge, (1 + x) / 2, 1);
        return { values: this.values({ r, s }), weight: line.weights[i] / 2 };
      }),
    );
    const edgeMass = this.nodes.map((_, p) =>
      this.edges.flatMap((edge, e) => edge.map((q) => product(along[e], p, q))),
    );
    this.lift = divideByMass(this.mass, edgeMass);
  }

  values(point: TrianglePoint): number[] {
    return this.#polynomials(point).map(({ value }) => value);
  }

  /** Each polynomial's value, and its slopes in r and s. */
  #polynomials({ r, s }: TrianglePoint): (TrianglePoint & { value: number })[] {
    const k = this.degree;
    return this.#orders.map(([i, j]) => {
      const [a, da] = factor(i, k * r);
      const [b, db] = factor(j, k * s);
      const [c, dc] = factor(k - i - j, k * (1 - r - s));
      return { value: a * b * c, r: k * b * (da * c - a * dc), s: k * a * (db * c - b * dc) };
    });
  }
}
