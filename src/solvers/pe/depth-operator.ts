import { CELL, type Pencil } from "../../numerics/linear/pencil.ts";
import { uses } from "../../ocean/features.ts";
import type { Ocean } from "../../ocean/ocean.ts";
import { fillAbsorber } from "./absorber.ts";
import { fillCutCell, fillSmoothCell } from "./cells.ts";
import type { Lid } from "./lid.ts";
import type { Mesh } from "./mesh.ts";
import { Sample, Strata, type Stratum } from "./strata.ts";

/** An interface this close to a node, in steps, lies on it. */
export const ON_NODE = 1e-9;
/** A node with less than this share of the weight it would have in water may lie beyond a rigid face. */
const HOLLOW = 0.05;
/** Only a rigid face changes a light node's weight by this factor as it passes. */
const PASSING_RATIO = 8;

/** What an operator needs of its pencil. */
export type Cells = Pick<Pencil, "cells" | "vector" | "cellsChanged">;

/** Keeps a pencil equal to the depth operator along the track, rebuilding only the cells that change. */
export class DepthOperator<Held extends Cells = Pencil> {
  readonly strata: Strata;
  readonly mesh: Mesh;
  readonly pencil: Held;
  /** Absent under a plain mirror. */
  readonly lid: Lid | undefined;
  /** ∫ φ k/ρ dz at each node. */
  readonly #weights: Float64Array;
  readonly #hasRigidFace: boolean;
  #stack: Stratum[] = [];
  #bottoms = new Float64Array(0);
  #first = 0;
  #last = -1;

  constructor(ocean: Ocean, mesh: Mesh, pencil: Held, lid?: Lid) {
    this.strata = new Strata(ocean, mesh, lid !== undefined);
    this.lid = lid;
    this.mesh = mesh;
    this.pencil = pencil;
    this.#weights = new Float64Array(mesh.nodes);
    this.#hasRigidFace = uses(ocean.scenario, "rigid-surface") || uses(ocean.scenario, "rigid-basement");
  }

  /** Moves to a new stair, keeping p/√(ρc) as it is: this conserves energy. */
  moveTo(boundariesAtM: number, waterAtM: number): void {
    const waterChanged = this.strata.moveWater(waterAtM);
    this.strata.moveBoundaries(boundariesAtM);
    const { stack, lidAt } = this.strata;
    if (this.lid?.moveTo(boundariesAtM, Math.floor(lidAt))) this.#mark(-1, lidAt + 1);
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
    const { cells } = this.pencil;
    const { physicalNodes, nodes } = this.mesh;
    let first = this.#first;
    let last = this.#last;
    this.#last = -1;
    for (let cell = first, index = 0; cell <= last; cell++) {
      while (this.#stack[index].bottom <= cell - 1 + ON_NODE) index++;
      if (this.#stack[index].bottom >= cell - ON_NODE) fillSmoothCell(cells, cell, this.#stack[index], index === 1);
      else fillCutCell(cells, cell, this.strata);
    }
    if (last === physicalNodes - 1) {
      fillAbsorber(cells, last, nodes);
      last = nodes;
    }
    const lidNode = this.lid?.node ?? -1;
    if (this.lid && first <= lidNode + 1) {
      const top = new Sample();
      this.#stack[1].sample(lidNode + 0.5, top);
      this.lid.fill(top.qRe);
      first = 0;
      last = Math.max(last, lidNode + 1);
    }
    this.#conserveEnergy(Math.max(0, first - 1), Math.min(last, nodes - 1));
    this.pencil.cellsChanged(first, last);
  }

  #newWeight(node: number): number {
    const { cells } = this.pencil;
    return cells[node * CELL.SIZE + CELL.SPARE + 1] + cells[(node + 1) * CELL.SIZE + CELL.SPARE];
  }

  #conserveEnergy(first: number, last: number): void {
    const { vector } = this.pencil;
    // Beside a lid the field is carried as it is, and a node that the lid has just left has no energy yet.
    const firstScaled = this.lid ? this.lid.node + 2 : 0;
    if (this.#hasRigidFace) this.#regroupAtRigidFaces(Math.max(first, firstScaled), last);
    for (let node = first; node <= last; node++) {
      const weight = this.#newWeight(node);
      const ratio = node < firstScaled ? 1 : Math.sqrt(this.#weights[node] / weight);
      vector[2 * node] *= ratio;
      vector[2 * node + 1] *= ratio;
      this.#weights[node] = weight;
    }
  }

  /**
   * A node beyond a rigid face has no weight: the last one inside stands for all the fluid up to the face. So when the
   * face passes a node, that node and its inner neighbour pool their pressure and their energy.
   */
  #regroupAtRigidFaces(first: number, last: number): void {
    const { vector } = this.pencil;
    const weights = this.#weights;
    const hollow = HOLLOW * this.mesh.k0 * this.mesh.stepM;
    const isPassed = (node: number): boolean => {
      const least = Math.min(weights[node], this.#newWeight(node));
      return least < hollow && Math.max(weights[node], this.#newWeight(node)) > PASSING_RATIO * least;
    };
    for (let a = first, b = a + 1; b <= last; a++, b++) {
      if (isPassed(a) === isPassed(b) || weights[isPassed(a) ? b : a] < hollow) continue;
      const pooled = weights[a] + weights[b];
      for (let part = 0; part < 2; part++) {
        const mean = (weights[a] * vector[2 * a + part] + weights[b] * vector[2 * b + part]) / pooled;
        vector[2 * a + part] = vector[2 * b + part] = mean;
      }
      const share = this.#newWeight(a) / (this.#newWeight(a) + this.#newWeight(b));
      weights[a] = pooled * share;
      weights[b] = pooled * (1 - share);
    }
  }
}
