/**
 * The echo at receivers as deep as the source and as far from the targets, by reciprocity: what a load sends to a
 * receiver is the field that a source there makes at the load.
 */

import { DEGREE } from "../../../numerics/angles.ts";
import { linspace } from "../../../numerics/approximation/interpolation.ts";
import type { Station } from "../../../numerics/approximation/radial-table.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { materialAt } from "../../../ocean/ocean.ts";
import { convergenceCurve } from "../../core/progress.ts";
import { type Curve, SILENCE_DB } from "../../core/results.ts";
import type { Layout } from "./layout.ts";
import { columnsOf, footprintOf, sourcesByPlane } from "./radiation.ts";
import { incidentLattice, type Solution } from "./solve.ts";

/** dB re 1 m². In open water both are the target strength. */
export interface Echo {
  /** |echo| R², with R the distance from the source to the targets. */
  readonly overSpreadingDb: number;
  /** |echo| over the mean square of the pressure that is there without the targets. */
  readonly overIncidentDb: number;
}

/** Seen from above, anticlockwise round the targets from the source. */
export const BEARINGS_DEG = linspace(-180, 180, 181);

export function stationsAt({ centreM: [x, y] }: Layout, bearingsDeg: Iterable<number>): Station[] {
  return Array.from(bearingsDeg, (degrees): Station => {
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f(degrees * DEGREE));
    return [x - (x * cos - y * sin), y - (x * sin + y * cos)];
  });
}

function meanSquareIncident({ incident, without, withTargets: { shell } }: Solution): number {
  let sum = 0;
  for (const node of shell) {
    for (const at of [2 * node, 2 * node + 1]) sum += (incident[at] + (without?.field[at] ?? 0)) ** 2;
  }
  return sum / shell.length;
}

const decibels = (amplitude: number): number =>
  amplitude > 0 ? Math.max(-SILENCE_DB, 20 * Math.log10(amplitude)) : -SILENCE_DB;

export function* echoesAt(layout: Layout, solution: Solution, bearingsDeg: Iterable<number>): Steps<Echo[]> {
  const { ocean, centreM } = layout;
  const { depthM } = ocean.scenario.source;
  const depthsM = solution.box.axesM[2];
  const lattice = incidentLattice(layout, stationsAt(layout, bearingsDeg), footprintOf(layout));
  const table = yield* ocean.pressure({ rangesM: lattice.distancesM(), depthsM }, layout.tableAccuracy);
  const density = materialAt(ocean.column, depthM)?.densityKgM3 ?? 0;
  const sums = new Float32Array(2 * lattice.stations.length);
  for (const part of [solution.withTargets, solution.without]) {
    const factor = part === solution.withTargets ? density : -density;
    for (const [k, sources] of (part ? sourcesByPlane(layout, solution, part) : []).entries()) {
      if (sources.length) yield* lattice.addSums(columnsOf(table, depthsM.length, [k], factor), 1, sources, sums);
    }
  }
  const squaredDistance = centreM[0] ** 2 + centreM[1] ** 2 + (centreM[2] - depthM) ** 2;
  const meanSquare = meanSquareIncident(solution);
  return lattice.stations.map((_, n) => {
    const size = Math.hypot(sums[2 * n], sums[2 * n + 1]);
    return {
      overSpreadingDb: decibels(size * squaredDistance),
      overIncidentDb: decibels(meanSquare && size / meanSquare),
    };
  });
}

export const echoCurve = (title: string, x: Curve["x"], echoes: readonly Echo[]): Curve => ({
  title,
  x,
  y: { label: "Echo strength", unit: "dB re 1 m²" },
  series: [
    { name: "Spherical spreading removed", values: Float64Array.from(echoes, (it) => it.overSpreadingDb) },
    { name: "Relative to the sound at the target", values: Float64Array.from(echoes, (it) => it.overIncidentDb) },
  ],
});

export function residualCurves({ withTargets, without }: Solution): Curve[] {
  const bare = without ? [convergenceCurve("Convergence without the targets", without.residuals)] : [];
  return [convergenceCurve("Convergence", withTargets.residuals), ...bare];
}
