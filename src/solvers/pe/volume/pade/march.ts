/**
 * ψ ← R(X) exp(ik₀Δx (√(1 + Y) − 1)) ψ, and now and then the cross term. R is the step of `pe`, with the depth operator X
 * of each row's own ocean; Y = k₀⁻² ∂²/∂y² acts by Fourier transforms. ψ is pressure times the root of a node's energy
 * weight, so both parts conserve energy. The diffraction runs half a step behind, which makes this Strang's splitting.
 */
import { clamp } from "../../../../numerics/approximation/interpolation.ts";
import { type PartialFractions, splitIntoFactors } from "../../../../numerics/approximation/rational.ts";
import { mul, polar } from "../../../../numerics/complex/complex.ts";
import { entry, setEntry } from "../../../../numerics/complex/complex-array.ts";
import { CELL, Pencil } from "../../../../numerics/linear/pencil.ts";
import type { Steps } from "../../../../numerics/steps.ts";
import { Ocean } from "../../../../ocean/ocean.ts";
import { besideTrack } from "../../../../ocean/radial.ts";
import type { Finding } from "../../../core/results.ts";
import { spongeDecayAt } from "../../classic/layout.ts";
import { DepthOperator } from "../../depth-operator.ts";
import { MOST_PADE_TERMS } from "../../pade/options.ts";
import { MOST_EVANESCENT_PAIRS, propagator } from "../../pade/propagator.ts";
import { WaterStair } from "../../stairs.ts";
import { placeSource, starterRangeM } from "../../starter.ts";
import { diffraction, launch, polar as polarValues, wavenumbersOf } from "../operators.ts";
import type { SliceKernel } from "../slices/kernel.ts";
import { type FilterShape, LineFilter } from "../slices/line-filter.ts";
import { TAYLOR_ORDER } from "./cross-term.ts";
import type { SectionPlan } from "./plan.ts";
import { Row, rootWeight } from "./row.ts";

const BATCH = 8;
const POINTS_BETWEEN_PAUSES = 2 ** 16;
/** Sound that turns past this share of the grid's widest angle is absorbed, or it would alias and come back. */
const ABSORBED_FROM = 0.75;
const LEAST_STARTER_TERMS = 6;

interface StoredFractions {
  readonly address: number;
  readonly packs: number;
  readonly constant: number;
}

export class March {
  readonly rows: Row[] = [];
  readonly trackRow: number;
  readonly #kernel: SliceKernel;
  readonly #plan: SectionPlan;
  readonly #stride: number;
  readonly #at: Readonly<Record<"field" | "first" | "term" | "line" | "halfStep" | "cells" | "work", number>>;
  readonly #step: StoredFractions;
  readonly #crossTerm: StoredFractions;
  readonly #filters: Readonly<Record<"step" | "half" | "opening" | "middle" | "closing", LineFilter>>;
  #taken = 0;
  readonly #water = new WaterStair();

