/**
 * The discontinuous Galerkin equations of a batch, on triangles and tetrahedra alike:
 *   ∂p/∂t = −ρc² (∇·v + βp),   ρ ∂v/∂t = −∇p,
 * which are the paper's (3) and (4) with (u₁, w) = (p, −v). On a face the upwind flux moves v·n by the jump
 *   J = (p − Z′ v·n − W′) / (Z + Z′),   W′ = p′ + Z′ v′·n′ from the other side,
 * and p by −Z J. A perfectly matched layer divides each ∂ⱼ, face terms included, by 1 + i dⱼ/ω:
 *   ∂vⱼ/∂t gains −dⱼ vⱼ,   ∂p/∂t gains −dⱼ ψⱼ,   ∂ψⱼ/∂t = −ρc² ∂ⱼvⱼ − dⱼ ψⱼ.
 * About an axis every integral is weighted by the range r, and ∇·v gains vᵣ/r, which a layer leaves as it is.
 */

import { lengthOf } from "../../../../numerics/elements/simplex.ts";
import type { Batch, Place } from "./batch.ts";
import { type Element, type Graded, impedanceOf, type Mesh } from "./element.ts";
import { type Link, ROW_BYTES, type RowKernel, RowProgram, type Term } from "./row-program.ts";
import { simplexOperators } from "./simplex-operators.ts";

/** Vectors that every batch uses in turn. */
export interface Scratch {
  /** Laid out as a batch's state. */
  readonly rates: number;
  readonly spare: number;
  /** One for each corner. */
  readonly jumps: readonly number[];
  readonly lifted: readonly number[];
  readonly slopes: readonly number[];
}

export function allocateScratch(kernel: RowKernel, dimension: number, mostModes: number): Scratch {
  const vectors = (count: number): number => kernel.allocate(count * ROW_BYTES * mostModes);
  const byCorner = (): number[] => Array.from({ length: dimension + 1 }, () => vectors(1));
  return {
    rates: vectors(1 + 2 * dimension),
    spare: vectors(1),
    jumps: byCorner(),
    lifted: byCorner(),
    slopes: byCorner(),
  };
}

type ByLane = (lane: number) => number;
const one: ByLane = () => 1;

export class Scheme {
  readonly #kernel: RowKernel;
  readonly #mesh: Mesh;
  readonly #places: readonly Place[];
  readonly #batch: Batch;
  readonly #scratch: Scratch;
  readonly #lanes: readonly Element[];
  readonly #axes: readonly number[];
  readonly #impedances: readonly number[];
  /** By lane and face: the face's measure over the element's, 1/m. */
  readonly #exposures: readonly number[][];

