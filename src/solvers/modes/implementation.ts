import { type Column, materialAt } from "../../ocean/ocean.ts";
import { withUnit } from "../../ocean/quantities.ts";
import { axisEndM } from "../../ocean/receivers.ts";
import { angularFrequency } from "../../ocean/source.ts";
import { type Estimate, type Implementation, type Job, TARGET_ERROR_DB } from "../contract.ts";
import type { Finding } from "../results.ts";
import { fieldSumCost } from "./field-sum.ts";
import { findModes, type Precision } from "./finder/find-modes.ts";
import { estimateSteps } from "./finder/mesh.ts";
import { estimateModeCount, type Waveguide, waveguideOf } from "./finder/waveguide.ts";
import { modesResultBytes } from "./modes-result.ts";
import { runModes } from "./run-modes.ts";
import type { ModesOptions } from "./solver.ts";

interface Plan extends Estimate {
  readonly guide: Waveguide;
  readonly precision: Precision;
}

/** A relative error of this size in the pressure, in amplitude or in phase, changes the loss by at most about 1 dB. */
const RADIANS_PER_DB = Math.LN10 / 20;
/** Wavenumbers are resolved for at least this range, so that they are worth reading in a short window too. */
const SHORTEST_RANGE_M = 4096;
/** Empirical, for the estimate of time. */
const UNIFORM_SLABS_PER_RADIAN = 0.03;
const GRADED_SLABS_PER_RADIAN = 5;
const SECONDS_PER_MODE_STEP = 2e-7;
const SECONDS_PER_MODE_SLAB = 1e-4;
const SECONDS_PER_SHAPE_VALUE = 4e-8;
/** Every part finds all the modes, so dividing the columns pays only when their sum is a good share of a long run. */
const SHORTEST_DIVIDED_SECONDS = 0.04;

function precisionOf({ scenario, grid, accuracy, options }: Job<ModesOptions>): Precision {
  const farthestM = Math.max(
    SHORTEST_RANGE_M,
    axisEndM(scenario.receivers.ranges),
    grid.rangesM[grid.rangesM.length - 1],
  );
  const radians = RADIANS_PER_DB * TARGET_ERROR_DB[accuracy];
  // A power of two, so that a small change of the window keeps the modes.
  const tolerancePerM = radians / 2 ** Math.ceil(Math.log2(farthestM));
  return { tolerancePerM, shapeTolerance: 2 * radians ** 2, pointsPerWavelength: options.pointsPerWavelength };
}

/** Steeper paths than the modes' have bounced a few times, and faded, by about this range. */
function spectrumFindings({ scenario, grid, kinds }: Job, guide: Waveguide): Finding[] {
  const { region, fluidPeak, thicknessM, cuts, leaky } = guide;
  const { selection } = scenario;
  const chosen = (selection.maxPhaseSpeedMps ?? selection.maxModes ?? selection.modeNumbers) !== undefined;
  if (!kinds.includes("field") || chosen || region.left >= fluidPeak) return [];
  const nearM = Math.max(thicknessM, 6 * thicknessM * Math.sqrt(region.left / (fluidPeak - region.left)));
  if (grid.rangesM[0] >= nearM) return [];
  const missing = !cuts.length
    ? "Evanescent modes are"
    : leaky
      ? "The branch-line wave is"
      : "Sound too steep to be trapped (the continuous spectrum) is";
  const message = `${missing} left out, so the field within about ${withUnit(nearM / 1000, "km", 2)} of the source is incomplete.`;
  return [{ kind: "note", message }];
}

/** Advice on reading the field outside the fluid. */
function receiverFindings({ grid, kinds }: Job, column: Column, { leaky }: Waveguide): Finding[] {
  if (!kinds.includes("field")) return [];
  const messages: string[] = [];
  if (grid.depthsM.some((depthM) => materialAt(column, depthM)?.shearSpeedMps)) {
    messages.push("In a solid, the field shown is the vertical normal stress.");
  }
  if (leaky && column.below.kind === "half-space" && grid.depthsM[grid.depthsM.length - 1] > column.bottomM) {
    messages.push("Leaky modes grow with depth in the half-space: their sum there is too loud near the source.");
  }
  return messages.map((message) => ({ kind: "note", message }));
}

/** About how many advances carry one λ through the solid sides. */
function slabCount({ above, below, omega }: Waveguide): number {
  return [...above.media, ...below.media].reduce((sum, { topM, bottomM, at }) => {
    const [top, bottom] = [at(topM), at(bottomM)];
    const radians = (omega * (bottomM - topM)) / (top.shearSpeedMps || top.speedMps);
    return (
      sum +
      1 +
      radians * (JSON.stringify(top) === JSON.stringify(bottom) ? UNIFORM_SLABS_PER_RADIAN : GRADED_SLABS_PER_RADIAN)
    );
  }, 0);
}

export const implementation: Implementation<ModesOptions, Plan> = {
  plan(job) {
    const { scenario, grid, kinds, options } = job;
    const window = { ...scenario.selection, leaky: options.leakyModes };
    const column = job.ocean.columnAt(0);
    const guide = waveguideOf(column, angularFrequency(scenario.source), window);
    const precision = precisionOf(job);
    const [count, steps] = [estimateModeCount(guide), estimateSteps(guide, precision)];
    const sum = kinds.includes("field") ? fieldSumCost(count, grid) : { seconds: 0, bytes: 0 };
    const listBytes = kinds.includes("modes") ? modesResultBytes(count) : 0;
    const shapeValues = listBytes / 8 + (kinds.includes("field") ? count * grid.depthsM.length : 0);
    const perMode = steps * SECONDS_PER_MODE_STEP + slabCount(guide) * SECONDS_PER_MODE_SLAB;
    const findSeconds = (count + 20) * perMode + shapeValues * SECONDS_PER_SHAPE_VALUE;
    return {
      guide,
      precision,
      resolution: { Modes: `about ${count}`, "Depth steps": `about ${steps}` },
      seconds: findSeconds + sum.seconds,
      bytes: (16 * count + 600) * steps + 1000 * slabCount(guide) + sum.bytes + listBytes,
      findings: [...spectrumFindings(job, guide), ...receiverFindings(job, column, guide)],
      division: sum.seconds > Math.max(SHORTEST_DIVIDED_SECONDS, findSeconds / 2) ? "columns" : undefined,
    };
  },
  run: (job, { guide, precision }) =>
    runModes(job, job.ocean.columnAt(0), ["modes", precision, job.options], () => findModes(guide, precision)),
};
