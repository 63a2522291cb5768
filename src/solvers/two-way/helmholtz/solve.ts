import { gmres } from "../../../numerics/linear/gmres.ts";
import type { Operator } from "./operator.ts";
import type { SchurMethod } from "./options.ts";
import { Preconditioner } from "./preconditioner.ts";

export interface Iteration {
  readonly method: SchurMethod;
  readonly tolerance: number;
  readonly restart: number;
}

export interface Solution {
  /** At the grid's nodes, interleaved. */
  readonly pressure: Float64Array;
  /** ‖B p − load‖ / ‖load‖, computed afresh. */
  readonly residual: number;
}

export const MOST_ITERATIONS = 1000;

/** Starts from M⁻¹ load. Yields the residual after each iteration, and nothing for a mere pause. */
export function* solve(
  operator: Operator,
  load: Float64Array,
  { method, tolerance, restart }: Iteration,
): Generator<number | undefined, Solution> {
  const preconditioner = new Preconditioner(operator, method);
  try {
    yield* preconditioner.factor();
    const pressure = new Float64Array(load.length);
    yield* preconditioner.apply(load, pressure);
    const residual = yield* gmres((x, y) => operator.apply(x, y), load, pressure, {
      tolerance,
      restart,
      mostIterations: MOST_ITERATIONS,
      precondition: (x, y) => preconditioner.apply(x, y),
      flexible: method === "iterative",
    });
    return { pressure, residual };
  } finally {
    preconditioner.release();
  }
}
