/** The field of a set of modes, p(r, z) = Σ Aₘ gₘ(r) ψₘ(z), as a matrix product in single precision. */

import { clamp } from "../../numerics/approximation/interpolation.ts";
import { Kernel } from "../../numerics/simd/kernel.ts";
import type { Grid } from "../../ocean/receivers.ts";
import { type Cost, type Job, ONE_BLOCK_BELOW_S } from "../core/contract.ts";
import type { FieldBlock } from "../core/results.ts";
import { binary } from "./panel-product.built.ts";
import { FAINTEST } from "./range-factors.ts";
import { NEGLIGIBLE, PANEL, type ShapePanels } from "./shape-panels.ts";

/** Writes each mode's complex factor at the next range to out[4m] and out[4m + 1]. Ranges come in ascending order. */
export interface ModeFactors {
  write(rangeM: number, out: Float32Array): void;
}

/** Modes × points in a block: a few milliseconds. */
const BLOCK_PRODUCTS = 1.6e7;
const MOST_BLOCK_COLUMNS = 64;
const SECONDS_PER_PRODUCT = 2e-10;

export const isIncoherent = (job: Job): boolean => job.scenario.selection.coherence !== "coherent";

export function fieldSumCost(modeCount: number, { rangesM, depthsM }: Grid): Cost {
  return {
    seconds: modeCount * rangesM.length * (depthsM.length + 30) * SECONDS_PER_PRODUCT,
    bytes: 16 * modeCount * (depthsM.length + PANEL) + 12 * MOST_BLOCK_COLUMNS * (modeCount + depthsM.length),
  };
}

/** This part's columns of the field. For an incoherent sum, `shapes` holds |ψ|². */
export function* sumModes(job: Job, shapes: ShapePanels, factors: ModeFactors): Generator<FieldBlock, void> {
  const { rangesM, depthsM } = job.grid;
  const rows = depthsM.length;
  const panelCount = shapes.firstRe.length;
  const height = panelCount * PANEL;
  const count = shapes.re.length / height;
  const incoherent = isIncoherent(job);
  const width = 2 * Math.floor(clamp(BLOCK_PRODUCTS / (count * height), 2, MOST_BLOCK_COLUMNS) / 2);
  const [start, end] = [0, 1].map((i) => Math.round((rangesM.length * (job.part.index + i)) / job.part.count));
  const hasPressure = job.pressure && !incoherent;
  const isQuick = !hasPressure && fieldSumCost(count, job.grid).seconds < ONE_BLOCK_BELOW_S;
  const whole = isQuick ? new Float32Array(rows * (end - start)) : undefined;
  const kernel = new Kernel(binary);
  try {
    const [re, im] = [kernel.store(shapes.re), kernel.store(shapes.im)];
    const columns = kernel.allocate(8 * count * width + 16);
    const product = kernel.allocate(8 * height * width);
    const loss = kernel.allocate(4 * rows * width + 16);
    for (let firstColumn = start; firstColumn < end; firstColumn += width) {
      const columnCount = Math.min(width, end - firstColumn);
      let last = 0;
      for (let c = 0; c < columnCount; c++) {
        const out = kernel.f32(columns + 16 * count * (c >> 1) + 8 * (c & 1), 4 * count);
        factors.write(rangesM[firstColumn + c], out);
        if (c === 0 || c === columnCount - 1) last = Math.max(last, modesAlive(out, NEGLIGIBLE[job.accuracy]));
        if (incoherent) squareInPlace(out);
      }
      const pairs = Math.ceil(columnCount / 2);
      for (let panel = 0; panel < panelCount; panel++) {
        const offset = 4 * PANEL * count * panel;
        const out = product + 4 * PANEL * panel;
        const [firstRe, firstIm] = [shapes.firstRe[panel], shapes.firstIm[panel]];
        kernel.call.multiplyPanel(re + offset, im + offset, firstRe, firstIm, last, columns, count, pairs, out, height);
      }
      kernel.call.lossOfColumns(product, height, rows, columnCount, Number(incoherent), loss);
      const lossDb = kernel.f32(loss, rows * columnCount);
      const pressure = hasPressure
        ? interleaved(kernel.f32(product, 2 * height * columnCount), height, rows)
        : undefined;
      if (whole) whole.set(lossDb, rows * (firstColumn - start));
      else yield { kind: "field", firstColumn, lossDb: lossDb.slice(), pressure };
    }
    if (whole) yield { kind: "field", firstColumn: start, lossDb: whole };
  } finally {
    kernel.release();
  }
}

/** How many modes there are up to the last one that is not negligible beside the strongest. */
function modesAlive(factors: Float32Array, negligible: number): number {
  let strongest = 0;
  let alive = 0;
  for (let i = 0; i < factors.length; i += 4) {
    const size = Math.abs(factors[i]) + Math.abs(factors[i + 1]);
    if (size > strongest) strongest = size;
    if (size > negligible * strongest) alive = i / 4 + 1;
  }
  return alive;
}

function squareInPlace(factors: Float32Array): void {
  for (let i = 0; i < factors.length; i += 4) {
    const squared = factors[i] ** 2 + factors[i + 1] ** 2;
    factors[i] = squared > FAINTEST ? squared : 0;
    factors[i + 1] = 0;
  }
}

function interleaved(product: Float32Array, height: number, rows: number): Float32Array {
  const pressure = new Float32Array((product.length / height) * rows);
  for (let from = 0, to = 0; from < product.length; from += 2 * height) {
    for (let j = 0; j < rows; j++) {
      pressure[to++] = product[from + j];
      pressure[to++] = product[from + height + j];
    }
  }
  return pressure;
}
