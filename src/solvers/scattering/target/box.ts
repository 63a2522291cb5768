import { intervalOf } from "../../../numerics/approximation/interpolation.ts";
import type { Point } from "./body.ts";

/**
 * The grid round the targets. Node (i, j, k) along range, cross-range and depth has the number (k ny + j) nx + i,
 * and a cell has the number of its first corner.
 */
export class Box {
  readonly axesM: readonly Float64Array[];
  readonly strides: Point;
  readonly size: number;
  /** From a cell to each of its corners; bit d of the corner's index is its step along axis d. */
  readonly corners: readonly number[];

  constructor(axesM: readonly Float64Array[]) {
    const [nx, ny, nz] = axesM.map((axis) => axis.length);
    this.axesM = axesM;
    this.strides = [1, nx, nx * ny];
    this.size = nx * ny * nz;
    this.corners = Array.from({ length: 8 }, (_, c) => (c & 1) + ((c >> 1) & 1) * nx + (c >> 2) * nx * ny);
  }

  nodeAt(i: number, j: number, k: number): number {
    return i + j * this.strides[1] + k * this.strides[2];
  }

  indexOf(node: number, axis: number): number {
    return Math.floor(node / this.strides[axis]) % this.axesM[axis].length;
  }

  positionM(node: number): Point {
    const [x, y, z] = this.axesM;
    return [x[this.indexOf(node, 0)], y[this.indexOf(node, 1)], z[this.indexOf(node, 2)]];
  }

  sidesM(cell: number): Point {
    const low = this.positionM(cell);
    const high = this.positionM(cell + this.corners[7]);
    return [high[0] - low[0], high[1] - low[1], high[2] - low[2]];
  }

  /** The cell along an axis that holds a coordinate, or the nearest. */
  intervalAt(axis: number, atM: number): number {
    return intervalOf(this.axesM[axis], atM);
  }

  spans(axis: number, atM: number): boolean {
    const nodes = this.axesM[axis];
    return atM >= nodes[0] && atM <= nodes[nodes.length - 1];
  }
}
