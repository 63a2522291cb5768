import { squaredNorm } from "../../../numerics/arrays.ts";
import { Pencil } from "../../../numerics/linear/pencil.ts";
import { InputError } from "../../../ocean/errors.ts";
import { formatDistance } from "../../../ocean/quantities.ts";
import type { Job } from "../../core/contract.ts";
import { progress } from "../../core/progress.ts";
import type { Block, Curve } from "../../core/results.ts";
import { DepthOperator } from "../depth-operator.ts";
import { type Mesh, positionOn } from "../mesh.ts";
import { FieldWriter } from "../output.ts";
import { sourceWavenumber } from "../starter.ts";
import { inexact } from "./common.ts";
import { type ClassicPlan, SPARE_NODES } from "./layout.ts";
import { phaseErrorCurve } from "./phase-errors.ts";
import { SAME_RANGE_M } from "./track.ts";

/** One method's way out from the source. */
export interface Stepper {
  readonly rangeM: number;
  /** Takes one step towards a range, which it may pass. */
  advance(towardsM: number): void;
  /** The envelope of the pressure at the nodes, at a range that the last step reached. */
  envelopeAt(rangeM: number): Float64Array;
  curves?(): Curve[];
  release?(): void;
}

const YIELD_MS = 5;
/** Σ|u|² may grow by the ratio of densities as sound enters the seabed, but by no more. */
const SUSPECT_GROWTH = 4;
const RUINOUS_GROWTH = 1e4;

/** Equal steps, none longer than `longestM`, that cross a gap. */
export const evenStepM = (gapM: number, longestM: number): number =>
  gapM / Math.max(1, Math.ceil(gapM / longestM - 1e-6));

/** The nodes above the sponge, as the field's writer takes them. */
function windowOf({ mesh, course }: ClassicPlan): Mesh {
  const physicalNodes = Math.min(mesh.nodes, Math.ceil(positionOn(mesh, course.windowM)) + SPARE_NODES);
  return { ...mesh, physicalNodes, nodes: (physicalNodes + 2) | 1 };
}

/** Marches to each receiver's range and writes the field there, watching that its energy does not grow. */
export function* march(job: Job, plan: ClassicPlan, stepper: Stepper): Generator<Block, void> {
  const { ocean, grid, kinds } = job;
  const window = windowOf(plan);
  const pencil = new Pencil({ rows: window.nodes, mostPoles: 1, stencils: grid.depthsM.length, single: false });
  try {
    const operator = new DepthOperator(ocean, window, pencil);
    const writer = new FieldWriter(job, operator, plan);
    const endM = plan.course.survey.rangeM;
    const startingEnergy = squaredNorm(stepper.envelopeAt(0));
    let suspect = false;
    let yieldAt = performance.now() + YIELD_MS;
    for (const rangeM of grid.rangesM) {
      const isNear = rangeM < plan.near.rangeM;
      while (!isNear && stepper.rangeM < rangeM - SAME_RANGE_M) {
        stepper.advance(rangeM);
        if (performance.now() < yieldAt) continue;
        yield* writer.flush();
        yield progress(Math.min(1, stepper.rangeM / endM));
        yieldAt = performance.now() + YIELD_MS;
      }
      if (!isNear) {
        const u = stepper.envelopeAt(rangeM);
        const growth = squaredNorm(u) / startingEnergy;
        if (startingEnergy && !(growth < (suspect ? RUINOUS_GROWTH : SUSPECT_GROWTH))) {
          const message = `The march has gained energy by ${formatDistance(rangeM, 3)}`;
          if (!(growth < RUINOUS_GROWTH)) {
            throw new InputError(`${message}: it is unstable in this ocean. Change its steps, or use the solver "pe".`);
          }
          suspect = true;
          yield { kind: "finding", finding: inexact(`${message}, so the field beyond is too loud.`) };
        }
        operator.moveTo(rangeM, rangeM);
        pencil.vector.set(u.subarray(0, 2 * window.physicalNodes));
      }
      if (kinds.includes("field")) writer.write(isNear ? undefined : 0);
      if (writer.isFull) yield* writer.flush();
    }
    yield* writer.flush();
    if (!kinds.includes("curves")) return;
    const own = stepper.curves?.().filter((curve) => curve.x.values.length) ?? [];
    yield {
      kind: "results",
      results: { curves: [...own, phaseErrorCurve(sourceWavenumber(ocean).re, window.k0, endM)] },
    };
  } finally {
    pencil.release();
    stepper.release?.();
  }
}
