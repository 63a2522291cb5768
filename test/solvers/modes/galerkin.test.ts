// Evans's example; the references are from a converged spectral-element solution.
import { expect, test } from "vitest";
import { legendre } from "../../../src/numerics/approximation/polynomial-families.ts";
import { add, complex, scale, sqrt, square } from "../../../src/numerics/complex/complex.ts";
import { symmetricEigenpairs } from "../../../src/numerics/eigen/symmetric-eigen.ts";
import { fluid, LOSS_TANGENT_PER_DB } from "../../../src/ocean/material.ts";
import { Ocean } from "../../../src/ocean/ocean.ts";
import { Memo } from "../../../src/solvers/core/memo.ts";
import { assemble, integralsOf } from "../../../src/solvers/modes/galerkin/assemble.ts";
import { tiedCoefficients } from "../../../src/solvers/modes/galerkin/basis.ts";
import { implementation } from "../../../src/solvers/modes/galerkin/run.ts";
import { flat, over, pekeris, waterOf } from "../../support/oceans.ts";
import { gridAt } from "../../support/runs.ts";
import { finish } from "../../support/steps.mjs";
import { expectWithin } from "../wavenumber/support.ts";

const scenario = pekeris({
  water: { ...waterOf([0, 1520], [20, 1520], [30, 1480], [200, 1480]), depthInterpolation: "inverse-square" },
  bathymetry: flat(200),
  seabed: over({ kind: "free" }, [{ thicknessM: 800, top: fluid(1600, 1500, 0.05), bottom: fluid(2000, 1500, 0.2) }]),
  source: { depthM: 50, frequencyHz: 250 },
  selection: { maxModes: 100 },
});

/** The paper interpolates the complex k² itself, which a scenario cannot say. */
function sediment(depthM) {
  const t = (depthM - 200) / 800;
  const squared = (speed, loss) => square(complex(1 / speed, (loss * LOSS_TANGENT_PER_DB) / speed));
  const { re, im } = sqrt(add(scale(squared(1600, 0.05), 1 - t), scale(squared(2000, 0.2), t)));
  return fluid(re / (re * re + im * im), 1500, im / re / LOSS_TANGENT_PER_DB);
}

function evans(order) {
  const plain = new Ocean(scenario).columnAt(0);
  const ocean = { columnAt: () => ({ ...plain, media: [plain.media[0], { ...plain.media[1], at: sediment }] }) };
  const grid = gridAt([500, 1000, 2000, 3000, 4000], [100]);
  const job = {
    scenario,
    ocean,
    grid,
    options: { order },
    accuracy: "fine",
    kinds: ["field", "modes"],
    memo: new Memo(),
    part: { index: 0, count: 1 },
  };
  const plan = implementation.plan(job);
  const blocks = [...implementation.run(job, plan)];
  return { plan, ...blocks.find((it) => it.results).results, lossDb: blocks.find((it) => it.lossDb).lossDb };
}

test("the basis has the corrected coefficients and meets all four conditions", () => {
  const domains = [
    [0, 200, 1000],
    [200, 1000, 1500],
  ].map(([a, b, rho]) => ({ knotsM: [a, b], order: 6, at: () => fluid(1500, rho) }));
  const tied = tiedCoefficients(domains, {});
  expectWithin(
    tied.slice(5).map((it) => it[1]),
    [0.0833333, -0.0555556, 0.0714286, -0.0357143, 0.0436508],
    1e-7,
  );
  for (const [m, pairs] of tied.entries()) {
    const at = (d, x, part) => {
      const p = legendre(6, x)[part];
      return (Math.floor(m / 5) === d ? p[m % 5] : 0) + pairs[2 * d] * p[5] + pairs[2 * d + 1] * p[6];
    };
    const jumps = [at(0, 1, "values") - at(1, -1, "values"), 6 * at(0, 1, "slopes") - at(1, -1, "slopes")];
    expectWithin([at(0, -1, "values"), at(1, 1, "values"), ...jumps], [0, 0, 0, 0], 1e-12);
  }
});

test("order 100 gives the paper's modes and loss, and says that the highest are unresolved", () => {
  const { modes, lossDb, plan } = evans(100);
  for (const [m, re, im] of [
    [1, 1.0612074892, 3.1311e-8],
    [10, 1.0472465633, 2.7838e-6],
    [25, 0.9847961335, 2.7542e-5],
    [50, 0.9258279956, 8.2817e-4],
  ]) {
    expect(Math.abs(modes.wavenumberRePerM[m - 1] - re)).toBeLessThan(1e-8);
    expect(Math.abs(modes.wavenumberImPerM[m - 1] / im - 1)).toBeLessThan(1e-3);
  }
  expectWithin(lossDb, [49.852, 59.335, 55.906, 64.321, 63.486], 0.02);
  expect(plan.findings[0].message).toMatch(/too low/);
});

test("order 200 converges a hundred modes", () => {
  const { modes, lossDb } = evans(200);
  expectWithin([modes.wavenumberRePerM[99], modes.wavenumberImPerM[99]], [0.8474211665, 1.6053e-3], 1e-7);
  expectWithin(lossDb, [50, 60.642, 55.637, 64.458, 63.598], 0.01);
});

test("the first hundred modes are orthonormal without conjugation", () => {
  const { guide, domains } = evans(100).plan;
  const { a, b } = finish(
    assemble(
      domains,
      domains.map((it) => finish(integralsOf(it, guide))),
      tiedCoefficients(domains, {}),
    ),
  );
  const size = 198;
  const { values, vectors } = finish(symmetricEigenpairs(a, b, size));
  const rows = [...Array(size).keys()].sort((m, n) => values[2 * n] - values[2 * m]).slice(0, 100);
  const parts = rows.map((m) =>
    [0, 1].map((part) => Float64Array.from({ length: size }, (_, j) => vectors[2 * (m * size + j) + part])),
  );
  const dot = (x, y) => x.reduce((sum, value, j) => sum + value * y[j], 0);
  let worst = 0;
  for (const [m, u] of parts.entries()) {
    const [re, im] = u.map((x) => x.map((_, i) => dot(x, b.subarray(i * size, (i + 1) * size))));
    for (const [n, [x, y]] of parts.entries()) {
      worst = Math.max(worst, Math.hypot(dot(re, x) - dot(im, y) - Number(m === n), dot(re, y) + dot(im, x)));
    }
  }
  expect(worst).toBeLessThan(1e-8);
});
