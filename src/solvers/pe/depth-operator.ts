import { CELL, type Pencil } from "../../numerics/pencil.ts";
import type { Ocean } from "../../ocean/ocean.ts";
import { fillAbsorber } from "./absorber.ts";
import { fillCutCell, fillSmoothCell } from "./cells.ts";
import type { Mesh } from "./mesh.ts";
import { Strata, type Stratum } from "./strata.ts";

/** An interface this close to a node, in steps, lies on it. */
export const ON_NODE = 1e-9;

/** Keeps a pencil equal to the depth operator along the track, rebuilding only the cells that change. */
export class DepthOperator {
  readonly strata: Strata;
  readonly mesh: Mesh;
  readonly pencil: Pencil;
  /** ∫ φ k/ρ dz at each node. */
  readonly #weights: Float64Array;
  #stack: Stratum[] = [];
  #bottoms = new Float64Array(0);
  #first = 0;
  #last = -1;

  constructor(ocean: Ocean, mesh: Mesh, pencil: Pencil) {
    this.strata = new Strata(ocean, mesh);
    this.mesh = mesh;
    this.pencil = pencil;
    this.#weights = new Float64Array(mesh.nodes);
  }

  /** Moves to a new stair, keeping p/√(ρc) as it is: this conserves energy (Collins and Westwood 1991). */
  moveTo(boundariesAtM: number, waterAtM: number): void {
    const waterChanged = this.strata.moveWater(waterAtM);
    this.strata.moveBoundaries(boundariesAtM);
    const { stack } = this.strata;
    if (stack !== this.#stack) {
      this.#stack = stack;
      this.#bottoms = Float64Array.from(stack, (stratum) => stratum.bottom);
      this.#mark(-1, this.mesh.physicalNodes);
    }
    const bottoms = this.#bottoms;
    for (let i = 0, previousTop = -1; i < stack.length; i++) {
      const { bottom, slides } = stack[i];
      const previous = bottoms[i];
      const moved = bottom !== previous;
      if (i === 1 ? waterChanged : slides && moved) {
        this.#mark(Math.min(previousTop, stack[i - 1].bottom), Math.max(previous, bottom));
      } else if (moved) this.#mark(Math.min(previous, bottom), Math.max(previous, bottom));
      bottoms[i] = bottom;
      previousTop = previous;
    }
    this.#rebuild();
  }

  /** Notes that the ocean changed between two positions. Changes that lie close together are rebuilt as one. */
  #mark(from: number, to: number): void {
    const first = Math.max(0, Math.ceil(from - ON_NODE));
    const last = Math.min(this.mesh.physicalNodes - 1, Math.ceil(to + ON_NODE));
    if (first > last) return;
    if (first > this.#last + 2) this.#rebuild();
    this.#first = this.#last < 0 ? first : Math.min(first, this.#first);
    this.#last = Math.max(last, this.#last);
  }

  #rebuild(): void {
    if (this.#last < 0) return;
    const { cells, vector } = this.pencil;
    const { physicalNodes, nodes } = this.mesh;
    const first = this.#first;
    let last = this.#last;
    this.#last = -1;
    for (let cell = first, index = 0; cell <= last; cell++) {
      while (this.#stack[index].bottom <= cell - 1 + ON_NODE) index++;
      if (this.#stack[index].bottom >= cell - ON_NODE) fillSmoothCell(cells, cell, this.#stack[index]);
      else fillCutCell(cells, cell, this.strata);
    }
    if (last === physicalNodes - 1) {
      fillAbsorber(cells, last, nodes);
      last = nodes;
    }
    for (let node = Math.max(0, first - 1); node <= Math.min(last, nodes - 1); node++) {
      const weight = cells[node * CELL.SIZE + CELL.SPARE + 1] + cells[(node + 1) * CELL.SIZE + CELL.SPARE];
      const ratio = Math.sqrt(this.#weights[node] / weight);
      vector[2 * node] *= ratio;
      vector[2 * node + 1] *= ratio;
      this.#weights[node] = weight;
    }
    this.pencil.cellsChanged(first, last);
  }
}
