/** Pieces of a Scenario that several readers build. */

import { PiecewiseCubic } from "../numerics/approximation/interpolation.ts";
import { ascending } from "../numerics/arrays.ts";
import { rounded } from "../ocean/quantities.ts";
import type { Axis, Layer, Material, Position } from "../ocean/scenario.ts";

/** Removes the last-bit noise of a unit conversion. */
export const tidy = (value: number): number => rounded(value, 12) + 0;

export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The middle of the finite values; NaN if there are none. */
export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  return sorted[sorted.length >> 1] ?? NaN;
}

export function axisOf(positionsM: readonly number[]): Axis {
  const valuesM = ascending(positionsM.map(tidy));
  const fromM = valuesM[0];
  const toM = valuesM[valuesM.length - 1];
  const count = valuesM.length;
  const step = (toM - fromM) / (count - 1);
  const even = count > 2 && valuesM.every((value, i) => Math.abs(value - fromM - i * step) <= 1e-10 * toM);
  return even ? { fromM, toM, count } : { valuesM };
}

export const depthAlong = (points: readonly Position[]): PiecewiseCubic =>
  new PiecewiseCubic(
    points.map((point) => point.rangeM),
    points.map((point) => point.depthM),
  );

export const layerBetween = (top: Material, bottom: Material, thicknessM: number): Layer => ({
  thicknessM: tidy(thicknessM),
  top,
  ...(same(top, bottom) ? {} : { bottom }),
});

/** Joins neighbouring layers of one uniform material. */
export function joinLayers(layers: readonly Layer[]): Layer[] {
  const joined: Layer[] = [];
  for (const layer of layers) {
    const last = joined.at(-1);
    if (last && !last.bottom && !layer.bottom && !layer.roughnessM && same(last.top, layer.top)) {
      joined[joined.length - 1] = { ...last, thicknessM: tidy(last.thicknessM + layer.thicknessM) };
    } else joined.push(layer);
  }
  return joined;
}

/** Leaves out each entry that differs from the one before only in its range. */
export const withoutRepeats = <Entry extends { rangeM: number }>(entries: readonly Entry[]): Entry[] =>
  entries.filter((entry, i) => i === 0 || !same({ ...entry, rangeM: 0 }, { ...entries[i - 1], rangeM: 0 }));
