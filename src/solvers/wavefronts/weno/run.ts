import type { Implementation } from "../../core/contract.ts";
import { type Advance, film } from "../film.ts";
import { labellingOf } from "../labels.ts";
import type { WenoOptions } from "./options.ts";
import { plan, type WenoPlan, windowAt } from "./plan.ts";
import { type Functions, WenoTransport } from "./transport.ts";

/** Empirical: the labels are waves of unit size, which a smaller ε takes for kinks and wears down. */
const SMOOTH_BELOW = 1;

export const implementation: Implementation<WenoOptions, WenoPlan> = {
  plan,
  *run(job, { survey, fan, grid }) {
    const labelling = labellingOf(survey, fan);
    const functions: Functions = {
      start: labelling.start,
      parities: labelling.parities,
      rangeSlope: [1 / survey.sourceThicknessM, 0, 0, 0],
      smoothBelow: SMOOTH_BELOW,
    };
    const moving = grid.columns > 1;
    const transport = new WenoTransport(survey.water, grid, functions, moving ? windowAt(survey, grid, 0)[1] + 1 : 1);
    const advance: Advance = function* (fromS, toS) {
      for (let remainingS = toS - fromS; remainingS > 0; remainingS = transport.step(remainingS)) {
        if (moving) transport.moveWindow(...windowAt(survey, grid, toS - remainingS));
        yield;
      }
      return transport.labels();
    };
    try {
      yield* film(job, survey, fan, advance);
    } finally {
      transport.release();
    }
  },
};
