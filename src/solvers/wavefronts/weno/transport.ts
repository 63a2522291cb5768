/**
 * φ_t + c cos θ φ_x + c sin θ φ_z + (c_x sin θ − c_z cos θ) φ_θ = 0 by WENO5 and TVD Runge–Kutta 3, for four functions
 * at once, on a window of columns whose rows follow the boundaries: σ = (z − top)/thickness.
 * Martinelli (2012), Commun. Comput. Phys. 12, 1359–1391.
 */

import { wenoInterpolationTable } from "../../../numerics/approximation/weno.ts";
import { Kernel } from "../../../numerics/simd/kernel.ts";
import type { LabelGrid, Labels } from "../labels.ts";
import { depthAt, speedGradient, type Waterway } from "../waterway.ts";
import { binary, type Exports } from "./weno.built.ts";

export interface PhaseGrid {
  /** Column i is at firstRange + i × rangeStep. */
  readonly firstRange: number;
  readonly rangeStep: number;
  /** The most columns in the window. A single one stands for all, in water that does not change with range. */
  readonly columns: number;
  readonly rows: number;
  readonly angles: number;
  /** Angles are kept this far either side of level; π is the whole circle. */
  readonly bandRad: number;
  readonly double: boolean;
}

export interface Functions {
  start(range: number, sigma: number, angleRad: number): Labels;
  /** What each is multiplied by on reflection from the top, and from the bottom. */
  readonly parities: readonly [Labels, Labels];
  /** Each one's slope in range where the window ends. */
  readonly rangeSlope: Labels;
  /** ε: squared second differences below this count as smooth. */
  readonly smoothBelow: number;
}

interface Column {
  /** Nodes crossed per second, summed over the axes, at most. */
  readonly pace: number;
  /** For the top and the bottom: the turn 2β on reflection in whole nodes, and the address of a table for the rest. */
  readonly walls: readonly { readonly shift: number; readonly table: number }[];
  readonly flow: number;
}

/** The scheme is stable up to 1.43. */
export const COURANT = 1.2;
export const GHOSTS = 3;
const TABLE_LENGTH = 12;

export class WenoTransport {
  readonly #kernel = new Kernel<Exports>(binary);
  readonly #water: Waterway;
  readonly #grid: PhaseGrid;
  readonly #size: number;
  readonly #rowBytes: number;
  readonly #columnBytes: number;
  /** The functions, and two stages: each the address of the window's first column. */
  readonly #fields: number[];
  readonly #flows: number;
  readonly #tables: number;
  readonly #parities: number[];
  readonly #window: Column[] = [];
  #first = 0;

