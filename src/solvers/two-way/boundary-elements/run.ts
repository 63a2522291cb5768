import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { type Complex, mul, ONE, polar, scale, sub } from "../../../numerics/complex/complex.ts";
import { setEntry } from "../../../numerics/complex/complex-array.ts";
import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import { NEAREST_DISTANCE_M } from "../../../ocean/source.ts";
import { type Estimate, refused } from "../../core/contract.ts";
import { directionMaps, fieldBlock } from "../../core/fields.ts";
import { largestFitting, mostUnknownsOf } from "../../core/fitting.ts";
import { heldAt, progress, reported } from "../../core/progress.ts";
import type { Accuracy, Block, Finding } from "../../core/results.ts";
import { monopolesOf, type TwoWayJob } from "../job.ts";
import { withUniformLayers } from "../layers.ts";
import { windowed } from "../window/windowed.ts";
import { depthOn, type FaceMesh, meshOf, NODES, unknownsOf, wavelengthAt } from "./mesh.ts";
import type { BoundaryElementOptions } from "./options.ts";
import { type Stack, stackOf } from "./stack.ts";
import { standingMode } from "./standing-mode.ts";
import { BoundarySystem, type LineSource } from "./system.ts";

const ELEMENTS_PER_WAVELENGTH: Readonly<Record<Accuracy, number>> = { preview: 1.5, standard: 2, fine: 3 };
/** Measured costs: one quadrature point, and the factorisation per n³. */
const SECONDS_PER_POINT = 8e-8;
const SECONDS_PER_CUBE = 1.5e-10;
/** Quadrature points that halving adds to a row of the matrix. */
const NEAR_POINTS = 600;
/** A source on a face is put this many wavelengths inside its fluid. */
const SOURCE_CLEARANCE = 1e-4;
const RECEIVERS_PER_YIELD = 64;

type BoundaryJob = TwoWayJob<BoundaryElementOptions>;

interface Placed {
  readonly fluid: number;
  readonly depthM: number;
  readonly k: Complex;
}

interface Layout {
  readonly stack: Stack;
  readonly mesh: readonly FaceMesh[];
  readonly source: Placed;
  /** The source, or the column that stands for it in a window. */
  readonly sources: readonly LineSource[];
}

interface Plan extends Estimate {
  /** Absent if the run is refused. */
  readonly layout?: Layout;
}

const POINT_SOURCE: Finding = {
  kind: "approximates",
  message:
    "The method is plane: the field of a line source is spread cylindrically to stand for the point source. That overstates sound at a grazing angle θ by 1/√cos θ (0.6 dB at 30°), and echoes are not focused as by a ring.",
  alternative: "helmholtz",
};
const ROUNDED: Finding = {
  kind: "approximates",
  message: "Gentle corners closer together than half an element are rounded. More elements per wavelength keep them.",
};

function sourceIn(stack: Stack, depthM: number): Placed | undefined {
  const facesM = stack.faces.map((face) => face.depthAt(0));
  const fluid = facesM.filter((faceM, i) => faceM < depthM || (i === 0 && faceM === depthM)).length;
  const k = stack.fluids[fluid]?.k;
  if (!k) return undefined;
  const topM = facesM[fluid - 1] ?? -Infinity;
  const bottomM = facesM[fluid] ?? Infinity;
  const clearanceM = Math.min(SOURCE_CLEARANCE * wavelengthAt(stack, Math.max(0, fluid - 1)), (bottomM - topM) / 2);
  return { fluid, k, depthM: clamp(depthM, topM + clearanceM, bottomM - clearanceM) };
}

function meshIfItFits(
  stack: Stack,
  perWavelength: number,
  sourceDepthsM: readonly number[],
  mostUnknowns: number,
): FaceMesh[] | undefined {
  const wavelengths = stack.faces.reduce((sum, _, i) => sum + stack.lengthM / wavelengthAt(stack, i), 0);
  if (NODES * perWavelength * wavelengths > mostUnknowns) return undefined;
  const mesh = meshOf(stack, perWavelength, sourceDepthsM);
  return unknownsOf(stack, mesh) <= mostUnknowns ? mesh : undefined;
}

/** The refusal that names the highest frequency that fits. */
function tooLarge(stack: Stack, perWavelength: number, job: BoundaryJob): Finding {
  const { depthM, frequencyHz } = job.scenario.source;
  const mostUnknowns = mostUnknownsOf(job);
  const highestHz = largestFitting(frequencyHz, 0.01, (lowerHz) => {
    const fluids = stack.fluids.map((fluid) => fluid && { ...fluid, k: scale(fluid.k, lowerHz / frequencyHz) });
    return meshIfItFits({ ...stack, fluids }, perWavelength, [depthM], mostUnknowns) !== undefined;
  });
  const remedy = highestHz
    ? `The highest frequency that fits is about ${withUnit(highestHz, "Hz")}; or shorten the range.`
    : "No frequency fits: use fewer layers or corners.";
  return {
    kind: "cannot",
    message: `The boundaries need over ${mostUnknowns} unknowns, which is all that fit in memory. ${remedy}`,
    alternative: "pe",
  };
}

