// The two-way solver's iterations beside Larsson and Holmgren's Table 7.2, and a million unknowns.
import { sourceAmplitudes } from "../../dist/src/solvers/helmholtz/near-field.js";
import { assemble } from "../../dist/src/solvers/helmholtz/problem.js";
import { incomingLoad } from "../../dist/src/solvers/helmholtz/radiation.js";
import { solve } from "../../dist/src/solvers/helmholtz/solve.js";
import { decompositionGuide, finish } from "../solvers/helmholtz/guides.mjs";
import { printTable } from "./table.mjs";

const METHODS = ["exact", "approximate", "iterative"];
/** Problem, frequency, intervals by layer and in range, modes at the ends, and the paper's counts for its three methods. */
const CASES = [
  [1, 4, [8, 6, 14], 64, 5, [8, 24, 9]],
  [1, 8, [14, 10, 28], 128, 9, [8, 36, 11]],
  [1, 16, [26, 18, 54], 256, 16, [10, 36, 14]],
  [1, 32, [64, 32, 128], 512, 32, [12, 43, 14]],
  [2, 4, [10, 6, 6, 14], 64, 5, [9, 37, 11]],
  [2, 8, [18, 8, 8, 28], 128, 9, [11, 83, 14]],
  [2, 16, [32, 14, 14, 54], 256, 16, [11, 100, 21]],
];
const MILLION = [1, 64, [256, 256, 512], 1024, 64, [25, 146, 25]];

function measure([problem, frequencyHz, intervals, rangeIntervals, modeCount], method) {
  const started = performance.now();
  const guide = decompositionGuide(problem, frequencyHz, intervals, rangeIntervals);
  const verticalPerM = (2 * Math.PI * frequencyHz) / 1500;
  const { grid, operator, modes } = finish(assemble(guide, [modeCount, modeCount], verticalPerM)).value;
  const load = incomingLoad(grid, operator.ends[0], modes[0], sourceAmplitudes(guide, modes[0], 50)(0).slice(0, 3));
  const restart = method === "iterative" || load.length > 1e6 ? 30 : 60;
  const { value, yielded } = finish(solve(operator, load, { method, tolerance: 1e-5, restart }));
  if (!(value.residual <= 1e-5)) throw new Error(`No convergence at ${frequencyHz} Hz by the ${method} method`);
  return { unknowns: load.length / 2, iterations: yielded.length, seconds: (performance.now() - started) / 1000 };
}

export default async function helmholtz() {
  const { unknowns, iterations, seconds } = measure(MILLION, "approximate");
  const peakGb = (process.resourceUsage().maxRSS * 1024) / 1e9;
  printTable("Two-way finite differences: problem 1 at 64 Hz, from the guide to a residual of 1e-5", [
    ["Unknowns", "Iterations", "Paper's three methods", "Seconds", "Peak GB of the process"],
    [unknowns, iterations, MILLION[5].join(", "), seconds.toFixed(1), peakGb.toFixed(2)],
  ]);
  const rows = CASES.map((it) => {
    const runs = METHODS.map((method) => measure(it, method));
    return [it[0], it[1], runs[0].unknowns, ...runs.map((run, i) => `${run.iterations} (${it[5][i]})`)];
  });
  printTable("Iterations by Schur method, with the paper's in brackets (its depths are not published)", [
    ["Problem", "Hz", "Unknowns", ...METHODS],
    ...rows,
  ]);
}
