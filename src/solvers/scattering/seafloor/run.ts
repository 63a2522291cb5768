import { abs } from "../../../numerics/complex/complex.ts";
import type { Implementation } from "../../core/contract.ts";
import { heldAt, progress } from "../../core/progress.ts";
import type { Block } from "../../core/results.ts";
import { omegaOf } from "./band.ts";
import { couplingAt } from "./coupling.ts";
import { curvesOf, total } from "./curves.ts";
import { radiusAt } from "./geometry.ts";
import type { Options } from "./options.ts";
import { type Plan, plan } from "./plan.ts";
import { doubts } from "./shortfalls.ts";
import { sonarEstimate } from "./sonar-equation.ts";
import { meanSquares, timesOf } from "./synthesis.ts";

/** With fewer frequencies to either side of the centre, a draft's longer pulse would wrap round. */
const FIRST_DRAFT = 24;
/** A draft's Gaussian taper falls by this many nepers to the edge of what is known. */
const DRAFT_TAPER = 10;
const LOOSEST_TOLERANCE = 0.02;

/** Frequencies go from the centre outwards, so that each draft is the true echo of a longer pulse of the same energy. */
function* run(chosen: Plan): Generator<Block, void> {
  const { scene, band, grid, periodS, frequencies } = chosen;
  const radiiM = timesOf(chosen).map((timeS) => radiusAt(scene.geometry, timeS));
  const sonar = yield* heldAt(0, sonarEstimate(scene, band, radiiM));
  yield { kind: "results", results: { curves: curvesOf(chosen, sonar) } };

  const centre = Math.floor((band.centreHz - band.lowestHz) * periodS);
  const sizes = Array.from({ length: frequencies }, (_, j) => abs(band.spectrum(omegaOf(band, periodS, j))));
  const peak = sizes.reduce((a, b) => Math.max(a, b));
  const order = sizes.map((_, j) => j).sort((a, b) => Math.abs(a - centre) - Math.abs(b - centre));
  const couplings: (Float64Array | undefined)[] = sizes.map(() => undefined);
  let draftAt = FIRST_DRAFT;
  let converged = true;
  for (const [done, j] of order.entries()) {
    const fraction = done / frequencies;
    if (Math.abs(j - centre) > draftAt && fraction < 0.8) {
      const taper = (i: number): number => Math.exp(-DRAFT_TAPER * ((i - centre) / draftAt) ** 2);
      const draft = yield* heldAt(fraction, meanSquares(chosen, couplings, taper));
      yield { kind: "results", results: { curves: curvesOf(chosen, sonar, draft) } };
      draftAt *= 2;
    }
    const tolerance = Math.min(LOOSEST_TOLERANCE, chosen.tolerance * Math.sqrt(peak / sizes[j]));
    const work = couplingAt(scene, omegaOf(band, periodS, j), grid.wavenumbersPerM, tolerance);
    const coupling = yield* heldAt(fraction, work);
    couplings[j] = coupling.values;
    converged &&= coupling.converged;
    yield progress(fraction);
  }
  const echoes = yield* heldAt(
    1,
    meanSquares(chosen, couplings, () => 1),
  );
  for (const finding of doubts(chosen, total(echoes), converged)) yield { kind: "finding", finding };
  yield { kind: "results", results: { curves: curvesOf(chosen, sonar, echoes) } };
}

export const implementation: Implementation<Options, Plan> = { plan, run: (_, chosen) => run(chosen) };