  constructor(kernel: RowKernel, mesh: Mesh, places: readonly Place[], batch: Batch, scratch: Scratch) {
    [this.#kernel, this.#mesh, this.#places, this.#batch, this.#scratch] = [kernel, mesh, places, batch, scratch];
    this.#lanes = batch.members.map((index) => mesh.elements[index]);
    this.#axes = Array.from({ length: mesh.dimension }, (_, axis) => axis);
    this.#impedances = this.#lanes.map(({ fluid }) => impedanceOf(fluid));
    this.#exposures = this.#lanes.map(({ gradients }) => gradients.map((it) => mesh.dimension * lengthOf(it)));
  }

  /** The program that fills the batch's `leaving` and `ownJump` from its state. */
  faces(): number {
    const program = new RowProgram(this.#kernel);
    const { operators, leaving, ownJump } = this.#batch;
    const { spare, jumps } = this.#scratch;
    const [pressure, velocity] = jumps;
    for (const [face, trace] of operators.traces.entries()) {
      const normal = this.#axes.map((j): Term => [(lane) => this.#normal(lane, face, j), this.#field(1 + j)]);
      program.combine(spare, operators.modes, normal);
      program.product(velocity, trace, spare);
      program.product(pressure, trace, this.#field(0));
      program.combine(leaving[face], operators.faceModes, [
        [one, pressure],
        [(lane) => this.#impedances[lane], velocity],
      ]);
      const other = this.#lanes.map((_, lane) => this.#impedanceBeyond(lane, face));
      const share: ByLane = (lane) => 1 / (this.#impedances[lane] + other[lane]);
      program.combine(ownJump[face], operators.faceModes, [
        [share, pressure],
        [(lane) => -other[lane] * share(lane), velocity],
      ]);
    }
    return program.finish();
  }

  /** The program that fills the scratch's `rates`, once the faces of every batch are filled. */
  rates(): number {
    const program = new RowProgram(this.#kernel);
    const { operators, absorbingAxes } = this.#batch;
    const { spare, slopes, lifted } = this.#scratch;
    const lanes = this.#lanes;
    const axes = this.#axes;
    const exposures = this.#exposures;
    const finish = this.#finisher(program);
    const damping = (j: number, field: number): Term => [(lane) => -lanes[lane].dampingPerS[j], this.#field(field)];
    const memoryOf = (k: number): number => 1 + axes.length + k;
    const along = (j: number): Term[] => axes.map((i) => [(lane) => lanes[lane].gradients[i + 1][j], slopes[i]]);
    const onFaces = (factor: (lane: number, face: number) => number): Term[] =>
      lifted.map((vector, face) => [(lane) => exposures[lane][face] * factor(lane, face), vector]);
    const spreading: Term[] = this.#mesh.axisymmetric ? [[one, this.#field(1)]] : [];
    const differentiate = (field: number): void => {
      for (const i of axes) program.product(slopes[i], operators.derivatives[i], this.#field(field));
    };

    this.#liftJumps(program);
    differentiate(0);
    for (const j of axes) {
      const jumps = onFaces((lane, face) => -this.#impedances[lane] * this.#normal(lane, face, j));
      finish(1 + j, "lightness", along(j), jumps, [damping(j, 1 + j)]);
    }
    for (const [k, j] of absorbingAxes.entries()) {
      differentiate(1 + j);
      const jumps = onFaces((lane, face) => this.#normal(lane, face, j) ** 2);
      finish(memoryOf(k), "stiffness", along(j), jumps, [damping(j, memoryOf(k))]);
    }
    // ∇·v = Σ ∂(v·∇λᵢ)/∂λᵢ
    for (const i of axes) {
      const across = axes.map((j): Term => [(lane) => lanes[lane].gradients[i + 1][j], this.#field(1 + j)]);
      program.combine(spare, operators.modes, across);
      program.product(slopes[0], operators.derivatives[i], spare, i > 0);
    }
    const losses = absorbingAxes.map((j, k) => damping(j, memoryOf(k)));
    losses.push([(lane) => -lanes[lane].fluid.lossPerS, this.#field(0)]);
    finish(0, "stiffness", [[one, slopes[0]]], [...onFaces(one), ...spreading], losses);
    return program.finish();
  }

  /**
   * The program that turns moments in the scratch's `spare`, over the measure, into the rate of one field: the
   * moments of a volume flow for the pressure, and of a force for a velocity.
   */
  load(field: number): number {
    const program = new RowProgram(this.#kernel);
    this.#finisher(program)(field, field ? "lightness" : "stiffness", [], [[() => -1, this.#scratch.spare]], []);
    return program.finish();
  }

  #liftJumps(program: RowProgram): void {
    const { operators, order, ownJump } = this.#batch;
    const { jumps, lifted, spare } = this.#scratch;
    const { axisymmetric } = this.#mesh;
    // The weight r raises the degree by one, so one more of a finer neighbour's modes counts.
    const rows = operators.faceModes + Number(axisymmetric);
    for (const [face, jump] of jumps.entries()) program.gather(jump, rows, ownJump[face], (it) => this.#link(it, face));
    for (const [face, jump] of jumps.entries()) {
      if (axisymmetric) {
        const rangeAt = (lane: number, end: number): number => this.#lanes[lane].corners[end + Number(end >= face)][0];
        program.product(spare, simplexOperators(1, order + 1).coordinates[0], jump);
        program.combine(jump, operators.faceModes, [
          [(lane) => rangeAt(lane, 0), jump],
          [(lane) => rangeAt(lane, 1) - rangeAt(lane, 0), spare],
        ]);
      }
      program.product(lifted[face], operators.lifts[face], jump);
    }
  }

  /** What writes: rate of `field` = −material × (volume + moments / mass) + losses. */
  #finisher(
    program: RowProgram,
  ): (field: number, material: "stiffness" | "lightness", volume: Term[], moments: Term[], losses: Term[]) => void {
    const { operators } = this.#batch;
    const { modes } = operators;
    const lanes = this.#lanes;
    const divideByRange =
      this.#mesh.axisymmetric &&
      program.solver(
        operators.coordinates[1],
        (lane) => lanes[lane].corners[0][0],
        (lane) => lanes[lane].corners[2][0] - lanes[lane].corners[0][0],
      );
    return (field, material, volume, moments, losses) => {
      const rate = this.#scratch.rates + field * modes * ROW_BYTES;
      const graded: Graded[] = lanes.map(({ fluid }) => fluid[material]);
      if (divideByRange) {
        program.combine(rate, modes, moments);
        divideByRange(rate);
      }
      const terms = [...volume, ...(divideByRange ? [[one, rate] as const] : moments)].map(
        ([factor, vector]): Term => [(lane) => -graded[lane].mean * factor(lane), vector],
      );
      if (!graded.some(({ slopes }) => slopes.some(Boolean)))
        return program.combine(rate, modes, [...terms, ...losses]);

      // Multiplying by the material, not dividing by its mass matrix, is as accurate and keeps an energy.
      program.combine(rate, modes, terms);
      const tilts = this.#axes.map((i): Term => [(lane) => graded[lane].slopes[i], this.#scratch.jumps[i]]);
      for (const i of this.#axes) program.product(this.#scratch.jumps[i], operators.coordinates[i], rate);
      const level: ByLane = (lane) => graded[lane].slopes.reduce((sum, it) => sum - it / (this.#axes.length + 1), 1);
      program.combine(rate, modes, [[level, rate], ...tilts, ...losses]);
    };
  }

  #field(index: number): number {
    return this.#batch.state + index * this.#batch.operators.modes * ROW_BYTES;
  }

  #normal(lane: number, face: number, axis: number): number {
    return (-this.#axes.length * this.#lanes[lane].gradients[face][axis]) / this.#exposures[lane][face];
  }

  #impedanceBeyond(lane: number, face: number): number {
    const beyond = this.#mesh.beyond[this.#batch.members[lane]][face];
    return typeof beyond === "number" ? this.#impedances[lane] : impedanceOf(this.#mesh.elements[beyond.element].fluid);
  }

  /** −W′/(Z + Z′). At a wall W′ is the wave that leaves, times the reflection. */
  #link(lane: number, face: number): Link {
    const element = this.#batch.members[lane];
    const beyond = this.#mesh.beyond[element][face];
    const isWall = typeof beyond === "number";
    const from = isWall ? { element, face, reversed: false } : beyond;
    const place = this.#places[from.element];
    return {
      address: place.batch.leaving[from.face] + 4 * place.lane,
      rows: place.batch.operators.faceModes,
      factor: -(isWall ? beyond : 1) / (this.#impedances[lane] + this.#impedanceBeyond(lane, face)),
      alternates: from.reversed,
    };
  }
}
