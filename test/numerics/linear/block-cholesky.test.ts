import { expect, test } from "vitest";
import { BlockCholesky } from "../../../src/numerics/linear/block-cholesky.ts";
import { binary } from "../../../src/numerics/linear/complex-products.built.ts";
import { SparseMatrix } from "../../../src/numerics/linear/sparse-matrix.ts";
import { seededRandom } from "../../../src/numerics/random.ts";
import { Kernel } from "../../../src/numerics/simd/kernel.ts";
import { relativeError } from "../../support/compare.ts";
import { chooseSimd } from "../../support/simd.ts";

test.each([true, false])("a complex symmetric matrix with a ragged skyline is inverted (SIMD %s)", (simd) => {
  chooseSimd(simd);
  const [n, random] = [101, seededRandom(9)];
  const rows = Array.from({ length: n }, (_, i) => new Map([[i, [9, random()]]]));
  for (let i = 1; i < n; i++) {
    for (const j of [i - 1, Math.floor(i * random() ** 0.2)]) {
      const value = [random() - 0.5, random() - 0.5];
      rows[i].set(j, value);
      rows[j].set(i, value);
    }
  }
  const matrix = {
    starts: Int32Array.from({ length: n + 1 }, (_, i) => rows.slice(0, i).reduce((sum, row) => sum + row.size, 0)),
    columns: Int32Array.from(rows.flatMap((row) => [...row.keys()])),
    values: Float64Array.from(rows.flatMap((row) => [...row.values()].flat())),
  };
  const x = Float64Array.from({ length: 2 * n }, random);
  const kernel = new Kernel(binary);
  const cholesky = new BlockCholesky(kernel, matrix, 1);
  const vector = kernel.allocate(16 * cholesky.size);
  kernel.f64(vector, 2 * n).set(new SparseMatrix(matrix, n).times(x));
  Array.from(cholesky.factor());
  Array.from(cholesky.forward(vector, 1));
  cholesky.backward(vector);
  expect(relativeError(kernel.f64(vector, 2 * n), x)).toBeLessThan(1e-13);
});
