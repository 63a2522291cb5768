import { CELL, STENCIL_WIDTH } from "../../../../numerics/linear/pencil.ts";
import type { Ocean } from "../../../../ocean/ocean.ts";
import { type Cells, DepthOperator } from "../../depth-operator.ts";
import { type Mesh, positionOn } from "../../mesh.ts";
import { stencilAt } from "../../stencils.ts";

/** The root of a node's energy weight, ∫ φ k/ρ dz. */
export const rootWeight = (cells: Float64Array, node: number): number =>
  Math.sqrt(cells[node * CELL.SIZE + CELL.SPARE + 1] + cells[(node + 1) * CELL.SIZE + CELL.SPARE]);

/** The depth operator along one line parallel to the track. */
export class Row implements Cells {
  readonly cells: Float64Array;
  /** The march holds p √weight, which a stair leaves as it is, so the operator is given nothing to rescale. */
  readonly vector = new Float64Array(0);
  readonly operator: DepthOperator<Row>;
  /** Rises whenever the operator changes. */
  edition = 0;

  constructor(ocean: Ocean, mesh: Mesh, cells: Float64Array) {
    this.cells = cells;
    this.operator = new DepthOperator<Row>(ocean, mesh, this);
  }

  cellsChanged(): void {
    this.edition++;
  }
}

/** Takes a row's values to the pressure at any depths. */
export class RowSampler {
  readonly #row: Row;
  readonly #positions: Float64Array;
  readonly #firstNodes: Int32Array;
  readonly #weights: Float64Array;
  #edition = -1;

  constructor(row: Row, depthsM: Float64Array) {
    this.#row = row;
    this.#positions = depthsM.map((depthM) => positionOn(row.operator.mesh, depthM));
    this.#firstNodes = new Int32Array(depthsM.length);
    this.#weights = new Float64Array(STENCIL_WIDTH * depthsM.length);
  }

  /** Both are interleaved. */
  sample(values: Float64Array, into: Float32Array | Float64Array): void {
    if (this.#edition !== this.#row.edition) this.#remake();
    const firstNodes = this.#firstNodes;
    const weights = this.#weights;
    for (let k = 0; k < firstNodes.length; k++) {
      let re = 0;
      let im = 0;
      for (let j = Math.max(0, -firstNodes[k]); j < STENCIL_WIDTH; j++) {
        re += weights[STENCIL_WIDTH * k + j] * values[2 * (firstNodes[k] + j)];
        im += weights[STENCIL_WIDTH * k + j] * values[2 * (firstNodes[k] + j) + 1];
      }
      into[2 * k] = re;
      into[2 * k + 1] = im;
    }
  }

  #remake(): void {
    const { operator, cells, edition } = this.#row;
    const stencil = new Float64Array(STENCIL_WIDTH);
    for (let k = 0; k < this.#positions.length; k++) {
      const first = stencilAt(operator, this.#positions[k], stencil);
      this.#firstNodes[k] = first;
      for (let j = Math.max(0, -first); j < STENCIL_WIDTH; j++) {
        this.#weights[STENCIL_WIDTH * k + j] = stencil[j] / rootWeight(cells, first + j);
      }
    }
    this.#edition = edition;
  }
}
