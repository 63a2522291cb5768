/**
 * U_t + A₁U_x + A₂U_z + BU = 0 for the Fourier coefficients in direction of four functions at once, by upwind nodal
 * discontinuous Galerkin on triangles. Cockburn, Qian, Reitich and Wang (2005), J. Comput. Phys. 208, 175–195.
 */

import { NodalTriangle } from "../../../numerics/elements/nodal-triangle.ts";
import { Kernel } from "../../../numerics/simd/kernel.ts";
import type { Steps } from "../../../numerics/steps.ts";
import type { Labels } from "../labels.ts";
import { speedGradient, type Waterway } from "../waterway.ts";
import { cosineModulus } from "./characteristics.ts";
import { binary, type Exports } from "./fourier-dg.built.ts";
import { pointIn, type Side, type StripMesh, type Triangle } from "./mesh.ts";

/** Beyond a side, each function is sign × its mirror image + offset. */
export type Walls = Readonly<Record<Side, { readonly sign: Labels; readonly offset: Labels }>>;

/** The time step in units of inradius / ((2k + 1) c); 1.2 is the paper's mesh at 0.25 hypotenuse / ((2k + 1) c). */
export const COURANT = 1.2;
/** Triangles between pauses. */
const BATCH = 64;

const edgeLengths = ({ vertices }: Triangle): number[] =>
  vertices.map(([x, z], e) => Math.hypot(vertices[(e + 1) % 3][0] - x, vertices[(e + 1) % 3][1] - z));
const twiceArea = ({ vertices: [a, b, c] }: Triangle): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
const inradius = (triangle: Triangle): number => twiceArea(triangle) / edgeLengths(triangle).reduce((a, b) => a + b);

export class SpectralTransport {
  readonly kernel = new Kernel<Exports>(binary);
  readonly element: NodalTriangle;
  /** Addresses of the state and two stages, each [triangle][node][term][real, imaginary][function]. */
  readonly fields: number[];
  /** Numbers in one node's series. */
  readonly seriesLength: number;
  readonly #fieldLength: number;
  readonly #order: number;
  readonly #operators: { links: number; table: number }[];
  #longestStepS = Infinity;

  constructor(water: Waterway, mesh: StripMesh, degree: number, order: number, walls: Walls) {
    const { kernel } = this;
    this.element = new NodalTriangle(degree);
    this.#order = order;
    const { nodes, edges } = this.element;
    this.seriesLength = 8 * (order + 1);
    this.#fieldLength = mesh.triangles.length * nodes.length * this.seriesLength;
    this.fields = [0, 1, 2].map(() => kernel.allocate(4 * this.#fieldLength));
    const scratch = kernel.allocate(4 * this.seriesLength * (3 * (degree + 1) + 2));
    kernel.call.configure(
      order + 1,
      nodes.length,
      degree + 1,
      kernel.store(Float32Array.from(cosineModulus(order))),
      scratch,
    );
    this.#operators = mesh.triangles.map((triangle, index) => {
      const links = edges.flatMap((edge, e) => {
        const beyond = triangle.beyond[e];
        const wall =
          typeof beyond === "number"
            ? 0
            : kernel.store(Float32Array.of(...walls[beyond].sign, ...walls[beyond].offset));
        const other = typeof beyond === "number" ? beyond : index;
        return edge.flatMap((node, t) => [index * nodes.length + node, other * nodes.length + edge[degree - t], wall]);
      });
      return { links: kernel.store(Int32Array.from(links)), table: kernel.store(this.#tableOf(water, triangle)) };
    });
  }

  view(field = this.fields[0]): Float32Array {
    return this.kernel.f32(field, this.#fieldLength);
  }

  /** to = base + dt L(from). */
  *stage(from: number, base: number, to: number, dt: number): Steps<void> {
    for (const [index, { links, table }] of this.#operators.entries()) {
      this.kernel.call.stage(from, base, to, index, links, table, dt);
      if (index % BATCH === 0) yield;
    }
  }

  /** Steps by the Taylor polynomial of order k + 1, or of order 3 if that is higher, as lower ones are barely stable. */
  *advance(durationS: number): Steps<void> {
    const steps = Math.ceil(durationS / this.#longestStepS);
    const state = this.fields[0];
    for (let step = 0; step < steps; step++) {
      let from = state;
      for (let j = Math.max(3, this.element.degree + 1); j > 0; j--) {
        const to = j === 1 ? state : this.fields[1 + (j % 2)];
        yield* this.stage(from, state, to, durationS / steps / j);
        from = to;
      }
    }
  }

  release(): void {
    this.kernel.release();
  }

  /** The layout is that of the kernel's `stage`. */
  #tableOf(water: Waterway, triangle: Triangle): Float32Array {
    const { nodes, slopes, lift, degree } = this.element;
    const { vertices } = triangle;
    const [a, b, c] = vertices;
    const jacobian = twiceArea(triangle);
    const lengths = edgeLengths(triangle);
    const radius = inradius(triangle);
    const [width, height] = [Math.abs(b[0] - a[0]) / degree, Math.abs(c[1] - a[1]) / degree];
    const rows = nodes.flatMap((node, p) => {
      const [x, z] = pointIn(triangle, node);
      const speed = water.speed(x, z);
      const gradient = speedGradient(water, x, z, width / 2, height / 2);
      const pace = ((2 * degree + 1) * speed) / (COURANT * radius) + (this.#order * Math.hypot(...gradient)) / 2;
      this.#longestStepS = Math.min(this.#longestStepS, 1 / pace);
      const derivatives = slopes[p].flatMap(({ r, s }) => [
        r * (c[1] - a[1]) - s * (b[1] - a[1]),
        s * (b[0] - a[0]) - r * (c[0] - a[0]),
      ]);
      return [
        ...gradient.map((value) => value / 2),
        ...derivatives.map((value) => (speed * value) / (2 * jacobian)),
        ...lift[p].map((value, q) => (speed * value * lengths[Math.floor(q / (degree + 1))]) / jacobian),
      ];
    });
    const turns = vertices.flatMap(([x, z], e) => {
      const [nextX, nextZ] = vertices[(e + 1) % 3];
      const normalRad = Math.atan2(x - nextX, nextZ - z);
      return Array.from({ length: this.#order + 1 }, (_, n) => [
        Math.cos(n * normalRad),
        Math.sin(n * normalRad),
      ]).flat();
    });
    return Float32Array.from([...rows, ...turns]);
  }
}
