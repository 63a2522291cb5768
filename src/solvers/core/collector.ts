import { InputError } from "../../ocean/errors.ts";
import { formatDistance, withUnit } from "../../ocean/quantities.ts";
import { auditFindings, firstOverloud } from "./audit.ts";
import type { Outline } from "./planning.ts";
import type { Block, FieldBlock, Finding, Result, Snapshot, WholeResults } from "./results.ts";

/** A finding that recurs along the track with other figures is said once. */
const wordsOf = (message: string): string => message.replace(/[\d.]+/g, "");

/** Assembles a Result from blocks as they arrive. A column not yet computed starts with NaN. */
export class Collector {
  progress = 0;
  readonly #outline: Outline;
  readonly #findings: Finding[];
  #lossDb: Float32Array | undefined;
  #pressure: Float32Array | undefined;
  #whole: Partial<WholeResults> & Pick<Result, "movie"> = {};

  constructor(outline: Outline) {
    this.#outline = outline;
    this.#findings = [...outline.findings];
  }

  add(block: Block): void {
    if (block.kind === "progress") this.progress = block.fraction;
    else if (block.kind === "field") this.#addColumns(block);
    else if (block.kind === "snapshot") this.#addSnapshot(block.snapshot);
    else if (block.kind === "results") this.#whole = { ...this.#whole, ...block.results };
    else if (!this.#findings.some(({ message }) => wordsOf(message) === wordsOf(block.finding.message)))
      this.#findings.push(block.finding);
  }

  /** What has arrived so far; the field's arrays go on being filled. */
  get result(): Result {
    const { solver, accuracy, resolution, grid } = this.#outline;
    const pressure = this.#pressure && { pressure: this.#pressure };
    const lossDb = this.#field();
    const field = lossDb && { field: { ...grid, lossDb, ...pressure } };
    return { solver, accuracy, resolution, findings: [...this.#findings], ...this.#whole, ...field };
  }

  /** The result of a run that has ended, which must be a number everywhere, and no louder than is possible. */
  finish(): Result {
    const { audit, grid } = this.#outline;
    const lossDb = this.#field() ?? new Float32Array(0);
    const i = Math.max(firstNonFinite(lossDb), audit ? firstOverloud(audit, lossDb) : -1);
    if (i >= 0) throw this.#breakdown(formatDistance(grid.rangesM[Math.floor(i / grid.depthsM.length)], 3));
    const findings = audit ? auditFindings(audit, lossDb) : [];
    for (const finding of findings) this.add({ kind: "finding", finding });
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

  #field(): Float32Array | undefined {
    const { kinds, grid } = this.#outline;
    if (this.#lossDb || !kinds.includes("field")) return this.#lossDb;
    this.#lossDb = new Float32Array(grid.rangesM.length * grid.depthsM.length);
    for (let i = 0; i < this.#lossDb.length; i += grid.depthsM.length) this.#lossDb[i] = NaN;
    return this.#lossDb;
  }

  #addColumns({ firstColumn, lossDb, pressure }: FieldBlock): void {
    const { kinds, grid } = this.#outline;
    if (!kinds.includes("field")) return;
    const points = grid.rangesM.length * grid.depthsM.length;
    if (!this.#lossDb && lossDb.length === points) {
      [this.#lossDb, this.#pressure] = [lossDb, pressure];
      return;
    }
    const offset = firstColumn * grid.depthsM.length;
    this.#field()?.set(lossDb, offset);
    if (!pressure) return;
    this.#pressure ??= new Float32Array(2 * points);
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
