/** The ranges at which the mesh has an upright line of nodes. */

import { ascending } from "../../../numerics/arrays.ts";
import type { Ocean } from "../../../ocean/ocean.ts";

/** The ocean is sampled at `beforeM` for the elements behind it and at `afterM` for those ahead: they differ at a step. */
export interface Station {
  readonly rangeM: number;
  readonly beforeM: number;
  readonly afterM: number;
}

export interface Spacing {
  /** The longest edge. */
  readonly sizeM: number;
  /** How far a meshed boundary may lie from the true one. */
  readonly toleranceM: number;
  /** No corner is kept closer than this to another. */
  readonly narrowestM: number;
}

const HAIR_M = 1e-7;
/** A steeper seafloor, if it is also narrow, is meshed as an upright cliff. */
const CLIFF_SLOPE = 3;

export const stationAt = (rangeM: number): Station => ({ rangeM, beforeM: rangeM, afterM: rangeM });

function cliffsOf({ scenario }: Ocean, { narrowestM, toleranceM }: Spacing): Station[] {
  return scenario.bathymetry.points.flatMap((after, i, points) => {
    const before = points[i - 1] ?? after;
    const width = after.rangeM - before.rangeM;
    const height = Math.abs(after.depthM - before.depthM);
    const isCliff = width < narrowestM && height > Math.max(CLIFF_SLOPE * width, toleranceM);
    const rangeM = before.rangeM + width / 2;
    return isCliff ? [{ rangeM, beforeM: before.rangeM - HAIR_M, afterM: after.rangeM + HAIR_M }] : [];
  });
}

function stepsOf({ scenario: { seabed, water } }: Ocean): Station[] {
  const starts = [
    ...seabed.segments.slice(1),
    ...(water.rangeInterpolation === "stepwise" ? water.profiles.slice(1) : []),
  ];
  return starts.map(({ rangeM }) => ({ rangeM, beforeM: rangeM - HAIR_M, afterM: rangeM + HAIR_M }));
}

/** The stations that the ocean's shape calls for from 0 to `endM`, and how far a boundary then lies from the true one. */
export function cornersOf(ocean: Ocean, endM: number, spacing: Spacing, withCliffs: boolean): [Station[], number] {
  const { toleranceM, narrowestM } = spacing;
  let movedM = 0;
  const steps = [stationAt(0)];
  const wanted = [...(withCliffs ? cliffsOf(ocean, spacing) : []), ...stepsOf(ocean)];
  for (const step of wanted.filter((it) => it.rangeM > 0 && it.rangeM < endM).sort((a, b) => a.rangeM - b.rangeM)) {
    const last = steps[steps.length - 1];
    const isApart = step.rangeM - last.rangeM >= narrowestM && step.beforeM > last.afterM;
    if (isApart) steps.push(step);
    // A step is moved away from the source, never onto it.
    else if (steps.length === 1)
      steps.push({ ...step, rangeM: Math.max(step.rangeM, narrowestM), beforeM: Math.max(0, step.beforeM) });
    else steps[steps.length - 1] = { ...last, afterM: Math.max(last.afterM, step.afterM) };
    movedM = Math.max(movedM, Math.abs(step.afterM - steps[steps.length - 1].rangeM));
  }
  const last = steps[steps.length - 1];
  steps.push(stationAt(Math.max(endM, last.afterM + narrowestM)));

  // Douglas and Peucker: keep the corner furthest from the chord, and repeat on both sides of it.
  const curves = [ocean.seafloor, ocean.surface];
  const kinksM = ascending(curves.flatMap((curve) => [...curve.knots]));
  const corners = [steps[0]];
  const pending = steps.slice(1).reverse();
  for (let first = 0; pending.length; ) {
    const [from, to] = [corners[corners.length - 1], pending[pending.length - 1]];
    while (kinksM[first] <= from.afterM) first++;
    const ends = curves.map((curve) => [curve.value(from.afterM), curve.value(to.beforeM)]);
    let best = Number.NaN;
    let bestM = toleranceM;
    let worstM = 0;
    for (let i = first; kinksM[i] < to.beforeM; i++) {
      const t = (kinksM[i] - from.afterM) / (to.beforeM - from.afterM);
      const offM = Math.max(...ends.map(([a, b], k) => Math.abs(curves[k].value(kinksM[i]) - a - t * (b - a))));
      const hasRoom = Math.min(kinksM[i] - from.rangeM, to.rangeM - kinksM[i]) >= narrowestM;
      if (hasRoom && offM > bestM) [best, bestM] = [kinksM[i], offM];
      worstM = Math.max(worstM, offM);
    }
    if (Number.isNaN(best)) {
      corners.push(to);
      pending.pop();
      movedM = Math.max(movedM, worstM);
    } else pending.push(stationAt(best));
  }
  return [corners, movedM];
}

/** The corners with evenly spaced stations between them, closer on a slope so that its edges stay short. */
export function fillBetween(ocean: Ocean, corners: readonly Station[], sizeM: number): Station[] {
  return corners.flatMap((to, i) => {
    if (i === 0) return [to];
    const from = corners[i - 1];
    const widthM = to.rangeM - from.rangeM;
    const risesM = [ocean.seafloor, ocean.surface].map((curve) => curve.value(to.beforeM) - curve.value(from.afterM));
    const count = Math.ceil(Math.hypot(widthM, ...risesM) / sizeM);
    const between = (t: number): Station => ({
      ...stationAt(from.afterM + t * (to.beforeM - from.afterM)),
      rangeM: from.rangeM + t * widthM,
    });
    return [...Array.from({ length: count - 1 }, (_, k) => between((k + 1) / count)), to];
  });
}