  constructor(kernel: SliceKernel, plan: SectionPlan) {
    const { y, mesh, stepM, halfWidthM, crossTerm, k0 } = plan;
    this.#kernel = kernel;
    this.#plan = plan;
    this.trackRow = y.points / 2;
    this.#stride = 16 * mesh.nodes;
    const rational = propagator(mesh, plan.step, MOST_PADE_TERMS, { power: 0, damped: true });
    const { factors, phase } = splitIntoFactors(rational, rational.poles.length);
    this.#step = this.#stored({ ...factors[0], residues: factors[0].residues.map((it) => mul(it, polar(1, phase))) });
    this.#crossTerm = this.#stored(crossTerm.inDepth);

    const edgeM = this.trackRow * y.stepM;
    const sponge = { windowM: halfWidthM, spongeM: edgeM - halfWidthM };
    const step = diffraction(plan, y, stepM, (i) =>
      Math.exp(-stepM * spongeDecayAt(sponge, Math.abs(i * y.stepM - edgeM))),
    );
    const kept = wavenumbersOf(y).map((k) => {
      const excess = Math.max(0, (Math.abs(k) * y.stepM) / Math.PI - ABSORBED_FROM) / (1 - ABSORBED_FROM);
      return Math.exp(-0.05 * k0 * stepM * excess ** 4);
    });
    const half = diffraction(plan, y, stepM / 2, () => 1);
    const size = k0 * stepM * crossTerm.stepsApart;
    const filter = (gains: FilterShape["gains"], window = half.window): LineFilter =>
      new LineFilter(kernel, { parity: 0, gains, window }, BATCH);
    const ofCrossTerm = (factor: number, power: number, phase: number): LineFilter =>
      filter(
        polarValues(
          y.points,
          (m) => factor * crossTerm.across[m] ** power,
          () => phase,
        ),
      );
    this.#filters = {
      step: filter(
        step.gains.map((gain, i) => gain * kept[i >> 1]),
        step.window,
      ),
      half: filter(half.gains.map((gain, i) => gain * kept[i >> 1])),
      opening: ofCrossTerm(1, 1, 0),
      middle: ofCrossTerm(size, 2, -Math.PI / 2),
      closing: ofCrossTerm(size, 1, -Math.PI / 2),
    };
    const section = (): number => kernel.allocate(y.points * this.#stride + 16);
    this.#at = {
      field: section(),
      first: section(),
      term: section(),
      line: kernel.allocate(this.#stride),
      halfStep: kernel.allocate(16 * y.points),
      cells: kernel.allocate(y.points * this.#cellBytes),
      work: kernel.allocate((mesh.nodes + 3) * (8 + 64 * this.#step.packs)),
    };
  }

  get #cellBytes(): number {
    return 8 * CELL.SIZE * (this.#plan.mesh.nodes + 1);
  }

  /**
   * Takes the first step. The field of a point source is i ∫ dk_y e^(ik_y y) Σ φ(z) φ(z_s) e^(ik_x x) / (ρ_s k_x), where
   * 1/k_x is taken as 1/(k_r cos θ).
   */
  *start(): Steps<Finding[]> {
    const plan = this.#plan;
    const { ocean, y, mesh, stepM, halfWidthM, rangeM, step } = plan;
    const kernel = this.#kernel;
    const startM = starterRangeM(ocean, mesh, stepM);
    const oceans = new Map<number, Ocean>();
    for (let i = 0; i < y.points; i++) {
      // The ocean runs on unchanged under the side sponges.
      const isUniform = !ocean.scenario.bathymetry.crossRange && !ocean.scenario.water.crossRange;
      const atM = isUniform ? 0 : clamp((i - this.trackRow) * y.stepM, -halfWidthM, halfWidthM);
      const beside = oceans.get(atM) ?? new Ocean(besideTrack(ocean, atM, rangeM + 5 * stepM));
      oceans.set(atM, beside);
      this.rows.push(new Row(beside, mesh, kernel.f64(this.#at.cells + i * this.#cellBytes, this.#cellBytes / 8)));
      this.rows[i].operator.moveTo(startM, 0);
      yield;
    }

    const pencil = new Pencil({
      rows: mesh.nodes,
      mostPoles: MOST_PADE_TERMS + MOST_EVANESCENT_PAIRS,
      stencils: 0,
      single: false,
    });
    const operator = new DepthOperator(ocean, mesh, pencil);
    operator.moveTo(startM, 0);
    const findings = placeSource(operator, ocean.scenario);
    const starter = {
      ...step,
      terms: Math.max(step.terms, LEAST_STARTER_TERMS),
      evanescentPairs: MOST_EVANESCENT_PAIRS,
      tolerance: 1e-3,
    };
    const phase = pencil.setFunction(propagator(mesh, starter, MOST_PADE_TERMS, { power: -1, damped: true }));
    pencil.apply();
    const line = kernel.f64(this.#at.line, 2 * mesh.nodes);
    const vector = Float64Array.from(pencil.vector);
    const size = (2 * Math.PI) / (mesh.k0 * mesh.stepM);
    for (let j = 0; j < mesh.nodes; j++) {
      setEntry(line, j, mul(entry(vector, j), polar(size * rootWeight(pencil.cells, j), phase + Math.PI / 2)));
    }
    pencil.release();

    const across = kernel.f64(this.#at.halfStep, 2 * y.points);
    across.set(launch(plan, y, this.trackRow * y.stepM, (sine) => (1 - sine * sine) ** -0.5));
    yield* this.#filters.half.apply(this.#at.halfStep, 1, 0);
    for (let i = 0; i < y.points; i++) {
      kernel.call.combine(
        this.#at.field + i * this.#stride,
        this.#at.line,
        0,
        mesh.nodes,
        1,
        this.#at.halfStep + 16 * i,
        0,
      );
    }
    // From here on it holds what half a step of diffraction brings to the track from each row.
    across.fill(0)[2 * this.trackRow] = 1;
    yield* this.#filters.half.apply(this.#at.halfStep, 1, 0);
    this.#taken = 1;
    return findings;
  }

  *advance(): Steps<void> {
    const { ocean, stepM, crossTerm } = this.#plan;
    const middleM = (this.#taken + 0.5) * stepM;
    this.#water.cover(ocean, this.#taken * stepM, stepM, this.#plan.waterStairM(middleM));
    yield* this.#filtered(this.#filters.step, this.#at.field);
    yield* this.#applied(this.#step, this.#at.field, 1, middleM);
    this.#taken++;
    // In the middle of the steps that it stands for.
    if (this.#taken % crossTerm.stepsApart === Math.ceil(crossTerm.stepsApart / 2) % crossTerm.stepsApart) {
      yield* this.#addCrossTerm();
    }
  }

  /** A view of a row's values, whose diffraction is half a step behind. */
  row(i: number): Float64Array {
    return this.#kernel.f64(this.#at.field + i * this.#stride, this.#stride / 8);
  }

  /** A view of the track's values, brought up to date. */
  track(): Float64Array {
    const { call } = this.#kernel;
    const { line, field, halfStep } = this.#at;
    const { mesh, y } = this.#plan;
    call.clear(line, mesh.nodes);
    call.combine(line, field, this.#stride, mesh.nodes, y.points, halfStep, 16);
    return this.#kernel.f64(line, 2 * mesh.nodes);
  }

  /** In proportion to the power that crosses the section. */
  power(): number {
    return this.#kernel.call.squaredNorm(this.#at.field, this.rows.length * this.#plan.mesh.nodes);
  }

  /** Horner's rule for exp(cDWD) ψ, in which neighbouring filters D are joined. */
  *#addCrossTerm(): Steps<void> {
    const { call } = this.#kernel;
    const { field, first, term } = this.#at;
    const points = this.rows.length * this.#plan.mesh.nodes;
    call.copy(first, field, points);
    yield* this.#filtered(this.#filters.opening, first);
    call.copy(term, first, points);
    for (let order = TAYLOR_ORDER; order > 0; order--) {
      yield* this.#applied(this.#crossTerm, term, 1 / order);
      yield* this.#filtered(order > 1 ? this.#filters.middle : this.#filters.closing, term);
      if (order > 1) call.accumulate(term, first, 1, points);
    }
    call.accumulate(field, term, 1, points);
  }

  #filtered(filter: LineFilter, section: number): Steps<void> {
    return filter.apply(section, this.#plan.mesh.nodes, 16, this.#stride);
  }

  /** @param movingToM where the operators move to first, each while its cells are in the cache */
  *#applied(
    { address, packs, constant }: StoredFractions,
    section: number,
    scale: number,
    movingToM?: number,
  ): Steps<void> {
    const { nodes } = this.#plan.mesh;
    const { cells, work } = this.#at;
    const cellBytes = this.#cellBytes;
    const rowsBetweenPauses = Math.ceil(POINTS_BETWEEN_PAUSES / nodes);
    for (let i = 0; i < this.rows.length; i++) {
      if (movingToM !== undefined) this.rows[i].operator.moveTo(movingToM, this.#water.atM);
      this.#kernel.call.applyFractions(
        section + i * this.#stride,
        cells + i * cellBytes,
        nodes,
        address,
        packs,
        constant,
        scale,
        work,
      );
      if ((i + 1) % rowsBetweenPauses === 0) yield;
    }
  }

  /** An idle lane repeats the last pole, with no residue. */
  #stored({ poles, residues, constant }: PartialFractions): StoredFractions {
    const packs = Math.ceil(poles.length / 2);
    const values = new Float64Array(8 * packs);
    for (let i = 0; i < 2 * packs; i++) {
      const pole = poles[Math.min(i, poles.length - 1)];
      const at = 8 * (i >> 1) + (i & 1);
      values[at] = pole.re;
      values[at + 2] = pole.im;
      values[at + 4] = residues[i]?.re ?? 0;
      values[at + 6] = residues[i]?.im ?? 0;
    }
    return { address: this.#kernel.store(values), packs, constant };
  }
}
