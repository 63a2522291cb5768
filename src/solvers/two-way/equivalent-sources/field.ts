/** The pressure under one surface: a solve for each transverse wavenumber, summed at the receivers. */

import { chebyshevBasis, type LagrangeBasis } from "../../../numerics/approximation/lagrange.ts";
import { scale } from "../../../numerics/complex/complex.ts";
import { addScaled, addToEntry, entry, weightedSum } from "../../../numerics/complex/complex-array.ts";
import { during, type Work } from "../../../numerics/steps.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { freeField, NEAREST_DISTANCE_M, sourceStrength } from "../../../ocean/source.ts";
import type { Curve } from "../../core/results.ts";
import { Green, type Refraction } from "./green.ts";
import { type Layout, mediumAt } from "./layout.ts";
import { partsOf, partsSeenFrom } from "./parts.ts";
import { residualCurves, solveStrengths } from "./system.ts";
import { type TransverseNode, weightAt } from "./transverse.ts";

export interface Wanted extends Grid {
  readonly crossRangesM: Float64Array;
  readonly partCount: number;
  readonly nodes: readonly TransverseNode[];
  /** Called once, with the residuals of the first solve. */
  readonly onResiduals?: (curves: Curve[]) => void;
}

/** The receivers of one column that lie in one medium. */
interface Stretch {
  readonly medium: number;
  readonly first: number;
  readonly depthsM: Float64Array;
}

function stretchesAt({ boundaries, stack }: Layout, rangeM: number, depthsM: Float64Array): Stretch[] {
  const faces = boundaries.map((it) => it.depthAt(rangeM));
  const isSilent = (z: number): boolean => faces.some((face, i) => face === z && stack.conditions[i] === "free");
  const media = Array.from(depthsM, (z) => (isSilent(z) ? -1 : mediumAt(faces, z)));
  return stack.media.flatMap((_, medium) => {
    const first = media.indexOf(medium);
    return first < 0 ? [] : [{ medium, first, depthsM: depthsM.subarray(first, media.lastIndexOf(medium) + 1) }];
  });
}

/** Enough Chebyshev points for the field over a height: five to a wavelength, where π would just do. */
export const samplesOver = (heightM: number, wavelengthM: number): number =>
  Math.ceil((5 * heightM) / wavelengthM) + 10;

/** Chebyshev points that span the depths, unless the depths themselves are fewer. */
function basisOver(depthsM: Float64Array, wavelengthM: number): LagrangeBasis | undefined {
  const bottomM = depthsM[depthsM.length - 1];
  const count = samplesOver(bottomM - depthsM[0], wavelengthM);
  return count < depthsM.length ? chebyshevBasis(depthsM[0], bottomM, count) : undefined;
}

/** For each part, the pressure laid out as in a Volume. Yields the fraction done. */
export function* pressureOf(
  layout: Layout,
  source: Scenario["source"],
  wanted: Wanted,
  refraction?: Refraction,
): Work<Float64Array[]> {
  const { rangesM, depthsM, crossRangesM, nodes, partCount } = wanted;
  const { k } = layout.stack.media[layout.sourceMedium];
  const { inflow } = layout.stack;
  const columns = Array.from(rangesM, (rangeM) =>
    stretchesAt(layout, rangeM, depthsM).map((stretch) => {
      const basis = basisOver(stretch.depthsM, layout.stack.wavelengthM);
      const points = basis?.nodes ?? stretch.depthsM;
      const sums = Array.from({ length: partCount }, () => new Float64Array(2 * crossRangesM.length * points.length));
      return { ...stretch, basis, points, sums };
    }),
  );
  for (const [n, node] of nodes.entries()) {
    const greens = layout.stack.media.map(
      (_, medium) => new Green(layout, medium, node.ky, medium ? undefined : refraction),
    );
    try {
      const strengths = yield* during(n / nodes.length, (n + 0.5) / nodes.length, solveStrengths(layout, greens));
      if (n === 0 && wanted.onResiduals) {
        wanted.onResiduals(yield* during(0, 0.5 / nodes.length, residualCurves(layout, greens, strengths)));
      }
      const parts = partsOf(layout, strengths, partCount);
      const weights = Array.from(crossRangesM, (y) => scale(weightAt(node, y), inflow ? 1 : sourceStrength(source, k)));
      for (const [i, column] of columns.entries()) {
        for (const { medium, points, sums } of column) {
          const seen = partsSeenFrom(rangesM[i], parts[medium], layout.emitters[medium], layout.stack.wavelengthM);
          const fields = greens[medium].column(rangesM[i], points, seen);
          for (const [part, field] of fields.entries()) {
            for (const [c, weight] of weights.entries())
              addScaled(sums[part].subarray(c * field.length), field, weight);
          }
        }
        yield (n + 0.5 + (0.5 * i) / columns.length) / nodes.length;
      }
    } finally {
      for (const green of greens) green.release();
    }
  }

  const size = 2 * rangesM.length * crossRangesM.length * depthsM.length;
  const pressures = Array.from({ length: partCount }, () => new Float64Array(size));
  for (const [i, column] of columns.entries()) {
    for (const { medium, first, depthsM: depths, basis, points, sums } of column) {
      const weights = new Float64Array(points.length);
      for (const [j, z] of depths.entries()) {
        basis?.basisAt(z, weights);
        for (const [c, y] of crossRangesM.entries()) {
          const at = (i * crossRangesM.length + c) * depthsM.length + first + j;
          const row = c * points.length;
          for (const [part, sum] of sums.entries()) {
            addToEntry(pressures[part], at, basis ? weightedSum(weights, sum, row, 1) : entry(sum, row + j));
          }
          if (inflow || medium !== layout.sourceMedium) continue;
          const distanceM = Math.max(NEAREST_DISTANCE_M, Math.hypot(rangesM[i], y, z - source.depthM));
          addToEntry(pressures[0], at, freeField(source, k, distanceM));
        }
      }
    }
    yield 1;
  }
  return pressures;
}
