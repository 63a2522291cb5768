/** The nodes of a model's or an atlas's horizontal grid, and where a place lies among them. */
import { DEGREE } from "../../numerics/angles.ts";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { greatest, least } from "../../numerics/arrays.ts";
import type { MapPoint } from "../opened.ts";
import { shortWay } from "./sphere.ts";

/**
 * Node i × columns + j is in row i and column j. Longitudes x and latitudes y are given for each column and each row,
 * in either order; or for each node, if the lattice is `curved`.
 */
export interface Lattice {
  readonly rows: number;
  readonly columns: number;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly curved: boolean;
  /** Three nodes for each triangle of a mesh, whose nodes are one curved row. */
  readonly triangles?: readonly number[];
}

export type Weights = readonly (readonly [node: number, weight: number])[];

/** A lattice one node wide holds this far to either side, in degrees. */
const LONE_REACH_DEG = 0.5;
const FRAME_NODES = 17;

export const placeOf = ({ x, y, columns, curved }: Lattice, node: number): MapPoint =>
  curved ? { x: x[node], y: y[node] } : { x: x[node % columns], y: y[Math.floor(node / columns)] };

/**
 * Linear between the nearest values on either side, and level for half a step beyond the ends. Longitudes may start
 * again anywhere; their widest gap lies outside the lattice, unless it is a step like the others.
 */
function alongAxis(axis: ArrayLike<number>, wanted: number, turns: boolean): Weights {
  const offsets = Array.from(axis, (value) => (turns ? shortWay(value - wanted) : value - wanted));
  if (offsets.length === 1) return Math.abs(offsets[0]) <= LONE_REACH_DEG ? [[0, 1]] : [];
  const order = [...offsets.keys()].sort((a, b) => offsets[a] - offsets[b]);
  const steps = order.slice(1).map((node, k) => offsets[node] - offsets[order[k]]);
  const next = order.findIndex((node) => offsets[node] >= 0);
  const others = [
    ...steps.filter((_, k) => k !== next - 1),
    360 - (offsets[order[order.length - 1]] - offsets[order[0]]),
  ];
  const inGap = turns && steps[next - 1] > 1.5 * greatest(others);
  if (next > 0 && !inGap) {
    const t = -offsets[order[next - 1]] / steps[next - 1];
    return [
      [order[next - 1], 1 - t],
      [order[next], t],
    ];
  }
  const nearest = order.reduce((a, b) => (Math.abs(offsets[b]) < Math.abs(offsets[a]) ? b : a));
  const step = least(offsets.map((offset) => Math.abs(offset - offsets[nearest]) || Infinity));
  return Math.abs(offsets[nearest]) <= 0.501 * step ? [[nearest, 1]] : [];
}

/** The weights of a triangle's corners that give the origin; one is negative if the origin lies outside. */
export function barycentric(a: MapPoint, b: MapPoint, c: MapPoint): number[] {
  const cross = (p: MapPoint, q: MapPoint): number => p.x * q.y - p.y * q.x;
  const areas = [cross(b, c), cross(c, a), cross(a, b)];
  const whole = areas[0] + areas[1] + areas[2];
  return areas.map((area) => area / whole);
}

/** Linear within the triangles into which each cell is cut; the nearest node's own for half a cell beyond the edge. */
function amongCurved(lattice: Lattice, place: MapPoint): Weights {
  const { rows, columns, x, y } = lattice;
  const [sine, cosine] = [Math.sin(place.y * DEGREE), Math.cos(place.y * DEGREE)];
  // As seen from straight above the place, which serves at a pole too.
  const seen = (node: number): MapPoint => {
    const lat = y[node] * DEGREE;
    const lon = (x[node] - place.x) * DEGREE;
    const facing = sine * Math.sin(lat) + cosine * Math.cos(lat) * Math.cos(lon) > 0;
    return {
      x: facing ? Math.cos(lat) * Math.sin(lon) : NaN,
      y: cosine * Math.sin(lat) - sine * Math.cos(lat) * Math.cos(lon),
    };
  };
  let nearest = -1;
  let offBy = Infinity;
  for (let node = 0; node < rows * columns; node++) {
    if (!(Math.abs(y[node] - place.y) * DEGREE < offBy)) continue;
    const { x: east, y: north } = seen(node);
    if (Math.hypot(east, north) < offBy) [nearest, offBy] = [node, Math.hypot(east, north)];
  }
  if (nearest < 0) return [];
  const row = Math.floor(nearest / columns);
  const column = nearest % columns;
  let cell = 0;
  for (let i = Math.max(0, row - 2); i < Math.min(rows - 1, row + 2); i++) {
    for (let j = Math.max(0, column - 2); j < Math.min(columns - 1, column + 2); j++) {
      const first = i * columns + j;
      const from = seen(first);
      const to = seen(first + columns + 1);
      cell = Math.max(cell, Math.hypot(to.x - from.x, to.y - from.y) || 0);
      for (const corner of [first + 1, first + columns]) {
        const weights = barycentric(from, seen(corner), to);
        if (weights.every((weight) => weight >= -1e-9))
          return [first, corner, first + columns + 1].map((node, k) => [node, weights[k]]);
      }
    }
  }
  return offBy <= (cell / 2 || LONE_REACH_DEG * DEGREE) ? [[nearest, 1]] : [];
}

/** The box about a mesh; any other lattice is its own frame. */
export function frameOf(lattice: Lattice): Lattice {
  if (!lattice.triangles) return lattice;
  const east = Array.from(lattice.x, (it) => lattice.x[0] + shortWay(it - lattice.x[0]));
  const [x, y] = [east, Array.from(lattice.y)].map((all) => linspace(least(all), greatest(all), FRAME_NODES));
  return { rows: FRAME_NODES, columns: FRAME_NODES, x, y, curved: false };
}

function amongTriangles({ x, y, triangles = [] }: Lattice, place: MapPoint): Weights {
  const seen = (node: number): MapPoint => ({ x: shortWay(x[node] - place.x), y: y[node] - place.y });
  for (let k = 0; k < triangles.length; k += 3) {
    const side = (corner: number): number => Math.sign(y[triangles[k + corner]] - place.y);
    if (Math.abs(side(0) + side(1) + side(2)) === 3) continue;
    const nodes = triangles.slice(k, k + 3);
    const [a, b, c] = nodes.map(seen);
    const weights = barycentric(a, b, c);
    const isNear = Math.abs(a.x) < 90;
    if (isNear && weights.every((weight) => weight >= -1e-3)) return nodes.map((node, i) => [node, weights[i]]);
  }
  return [];
}

/** The nodes about a place, the heaviest first; none if it is off the lattice. */
export function weightsAt(lattice: Lattice, place: MapPoint): Weights {
  const weights = lattice.curved
    ? (lattice.triangles ? amongTriangles : amongCurved)(lattice, place)
    : alongAxis(lattice.y, place.y, false).flatMap(([i, up]) =>
        alongAxis(lattice.x, place.x, true).map(([j, across]) => [i * lattice.columns + j, up * across] as const),
      );
  // Coordinates in single precision miss a node by about this much of a cell.
  return weights.filter(([, weight]) => weight > 1e-3).sort((a, b) => b[1] - a[1]);
}
