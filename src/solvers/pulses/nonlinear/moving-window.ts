import { Kernel } from "../../../numerics/simd/kernel.ts";
import { binary, type Exports } from "./moving-window.built.ts";

export interface WindowGrid {
  readonly columns: number;
  readonly rows: number;
  readonly columnStepM: number;
  readonly rowStepM: number;
  readonly timeStepS: number;
  /** c₀, at which the window moves. */
  readonly speedMps: number;
  /** How many different columns of medium it holds at once. */
  readonly stations: number;
}

/** The medium at one node. Δz² ρ ∂(∂Q/∂z / ρ)/∂z = above Q₋ − own Q + below Q₊. */
export interface Row {
  /** c₁ */
  readonly driftMps: number;
  /** βc₀ */
  readonly steepeningMps: number;
  readonly dampingPerS: number;
  readonly above: number;
  readonly own: number;
  readonly below: number;
}

const ROW_NUMBERS = 8;
const WORK_BYTES_PER_COLUMN = 112;

export const windowBytes = ({ columns, rows, stations }: WindowGrid): number =>
  rows * (16 * columns + 8 * ROW_NUMBERS * stations + 32) + (WORK_BYTES_PER_COLUMN + 12) * columns;

/** Q = p / ρ₀c₀² in a window that moves at c₀, stepped by the thesis's two parts. */
export class MovingWindow {
  /** Column i, row j: the nonlinear field at 2 (i × rows + j), and the linear next. The last column is the front. */
  readonly field: Float64Array;
  /** What each step multiplies a column by. */
  readonly spreading: Float64Array;
  readonly #grid: WindowGrid;
  readonly #kernel: Kernel<Exports> = new Kernel(binary);
  readonly #stations: Float64Array;
  readonly #stationAt: Int32Array;

  constructor(grid: WindowGrid) {
    const { columns, rows, stations } = grid;
    const kernel = this.#kernel;
    const field = kernel.allocate(16 * columns * rows);
    const table = kernel.allocate(8 * ROW_NUMBERS * rows * stations);
    const [stationAt, spreading] = [kernel.allocate(4 * columns), kernel.allocate(8 * columns)];
    const work = kernel.allocate(WORK_BYTES_PER_COLUMN * (columns + 6) + 32 * rows);
    kernel.call.configure(columns, rows, field, stationAt, spreading, work);
    this.#grid = grid;
    this.field = kernel.f64(field, 2 * columns * rows);
    this.spreading = kernel.f64(spreading, columns).fill(1);
    this.#stations = kernel.f64(table, ROW_NUMBERS * rows * stations);
    this.#stationAt = kernel.i32(stationAt, columns).fill(table);
  }

  /** Stores a column of medium, with I − σA factored; rows outside the medium are undefined. */
  setStation(station: number, medium: readonly (Row | undefined)[]): void {
    const { rows, columnStepM, rowStepM, timeStepS, speedMps } = this.#grid;
    const sigma = (speedMps * timeStepS * columnStepM) / (8 * rowStepM ** 2);
    const records = this.#stations.subarray(ROW_NUMBERS * rows * station, ROW_NUMBERS * rows * (station + 1)).fill(0);
    let perPivot = 0;
    let fromBelow = 0;
    for (const [j, row] of medium.entries()) {
      if (!row) continue;
      const fromAbove = sigma * row.above * perPivot;
      perPivot = 1 / (1 + sigma * (row.own - row.above * fromBelow));
      fromBelow = sigma * row.below * perPivot;
      const keep = Math.exp(-row.dampingPerS * timeStepS);
      records.set([row.driftMps, row.steepeningMps, keep, fromAbove, perPivot, fromBelow, 1], ROW_NUMBERS * j);
    }
  }

  assign(column: number, station: number): void {
    this.#stationAt[column] = this.#stations.byteOffset + 8 * ROW_NUMBERS * this.#grid.rows * station;
  }

  transport(fromRow = 0, toRow = this.#grid.rows): void {
    this.#kernel.call.transport(fromRow, toRow, this.#grid.timeStepS / this.#grid.columnStepM);
  }

  diffract(): void {
    this.#kernel.call.diffract();
  }

  release(): void {
    this.#kernel.release();
  }
}
