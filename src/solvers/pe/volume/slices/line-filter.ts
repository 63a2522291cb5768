import type { Steps } from "../../../../numerics/steps.ts";
import { rootsOfUnity } from "../../../../numerics/transforms/fft.ts";
import type { SliceKernel } from "./kernel.ts";

/** 0 for a periodic line; 1 or −1 for one that is even or odd about its first point, with twice the period. */
export type Parity = -1 | 0 | 1;

export interface FilterShape {
  readonly parity: Parity;
  /** What multiplies the spectrum over one period, in the FFT's order, interleaved. */
  readonly gains: Float64Array;
  /** What then multiplies the points, interleaved. Their number is a power of two. */
  readonly window: Float64Array;
}

const POINTS_BETWEEN_PAUSES = 2 ** 18;

/** line ← window × F⁻¹ (gains × F line) */
export class LineFilter {
  readonly #batch: number;
  readonly #points: number;
  readonly #run: (lines: number, gap: number, step: number, batch: number) => void;

  /** @param batch how many lines are transformed together: more is faster and takes more memory */
  constructor(kernel: SliceKernel, { parity, gains, window }: FilterShape, batch: number) {
    const [size, points] = [gains.length / 2, window.length / 2];
    const gainsAt = kernel.store(gains.map((gain) => gain / size));
    const windowAt = kernel.store(window);
    const roots = kernel.store(rootsOfUnity(size));
    const work = kernel.allocate(32 * size * batch);
    this.#batch = batch;
    this.#points = points;
    this.#run = (lines, gap, step, count) =>
      kernel.call.filter(lines, gap, step, count, points, parity, gainsAt, windowAt, roots, work);
  }

  /** Filters `count` lines `gap` bytes apart, whose values lie `step` bytes apart. */
  *apply(address: number, count: number, gap: number, step = 16): Steps<void> {
    for (let line = 0; line < count; line += this.#batch) {
      this.#run(address + line * gap, gap, step, Math.min(this.#batch, count - line));
      if (line && (line * this.#points) % POINTS_BETWEEN_PAUSES === 0) yield;
    }
  }
}
