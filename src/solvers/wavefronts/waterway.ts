import type { Ocean } from "../../ocean/ocean.ts";

/** All that moves a front: a strip of water between two mirrors. Lengths in metres, or any one unit. */
export interface Waterway {
  top(range: number): number;
  thickness(range: number): number;
  speed(range: number, depth: number): number;
}

/** The water of an ocean, continued level before the source and beyond `endM`. */
export function waterwayOf(ocean: Ocean, endM: number): Waterway {
  const within = (rangeM: number): number => Math.max(0, Math.min(endM, rangeM));
  const top = (rangeM: number): number => ocean.waterTopAt(within(rangeM));
  return {
    top,
    thickness: (rangeM) => ocean.seafloor.value(within(rangeM)) - top(rangeM),
    speed(rangeM, depthM) {
      const { before, after, weight } = ocean.blendAt(within(rangeM));
      const speed = ocean.profiles[before].speed(depthM);
      return weight ? speed + weight * (ocean.profiles[after].speed(depthM) - speed) : speed;
    },
  };
}

/** The depth a fraction σ of the way down the water. */
export const depthAt = (water: Waterway, range: number, sigma: number): number =>
  water.top(range) + sigma * water.thickness(range);

/** ∂c/∂x and ∂c/∂z averaged over a cell, cut to the water, so that no kink in a profile falls between nodes. */
export function speedGradient(water: Waterway, x: number, z: number, width: number, height: number): [number, number] {
  const above = Math.max(water.top(x), z - height / 2);
  const below = Math.min(depthAt(water, x, 1), z + height / 2);
  return [
    (water.speed(x + width / 2, z) - water.speed(x - width / 2, z)) / width,
    below > above ? (water.speed(x, below) - water.speed(x, above)) / (below - above) : 0,
  ];
}
