import type { Target } from "./scenario.ts";

/** Half the target's size along the track, across it and in depth. */
export function halfExtentsM(target: Target): [along: number, across: number, upright: number] {
  const half = (axis: string): number =>
    target.kind === "cylinder" && target.axis === axis ? target.lengthM / 2 : target.radiusM;
  return [half("along"), half("across"), half("upright")];
}
