/** The boundary conditions as a linear system for the strengths (He et al., equation 8 and appendix A). */
import { abs, complex } from "../../../numerics/complex/complex.ts";
import { sumOfProducts } from "../../../numerics/complex/complex-array.ts";
import { DenseLu } from "../../../numerics/linear/dense-lu.ts";
import { hankel1 } from "../../../numerics/special/hankel.ts";
import type { Work } from "../../../numerics/steps.ts";
import { during } from "../../../numerics/steps.ts";
import type { Curve } from "../../core/results.ts";
import type { BoundaryPoint } from "./boundary.ts";
import type { Green } from "./green.ts";
import type { Layout } from "./layout.ts";

const ASSEMBLY_SHARE = 0.4;

const rowsFor = ({ unknowns }: Layout): Float64Array[] => [0, 1].map(() => new Float64Array(2 * (unknowns + 1)));

/** The jumps in p and in (1/ρ) ∂p/∂n that must vanish at a point, as rows over the unknowns and the true source. */
function conditionsAt(
  layout: Layout,
  greens: readonly Green[],
  boundary: number,
  point: BoundaryPoint,
  rows: readonly Float64Array[],
): Float64Array[] {
  const { media, conditions } = layout.stack;
  const pressure = rows[0].fill(0);
  const displacement = rows[1].fill(0);
  for (const medium of [boundary - 1, boundary].filter((i) => media[i])) {
    const sign = medium < boundary ? 1 : -1;
    const weight = (sign * media[0].densityKgM3) / (media[medium].densityKgM3 * media[0].k.re);
    const { emitters, values, slopes } = greens[medium];
    greens[medium].evaluate(point);
    for (let j = 0; j < emitters.length; j++) {
      const at = 2 * emitters[j].unknown;
      pressure[at] += sign * values[2 * j];
      pressure[at + 1] += sign * values[2 * j + 1];
      displacement[at] += weight * slopes[2 * j];
      displacement[at + 1] += weight * slopes[2 * j + 1];
    }
  }
  return { free: [pressure], rigid: [displacement], matched: [pressure, displacement] }[conditions[boundary]];
}

/** The strengths for a true source of strength 1, which comes last. Yields the fraction done. */
export function* solveStrengths(layout: Layout, greens: readonly Green[]): Work<Float64Array> {
  const n = layout.unknowns;
  const lu = new DenseLu(n);
  try {
    const right = new Float64Array(2 * n);
    const rows = rowsFor(layout);
    let row = 0;
    for (const [boundary, { nodes }] of layout.boundaries.entries()) {
      for (const node of nodes) {
        for (const condition of conditionsAt(layout, greens, boundary, node, rows)) {
          lu.matrix.set(condition.subarray(0, 2 * n), 2 * n * row);
          right.set([-condition[2 * n], -condition[2 * n + 1]], 2 * row++);
        }
        if (row % 8 < 2) yield (ASSEMBLY_SHARE * row) / n;
      }
    }
    yield* during(ASSEMBLY_SHARE, 1, lu.factor());
    return Float64Array.of(...lu.solve(right), 1, 0);
  } finally {
    lu.release();
  }
}

/** What is left of the conditions halfway between nodes, over the direct field of a line source at that distance, or an inflow's peak. */
export function* residualCurves(layout: Layout, greens: readonly Green[], strengths: Float64Array): Work<Curve[]> {
  const { sourceDepthM, media, inflow } = layout.stack;
  const curves: Curve[] = [];
  const rows = rowsFor(layout);
  for (const [boundary, { midpoints }] of layout.boundaries.entries()) {
    const values = new Float64Array(midpoints.length);
    for (const [i, point] of midpoints.entries()) {
      const jumps = conditionsAt(layout, greens, boundary, point, rows).map((row) =>
        abs(sumOfProducts(row, strengths)),
      );
      const direct = abs(hankel1(0, complex(media[0].k.re * Math.hypot(point.x, point.z - sourceDepthM)))) / 4;
      values[i] = Math.hypot(...jumps) / (inflow ? inflow.peak || 1 : direct);
      if (i % 8 === 0) yield 1;
    }
    const name = ["surface", "seafloor"][boundary] ?? `base of layer ${boundary - 1}`;
    curves.push({
      title: `Residual on the ${name}`,
      x: { label: "Range", unit: "m", values: Float64Array.from(midpoints, ({ x }) => x) },
      y: { label: "Residual over the direct field", unit: "", logarithmic: true },
      series: [{ name: "Between nodes", values }],
    });
  }
  return curves;
}
