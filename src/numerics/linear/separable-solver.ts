/**
 * Fast diagonalisation (Lynch, Rice and Thomas 1964) of Sx⊗My⊗Mz + Mx⊗Sy⊗Mz + Mx⊗My⊗Sz, whose factors are complex
 * symmetric and tridiagonal. The eigenvectors along x and y leave one tridiagonal system along z for each pair.
 * Loads and values lie in a window of the grid, and only the rectangles of it that are used are transformed.
 */
import { add, type Complex, ZERO } from "../complex/complex.ts";
import { entry, setEntry } from "../complex/complex-array.ts";
import { symmetricEigenpairs } from "../eigen/symmetric-eigen.ts";
import { Kernel } from "../simd/kernel.ts";
import { paused, type Steps } from "../steps.ts";
import { binary } from "./complex-products.built.ts";

interface SymmetricTridiagonal {
  readonly diagonal: readonly Complex[];
  readonly off: readonly Complex[];
}

/** S and M along one axis, whose window is the `count` nodes from `first` on. */
export interface Line {
  readonly stiffness: SymmetricTridiagonal;
  readonly mass: SymmetricTridiagonal;
  readonly first: number;
  readonly count: number;
}

/** Nodes of the window, numbered (k ny + j) nx + i, with the rectangle that holds them in each plane k. */
export interface NodeSet {
  readonly nodes: Int32Array;
  readonly rectangles: readonly ({ i: number; j: number; lastI: number; lastJ: number } | undefined)[];
}

/** In full, by rows. */
function denseOf({ diagonal, off }: SymmetricTridiagonal): Float64Array {
  const n = diagonal.length;
  const matrix = new Float64Array(2 * n * n);
  for (let i = 0; i < n; i++) {
    setEntry(matrix, i * n + i, diagonal[i]);
    if (i) for (const at of [i * n + i - 1, (i - 1) * n + i]) setEntry(matrix, at, off[i - 1]);
  }
  return matrix;
}

/** The addresses of an axis's eigenvectors in the window: a row for each mode, and a row for each node. */
interface Transform {
  readonly modes: number;
  readonly count: number;
  readonly byMode: number;
  readonly byNode: number;
}

/** Call `factor`, then `solve` at will, then `release`. Vectors interleave real and imaginary parts. */
export class SeparableSolver {
  readonly #kernel = new Kernel(binary);
  readonly #lines: readonly Line[];
  readonly #transforms: Transform[] = [];
  readonly #pairs: number;
  readonly #at: Readonly<Record<"field" | "half" | "spectrum" | "inverses" | "ratios", number>>;

