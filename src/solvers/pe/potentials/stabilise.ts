/** The interface rows give the coupled operator a few eigenvalues that grow. They are found, to be projected out. */

import { squaredNorm } from "../../../numerics/arrays.ts";
import type { SkylinePencil } from "../../../numerics/linear/skyline.ts";
import { seededRandom } from "../../../numerics/random.ts";
import { progress } from "../../core/progress.ts";
import type { Block } from "../../core/results.ts";
import type { LinearForm } from "./linear-form.ts";
import { crankNicolson, type Eigenpair, eigenpairFrom, projectOut } from "./sparse-march.ts";

const LEAST_GROWTH_PER_M = 1e-6;
const MOST_GROWING_WAVES = 24;
/** A gain in energy by which one wave has left the others behind. */
const DOMINANT = 1e12;
export const ROWS_PER_YIELD = 2e5;

/**
 * Marches noise, with the waves found so far removed; whatever comes to dominate it starts an exact search.
 * A wave that does not show in `steps` steps cannot matter in a march of that length either.
 */
export function* growingWaves(
  rates: readonly LinearForm[],
  pencil: SkylinePencil,
  stepM: number,
  steps: number,
): Generator<Block, Eigenpair[]> {
  const found: Eigenpair[] = [];
  const random = seededRandom(1);
  const stepsPerYield = Math.ceil(ROWS_PER_YIELD / rates.length);
  while (found.length < MOST_GROWING_WAVES) {
    const advance = crankNicolson(pencil, stepM);
    let probe: Float64Array = Float64Array.from({ length: 2 * rates.length }, () => random() - 0.5);
    let energy = 0;
    let least = Number.POSITIVE_INFINITY;
    for (let i = 0; i < steps && energy < DOMINANT * least; i++) {
      probe = projectOut(advance(probe), found);
      energy = squaredNorm(probe);
      least = Math.min(least, energy);
      if (i % stepsPerYield === 0) yield progress(0);
    }
    const pair = eigenpairFrom(rates, pencil, probe);
    // A wave that was found before is removed whole by the projection.
    if (!pair || pair.value.re <= LEAST_GROWTH_PER_M || squaredNorm(projectOut(pair.right.slice(), found)) < 0.5) break;
    found.push(pair);
  }
  return found;
}