function plan(job: BoundaryJob): Plan {
  const { scenario, ocean, grid, options, accuracy, kinds, inflow } = job;
  const { stack, findings } = stackOf(ocean, grid.rangesM[grid.rangesM.length - 1], inflow?.rangeM);
  if (!stack) return refused(...findings);
  const source = sourceIn(stack, scenario.source.depthM);
  if (!source?.fluid)
    return refused({ kind: "cannot", message: "Boundary elements need the source in the water or the seabed." });
  const perWavelength = options.elementsPerWavelength ?? ELEMENTS_PER_WAVELENGTH[accuracy];
  const sources = monopolesOf(job, source.k).flatMap(({ depthM, strength }) => {
    const placed = sourceIn(stack, depthM);
    return placed ? [{ ...placed, strength }] : [];
  });
  const mesh = meshIfItFits(
    stack,
    perWavelength,
    sources.map(({ depthM }) => depthM),
    mostUnknownsOf(job),
  );
  if (!mesh) return refused(tooLarge(stack, perWavelength, job));
  const standing = standingMode(stack);
  if (standing) {
    const message = `Mode ${standing} is standing: at its cutoff a guide without loss has no bounded field. Change the frequency a little, or add attenuation.`;
    return refused({ kind: "cannot", message });
  }
  if (scenario.source.geometry === "point") findings.push(POINT_SOURCE);
  if (mesh.some(({ rounded }) => rounded)) findings.push(ROUNDED);

  const n = unknownsOf(stack, mesh);
  const nodesPerFluid = 2 * NODES * Math.max(...mesh.map(({ elements }) => elements.length));
  const receivers = grid.rangesM.length * grid.depthsM.length;
  const points = n * NEAR_POINTS + (n + receivers) * (nodesPerFluid + sources.length);
  const solves = kinds.some((kind) => kind !== "mesh");
  return {
    layout: { stack, mesh, source, sources },
    resolution: {
      "Elements per wavelength": String(perWavelength),
      "Element length": formatDistance(Math.min(...mesh.map(({ stepM }) => stepM)), 3),
      Unknowns: String(n),
    },
    seconds: solves ? SECONDS_PER_POINT * points + SECONDS_PER_CUBE * n ** 3 : 0,
    bytes: solves ? 16 * n * n + 1000 * n + (kinds.includes("maps") ? 24 * receivers : 0) : 0,
    findings,
  };
}

/** Each element at real range as its chord, with a tick across each end. */
function drawingOf(mesh: readonly FaceMesh[]): Float32Array {
  const pieces = mesh.flatMap(({ elements, stepM }) =>
    elements
      .filter(({ start, span }) => span.im === 0 && start.re >= 0)
      .flatMap((element) => {
        const x = element.start.re;
        const z = depthOn(element, 0);
        const tickM = stepM / 12;
        return [x, z, x + element.span.re, depthOn(element, 1), x, z - tickM, x, z + tickM];
      }),
  );
  return Float32Array.from(pieces);
}

/** Point-source over line-source Green's function far from the source: √(k / 2πR) e^(−iπ/4). */
const spreading = (k: Complex, distanceM: number): Complex =>
  polar(Math.sqrt(k.re / (2 * Math.PI * Math.max(NEAREST_DISTANCE_M, distanceM))), -Math.PI / 4);

function* run(job: BoundaryJob, { layout }: Plan): Generator<Block, void> {
  if (!layout) return;
  const { stack, mesh, source, sources } = layout;
  if (job.kinds.includes("mesh")) yield { kind: "results", results: { mesh: drawingOf(mesh) } };
  if (job.kinds.every((kind) => kind === "mesh")) return;
  const { rangesM, depthsM } = job.grid;
  const splits = job.kinds.includes("maps");
  const [out, back] = [0, 1].map(() => new Float32Array(splits ? 2 * rangesM.length * depthsM.length : 0));
  const isPoint = job.scenario.source.geometry === "point";
  const system = new BoundarySystem(stack, mesh, sources);
  try {
    yield* reported(0, 0.5, system.solve());
    if (splits) yield* heldAt(0.5, system.separate((2 * Math.PI) / source.k.re));
    for (const [i, rangeM] of rangesM.entries()) {
      const pressureAt = system.columnAt(rangeM);
      const pressure = new Float32Array(2 * depthsM.length);
      for (const [j, depthM] of depthsM.entries()) {
        const { whole, returning } = pressureAt(depthM);
        const factor = isPoint ? spreading(source.k, Math.hypot(rangeM, depthM - source.depthM)) : ONE;
        setEntry(pressure, j, mul(whole, factor));
        if (splits) {
          setEntry(out, i * depthsM.length + j, mul(sub(whole, returning), factor));
          setEntry(back, i * depthsM.length + j, mul(returning, factor));
        }
        if (j % RECEIVERS_PER_YIELD === 0) {
          yield progress((1 + (i + j / depthsM.length) / rangesM.length) / 2);
        }
      }
      if (!job.kinds.includes("field")) continue;
      yield fieldBlock(job, pressure, i);
    }
  } finally {
    system.release();
  }
  if (splits) yield directionMaps(job, out, back);
}

export const implementation = windowed<BoundaryElementOptions>("boundary-elements", {
  plan,
  run,
  simplify: withUniformLayers,
  spansDepth: false,
});
