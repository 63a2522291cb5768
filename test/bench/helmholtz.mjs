// The two-way solver's iterations beside Larsson and Holmgren's Table 7.2, a million unknowns, and what a second
// worker could save.
import { once } from "node:events";
import { Worker, workerData } from "node:worker_threads";
import { DenseLu } from "../../dist/src/numerics/linear/dense-lu.js";
import { Preconditioner } from "../../dist/src/solvers/two-way/helmholtz/preconditioner.js";
import { assemble } from "../../dist/src/solvers/two-way/helmholtz/problem.js";
import { incomingLoad } from "../../dist/src/solvers/two-way/helmholtz/radiation.js";
import { solve } from "../../dist/src/solvers/two-way/helmholtz/solve.js";
import { excitations, planeAmplitudes } from "../../dist/src/solvers/two-way/helmholtz/source.js";
import { Strip } from "../../dist/src/solvers/two-way/helmholtz/strip.js";
import { decompositionGuide, finish } from "../solvers/two-way/helmholtz/guides.mjs";
import { printTable } from "./table.mjs";
import { cpuMsSince } from "./timing.mjs";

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

/** The mean CPU time of a task, all threads together, once it is warm. */
async function cpuMsOf(task, repeats) {
  await task();
  const before = process.cpuUsage();
  for (let i = 0; i < repeats; i++) await task();
  return cpuMsSince(before) / repeats;
}

function measure([problem, frequencyHz, intervals, rangeIntervals, modeCount], method) {
  const started = performance.now();
  const before = process.cpuUsage();
  const guide = decompositionGuide(problem, frequencyHz, intervals, rangeIntervals);
  const verticalPerM = (2 * Math.PI * frequencyHz) / 1500;
  const { grid, operator, modes } = finish(assemble(guide, [modeCount, modeCount], verticalPerM)).value;
  const excited = excitations(guide, modes[0], [{ depthM: 50, strength: { re: 1, im: 0 } }]);
  const load = incomingLoad(grid, operator.ends[0], modes[0], planeAmplitudes(modes[0], excited).slice(0, 3));
  const restart = method === "iterative" || load.length > 1e6 ? 30 : 60;
  const { value, yielded } = finish(solve(operator, load, { method, tolerance: 1e-5, restart }));
  if (!(value.residual <= 1e-5)) throw new Error(`No convergence at ${frequencyHz} Hz by the ${method} method`);
  return {
    operator,
    cpuMs: cpuMsSince(before),
    unknowns: load.length / 2,
    iterations: yielded.length,
    seconds: (performance.now() - started) / 1000,
  };
}

const ECHO = `const { parentPort } = require("node:worker_threads");
parentPort.on("message", (data) => parentPort.postMessage(data, [data.buffer]));`;

/**
 * For each strip: its work in one iteration, and the two round trips that would replace that work (its
 * values out and its fluxes back, then its faces out and its values back).
 */
async function stripCosts(operator, worker) {
  const { layers, rows, columns } = operator.grid;
  const [x, y] = [0, 1].map(() => new Float64Array(2 * rows * columns).fill(1));
  const roundTrip = async (length) => {
    const data = x.slice(0, length);
    worker.postMessage(data, [data.buffer]);
    y.set((await once(worker, "message"))[0]);
  };
  const costs = [];
  for (const [l, { intervals }] of layers.entries()) {
    const strip = new Strip(operator, l);
    const repeats = Math.ceil(1e6 / (intervals * columns));
    finish(strip.factor());
    const workMs = await cpuMsOf(() => {
      strip.load(x, y);
      strip.bands.solve();
      strip.reload(y);
      strip.bands.solve();
      strip.store(y);
    }, repeats);
    const tripsMs = await cpuMsOf(() => roundTrip(2 * intervals * columns).then(() => roundTrip(4 * columns)), repeats);
    strip.release();
    costs.push({ workMs, tripsMs });
  }
  return costs;
}

/** Factoring the strips and forming the Schur complement from them, but not factoring that, which is serial. */
function stripSetUpMs(operator) {
  const { factor } = DenseLu.prototype;
  DenseLu.prototype.factor = () => [];
  const preconditioner = new Preconditioner(operator, "approximate");
  const before = process.cpuUsage();
  finish(preconditioner.factor());
  DenseLu.prototype.factor = factor;
  preconditioner.release();
  return cpuMsSince(before);
}

/** The best that handing whole strips to a second worker could do, if that worker were idle and warm, and took half the set-up for free. */
async function secondWorker({ operator, unknowns, iterations, cpuMs }, worker) {
  const costs = await stripCosts(operator, worker);
  const setUpMs = stripSetUpMs(operator);
  const applications = iterations + 2;
  const total = (strips, key) => strips.reduce((sum, strip) => sum + strip[key], 0);
  const choices = Array.from({ length: 2 ** costs.length - 2 }, (_, choice) => {
    const [sent, kept] = [1, 0].map((side) => costs.filter((_, l) => (((choice + 1) >> l) & 1) === side));
    const overlap = (key) => Math.min(total(sent, key), total(kept, key));
    const [workMs, tripsMs] = [overlap("workMs"), total(sent, "tripsMs")];
    return { workMs, tripsMs, savedMs: setUpMs / 2 + applications * (workMs - tripsMs) };
  });
  const { workMs, tripsMs, savedMs } = choices.reduce((best, it) => (it.savedMs > best.savedMs ? it : best));
  return [
    unknowns,
    workMs.toFixed(1),
    tripsMs.toFixed(1),
    savedMs.toFixed(0),
    cpuMs.toFixed(0),
    (cpuMs / (cpuMs - savedMs)).toFixed(2),
  ];
}

/** What a new worker spends on loading the solver and solving the smallest case, with nothing yet compiled. */
async function coldWorkerMs() {
  const before = process.cpuUsage();
  await once(new Worker(new URL(import.meta.url), { workerData: "cold" }), "exit");
  return cpuMsSince(before);
}

if (workerData === "cold") measure(CASES[0], "approximate");

export default async function helmholtz() {
  const million = measure(MILLION, "approximate");
  const { unknowns, iterations, seconds, cpuMs } = million;
  const peakGb = (process.resourceUsage().maxRSS * 1024) / 1e9;
  printTable("Two-way finite differences: problem 1 at 64 Hz, from the guide to a residual of 1e-5", [
    ["Unknowns", "Iterations", "Paper's three methods", "Seconds", "CPU seconds", "Peak GB of the process"],
    [unknowns, iterations, MILLION[5].join(", "), seconds.toFixed(1), (cpuMs / 1000).toFixed(1), peakGb.toFixed(2)],
  ]);
  const rows = CASES.map((it) => {
    const runs = METHODS.map((method) => measure(it, method));
    return [it[0], it[1], runs[0].unknowns, ...runs.map((run, i) => `${run.iterations} (${it[5][i]})`)];
  });
  printTable("Iterations by Schur method, with the paper's in brackets (its depths are not published)", [
    ["Problem", "Hz", "Unknowns", ...METHODS],
    ...rows,
  ]);
  const worker = new Worker(ECHO, { eval: true });
  const spread = [];
  for (const it of CASES.slice(1, 4)) spread.push(await secondWorker(measure(it, "approximate"), worker));
  spread.push(await secondWorker(million, worker));
  await worker.terminate();
  printTable(`Strips on a second worker, in ms of CPU (a cold one first spends ${(await coldWorkerMs()).toFixed(0)})`, [
    ["Unknowns", "Work overlapped an iteration", "Round trips", "Saved in all", "Whole solve", "Best speed-up"],
    ...spread,
  ]);
}
