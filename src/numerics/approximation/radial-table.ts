/**
 * Sums Σ strength × f(horizontal distance) over many points, seen from many stations, from a table of f.
 * The table's distances are those at which s(r) = r/step + c (√(r + b) − √b) is half an odd number: they lie `stepM`
 * apart far out and crowd to `finestM` near 0. Only those that some station needs are kept.
 */
import { Kernel } from "../simd/kernel.ts";
import type { Steps } from "../steps.ts";
import { binary } from "./radial-sum.built.ts";

export type Station = readonly [xM: number, yM: number];

/** The rectangle that holds the points. */
export interface Footprint {
  readonly lowM: Station;
  readonly highM: Station;
}

/** The points of Lagrange's formula. */
const STENCIL = 6;
/** Points and table entries visited between two pauses. */
const SLICE = 3e5;

export class RadialLattice {
  readonly stations: readonly Station[];
  readonly rows: number;
  /** 1/step, c and b. */
  readonly shape: readonly [number, number, number];
  /** What each station needs: `span` distances of the lattice from `first` on, which start at `row` of the table. */
  readonly needs: readonly { readonly first: number; readonly span: number; row: number }[];

  constructor(stations: readonly Station[], { lowM, highM }: Footprint, stepM: number, finestM: number) {
    const perM = 1 / stepM;
    const crowding = Math.sqrt(8 / finestM);
    const coreM = 2 * finestM;
    const place = (r: number): number =>
      Math.floor(r * perM + crowding * (Math.sqrt(r + coreM) - Math.sqrt(coreM)) - 0.5);
    this.stations = stations;
    this.shape = [perM, crowding, coreM];
    this.needs = stations.map((at) => {
      const nearest = Math.hypot(...at.map((x, d) => Math.max(0, lowM[d] - x, x - highM[d])));
      const farthest = Math.hypot(...at.map((x, d) => Math.max(x - lowM[d], highM[d] - x)));
      const first = Math.max(0, place(nearest) - 2);
      return { first, span: Math.max(STENCIL, place(farthest) + 4 - first), row: 0 };
    });
    let rows = 0;
    let end = 0;
    for (const need of this.needs.toSorted((a, b) => a.first - b.first)) {
      end = Math.max(end, need.first);
      need.row = rows - (end - need.first);
      const more = Math.max(0, need.first + need.span - end);
      rows += more;
      end += more;
    }
    this.rows = rows;
  }

  /** The distance of each row, ascending. */
  distancesM(): Float64Array {
    const [perM, c, b] = this.shape;
    const distances = new Float64Array(this.rows);
    for (const { first, span, row } of this.needs) {
      for (let i = 0; i < span; i++) {
        const right = first + i + 0.5 + c * Math.sqrt(b) + perM * b;
        distances[row + i] = ((2 * right) / (c + Math.sqrt(c * c + 4 * perM * right))) ** 2 - b;
      }
    }
    return distances;
  }

  /**
   * Adds to `sums`, which has `width` complex values for each of some stations from `firstStation` on.
   * @param table `width` complex values for each row
   * @param points four numbers each: the position and the complex strength
   */
  *addSums(
    table: Float32Array,
    width: number,
    points: Float64Array,
    sums: Float32Array,
    firstStation = 0,
  ): Steps<void> {
    const kernel = new Kernel(binary);
    try {
      const [rows, from, out] = [table, points, sums].map((values) => kernel.store(values));
      const weights = kernel.allocate(16 * this.needs.reduce((most, { span }) => Math.max(most, span), 0));
      let work = 0;
      for (let n = 0; 2 * width * n < sums.length; n++) {
        const [{ first, span, row }, station] = [this.needs[firstStation + n], this.stations[firstStation + n]];
        kernel.call.spreadPoints(weights, first, span, from, points.length / 4, ...station, ...this.shape);
        kernel.call.addRows(out + 8 * width * n, weights, span, rows + 8 * width * row, width);
        work += points.length + span * width;
        if (work < SLICE) continue;
        work = 0;
        yield;
      }
      sums.set(kernel.f32(out, sums.length));
    } finally {
      kernel.release();
    }
  }
}
