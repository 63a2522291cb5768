/** The receivers' grid in the beam kernel's memory. */
import { Kernel } from "../../../numerics/simd/kernel.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { NEAREST_DISTANCE_M } from "../../../ocean/source.ts";
import type { FieldBlock } from "../../core/results.ts";
import { binary } from "./beam-sum.built.ts";
import { NODE, type Ray } from "./ray.ts";

const BINS_PER_ROW = 4;
/** A ray goes to the kernel in pieces of this many nodes. */
const PIECE = 4096;
/** A field in one block reaches the caller without a copy. */
const POINTS_PER_BLOCK = 1e6;

export class BeamGrid {
  readonly #kernel = new Kernel(binary);
  readonly #grid: Grid;
  readonly #columnsPerBlock: number;
  readonly #nodes: number;
  readonly #loss: number;
  readonly #pressure: number;

  constructor(grid: Grid, { source, selection }: Scenario, gaussian: boolean, pressure: boolean) {
    const kernel = this.#kernel;
    const { depthsM } = grid;
    const coherent = selection.coherence === "coherent";
    this.#grid = grid;
    const rangesM = grid.rangesM.map((r) => Math.max(r, NEAREST_DISTANCE_M));
    const spreading = rangesM.map((r) => (source.geometry === "point" ? 1 / r : 1));
    kernel.call.setColumns(kernel.store(rangesM), kernel.store(spreading), rangesM.length);

    const rows = depthsM.length;
    const padded = rows + 3;
    const high = Float32Array.from({ length: padded }, (_, j) => depthsM[Math.min(j, rows - 1)]);
    const low = high.map((value, j) => depthsM[Math.min(j, rows - 1)] - value);
    const binsPerM = (BINS_PER_ROW * rows) / (high[rows - 1] - high[0] || 1);
    const bins = new Int32Array(BINS_PER_ROW * rows + 1);
    for (let [bin, row] = [0, 0]; bin < bins.length; bin++) {
      while (row < rows - 1 && (high[row] - high[0]) * binsPerM < bin) row++;
      bins[bin] = row;
    }
    kernel.call.setRows(kernel.store(high), kernel.store(low), rows, kernel.store(bins), bins.length - 1, binsPerM);

    const field = kernel.allocate((coherent ? 8 : 4) * padded * rangesM.length);
    kernel.call.setField(field, padded, source.frequencyHz, Number(coherent), Number(gaussian));
    this.#columnsPerBlock = Math.ceil(POINTS_PER_BLOCK / rows);
    const blockPoints = rows * Math.min(this.#columnsPerBlock, rangesM.length);
    this.#nodes = kernel.allocate(8 * NODE * (PIECE + 1));
    this.#loss = kernel.allocate(4 * blockPoints);
    this.#pressure = pressure && coherent ? kernel.allocate(8 * blockPoints) : 0;
  }

  /** `before` and `after` are the angles to the neighbouring beams. */
  add({ nodes, end }: Ray, before: number, after: number, strength: number, phase: number): void {
    for (let at = 0; at < end - NODE; at += PIECE * NODE) {
      const piece = nodes.subarray(at, Math.min(end, at + (PIECE + 1) * NODE));
      this.#kernel.f64(this.#nodes, piece.length).set(piece);
      this.#kernel.call.addBeam(this.#nodes, piece.length / NODE, before, after, strength, phase);
    }
  }

  /** The sum so far, silent outside the depths that `waterAt` gives for each range. */
  *blocks(waterAt: (rangeM: number) => readonly [number, number]): Generator<FieldBlock, void> {
    const kernel = this.#kernel;
    const { rangesM, depthsM } = this.#grid;
    const rows = depthsM.length;
    let first = 0;
    let end = rows;
    for (let firstColumn = 0; firstColumn < rangesM.length; firstColumn += this.#columnsPerBlock) {
      const count = Math.min(this.#columnsPerBlock, rangesM.length - firstColumn);
      for (let i = 0; i < count; i++) {
        const [topM, floorM] = waterAt(rangesM[firstColumn + i]);
        while (first > 0 && depthsM[first - 1] >= topM) first--;
        while (first < rows && depthsM[first] < topM) first++;
        while (end < rows && depthsM[end] <= floorM) end++;
        while (end > 0 && depthsM[end - 1] > floorM) end--;
        const pressureAt = this.#pressure && this.#pressure + 8 * rows * i;
        kernel.call.finishColumn(firstColumn + i, first, end, this.#loss + 4 * rows * i, pressureAt);
      }
      const pressure = this.#pressure ? kernel.f32(this.#pressure, 2 * rows * count).slice() : undefined;
      yield { kind: "field", firstColumn, lossDb: kernel.f32(this.#loss, rows * count).slice(), pressure };
    }
  }

  release(): void {
    this.#kernel.release();
  }
}
