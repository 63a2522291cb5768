import { scale } from "../../numerics/complex/complex.ts";
import { lossOfComplex } from "../../numerics/decibels.ts";
import { Kernel } from "../../numerics/simd/kernel.ts";
import type { Work } from "../../numerics/steps.ts";
import { binary, type Exports } from "../../numerics/transforms/fourier-sum.built.ts";
import { BATCH } from "../../numerics/transforms/fourier-sum.ts";
import { sourceStrength } from "../../ocean/source.ts";
import type { Job } from "../core/contract.ts";
import { BLOCK_POINTS } from "../core/contract.ts";
import { reported } from "../core/progress.ts";
import type { Block } from "../core/results.ts";
import type { Band } from "./bands.ts";
import { type Sample, sampleOf } from "./contour.ts";
import { layerTolerance, samplesPerPause } from "./cost.ts";
import { DepthSolver } from "./depth-solver.ts";
import type { Guide } from "./guide.ts";
import { DIRECT_ROWS, RangeTransform } from "./range-transform.ts";

/** The share of a band's progress given to making its elements. */
const PREPARED = 0.1;
/** A band of no more points is given in one block, after a few tens of milliseconds at most. */
const ONE_BLOCK_POINTS = 2.5e5;

/** This part's share of the samples: an equal stretch of each kind, so that all parts take equally long. */
function* integrate(
  kernel: Kernel<Exports>,
  transform: RangeTransform,
  solver: DepthSolver,
  columns: number,
  guide: Guide,
  band: Band,
  { part, grid }: Job,
): Work<void> {
  const { contour, fastFrom, fastTo, fastRows } = band;
  const strength = sourceStrength(guide.source, guide.sourceWavenumber);
  const pause = samplesPerPause(guide, band, grid.depthsM);
  const limits = [contour.first, fastFrom, fastTo, contour.end];
  const perSample = part.count / (contour.end - contour.first);
  let done = 0;
  for (let stretch = 0; stretch < 3; stretch++) {
    const low = limits[stretch];
    const length = limits[stretch + 1] - limits[stretch];
    const [from, to] = [0, 1].map((i) => low + Math.round((length * (part.index + i)) / part.count));
    const fast = stretch === 1;
    const rows = fast ? fastRows : DIRECT_ROWS;
    for (let first = from; first < to; first += rows) {
      const samples: Sample[] = [];
      const values = kernel.f64(transform.values, 2 * columns * rows);
      for (let j = first; j < Math.min(to, first + rows); j++) {
        const { kr, weight } = sampleOf(contour, j);
        solver.solve(kr, values, 2 * columns * samples.length);
        samples.push({ kr, weight: scale(weight, strength) });
        if (++done % pause === 0) yield Math.min(1, done * perSample);
      }
      for (const _ of fast ? transform.addFast(samples) : transform.addDirectly(samples)) {
        yield Math.min(1, done * perSample);
      }
    }
  }
}

/** One band's columns of the field, with progress between two fractions. */
export function* bandField(job: Job, guide: Guide, band: Band, from: number, to: number): Generator<Block, void> {
  const { depthsM } = job.grid;
  const prepared = from + PREPARED * (to - from);
  const making = DepthSolver.create(guide, band.mesh, depthsM, layerTolerance(guide, band));
  const solver = yield* reported(from, prepared, making);
  const columns = BATCH * Math.ceil(solver.columns / BATCH);
  const height = depthsM.length;
  const width = Math.ceil(BLOCK_POINTS / depthsM.length);
  const kernel = new Kernel(binary);
  try {
    const transform = new RangeTransform(kernel, band, guide.source.geometry === "point", columns);
    const groups = solver.groups
      .filter(({ receivers }) => receivers)
      .map((group) => ({ ...group, address: group.shapes && kernel.store(group.shapes) }));
    const field = kernel.allocate(16 * height * width);
    yield* reported(prepared, to, integrate(kernel, transform, solver, columns, guide, band, job));

    const isQuick = !job.pressure && band.rangesM.length * height <= ONE_BLOCK_POINTS;
    const whole = isQuick ? new Float32Array(band.rangesM.length * height) : undefined;
    for (let first = 0; first < band.rangesM.length; first += width) {
      const count = Math.min(width, band.rangesM.length - first);
      const block = kernel.f64(field, 2 * height * count).fill(0);
      for (const { firstReceiver, receivers, firstColumn, columns: terms, address } of groups) {
        const sums = transform.sums + 16 * (columns * first + firstColumn);
        const out = field + 16 * firstReceiver;
        if (address) kernel.call.multiplyAdd(sums, columns, address, receivers, out, height, count, terms, receivers);
        else
          copyRows(kernel.f64(sums, 2 * (columns * (count - 1) + terms)), columns, terms, block, firstReceiver, height);
      }
      const lossDb = lossOfComplex(block, whole?.subarray(height * first, height * (first + count)));
      const pressure = job.pressure ? new Float32Array(block) : undefined;
      if (!whole) yield { kind: "field", firstColumn: band.firstColumn + first, lossDb, pressure };
    }
    if (whole) yield { kind: "field", firstColumn: band.firstColumn, lossDb: whole };
  } finally {
    kernel.release();
  }
}

/** Copies `count` complex numbers from the start of each row to column `first` of another matrix. */
function copyRows(
  from: Float64Array,
  stride: number,
  count: number,
  to: Float64Array,
  first: number,
  toStride: number,
): void {
  for (let i = 0, j = 2 * first; i < from.length; i += 2 * stride, j += 2 * toStride) {
    for (let c = 0; c < 2 * count; c++) to[j + c] = from[i + c];
  }
}
