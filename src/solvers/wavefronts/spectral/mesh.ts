import type { TrianglePoint } from "../../../numerics/elements/nodal-triangle.ts";
import { depthAt, type Waterway } from "../waterway.ts";

export type Point = readonly [range: number, depth: number];
export type Side = "top" | "bottom" | "near" | "far";

export interface Triangle {
  /** Turning from +x towards +z. */
  readonly vertices: readonly Point[];
  /** Beyond edge e, which runs from vertex e to the next: a side of the mesh, or the triangle with the same edge e. */
  readonly beyond: readonly (number | Side)[];
}

export const pointIn = ({ vertices: [a, b, c] }: Triangle, { r, s }: TrianglePoint): Point => [
  a[0] + r * (b[0] - a[0]) + s * (c[0] - a[0]),
  a[1] + r * (b[1] - a[1]) + s * (c[1] - a[1]),
];

/** The water between the given ranges as rows of four-sided cells that follow its boundaries, each cut in two. */
export class StripMesh {
  readonly triangles: Triangle[] = [];
  readonly ranges: readonly number[];
  readonly rows: number;
  readonly #water: Waterway;

  constructor(water: Waterway, ranges: readonly number[], rows: number) {
    [this.#water, this.ranges, this.rows] = [water, ranges, rows];
    const columns = ranges.length - 1;
    const vertex = (i: number, j: number): Point => [ranges[i], depthAt(water, ranges[i], j / rows)];
    for (let i = 0; i < columns; i++) {
      for (let j = 0; j < rows; j++) {
        const upper = 2 * (i * rows + j);
        this.triangles.push(
          {
            vertices: [vertex(i, j), vertex(i + 1, j), vertex(i, j + 1)],
            beyond: [j ? upper - 1 : "top", upper + 1, i ? upper - 2 * rows + 1 : "near"],
          },
          {
            vertices: [vertex(i + 1, j + 1), vertex(i, j + 1), vertex(i + 1, j)],
            beyond: [j + 1 < rows ? upper + 2 : "bottom", upper, i + 1 < columns ? upper + 2 * rows : "far"],
          },
        );
      }
    }
  }

  /** The triangle that holds the point at a range and a fraction σ of the way down, and the place in it. */
  locate(range: number, sigma: number): TrianglePoint & { index: number } {
    const { ranges, rows } = this;
    const i = Math.min(
      ranges.length - 2,
      ranges.findLastIndex((x) => x <= range),
    );
    const j = Math.min(rows - 1, Math.floor(sigma * rows));
    const t = (range - ranges[i]) / (ranges[i + 1] - ranges[i]);
    const near = this.#water.thickness(ranges[i]);
    const far = this.#water.thickness(ranges[i + 1]);
    const down = sigma * rows - j;
    const thickness = near + t * (far - near);
    const s = (down * thickness) / near;
    const upper = 2 * (i * rows + j);
    return t + s <= 1 ? { index: upper, r: t, s } : { index: upper + 1, r: 1 - t, s: ((1 - down) * thickness) / far };
  }
}
