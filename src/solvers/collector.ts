import { InputError } from "../ocean/errors.ts";
import { withUnit } from "../ocean/quantities.ts";
import type { Outline } from "./prepare.ts";
import type { Block, FieldBlock, Finding, Result, Snapshot, WholeResults } from "./results.ts";

/** Assembles a Result from blocks as they arrive. A column not yet computed starts with NaN. */
export class Collector {
  progress = 0;
  readonly #outline: Outline;
  readonly #findings: Finding[];
  readonly #lossDb: Float32Array | undefined;
  #pressure: Float32Array | undefined;
  #whole: Partial<WholeResults> & Pick<Result, "movie"> = {};

  constructor(outline: Outline) {
    this.#outline = outline;
    this.#findings = [...outline.findings];
    const { rangesM, depthsM } = outline.grid;
    if (!outline.kinds.includes("field")) return;
    this.#lossDb = new Float32Array(rangesM.length * depthsM.length);
    for (let i = 0; i < rangesM.length; i++) this.#lossDb[i * depthsM.length] = NaN;
  }

  add(block: Block): void {
    if (block.kind === "progress") this.progress = block.fraction;
    else if (block.kind === "field") this.#addColumns(block);
    else if (block.kind === "snapshot") this.#addSnapshot(block.snapshot);
    else if (block.kind === "results") this.#whole = { ...this.#whole, ...block.results };
    else if (!this.#findings.some(({ message }) => message === block.finding.message))
      this.#findings.push(block.finding);
  }

  /** What has arrived so far; the field's arrays go on being filled. */
  get result(): Result {
    const { solver, accuracy, resolution, grid } = this.#outline;
    const pressure = this.#pressure && { pressure: this.#pressure };
    const field = this.#lossDb && { field: { ...grid, lossDb: this.#lossDb, ...pressure } };
    return { solver, accuracy, resolution, findings: [...this.#findings], ...this.#whole, ...field };
  }

  /** The result of a run that has ended, which must be a number everywhere. */
  finish(): Result {
    const i = firstNonFinite(this.#lossDb ?? new Float32Array(0));
    const { rangesM, depthsM } = this.#outline.grid;
    if (i >= 0) throw this.#breakdown(`${rangesM[Math.floor(i / depthsM.length)]} m`);
    return this.result;
  }

  #addSnapshot(snapshot: Snapshot): void {
    if (firstNonFinite(snapshot.pressurePa) >= 0) throw this.#breakdown(withUnit(snapshot.timeS, "s", 3));
    this.#whole = { ...this.#whole, movie: [...(this.#whole.movie ?? []), snapshot] };
  }

  #breakdown(where: string): InputError {
    return new InputError(
      `The solver "${this.#outline.solver}" broke down at ${where}. Try automatic settings or another solver.`,
    );
  }

  #addColumns({ firstColumn, lossDb, pressure }: FieldBlock): void {
    if (!this.#lossDb) return;
    const offset = firstColumn * this.#outline.grid.depthsM.length;
    this.#lossDb.set(lossDb, offset);
    if (!pressure) return;
    this.#pressure ??= new Float32Array(2 * this.#lossDb.length);
    this.#pressure.set(pressure, 2 * offset);
  }
}

/** 0 x is 0 unless x is NaN or infinite; four at a time, because this passes over every field. */
function firstNonFinite(values: Float32Array): number {
  let i = 0;
  for (; i + 4 <= values.length; i += 4) {
    const sum = values[i] + values[i + 1] + (values[i + 2] + values[i + 3]);
    if (sum * 0 !== 0) break;
  }
  for (; i < values.length; i++) if (!Number.isFinite(values[i])) return i;
  return -1;
}