  constructor(x: Line, y: Line, z: Line) {
    const numbers = (count: number): number => this.#kernel.allocate(16 * count);
    this.#lines = [x, y, z];
    this.#pairs = x.mass.diagonal.length * y.mass.diagonal.length;
    this.#at = {
      field: numbers(x.count * y.count * z.count),
      half: numbers(this.#pairs),
      spectrum: numbers(this.#pairs * z.count),
      inverses: numbers(this.#pairs * z.count),
      ratios: numbers(this.#pairs * z.count),
    };
  }

  *factor(): Steps<void> {
    const kernel = this.#kernel;
    const pairs = this.#pairs;
    const [x, y, z] = this.#lines;
    const values = [yield* this.#diagonalise(x), yield* this.#diagonalise(y)];
    const [shifts, fromAbove, fromBelow, row] = [pairs, pairs, pairs, 4].map((count) => kernel.allocate(16 * count));
    const sums = kernel.f64(shifts, 2 * pairs);
    const width = this.#transforms[0].modes;
    for (let p = 0; p < pairs; p++) {
      setEntry(sums, p, add(entry(values[0], p % width), entry(values[1], Math.floor(p / width))));
    }
    const eliminate = (k: number, link: number, carry: number, plane: number): void => {
      const entries = [z.stiffness.diagonal[k], z.mass.diagonal[k], z.stiffness.off[link], z.mass.off[link]];
      for (const [i, value] of entries.entries()) setEntry(kernel.f64(row, 8), i, value ?? ZERO);
      const offset = 16 * pairs * plane;
      kernel.call.eliminateRow(this.#at.inverses + offset, this.#at.ratios + offset, carry, shifts, row, pairs);
    };
    // Planes outside the window are eliminated towards it, and their factors overwritten.
    const last = z.first + z.count - 1;
    for (let k = z.mass.diagonal.length - 1; k > last; k--) {
      eliminate(k, k - 1, fromBelow, 0);
      yield;
    }
    for (let k = 0; k <= last; k++) {
      const [above, below] = [fromAbove, fromBelow].map((address) => kernel.f64(address, 2 * pairs));
      if (k === last) for (let i = 0; i < 2 * pairs; i++) above[i] += below[i];
      eliminate(k, k, fromAbove, Math.max(0, k - z.first));
      yield;
    }
  }

  /** S w = λ M w with wᵀM w = 1. */
  *#diagonalise({ stiffness, mass, first, count }: Line): Steps<Float64Array> {
    const modes = mass.diagonal.length;
    const pairs = yield* paused(symmetricEigenpairs(denseOf(stiffness), denseOf(mass), modes));
    if (!pairs) throw new RangeError("The separable operator has no basis of eigenvectors.");
    const { values, vectors } = pairs;
    const [byMode, byNode] = [0, 1].map(() => new Float64Array(2 * modes * count));
    for (let m = 0; m < modes; m++) {
      for (let i = 0; i < count; i++) {
        const value = entry(vectors, m * modes + first + i);
        setEntry(byMode, m * count + i, value);
        setEntry(byNode, i * modes + m, value);
      }
    }
    this.#transforms.push({ modes, count, byMode: this.#kernel.store(byMode), byNode: this.#kernel.store(byNode) });
    return values;
  }

  nodeSet(nodes: Int32Array): NodeSet {
    const [nx, ny, nz] = this.#lines.map((line) => line.count);
    const rectangles: NodeSet["rectangles"][number][] = new Array(nz).fill(undefined);
    for (const node of nodes) {
      const i = node % nx;
      const j = Math.floor(node / nx) % ny;
      const k = Math.floor(node / (nx * ny));
      const held = rectangles[k] ?? { i, j, lastI: i, lastJ: j };
      held.i = Math.min(held.i, i);
      held.j = Math.min(held.j, j);
      held.lastI = Math.max(held.lastI, i);
      held.lastJ = Math.max(held.lastJ, j);
      rectangles[k] = held;
    }
    return { nodes, rectangles };
  }

  /** The solution at the nodes `to`, for loads at the nodes `from`. */
  *solve(from: NodeSet, loads: Float64Array, to: NodeSet): Steps<Float64Array> {
    const { call } = this.#kernel;
    const pairs = this.#pairs;
    const [x, y] = this.#transforms;
    const { field, half, spectrum, inverses, ratios } = this.#at;
    const planes = this.#lines[2].count;
    const planeBytes = 16 * pairs;
    const values = this.#kernel.f64(field, 2 * x.count * y.count * planes).fill(0);
    for (let n = 0; n < from.nodes.length; n++) {
      values[2 * from.nodes[n]] = loads[2 * n];
      values[2 * from.nodes[n] + 1] = loads[2 * n + 1];
    }
    for (let k = 0; k < planes; k++) {
      const part = from.rectangles[k];
      const plane = spectrum + planeBytes * k;
      if (part) {
        const [rows, columns] = [part.lastJ - part.j + 1, part.lastI - part.i + 1];
        const corner = field + 16 * ((k * y.count + part.j) * x.count + part.i);
        call.multiply(
          half,
          x.modes,
          corner,
          x.count,
          x.byNode + 16 * part.i * x.modes,
          x.modes,
          rows,
          x.modes,
          columns,
        );
        call.multiply(plane, x.modes, y.byMode + 16 * part.j, y.count, half, x.modes, y.modes, x.modes, rows);
        yield;
      } else this.#kernel.f64(plane, 2 * pairs).fill(0);
      if (k) call.subtractEach(plane, ratios + planeBytes * (k - 1), plane - planeBytes, pairs);
    }
    for (let k = planes - 1; k >= 0; k--) {
      const part = to.rectangles[k];
      const plane = spectrum + planeBytes * k;
      call.scaleEach(plane, inverses + planeBytes * k, pairs);
      if (k < planes - 1) call.subtractEach(plane, ratios + planeBytes * k, plane + planeBytes, pairs);
      if (!part) continue;
      const [rows, columns] = [part.lastJ - part.j + 1, part.lastI - part.i + 1];
      const corner = field + 16 * ((k * y.count + part.j) * x.count + part.i);
      call.multiply(half, x.modes, y.byNode + 16 * part.j * y.modes, y.modes, plane, x.modes, rows, x.modes, y.modes);
      call.multiply(corner, x.count, half, x.modes, x.byMode + 16 * part.i, x.count, rows, columns, x.modes);
      yield;
    }
    const solution = new Float64Array(2 * to.nodes.length);
    for (let n = 0; n < to.nodes.length; n++) {
      solution[2 * n] = values[2 * to.nodes[n]];
      solution[2 * n + 1] = values[2 * to.nodes[n] + 1];
    }
    return solution;
  }

  release(): void {
    this.#kernel.release();
  }
}
