import { relabelled } from "../../../numerics/steps.ts";
import { InputError } from "../../../ocean/errors.ts";
import { directionMaps, fieldBlock } from "../../core/fields.ts";
import { convergenceCurve, heldAt, progress } from "../../core/progress.ts";
import type { Block } from "../../core/results.ts";
import { monopolesOf, type TwoWayJob } from "../job.ts";
import { windowed } from "../window/windowed.ts";
import { faceDepths, locate } from "./guide.ts";
import type { Layout } from "./layout.ts";
import type { HelmholtzOptions } from "./options.ts";
import { type Plan, plan } from "./plan.ts";
import { assemble, continuation, type Problem } from "./problem.ts";
import { meshOf, returningPart, sampleColumn } from "./sampling.ts";
import { guideOf } from "./scenario-guide.ts";
import { MOST_ITERATIONS, solve } from "./solve.ts";
import { excitations, lineSource, modeSummer, pointSource } from "./source.ts";

/** The progress once the equations stand, at the first iteration, and at the last. */
const ASSEMBLED = 0.1;
const FACTORED = 0.3;
const SOLVED = 0.9;
/** Wavelengths by which the rows are continued beyond the ends, to tell the two directions apart. */
const MARGIN_WAVELENGTHS = 4;

const residualCurve = (residuals: readonly number[]): Block => ({
  kind: "results",
  results: { curves: [convergenceCurve("Residual", residuals, 1)] },
});

function* iterate(
  problem: Problem,
  load: Float64Array,
  layout: Layout,
  plots: boolean,
): Generator<Block, Float64Array> {
  const residuals: number[] = [];
  let fraction = ASSEMBLED;
  const { pressure, residual } = yield* relabelled(solve(problem.operator, load, layout), (latest) => {
    if (latest === undefined) return progress(fraction);
    residuals.push(latest);
    const fallen = Math.min(1, Math.log(latest) / Math.log(layout.tolerance));
    fraction = Math.max(fraction, FACTORED + (SOLVED - FACTORED) * fallen);
    return plots ? residualCurve(residuals) : progress(fraction);
  });
  if (!(residual <= layout.tolerance)) {
    throw new InputError(
      `The two-way iteration did not converge in ${MOST_ITERATIONS} steps. Boundary elements and equivalent sources suit tall cliffs better.`,
    );
  }
  if (plots && !residuals.length) yield residualCurve([residual]);
  return pressure;
}

function* run(job: TwoWayJob<HelmholtzOptions>, { survey, layout }: Plan): Generator<Block, void> {
  const { kinds, scenario } = job;
  const { guide, changes } = guideOf(job.ocean, survey, layout, job.isWindow);
  for (const message of changes) yield { kind: "finding", finding: { kind: "approximates", message } };
  const { depthM } = scenario.source;
  const place = locate(faceDepths(guide, 0), depthM);
  if (!place)
    throw new InputError("The source lies outside the ocean once its corners are rounded. Move it further in.");

  const counts = [guide.startM, guide.endM].map((rangeM) => {
    const facesM = faceDepths(guide, rangeM);
    return Math.ceil((layout.verticalPerM * (facesM[facesM.length - 1] - facesM[0])) / Math.PI);
  });
  const problem = yield* heldAt(0, assemble(guide, counts, layout.verticalPerM));
  const { grid, modes } = problem;
  if (kinds.includes("mesh")) yield { kind: "results", results: { mesh: meshOf(grid) } };
  if (kinds.every((kind) => kind === "mesh")) return;

  const { k } = guide.layers[place.layer].at(0, depthM, place.fraction);
  const excited = excitations(guide, modes[0], monopolesOf(job, k));
  const source = (guide.axial ? pointSource : lineSource)(problem, excited);
  const nodes = yield* iterate(problem, source.load, layout, kinds.includes("curves"));

  const { rangesM, depthsM } = job.grid;
  const { incoming, before } = source.answer(nodes);
  const sumModes = modeSummer(guide, modes[0], rangesM[0] < guide.startM ? depthsM : new Float64Array(0));
  const columnAt = (rangeM: number): Float32Array =>
    rangeM < guide.startM ? sumModes(before(rangeM).whole) : sampleColumn(grid, nodes, rangeM, depthsM);
  for (const [firstColumn, rangeM] of kinds.includes("field") ? rangesM.entries() : []) {
    const pressure = columnAt(rangeM);
    yield fieldBlock(job, pressure, firstColumn);
  }
  if (!kinds.includes("maps")) return;

  const points = layout.pointsPerWavelength;
  const beyond = continuation(problem, incoming, nodes);
  const split = returningPart(grid, nodes, (2 * Math.PI) / points, Math.ceil(MARGIN_WAVELENGTHS * points), beyond);
  const backNodes = yield* heldAt(SOLVED, split);
  const [out, back] = [0, 1].map(() => new Float32Array(2 * rangesM.length * depthsM.length));
  for (const [i, rangeM] of rangesM.entries()) {
    const part =
      rangeM < guide.startM ? sumModes(before(rangeM).returning) : sampleColumn(grid, backNodes, rangeM, depthsM);
    back.set(part, i * part.length);
    out.set(
      columnAt(rangeM).map((value, j) => value - part[j]),
      i * part.length,
    );
    yield progress(SOLVED);
  }
  yield directionMaps(job, out, back);
}

export const implementation = windowed<HelmholtzOptions>("helmholtz", { plan, run, spansDepth: true });
