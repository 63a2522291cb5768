import type { CompressedRows } from "../../../../numerics/linear/sparse-matrix.ts";
import type { Box } from "../box.ts";

/** Where corner b lies among the 27 neighbours of corner a, at 8a + b. */
const NEIGHBOURS = Int32Array.from({ length: 64 }, (_, n) =>
  [0, 1, 2].reduce((sum, d) => sum + 3 ** d * (1 + ((n >> d) & 1) - ((n >> (3 + d)) & 1)), 0),
);

/** Some rows of a matrix on the box, assembled cell by cell. */
export class Stencils {
  readonly #box: Box;
  readonly #nodes: Int32Array;
  readonly #rowOf: Int32Array;
  readonly #values: Float64Array;

  constructor(box: Box, nodes: Int32Array) {
    this.#box = box;
    this.#nodes = nodes;
    this.#rowOf = numbering(box, nodes);
    this.#values = new Float64Array(54 * nodes.length);
  }

  add(cell: number, element: Float64Array, factor = 1): void {
    for (let a = 0; a < 8; a++) {
      const row = this.#rowOf[cell + this.#box.corners[a]];
      for (let n = 8 * a; row >= 0 && n < 8 * a + 8; n++) {
        const at = 54 * row + 2 * NEIGHBOURS[n];
        this.#values[at] += factor * element[2 * n];
        this.#values[at + 1] += factor * element[2 * n + 1];
      }
    }
  }

  /** The block whose columns are the given nodes, in their order. */
  block(columnNodes: Int32Array): CompressedRows {
    const columnOf = numbering(this.#box, columnNodes);
    const rows = this.#nodes.length;
    const offsets = Array.from({ length: 27 }, (_, n) =>
      this.#box.nodeAt((n % 3) - 1, (Math.floor(n / 3) % 3) - 1, Math.floor(n / 9) - 1),
    );
    const starts = new Int32Array(rows + 1);
    const columns = new Int32Array(27 * rows);
    const values = new Float64Array(54 * rows);
    let count = 0;
    for (let row = 0; row < rows; row++) {
      for (let n = 0, at = 54 * row; n < 27; n++, at += 2) {
        if (this.#values[at] === 0 && this.#values[at + 1] === 0) continue;
        const column = columnOf[this.#nodes[row] + offsets[n]];
        if (column < 0) continue;
        columns[count] = column;
        values[2 * count] = this.#values[at];
        values[2 * count++ + 1] = this.#values[at + 1];
      }
      starts[row + 1] = count;
    }
    return { starts, columns: columns.subarray(0, count), values: values.subarray(0, 2 * count) };
  }
}

/** For each node of the box, its place in a list, or −1. */
export function numbering(box: Box, nodes: Int32Array): Int32Array {
  const places = new Int32Array(box.size).fill(-1);
  for (let n = 0; n < nodes.length; n++) places[nodes[n]] = n;
  return places;
}
