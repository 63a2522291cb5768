/** The two-way method's run inside a window. */
import { relabelled } from "../../../numerics/steps.ts";
import { InputError } from "../../../ocean/errors.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import type { Implementation } from "../../core/contract.ts";
import { progress } from "../../core/progress.ts";
import type { Block, Curve, WholeResults } from "../../core/results.ts";
import type { TwoWayJob } from "../job.ts";
import type { Columns } from "./columns.ts";
import type { Layout } from "./layout.ts";

export interface TwoWayMethod<Options> extends Implementation<Options> {
  /** Whether it has the settings for a span of depth. */
  readonly spansDepth: boolean;
  /** The ocean as the method simplifies it. */
  simplify?(ocean: Ocean): Ocean;
}

/** The run's progress when the two-way method starts and ends. */
const ENTERED = 0.1;
export const SOLVED = 0.9;

function atTrueRanges({ mesh, curves }: Partial<WholeResults>, originM: number): Partial<WholeResults> {
  const moved = (curve: Curve): Curve =>
    curve.x.label === "Range" ? { ...curve, x: { ...curve.x, values: curve.x.values.map((x) => x + originM) } } : curve;
  return {
    ...(mesh && { mesh: mesh.map((value, i) => (i & 1 ? value : value + originM)) }),
    ...(curves && { curves: curves.map(moved) }),
  };
}

/** Runs the two-way method, keeping its pressures and passing on all else. */
export function* solved<Options>(
  method: TwoWayMethod<Options>,
  job: TwoWayJob<Options>,
  layout: Layout,
): Generator<Block, Columns> {
  const size = 2 * job.grid.depthsM.length;
  const columnsOf = (pressure: Float32Array = new Float32Array(0)): Float32Array[] =>
    Array.from({ length: pressure.length / size }, (_, i) => {
      const column = new Float32Array(2 * layout.depthsM.length);
      column.set(pressure.subarray(i * size, (i + 1) * size), 2 * layout.firstRow);
      return column;
    });
  const columns: Columns = { whole: [], returning: [] };
  let fraction = ENTERED;
  yield* relabelled(method.run(job, method.plan(job)), (block): Block => {
    if (block.kind === "finding") return block;
    if (block.kind === "progress") fraction = ENTERED + (SOLVED - ENTERED) * block.fraction;
    if (block.kind === "field" && !block.pressure?.every(Number.isFinite))
      throw new InputError("The two-way solution broke down in the window. Try automatic settings or another solver.");
    if (block.kind === "field") for (const column of columnsOf(block.pressure)) columns.whole.push(column);
    if (block.kind !== "results") return progress(fraction);
    const returning = block.results.maps?.find(({ name }) => name === "Returning");
    for (const column of columnsOf(returning?.field.pressure)) columns.returning.push(column);
    return { kind: "results", results: atTrueRanges(block.results, layout.frame.originM) };
  });
  return columns;
}
