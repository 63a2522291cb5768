/**
 * Green's identity in each fluid, c p(x′) = p_source(x′) + ∮ (G ∂p/∂n − p ∂G/∂n) ds, with c = 1 inside and ½ on a face.
 * The unknowns are p and the flux w = ρ⁻¹ (∂p/∂n) ds/dt, n pointing down, which both sides of an interface share.
 */
import { add, type Complex, complex, scale, square, ZERO } from "../../../numerics/complex/complex.ts";
import { interleaved, setEntry, sumOfProducts } from "../../../numerics/complex/complex-array.ts";
import { DenseLu } from "../../../numerics/linear/dense-lu.ts";
import { PlaneGreen } from "../../../numerics/special/plane-green.ts";
import { during, type Steps, type Work } from "../../../numerics/steps.ts";
import { NEAREST_DISTANCE_M } from "../../../ocean/source.ts";
import type { Monopole } from "../job.ts";
import type { Fluid } from "../layers.ts";
import { FaceIntegrals } from "./face-integrals.ts";
import { depthOn, type FaceMesh, meshedDepth, NODE_T, NODES, unknownsOf } from "./mesh.ts";
import { ReturningDensity } from "./returning.ts";
import type { Stack } from "./stack.ts";

/** Inside a fluid. */
export interface LineSource extends Monopole {
  readonly fluid: number;
}

/** A receiver on a face is read this many steps inside its fluid, where the identity holds with c = 1. */
const INSIDE_STEPS = 2e-5;
const ASSEMBLY_SHARE = 0.3;

export class BoundarySystem {
  readonly #stack: Stack;
  readonly #mesh: readonly FaceMesh[];
  /** Both by fluid. */
  readonly #sources: ({ green: PlaneGreen; depthsM: number[] } | undefined)[];
  readonly #integrals: (FaceIntegrals | undefined)[];
  /** Where each face's pressures and fluxes start among the unknowns; −1 where they are zero. */
  readonly #columns: { pressure: number; flux: number }[];
  #solution: Float64Array = new Float64Array(0);
  #returning: { first: number; density: ReturningDensity }[] = [];

