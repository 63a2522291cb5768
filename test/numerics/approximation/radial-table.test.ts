import { expect, test } from "vitest";
import { RadialLattice } from "../../../src/numerics/approximation/radial-table.ts";
import { seededRandom } from "../../../src/numerics/random.ts";
import { relativeError } from "../../support/compare.ts";
import { chooseSimd } from "../../support/simd.ts";

test.each([true, false])("sums of spherical waves from a table are those taken one by one (SIMD %s)", (simd) => {
  chooseSimd(simd);
  const [random, heights] = [seededRandom(5), [0.4, 1, 3]];
  const wave = (r, z) => [Math.cos, Math.sin].map((f) => f(2 * Math.PI * Math.hypot(r, z)) / Math.hypot(r, z));
  const points = Array.from({ length: 7 }, () => [random(), random(), random(), random()]);
  const stations = [0.5, 1.2, 40, 2, 900].map((x) => [x, 0.3]);
  const lattice = new RadialLattice(stations, { lowM: [0, 0], highM: [1, 1] }, 1 / 12, 0.05);
  const table = Float32Array.from([...lattice.distancesM()].flatMap((r) => heights.flatMap((z) => wave(r, z))));
  const sums = new Float32Array(6 * stations.length);
  Array.from(lattice.addSums(table, 3, Float64Array.from(points.flat()), sums));
  for (const [s, [x, y]] of stations.entries()) {
    const exact = heights.flatMap((z) =>
      points.reduce(
        ([re, im], [px, py, a, b]) => {
          const [c, d] = wave(Math.hypot(px - x, py - y), z);
          return [re + a * c - b * d, im + a * d + b * c];
        },
        [0, 0],
      ),
    );
    // Lagrange's six points err by 5 (kΔ)⁶/1024 = 1e-4 of each wave.
    expect(relativeError(sums.subarray(6 * s, 6 * s + 6), exact)).toBeLessThan(3e-4);
  }
  expect(lattice.rows).toBeLessThan(200);
});