  constructor(water: Waterway, grid: PhaseGrid, functions: Functions, columnCount = grid.columns) {
    const { rows, angles, columns, double } = grid;
    const kernel = this.#kernel;
    [this.#water, this.#grid, this.#size] = [water, grid, double ? 8 : 4];
    this.#rowBytes = 4 * this.#size * (angles + 2 * GHOSTS);
    this.#columnBytes = this.#rowBytes * (rows + 2 * GHOSTS);
    const field = (): number =>
      kernel.allocate((columns + 2 * GHOSTS) * this.#columnBytes) + GHOSTS * this.#columnBytes;
    this.#fields = [field(), field(), field()];
    this.#flows = kernel.allocate(40 * rows * columns);
    this.#tables = kernel.allocate(2 * TABLE_LENGTH * this.#size * columns);
    const stored = (values: readonly number[]): number =>
      kernel.store(double ? Float64Array.from(values) : Float32Array.from(values));
    const directions = Float64Array.from({ length: 2 * angles }, (_, i) =>
      (i % 2 ? Math.sin : Math.cos)(this.angleRad(i >> 1)),
    );
    const columnStep = stored(functions.rangeSlope.map((slope) => slope * grid.rangeStep));
    kernel.call.configure(rows, angles, +double, functions.smoothBelow, kernel.store(directions), columnStep);
    this.#parities = functions.parities.map(stored);

    for (let i = 0; i < columnCount; i++) {
      this.#window.push(this.#prepareColumn(i));
      for (let j = 0; j < rows; j++) {
        const row = this.#view(this.#fields[0] + i * this.#columnBytes + (j + GHOSTS) * this.#rowBytes, this.#rowBytes);
        for (let k = 0; k < angles; k++)
          row.set(functions.start(this.#range(i), (j + 0.5) / rows, this.angleRad(k)), 4 * (k + GHOSTS));
      }
    }
  }

  get angleStepRad(): number {
    return (2 * this.#grid.bandRad) / this.#grid.angles;
  }

  angleRad(k: number): number {
    return (k + 0.5) * this.angleStepRad - this.#grid.bandRad;
  }

  /** Drops the columns before `first`, and continues the functions up to column `last`. */
  moveWindow(first: number, last: number): void {
    const values = this.#fields[0];
    const bytes = this.#columnBytes;
    const dropped = Math.min(first - this.#first, this.#window.length - 1);
    if (dropped > 0) {
      this.#view(values, this.#window.length * bytes).copyWithin(0, (dropped * bytes) / this.#size);
      this.#window.splice(0, dropped);
      this.#first += dropped;
    }
    for (let i = this.#window.length; this.#first + i <= last && i < this.#grid.columns; i++) {
      this.#kernel.call.extend(values + (i - 1) * bytes, values + i * bytes, 1);
      this.#window.push(this.#prepareColumn(this.#first + i));
    }
  }

  /** Takes the longest stable step that divides the time that remains, and returns what then remains. */
  step(remainingS: number, courant = COURANT): number {
    const steps = Math.ceil((remainingS * Math.max(...this.#window.map((column) => column.pace))) / courant);
    const dt = remainingS / steps;
    const [values, a, b] = this.#fields;
    for (const [from, to, weight] of [
      [values, a, 1],
      [a, b, 1 / 4],
      [b, values, 2 / 3],
    ]) {
      this.#fillGhosts(from);
      for (const [i, { flow }] of this.#window.entries()) {
        const at = i * this.#columnBytes;
        this.#kernel.call.stage(from + at, values + at, to + at, flow, +(this.#grid.columns === 1), dt, weight);
      }
    }
    return steps > 1 ? remainingS - dt : 0;
  }

  /** A view of the window with one ghost column after it and one ghost row at each boundary, until the next step. */
  labels(): LabelGrid {
    const { rows, angles, bandRad } = this.#grid;
    const values = this.#fields[0];
    const count = this.#window.length;
    this.#fillGhosts(values);
    this.#kernel.call.closeAngles(values, count * (rows + 2 * GHOSTS), +(bandRad === Math.PI));
    this.#kernel.call.extend(values + (count - 1) * this.#columnBytes, values + count * this.#columnBytes, 1);
    return {
      values: this.#view(
        values + (GHOSTS - 1) * this.#rowBytes + 4 * GHOSTS * this.#size,
        (count + 1) * this.#columnBytes,
      ),
      rangesM: Array.from({ length: count + 1 }, (_, i) => this.#range(this.#first + i)),
      sigmas: Array.from({ length: rows + 2 }, (_, j) => (j - 0.5) / rows),
      firstAngleRad: this.angleRad(0),
      angleStepRad: this.angleStepRad,
      angleCount: bandRad === Math.PI ? angles + 1 : angles,
      columnStride: this.#columnBytes / this.#size,
      rowStride: this.#rowBytes / this.#size,
    };
  }

  release(): void {
    this.#kernel.release();
  }

  #range(column: number): number {
    return this.#grid.firstRange + column * this.#grid.rangeStep;
  }

  #view(address: number, bytes: number): Float32Array | Float64Array {
    return this.#grid.double ? this.#kernel.f64(address, bytes / 8) : this.#kernel.f32(address, bytes / 4);
  }

  #fillGhosts(field: number): void {
    const { call } = this.#kernel;
    const { rows, bandRad, columns } = this.#grid;
    const rowBytes = this.#rowBytes;
    const columnBytes = this.#columnBytes;
    const periodic = +(bandRad === Math.PI);
    for (const [i, { walls }] of this.#window.entries()) {
      const top = field + i * columnBytes + GHOSTS * rowBytes;
      call.closeAngles(top, rows, periodic);
      for (const [side, { shift, table }] of walls.entries()) {
        const edge = top + side * (rows - 1) * rowBytes;
        const inwards = side ? -rowBytes : rowBytes;
        for (let g = 0; g < GHOSTS; g++)
          call.reflect(edge + g * inwards, edge - (g + 1) * inwards, shift, table, this.#parities[side], periodic);
      }
    }
    if (columns === 1) return;
    const last = field + (this.#window.length - 1) * columnBytes;
    for (let g = 1; g <= GHOSTS; g++) {
      call.extend(field, field - g * columnBytes, -g);
      call.extend(last, last + g * columnBytes, g);
    }
  }

  #prepareColumn(index: number): Column {
    const water = this.#water;
    const { rows, rangeStep: dx, columns, bandRad } = this.#grid;
    const x = this.#range(index);
    const slot = index % columns;
    const dTheta = this.angleStepRad;
    const width = columns === 1 ? 1e-9 * dx : dx;
    const dz = water.thickness(x) / rows;
    const slope = (sigma: number): number =>
      (depthAt(water, x + width / 2, sigma) - depthAt(water, x - width / 2, sigma)) / width;
    const flow = this.#flows + 40 * rows * slot;
    const velocities = this.#kernel.f64(flow, 5 * rows);
    let pace = 0;
    for (let j = 0; j < rows; j++) {
      const z = depthAt(water, x, (j + 0.5) / rows);
      const c = water.speed(x, z);
      const [cx, cz] = speedGradient(water, x, z, width, dz);
      const row = [c / dx, (-c * slope((j + 0.5) / rows)) / dz, c / dz, -cz / dTheta, cx / dTheta];
      velocities.set(row, 5 * j);
      const [along, tilt, down, turnCos, turnSin] = row.map(Math.abs);
      pace = Math.max(pace, greatestPace(along + tilt + turnCos, down + turnSin, bandRad));
    }
    const walls = [0, 1].map((side) => {
      const turn = (2 * Math.atan(slope(side))) / dTheta;
      const shift = Math.round(turn);
      if (turn === shift) return { shift, table: 0 };
      const table = this.#tables + (2 * slot + side) * TABLE_LENGTH * this.#size;
      this.#view(table, TABLE_LENGTH * this.#size).set(wenoInterpolationTable(turn - shift + 0.5).flat());
      return { shift, table };
    });
    return { pace, walls, flow };
  }
}

/** The greatest of a |cos θ| + b |sin θ| in the band. */
export function greatestPace(a: number, b: number, bandRad: number): number {
  const angle = Math.min(bandRad, Math.atan2(b, a));
  return a * Math.cos(angle) + b * Math.sin(angle);
}
