import type { Column, Medium } from "../../../ocean/ocean.ts";
import type { Boundary, Material } from "../../../ocean/scenario.ts";

const alike = (a: Material, b: Material): boolean =>
  (Object.keys(a) as (keyof Material)[]).every((key) => Math.abs(a[key] - b[key]) <= 1e-12 * a[key]);

/** `media`, ordered from the boundary inwards, without the stretches that only continue its half-space. */
function trimmed(media: readonly Medium[], boundary: Boundary, direction: 1 | -1, keepM: number): Medium[] {
  const [outer, ...rest] = media;
  if (boundary.kind !== "half-space") return [...media];
  const knots = direction > 0 ? outer.knotsM.toReversed() : [...outer.knotsM];
  const continues = (): boolean =>
    [0, 0.5, 1].every((t) => alike(outer.at(knots[0] + t * (knots[1] - knots[0])), boundary.material));
  while (knots.length > 2 && continues()) knots.shift();
  if (continues()) {
    if (outer.kind !== "water" && !outer.roughnessM) return trimmed(rest, boundary, direction, keepM);
    knots[0] = knots[1] + direction * Math.min(keepM, Math.abs(knots[1] - knots[0]));
  }
  const knotsM = direction > 0 ? knots.reverse() : knots;
  return [{ ...outer, knotsM, topM: knotsM[0], bottomM: knotsM[knotsM.length - 1] }, ...rest];
}

/**
 * The same column with each half-space starting where its material does. A face that reflects nothing would reflect
 * rounding errors, which a leaky wave's growth magnifies into false modes.
 * @param keepM how much is kept of a medium that cannot be dropped
 */
export function withoutTransparentFaces(column: Column, keepM: number): Column {
  const upwards = column.media.toReversed();
  const downwards = (column.belowRoughnessM ? upwards : trimmed(upwards, column.below, 1, keepM)).reverse();
  const media = downwards[0].roughnessM ? downwards : trimmed(downwards, column.above, -1, keepM);
  return { ...column, media, topM: media[0].topM, bottomM: media[media.length - 1].bottomM };
}
