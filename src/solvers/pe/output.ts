import { intervalOf } from "../../numerics/approximation/interpolation.ts";
import { STENCIL_WIDTH } from "../../numerics/linear/pencil.ts";
import type { Job } from "../core/contract.ts";
import { BLOCK_POINTS } from "../core/contract.ts";
import type { FieldBlock } from "../core/results.ts";
import type { DepthOperator } from "./depth-operator.ts";
import { positionOn } from "./mesh.ts";
import { NearField, type NearZone } from "./near-field.ts";
import { type OutputScale, outputScale } from "./starter.ts";
import { STENCIL_REACH, stencilAt } from "./stencils.ts";
import type { Stratum } from "./strata.ts";

/** A shorter run gives its field in one block, which reaches the caller without a copy. */
const STREAM_ABOVE_S = 0.1;

/** Turns the marched vector into columns of the field, one range after another, and gathers them into blocks. */
export class FieldWriter {
  readonly #job: Job;
  readonly #operator: DepthOperator;
  readonly #near: NearField;
  readonly #scale: OutputScale;
  readonly #positions: Float64Array;
  readonly #weights = new Float64Array(STENCIL_WIDTH);
  readonly #lossDb: Float32Array;
  readonly #pressure: Float32Array | undefined;
  /** The strata for which the stencils were made. */
  #stack: Stratum[] = [];
  #bottoms = new Float64Array(0);
  readonly #streams: boolean;
  #firstColumn = 0;
  #column = 0;

  constructor(job: Job, operator: DepthOperator, { near, seconds }: { near: NearZone; seconds: number }) {
    const { rangesM, depthsM } = job.grid;
    this.#job = job;
    this.#operator = operator;
    this.#near = new NearField(job.ocean, near);
    this.#scale = outputScale(job.ocean, operator.mesh);
    this.#positions = depthsM.map((depthM) => positionOn(operator.mesh, depthM));
    this.#streams = seconds > STREAM_ABOVE_S;
    const columns = this.#streams ? Math.ceil(BLOCK_POINTS / depthsM.length) : rangesM.length;
    this.#lossDb = new Float32Array(columns * depthsM.length);
    this.#pressure = job.pressure ? new Float32Array(2 * this.#lossDb.length) : undefined;
  }

  get isFull(): boolean {
    return this.#offset === this.#lossDb.length;
  }

  get #offset(): number {
    return (this.#column - this.#firstColumn) * this.#positions.length;
  }

  /** The next column, from the pencil's vector times e^(i phase); without a phase, from the near field alone. */
  write(phase?: number): void {
    const { rangesM, depthsM } = this.#job.grid;
    const rangeM = rangesM[this.#column];
    if (phase !== undefined) this.#sample(rangeM, phase);
    this.#near.fill(rangeM, depthsM, this.#offset, this.#lossDb, this.#pressure);
    this.#column++;
  }

  /** The columns written since the last block, if any. */
  *flush(): Generator<FieldBlock, void> {
    const firstColumn = this.#firstColumn;
    const points = this.#offset;
    if (!points || !(this.#streams || this.isFull)) return;
    this.#firstColumn = this.#column;
    const take = (values: Float32Array, count: number): Float32Array =>
      this.#streams ? values.slice(0, count) : values;
    const pressure = this.#pressure && { pressure: take(this.#pressure, 2 * points) };
    yield { kind: "field", firstColumn, lossDb: take(this.#lossDb, points), ...pressure };
  }

  #sample(rangeM: number, phase: number): void {
    const { pencil } = this.#operator;
    this.#followInterfaces();
    pencil.sample(this.#scale.sizeAt(rangeM));
    this.#lossDb.set(pencil.decibels, this.#offset);
    const pressure = this.#pressure;
    if (!pressure) return;
    const { values } = pencil;
    const angle = phase + this.#scale.phaseAt(rangeM);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (let i = 0, at = 2 * this.#offset; i < values.length; i += 2, at += 2) {
      pressure[at] = cos * values[i] - sin * values[i + 1];
      pressure[at + 1] = cos * values[i + 1] + sin * values[i];
    }
  }

  #followInterfaces(): void {
    const { stack } = this.#operator.strata;
    if (stack !== this.#stack) {
      this.#stack = stack;
      this.#bottoms = Float64Array.from(stack, (stratum) => stratum.bottom);
      this.#remakeStencils(Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY);
    }
    for (let i = 0; i < stack.length; i++) {
      const before = this.#bottoms[i];
      const now = stack[i].bottom;
      if (before === now) continue;
      // Until an interface passes a node, only the stencils that solve the depth equation beside it change.
      const reach = Math.floor(before) === Math.floor(now) && before % 1 > 1e-6 && now % 1 > 1e-6 ? 1 : STENCIL_REACH;
      this.#remakeStencils(Math.floor(Math.min(before, now)) - reach, Math.ceil(Math.max(before, now)) + reach);
      this.#bottoms[i] = now;
    }
  }

  #remakeStencils(from: number, to: number): void {
    const positions = this.#positions;
    for (let j = intervalOf(positions, from); j < positions.length && positions[j] <= to; j++) {
      if (positions[j] < from) continue;
      this.#operator.pencil.setStencil(j, stencilAt(this.#operator, positions[j], this.#weights), this.#weights);
    }
  }
}
