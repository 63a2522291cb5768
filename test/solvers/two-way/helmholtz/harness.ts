import { add, mul, ONE, ZERO } from "../../../../src/numerics/complex/complex.ts";
import { entry } from "../../../../src/numerics/complex/complex-array.ts";
import { DenseLu } from "../../../../src/numerics/linear/dense-lu.ts";
import { faceDepths, locate } from "../../../../src/solvers/two-way/helmholtz/guide.ts";
import { assemble } from "../../../../src/solvers/two-way/helmholtz/problem.ts";
import { incomingLoad } from "../../../../src/solvers/two-way/helmholtz/radiation.ts";
import { solve } from "../../../../src/solvers/two-way/helmholtz/solve.ts";
import { excitations, planeAmplitudes } from "../../../../src/solvers/two-way/helmholtz/source.ts";
import { finish } from "./guides.mjs";

/** A guide's equations, driven by the first modes of a line source at the grid's near end. */
export function driven(guide, modeCount, sourceDepthM, sourceModes, verticalPerM = 0.2) {
  const problem = finish(assemble(guide, [modeCount, modeCount], verticalPerM)).value;
  const { grid, operator, modes } = problem;
  const excited = excitations(guide, modes[0], [{ depthM: sourceDepthM, strength: ONE }]);
  const incoming = planeAmplitudes(modes[0], excited).slice(0, sourceModes);
  return { ...problem, incoming, load: incomingLoad(grid, operator.ends[0], modes[0], incoming) };
}

export function solved({ operator, load }, method = "exact", tolerance = 1e-8) {
  const { value, yielded } = finish(
    solve(operator, load, { method, tolerance, restart: method === "iterative" ? 30 : 60 }),
  );
  return { ...value, iterations: yielded.length };
}

/** The solution by Gaussian elimination of the operator's matrix. */
export function eliminated({ operator, load }) {
  const n = load.length / 2;
  const [lu, column] = [new DenseLu(n), load.slice()];
  for (let j = 0; j < n; j++) {
    finish(operator.apply(new Float64Array(2 * n).fill(1, 2 * j, 2 * j + 1), column));
    for (let i = 0; i < 2 * n; i++) lu.matrix[2 * ((i >> 1) * n + j) + (i & 1)] = column[i];
  }
  finish(lu.factor());
  return lu.solve(load);
}

/** `pressureAt(rangeM, depthM)` at every node. */
export function atNodes({ guide, layers, rows, columns }, pressureAt) {
  const values = new Float64Array(2 * rows * columns);
  for (const [l, { firstRow, intervals, rangesM }] of layers.entries()) {
    for (const [at, rangeM] of rangesM.entries()) {
      const [i, j] = [at % (intervals + 1), Math.floor(at / (intervals + 1))];
      const [topM, bottomM] = faceDepths(guide, rangeM).slice(l);
      const { re, im } = pressureAt(rangeM, topM + ((bottomM - topM) * i) / intervals);
      values.set([re, im], 2 * (j * rows + firstRow + i));
    }
  }
  return values;
}

/** Σ Aₘ ψₘ(z) travel(kₘ, x), the exact field of a level guide. */
export function modalSum({ grid, modes, incoming }, travel) {
  const facesM = faceDepths(grid.guide, grid.guide.startM);
  const shapes = new Map();
  return (rangeM, depthM) => {
    const { layer, fraction } = locate(facesM, depthM);
    if (!shapes.has(depthM)) shapes.set(depthM, modes[0].at(layer, fraction));
    const terms = incoming.map((a, m) => mul(mul(a, entry(shapes.get(depthM), m)), travel(modes[0].k[m], rangeM)));
    return terms.reduce(add, ZERO);
  };
}
