/** A rotated or sheared grid on axes that run east and north. */
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { greatest, least } from "../../numerics/arrays.ts";
import { FileError } from "../text.ts";

/** A small grid is sampled this many times finer than its cells, and a large one as finely as this many cells allow. */
const FINER = 3;
const MOST_CELLS = 16e6;
/** Gaps that a file does not declare, and that must not be blended with depths. */
const FILLS = [-9999, 9999, -99_999, -32_767, -32_768, 32_767];

/**
 * Bilinear between the centres of the cells.
 * @param matrix GeoTIFF's 4 × 4 transformation from column and row to east and north
 * @param half where in a cell its value lies
 */
export function northUp(
  name: string,
  values: Float32Array,
  columns: number,
  matrix: ArrayLike<number>,
  half: number,
): { axes: Float64Array[]; values: Float32Array } {
  const rows = values.length / columns;
  const [a, b, , x0, c, d, , y0] = Array.from(matrix);
  const area = a * d - b * c;
  const corners = [0, columns - 1].flatMap((j) => [0, rows - 1].map((i) => ({ j: j + half, i: i + half })));
  const ends = [corners.map(({ i, j }) => x0 + a * j + b * i), corners.map(({ i, j }) => y0 + c * j + d * i)];
  const [width, height] = ends.map((all) => greatest(all) - least(all));
  if (!(Math.abs(area) > 0 && Number.isFinite(width * height)) || rows < 2 || columns < 2)
    throw new FileError(name, undefined, "the grid covers no area.");
  const cell = Math.max(
    Math.min(Math.hypot(a, c), Math.hypot(b, d)) / FINER,
    Math.sqrt((width * height) / MOST_CELLS),
    (width + height) / MOST_CELLS,
  );
  const [x, y] = ends.map((all) =>
    linspace(least(all), greatest(all), Math.ceil((greatest(all) - least(all)) / cell) + 1),
  );
  const known = values.map((value) => (FILLS.includes(value) || Math.abs(value) > 1e7 ? NaN : value));
  const turned = new Float32Array(x.length * y.length).fill(NaN);
  for (let north = 0; north < y.length; north++) {
    for (let east = 0; east < x.length; east++) {
      const u = (d * (x[east] - x0) - b * (y[north] - y0)) / area - half;
      const v = (a * (y[north] - y0) - c * (x[east] - x0)) / area - half;
      if (u < -0.5 || u > columns - 0.5 || v < -0.5 || v > rows - 0.5) continue;
      const j = Math.max(0, Math.min(columns - 2, Math.floor(u)));
      const i = Math.max(0, Math.min(rows - 2, Math.floor(v)));
      const s = u - j;
      const t = v - i;
      const k = i * columns + j;
      turned[north * x.length + east] =
        (1 - t) * ((1 - s) * known[k] + s * known[k + 1]) +
        t * ((1 - s) * known[k + columns] + s * known[k + columns + 1]);
    }
  }
  return { axes: [x, y], values: turned };
}
