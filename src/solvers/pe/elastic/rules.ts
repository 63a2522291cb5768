import type { Accuracy } from "../../results.ts";
import type { Rotation } from "./step.ts";

/**
 * `error` is allowed to the steps over the whole march; `least` is the cosine of the steepest angle carried;
 * `element` and `rise`, the height of a stair, are in the shortest wavelength.
 */
export const RULES: Readonly<Record<Accuracy, { error: number; least: number; element: number; rise: number }>> = {
  preview: { error: 0.03, least: 0.3, element: 1.4, rise: 1 / 25 },
  standard: { error: 0.004, least: 0.17, element: 1, rise: 1 / 80 },
  fine: { error: 0.0008, least: 0.1, element: 0.75, rise: 1 / 250 },
};
export type Rules = (typeof RULES)[Accuracy];

/**
 * Tried in turn until the march is stable. A layer's evanescent waves call for more rotation; its backward waves,
 * which are steep, for a higher `least`. The values are empirical.
 */
export const SAFEGUARDS: readonly (Rotation & { least: number })[] = [
  { angleDeg: 100, density: 2.4, least: 0 },
  { angleDeg: 115, density: 3, least: 0.25 },
  { angleDeg: 125, density: 4, least: 0.25 },
  { angleDeg: 115, density: 3, least: 0.5 },
  { angleDeg: 115, density: 3, least: 0.7 },
];

/** Solid layers resonate near the vertical, where their backward waves would be carried forward and grow. */
export const LEAST_OVER_LAYERS = 0.2;
