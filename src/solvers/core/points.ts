import { axisOf } from "../../numerics/arrays.ts";
import { type Complex, complex } from "../../numerics/complex/complex.ts";
import { InputError } from "../../ocean/errors.ts";
import type { Position, Scenario } from "../../ocean/scenario.ts";
import type { Finding } from "./results.ts";
import type { Runner, RunOptions } from "./run.ts";

export interface PointValue extends Position {
  readonly lossDb: number;
  /** Present when asked for, unless the sum is incoherent. */
  readonly pressure?: Complex;
}

export interface PointsResult {
  readonly points: PointValue[];
  readonly findings: Finding[];
}

/** Scattered points are taken this many distinct ranges × depths at a time. */
const MOST_GRID_POINTS = 2e7;

const indexOf = (values: Float64Array): Map<number, number> => new Map(Array.from(values, (value, i) => [value, i]));

/** The field at the points themselves, in their order, from a run on the grid of their ranges and depths. */
export async function evaluateAt(
  runner: Runner,
  scenario: Scenario,
  points: readonly Position[],
  options: Omit<RunOptions, "grid" | "kinds"> = {},
): Promise<PointsResult> {
  const bad = points.findIndex(
    ({ rangeM, depthM }) => !(rangeM >= 0 && depthM >= 0 && Number.isFinite(rangeM + depthM)),
  );
  if (bad >= 0) throw new InputError(`Point ${bad + 1} needs a range and a depth of 0 m or more.`);
  if (!points.length) return { points: [], findings: [] };
  const rangesM = axisOf(points.map((point) => point.rangeM));
  const depthsM = axisOf(points.map((point) => point.depthM));
  if (rangesM.length * depthsM.length > MOST_GRID_POINTS) {
    const half = points.length >> 1;
    const first = await evaluateAt(runner, scenario, points.slice(0, half), options);
    const second = await evaluateAt(runner, scenario, points.slice(half), options);
    const fresh = second.findings.filter((it) => first.findings.every(({ message }) => message !== it.message));
    return { points: [...first.points, ...second.points], findings: [...first.findings, ...fresh] };
  }
  const { field, findings } = await runner(scenario, { ...options, kinds: ["field"], grid: { rangesM, depthsM } });
  if (!field) throw new Error("A run for a field gave none");
  const [column, row] = [indexOf(rangesM), indexOf(depthsM)];
  const values = points.map(({ rangeM, depthM }): PointValue => {
    const i = (column.get(rangeM) as number) * depthsM.length + (row.get(depthM) as number);
    const pressure = field.pressure && { pressure: complex(field.pressure[2 * i], field.pressure[2 * i + 1]) };
    return { rangeM, depthM, lossDb: field.lossDb[i], ...pressure };
  });
  return { points: values, findings: [...findings] };
}
