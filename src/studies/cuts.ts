/** The loss along the row and the column through a probe, computed there and not read from the nearest of a grid. */
import { type Grid, gridOf } from "../ocean/receivers.ts";
import type { Position } from "../ocean/scenario.ts";
import type { Field } from "../solvers/core/results.ts";
import { nearestIndex, partOf } from "./slices.ts";
import type { Workforce } from "./workforce.ts";

export interface CutField extends Field {
  /** Fields of one depth and of one range. Both include the probe itself. */
  readonly cuts?: { readonly probe: Position; readonly row: Field; readonly column: Field };
}

/** Closer than this share, two positions differ by rounding only. */
const SAME = 1e-12;

const holds = (values: Float64Array, value: number): boolean =>
  Math.abs(values[nearestIndex(values, value)] - value) <= SAME * value;

const including = (values: Float64Array, value: number): Float64Array =>
  holds(values, value) ? values : Float64Array.from([...values, value]).sort();

export const passesThrough = ({ rangesM, depthsM }: Grid, probe: Position): boolean =>
  holds(rangesM, probe.rangeM) && holds(depthsM, probe.depthM);

/** The grid with the probe's range and depth added. */
export const throughProbe = ({ rangesM, depthsM }: Grid, probe: Position): Grid => ({
  rangesM: including(rangesM, probe.rangeM),
  depthsM: including(depthsM, probe.depthM),
});

/** A field computed on `throughProbe(grid, probe)`, as one on `grid` with its cuts. */
export function withCuts(whole: Field, grid: Grid, probe: Position): CutField {
  const row = partOf(whole, { rangesM: whole.rangesM, depthsM: Float64Array.of(probe.depthM) });
  const column = partOf(whole, { rangesM: Float64Array.of(probe.rangeM), depthsM: whole.depthsM });
  const same = whole.lossDb.length === grid.rangesM.length * grid.depthsM.length;
  return { ...(same ? whole : partOf(whole, grid)), cuts: { probe, row, column } };
}

/** A workforce whose every field comes with its cuts, at the cost of one more row and column. */
export const cutting = (workforce: Workforce, probe: Position | undefined): Workforce =>
  probe
    ? {
        ...workforce,
        async run(scenario, options = {}) {
          const { grid = gridOf(scenario) } = options;
          const result = await workforce.run(scenario, { ...options, grid: throughProbe(grid, probe) });
          return { ...result, field: result.field && withCuts(result.field, grid, probe) };
        },
      }
    : workforce;

/** The cuts, if they are this probe's. */
export const cutsAt = ({ cuts }: CutField, { rangeM, depthM }: Position): CutField["cuts"] =>
  cuts?.probe.rangeM === rangeM && cuts.probe.depthM === depthM ? cuts : undefined;
