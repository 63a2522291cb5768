import type { Steps } from "../../../numerics/steps.ts";
import { Ocean } from "../../../ocean/ocean.ts";
import type { Job } from "../../core/contract.ts";
import { directionMaps, fieldBlock, type InnerRun } from "../../core/fields.ts";
import { heldAt } from "../../core/progress.ts";
import type { Block } from "../../core/results.ts";
import { type Columns, rowPicker, scaled, spreadingOf, startingField, sum } from "./columns.ts";
import { entered } from "./entry.ts";
import { type Layout, twoWayJobOf } from "./layout.ts";
import { marched } from "./one-way.ts";
import { backFrom, stretchOf, withoutSource } from "./stretch.ts";
import { SOLVED, solved, type TwoWayMethod } from "./two-way.ts";

/** The pressure at the receivers, marched from a column at an edge to ranges that lead away from it. */
function* carried(
  job: Job,
  layout: Layout,
  column: Float32Array,
  edgeM: number,
  rangesM: Float64Array,
): Steps<Float32Array[]> {
  if (!rangesM.length) return [];
  const spreading = spreadingOf(job, layout);
  const lastM = rangesM[rangesM.length - 1];
  const ocean = new Ocean(
    withoutSource(lastM < edgeM ? backFrom(job.ocean, edgeM) : stretchOf(job.ocean, edgeM, lastM)),
  );
  const receiversM = job.grid.depthsM;
  // A march's mesh ends under its deepest receiver, and must hold the whole column.
  const deeperM = layout.evenM.slice(-1).filter((depthM) => depthM > receiversM[receiversM.length - 1]);
  const march: InnerRun = {
    ocean,
    grid: {
      rangesM: rangesM.map((rangeM) => Math.abs(rangeM - edgeM)),
      depthsM: Float64Array.from([...receiversM, ...deeperM]),
    },
    accuracy: job.accuracy,
    startingField: startingField(layout, scaled(column, spreading(edgeM)), ocean),
  };
  const columns = yield* marched(march, receiversM.length);
  return columns.map((values, i) => scaled(values, 1 / spreading(rangesM[i])));
}

function joined(columns: readonly Float32Array[], job: Job): Float32Array {
  const { rangesM, depthsM } = job.grid;
  const pressure = new Float32Array(2 * rangesM.length * depthsM.length);
  for (const [i, column] of columns.entries()) pressure.set(column, 2 * i * depthsM.length);
  return pressure;
}

export function* runWindow<Options>(
  method: TwoWayMethod<Options>,
  job: Job<Options>,
  layout: Layout,
): Generator<Block, void> {
  const { frame, entryM, beforeM, withinM, beyondM, rangesM, depthsM } = layout;
  const { ocean, grid, accuracy, kinds } = job;
  const inside: Columns & { echo?: Float32Array } = frame.originM
    ? yield* entered(method, job, layout)
    : yield* solved(method, twoWayJobOf(job, layout), layout);
  if (!kinds.includes("field") && !kinds.includes("maps")) return;

  const outgoing = yield* heldAt(SOLVED, marched({ ocean, grid: { ...grid, rangesM: beforeM }, accuracy }));
  const echoes = inside.echo
    ? (yield* heldAt(SOLVED, carried(job, layout, inside.echo, entryM, beforeM.toReversed()))).reverse()
    : [];
  const leaving = inside.whole[rangesM.indexOf(frame.toM)];
  const beyond = yield* heldAt(SOLVED, carried(job, layout, leaving, frame.toM, beyondM));

  const atReceivers = rowPicker(depthsM, grid.depthsM);
  const within = (columns: Float32Array[]): Float32Array[] =>
    Array.from(withinM, (rangeM) => atReceivers(columns[rangesM.indexOf(rangeM)]));
  const before = outgoing.map((column, i) => sum(column, echoes[i]));
  const pressure = joined([...before, ...within(inside.whole), ...beyond], job);
  if (kinds.includes("maps")) {
    const returning = joined([...echoes, ...within(inside.returning)], job);
    yield directionMaps(job, sum(pressure, returning, -1), returning);
  }
  if (kinds.includes("field")) yield fieldBlock(job, pressure);
}
