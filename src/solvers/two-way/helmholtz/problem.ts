import { type Complex, exp, mul, scale, sub, timesI } from "../../../numerics/complex/complex.ts";
import { addScaled, sumOfProducts } from "../../../numerics/complex/complex-array.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { type EndModes, endModes } from "./end-modes.ts";
import { type FittedGrid, fitGrid } from "./fitted-grid.ts";
import { type Guide, rangeStepOf } from "./guide.ts";
import { Operator } from "./operator.ts";
import { radiationCondition } from "./radiation.ts";

/** A guide's equations, open at both ends. */
export interface Problem {
  readonly grid: FittedGrid;
  readonly operator: Operator;
  readonly modes: readonly [EndModes, EndModes];
}

/** @param counts how many modes may pass the near end and the far one */
export function* assemble(guide: Guide, counts: readonly number[], verticalPerM: number): Steps<Problem> {
  const grid = yield* fitGrid(guide);
  const near = yield* endModes(guide, guide.startM, counts[0], verticalPerM);
  const far = yield* endModes(guide, guide.endM, counts[1], verticalPerM);
  const operator = new Operator(grid, [
    yield* radiationCondition(grid, 0, near),
    yield* radiationCondition(grid, 1, far),
  ]);
  return { grid, operator, modes: [near, far] };
}

/**
 * A column of the field some steps beyond an end, as in a plane guide. Modes that come in are traced back in phase
 * alone, since a damped one would grow without bound.
 */
export function continuation(
  { grid, operator, modes }: Problem,
  incoming: readonly Complex[],
  pressure: Float64Array,
): (side: number, steps: number) => Float64Array {
  const { guide, rows, columns } = grid;
  const stepM = rangeStepOf(guide);
  const amplitudes = operator.ends.map(({ gather }, side) =>
    gather.map((weights) => sumOfProducts(weights, pressure.subarray(2 * side * (columns - 1) * rows))),
  );
  return (side, steps) => {
    const column = new Float64Array(2 * rows);
    for (const [m, k] of modes[side].k.entries()) {
      const shape = operator.ends[side].shapes[m];
      const leaving = side ? amplitudes[1][m] : sub(amplitudes[0][m], incoming[m]);
      addScaled(column, shape, mul(leaving, exp(timesI(scale(k, steps * stepM)))));
      if (!side) addScaled(column, shape, mul(incoming[m], exp({ re: 0, im: -k.re * steps * stepM })));
    }
    return column;
  };
}