  constructor(stack: Stack, mesh: readonly FaceMesh[], sources: readonly LineSource[]) {
    this.#stack = stack;
    this.#mesh = mesh;
    this.#sources = stack.fluids.map((fluid, index) => {
      const own = sources.filter((it) => it.fluid === index);
      if (!fluid || !own.length) return undefined;
      const green = new PlaneGreen(fluid.k, own.length, 2 * stack.lengthM, 1);
      green.weights[0].set(interleaved(own.map(({ strength }) => strength)));
      return { green, depthsM: own.map(({ depthM }) => depthM) };
    });
    this.#integrals = stack.fluids.map((fluid) => fluid && new FaceIntegrals(mesh, fluid.k, 2 * stack.lengthM));
    let next = 0;
    const reserve = (face: number): number => {
      const first = next;
      next += NODES * mesh[face].elements.length;
      return first;
    };
    this.#columns = stack.faces.map(({ kind }, i) => ({
      pressure: kind === "free" ? -1 : reserve(i),
      flux: kind === "rigid" ? -1 : reserve(i),
    }));
  }

  /** Collocates at every node, from each side that has a fluid, and solves. Yields the fraction done. */
  *solve(): Work<void> {
    const n = unknownsOf(this.#stack, this.#mesh);
    const lu = new DenseLu(n);
    try {
      const right = new Float64Array(2 * n);
      let row = 0;
      for (const [face, { elements }] of this.#mesh.entries()) {
        const { pressure } = this.#columns[face];
        for (const side of [face, face + 1]) {
          const fluid = this.#stack.fluids[side];
          if (!fluid) continue;
          for (const [e, element] of elements.entries()) {
            for (const [i, t] of NODE_T.entries()) {
              const x = add(element.start, scale(element.span, t));
              const z = depthOn(element, t);
              const entries = lu.matrix.subarray(2 * n * row, 2 * n * (row + 1));
              this.#terms(side, fluid, x, z, (values, count, column, factor) => {
                for (let j = 0; j < 2 * count; j++) entries[2 * column + j] = -factor * values[j];
              });
              if (pressure >= 0) entries[2 * (pressure + NODES * e + i)] += 0.5;
              setEntry(right, row++, this.#direct(side, x, z, 0));
            }
            yield (ASSEMBLY_SHARE * row) / n;
          }
        }
      }
      yield* during(ASSEMBLY_SHARE, 1, lu.factor());
      this.#solution = lu.solve(right);
    } finally {
      lu.release();
    }
  }

  /** After `solve`, makes `columnAt` give the returning part too, with the two directions told apart at this wavelength. */
  *separate(wavelengthM: number): Steps<void> {
    for (const [face, { pressure, flux }] of this.#columns.entries()) {
      const { elements } = this.#mesh[face];
      for (const first of [pressure, flux].filter((it) => it >= 0)) {
        const values = this.#solution.subarray(2 * first, 2 * (first + NODES * elements.length));
        const density = new ReturningDensity(elements, values, wavelengthM);
        yield* density.filter(first === flux);
        this.#returning.push({ first, density });
      }
    }
  }

  /**
   * The pressure against depth at a range, after `solve`, and its returning part, which is zero without `separate`.
   * Both are zero beyond a free or rigid face, and on a free one.
   */
  columnAt(rangeM: number): (depthM: number) => { whole: Complex; returning: Complex } {
    const { faces, fluids } = this.#stack;
    const facesM = this.#mesh.map((face) => meshedDepth(face, rangeM));
    const insideM = INSIDE_STEPS * Math.min(...this.#mesh.map(({ stepM }) => stepM));
    const back = this.#returning.length ? new Float64Array(this.#solution.length) : undefined;
    for (const { first, density } of this.#returning) back?.set(density.seenFrom(rangeM), 2 * first);
    const x = complex(rangeM);
    return (depthM) => {
      const on = facesM.findIndex((faceM) => Math.abs(faceM - depthM) < insideM);
      const z = on < 0 ? depthM : facesM[on] + (fluids[on] ? -insideM : insideM);
      const index = facesM.filter((faceM) => faceM < z).length;
      const fluid = fluids[index];
      if (!fluid || faces[on]?.kind === "free") return { whole: ZERO, returning: ZERO };
      let whole = this.#direct(index, x, z, NEAREST_DISTANCE_M);
      let returning = ZERO;
      this.#terms(index, fluid, x, z, (values, count, column, factor) => {
        whole = add(whole, scale(sumOfProducts(values, this.#solution, count, 0, column), factor));
        if (back) returning = add(returning, scale(sumOfProducts(values, back, count, 0, column), factor));
      });
      return { whole, returning };
    };
  }

  release(): void {
    for (const integrals of this.#integrals) integrals?.release();
    for (const column of this.#sources) column?.green.release();
  }

  /** The boundary integral of a fluid at a point, as runs of `factor × values` that multiply the unknowns. */
  #terms(
    index: number,
    { densityKgM3 }: Fluid,
    x: Complex,
    z: number,
    take: (values: Float64Array, count: number, column: number, factor: number) => void,
  ): void {
    const integrals = this.#integrals[index];
    for (const face of [index - 1, index]) {
      if (!integrals || face < 0 || face >= this.#mesh.length) continue;
      const outward = face === index ? 1 : -1;
      const { pressure, flux } = this.#columns[face];
      const count = NODES * this.#mesh[face].elements.length;
      integrals.integrate(this.#mesh[face], x, z);
      if (flux >= 0) take(integrals.single, count, flux, outward * densityKgM3);
      if (pressure >= 0) take(integrals.double, count, pressure, -outward);
    }
  }

  #direct(index: number, x: Complex, z: number, nearestM: number): Complex {
    const column = this.#sources[index];
    if (!column) return ZERO;
    const { green, depthsM } = column;
    const { re, im } = square(x);
    for (let j = 0; j < depthsM.length; j++) {
      green.squares[2 * j] = Math.max(nearestM ** 2, re + (z - depthsM[j]) ** 2);
      green.squares[2 * j + 1] = im;
    }
    green.evaluate(depthsM.length, "values");
    return green.sum(0);
  }
}
