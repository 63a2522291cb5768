import { lossOfComplex } from "../../../numerics/decibels.ts";
import { InputError } from "../../../ocean/errors.ts";
import { fieldBlock, mapOf } from "../../core/fields.ts";
import { heldAt, reported } from "../../core/progress.ts";
import type { Block, Curve, NamedField } from "../../core/results.ts";
import type { TwoWayJob } from "../job.ts";
import { withUniformSeabed } from "../layers.ts";
import { windowed } from "../window/windowed.ts";
import { pressureOf } from "./field.ts";
import { refractionOf } from "./green.ts";
import { layoutOf, meshOf } from "./layout.ts";
import type { Options } from "./options.ts";
import { PARTS } from "./parts.ts";
import { plan, sourceObstacle, surfaceCountOf, TRANSVERSE_STEP, volumeGridOf, wantsPlane } from "./plan.ts";
import { shapesOf, stackOf } from "./stack.ts";
import { inPlaneNodes, LINE_SOURCE, offPlaneNodes } from "./transverse.ts";

/** An rms residual above this is reported. */
const DOUBTFUL_RESIDUAL = 0.05;

/** ⟨p⟩ and ⟨|p|²⟩ over `count` surfaces. */
class Mean {
  readonly pressure: Float64Array;
  readonly #intensity: Float64Array;
  readonly #count: number;

  constructor(size: number, count: number) {
    this.pressure = new Float64Array(2 * size);
    this.#intensity = new Float64Array(size);
    this.#count = count;
  }

  add(pressure: Float64Array): void {
    for (let i = 0; i < pressure.length; i++) {
      this.pressure[i] += pressure[i] / this.#count;
      this.#intensity[i >> 1] += pressure[i] ** 2 / this.#count;
    }
  }

  /** Real amplitudes whose squares are ⟨|p|²⟩, or its incoherent part ⟨|p|²⟩ − |⟨p⟩|². */
  amplitudes(part: "total" | "incoherent" = "total"): Float32Array {
    const amplitudes = new Float32Array(this.pressure.length);
    for (let i = 0; i < this.#intensity.length; i++) {
      const coherent = part === "total" ? 0 : this.pressure[2 * i] ** 2 + this.pressure[2 * i + 1] ** 2;
      amplitudes[2 * i] = Math.sqrt(Math.max(0, this.#intensity[i] - coherent));
    }
    return amplitudes;
  }
}

function rmsResidual(curves: readonly Curve[]): number {
  const values = curves.flatMap(({ series }) => [...series[0].values]);
  return Math.sqrt(values.reduce((sum, value) => sum + value ** 2 / values.length, 0));
}

function* run(job: TwoWayJob<Options>): Generator<Block, void> {
  const { grid, kinds, scenario } = job;
  const stack = stackOf(job);
  const count = surfaceCountOf(job);
  const size = grid.rangesM.length * grid.depthsM.length;
  const whole = new Mean(size, count);
  const mapNames = kinds.includes("maps") ? ["Outgoing", "Returning", "From the surface", "From the seabed"] : [];
  const parts = mapNames.map(() => new Mean(size, count));
  const box = volumeGridOf(job, stack);
  const inBox = new Mean(box ? box.rangesM.length * box.crossRangesM.length * box.depthsM.length : 0, count);
  const planeShare = box ? 0.3 : 1;
  let curves: Curve[] = [];

  for (let surface = 0; surface < count; surface++) {
    const [from, planeDone, to] = [0, planeShare, 1].map((share) => (surface + share) / count);
    const layout = layoutOf(stack, shapesOf(job, stack, surface));
    const obstacle = sourceObstacle(layout);
    if (obstacle) throw new InputError(`A wave of random surface ${surface + 1} reaches the source. ${obstacle}`);
    if (surface === 0 && kinds.includes("mesh")) yield { kind: "results", results: { mesh: meshOf(layout) } };
    const refraction = yield* heldAt(from, refractionOf(layout));
    if (wantsPlane(job)) {
      const wanted = {
        ...grid,
        crossRangesM: Float64Array.of(0),
        partCount: parts.length ? PARTS.length : 1,
        nodes: scenario.source.geometry === "line" ? LINE_SOURCE : inPlaneNodes(layout, TRANSVERSE_STEP[job.accuracy]),
        onResiduals: surface
          ? undefined
          : (found: Curve[]): void => {
              curves = found;
            },
      };
      const [pressure, returning, ...rest] = yield* reported(
        from,
        planeDone,
        pressureOf(layout, scenario.source, wanted, refraction),
      );
      whole.add(pressure);
      const split = returning ? [pressure.map((value, i) => value - returning[i]), returning, ...rest] : [];
      for (const [i, part] of split.entries()) parts[i].add(part);
    }
    if (box) {
      const wanted = { ...box, partCount: 1, nodes: offPlaneNodes(layout, -box.crossRangesM[0]) };
      const [pressure] = yield* reported(planeDone, to, pressureOf(layout, scenario.source, wanted, refraction));
      inBox.add(pressure);
    }
  }

  const residual = rmsResidual(curves);
  if (residual > DOUBTFUL_RESIDUAL) {
    const message = `The boundary conditions are missed by ${Math.round(100 * residual)} % between nodes, so the field is doubtful. Use more sources per wavelength.`;
    yield { kind: "finding", finding: { kind: "note", message } };
  }
  if (kinds.includes("field")) yield fieldBlock(job, Float32Array.from(whole.pressure));
  if (kinds.includes("maps")) {
    const map = (name: string, mean: Mean, part?: "incoherent"): NamedField =>
      count > 1
        ? mapOf({ ...job, pressure: false }, name, mean.amplitudes(part))
        : mapOf(job, name, Float32Array.from(mean.pressure));
    const means = count > 1 ? [map("Mean intensity", whole), map("Incoherent part", whole, "incoherent")] : [];
    yield { kind: "results", results: { maps: [...means, ...parts.map((part, i) => map(mapNames[i], part))] } };
  }
  if (kinds.includes("curves")) yield { kind: "results", results: { curves } };
  if (box) yield { kind: "results", results: { volume: { ...box, lossDb: lossOfComplex(inBox.amplitudes()) } } };
}

export const implementation = windowed<Options>("equivalent-sources", {
  plan,
  run,
  simplify: withUniformSeabed,
  spansDepth: true,
});
