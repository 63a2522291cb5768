/** Depths at scattered places, or at the nodes of a curved lattice, as a raster: linear within triangles. */
import { DEGREE } from "../../numerics/angles.ts";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { greatest, least } from "../../numerics/arrays.ts";
import { median } from "../assemble.ts";
import { barycentric } from "../places/lattice.ts";
import { shortWay } from "../places/sphere.ts";
import type { Reading } from "../reading.ts";
import { FileError } from "../text.ts";
import type { Raster } from "./raster.ts";

export interface Soundings extends Pick<Raster, "name" | "sign" | "utmZone"> {
  /** In degrees if `geographic`, else in metres. */
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly geographic: boolean;
  readonly values: number[];
  /** The length of a row, if the places are the nodes of a lattice. */
  readonly columns?: number;
  /** Three places for each triangle, if they are the nodes of a mesh. */
  readonly triangles?: readonly number[];
}

const MOST_CELLS = 4e6;
const FEWEST_CELLS_ACROSS = 200;
/** A triangle whose side is this many times the usual, and this much of the whole area's diagonal, spans a gap. */
const GAP = { ofUsual: 6, ofDiagonal: 0.1 };

function latticeTriangles(rows: number, columns: number): number[] {
  const corners: number[] = [];
  for (let first = 0; first < (rows - 1) * columns; first++) {
    const opposite = first + columns + 1;
    if (opposite % columns) corners.push(first, first + 1, opposite, first, first + columns, opposite);
  }
  return corners;
}

/** Calls back for each node of the axes that lies in the triangle, with the weights of its corners. */
function fill(
  corners: readonly { x: number; y: number }[],
  [x, y]: readonly Float64Array[],
  set: (index: number, weights: number[]) => void,
): void {
  const span = (axis: Float64Array, values: number[]): number[] =>
    [least(values), greatest(values)].map((value) => (value - axis[0]) / (axis[1] - axis[0]));
  const [[left, right], [low, high]] = [
    span(
      x,
      corners.map((it) => it.x),
    ),
    span(
      y,
      corners.map((it) => it.y),
    ),
  ];
  for (let i = Math.max(0, Math.ceil(low - 1e-6)); i <= high + 1e-6 && i < y.length; i++) {
    for (let j = Math.max(0, Math.ceil(left - 1e-6)); j <= right + 1e-6 && j < x.length; j++) {
      const [a, b, c] = corners.map((it) => ({ x: it.x - x[j], y: it.y - y[i] }));
      const weights = barycentric(a, b, c);
      if (weights.every((weight) => weight >= -1e-6)) set(i * x.length + j, weights);
    }
  }
}

export async function rasterOf(soundings: Soundings, reading: Reading): Promise<Raster> {
  const { name, sign, utmZone, y, geographic, values, columns } = soundings;
  const origin = soundings.x.find(Number.isFinite) ?? 0;
  const x = geographic ? soundings.x.map((it) => origin + shortWay(it - origin)) : soundings.x;
  const [[west, east], [south, north]] = [x, y].map((all) =>
    [least, greatest].map((end) => end(all.filter(Number.isFinite))),
  );
  const shrink = geographic ? Math.cos(((south + north) / 2) * DEGREE) : 1;
  const width = shrink * (east - west);
  const height = north - south;
  const flat = (): FileError => new FileError(name, undefined, "the soundings cover no area.");
  if (!(width > 0 && height > 0 && Number.isFinite(width * height))) throw flat();

  const triangles =
    soundings.triangles ??
    (columns
      ? latticeTriangles(x.length / columns, columns)
      : (await import("d3-delaunay")).Delaunay.from(
          x.keys(),
          (i) => (shrink * (x[i] - west)) / height,
          (i) => (y[i] - south) / height,
        ).triangles);
  const nodesOf = (triangle: number): number[] => [0, 1, 2].map((k) => triangles[3 * triangle + k]);
  const sides = Array.from({ length: triangles.length / 3 }, (_, triangle) =>
    greatest(
      nodesOf(triangle).map((a, k, all) =>
        Math.hypot(shrink * (x[a] - x[all[(k + 1) % 3]]), y[a] - y[all[(k + 1) % 3]]),
      ),
    ),
  );
  const usual = median(sides);
  if (!(usual > 0)) throw flat();
  const longest = soundings.triangles
    ? Infinity
    : Math.max(GAP.ofUsual * usual, GAP.ofDiagonal * Math.hypot(width, height));

  const fine = Math.min(usual / 3, Math.max(width, height) / FEWEST_CELLS_ACROSS);
  const cell = Math.max(fine, Math.sqrt((width * height) / MOST_CELLS), (width + height) / MOST_CELLS);
  const axes = [
    linspace(west, east, Math.ceil(width / cell) + 1),
    linspace(south, north, Math.ceil(height / cell) + 1),
  ];
  const filled = new Float32Array(axes[0].length * axes[1].length).fill(NaN);
  for (const [triangle, side] of sides.entries()) {
    if (!(side <= longest)) continue;
    const nodes = nodesOf(triangle);
    fill(
      nodes.map((node) => ({ x: x[node], y: y[node] })),
      axes,
      (index, weights) => {
        filled[index] = weights.reduce((sum, weight, k) => sum + weight * values[nodes[k]], 0);
      },
    );
  }
  reading.note(
    "changed",
    `The ${x.length} depths of ${name} are interpolated onto a regular grid, linearly within triangles.`,
  );
  return { name, x: axes[0], y: axes[1], values: filled, sign, utmZone, unit: geographic ? "degrees" : 1 };
}
