import type { Steps } from "../../../numerics/steps.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import type { Layout } from "./layout.ts";
import { mediumAt, normalOfRow } from "./medium.ts";
import { MovingWindow } from "./moving-window.ts";
import { pointAt } from "./seafloor-axes.ts";

const NODES_PER_PAUSE = 3e5;

/** The window on its way along the seafloor, with the medium passing through it. */
export class March {
  readonly window: MovingWindow;
  timeS: number;
  readonly #ocean: Ocean;
  readonly #layout: Layout;
  #nextStation = -Infinity;

  constructor(ocean: Ocean, layout: Layout) {
    this.#ocean = ocean;
    this.#layout = layout;
    this.window = new MovingWindow(layout.grid);
    this.timeS = layout.startS;
  }

  alongOf(column: number, timeS = this.timeS): number {
    const { rearM, grid } = this.#layout;
    return rearM + column * grid.columnStepM + grid.speedMps * timeS;
  }

  /** Sets both twins to a pressure given by range and depth. */
  *fill(pressureAt: (rangeM: number, depthM: number) => number): Steps<void> {
    const { axes, grid, stiffnessPa } = this.#layout;
    for (let i = 0; i < grid.columns; i++) {
      const foot = axes.footAt(this.alongOf(i));
      for (let j = 0, at = 2 * i * grid.rows; j < grid.rows; j++, at += 2)
        this.window.field.fill(pressureAt(...pointAt(foot, normalOfRow(this.#layout, j))) / stiffnessPa, at, at + 2);
      yield;
    }
  }

  *advance(): Steps<void> {
    const { columns, rows, timeStepS } = this.#layout.grid;
    yield* this.#passMedium(this.timeS + timeStepS / 2);
    const rowsPerPause = Math.ceil(NODES_PER_PAUSE / columns);
    for (let row = 0; row < rows; row += rowsPerPause) {
      this.window.transport(row, Math.min(rows, row + rowsPerPause));
      yield;
    }
    this.window.diffract();
    this.timeS += timeStepS;
  }

  /** The pressure in a column, between rows, Pa; `twin` is 0 for the nonlinear field and 1 for the linear. */
  pressureIn(column: number, normalM: number, twin: number): number {
    const { grid, waterRows, stiffnessPa } = this.#layout;
    const row = normalM / grid.rowStepM + waterRows - 0.5;
    if (row < -0.5 || row > grid.rows - 0.5 + 1e-6 || column < 0 || column >= grid.columns) return 0;
    const j = Math.max(0, Math.min(grid.rows - 2, Math.floor(row)));
    const at = 2 * (column * grid.rows + j) + twin;
    const { field } = this.window;
    return stiffnessPa * (field[at] + (row - j) * (field[at + 2] - field[at]));
  }

  *#passMedium(timeS: number): Steps<void> {
    const { grid, stationStepM, startRangeM } = this.#layout;
    const stationOf = (column: number): number => Math.round(Math.max(0, this.alongOf(column, timeS)) / stationStepM);
    for (let n = Math.max(this.#nextStation, stationOf(0)); n <= stationOf(grid.columns - 1); n++) {
      this.window.setStation(n % grid.stations, mediumAt(this.#ocean, this.#layout, n && n * stationStepM));
      this.#nextStation = n + 1;
      yield;
    }
    const spreads = this.#ocean.scenario.source.geometry === "point";
    for (let i = 0; i < grid.columns; i++) {
      this.window.assign(i, stationOf(i) % grid.stations);
      // −c₀Q/2r, which the thesis's equation for a line source lacks.
      const rangeM = Math.max(startRangeM / 2, this.alongOf(i, timeS));
      if (spreads) this.window.spreading[i] = Math.exp((-grid.speedMps * grid.timeStepS) / (2 * rangeM));
    }
  }
}
