/** What a run will take, judged from a sample of its mesh. */
import { modeCount } from "../../../numerics/elements/simplex-basis.ts";
import { waveformOf } from "../../../ocean/pulse.ts";
import { MEMORY_LIMIT_BYTES } from "../../core/contract.ts";
import { type Frames, framesOf } from "./frames.ts";
import { type Layout, layoutOf } from "./layout.ts";
import { type MeshedElement, Mesher } from "./mesher.ts";
import { stableStepS } from "./order.ts";
import { type PulseJob, type Region, regionOf } from "./region.ts";
import { STAGE_COUNT } from "./scheme/wave.ts";
import { startOf } from "./signal.ts";

export interface Cost {
  readonly seconds: number;
  readonly bytes: number;
  /** Present if the mesh has too many elements down the water. */
  readonly nodesDown?: number;
  /** Absent where the mesh is too large to look at; the cost is then rough. */
  readonly survey?: {
    readonly layout: Layout;
    readonly frames: Frames;
    readonly elementCount: number;
    readonly stepS: number;
    readonly sample: readonly MeshedElement[];
  };
}

/** A deeper mesh would take seconds only to plan. */
export const MOST_NODES_DOWN = 5000;
export const SAMPLES_PER_TOP_PERIOD = 12;

// Empirical; the first is for one stage, in the plane and in a volume.
const SECONDS_PER_COEFFICIENT = [1.4e-9, 2.5e-9];
const SECONDS_TO_BUILD_ELEMENT = 4e-5;
const SECONDS_PER_FRAME_VALUE = 2e-8;
const BYTES_PER_ELEMENT = 3000;
const BYTES_PER_FRAME_POINT = 500;
const SAMPLED_ELEMENTS = 600;

function roughCost({ dimension, startM, endM, halfWidthM, topM, bottomM, sizeM, durationS, fastestMps }: Region): Cost {
  const rows = dimension === 3 ? (6 * halfWidthM) / sizeM + 6 : 1;
  const elements = 2 * ((endM - startM) / sizeM + 1) * ((bottomM - topM) / sizeM + 1) * rows;
  const steps = (10 * durationS * fastestMps) / sizeM;
  return { seconds: 1e-7 * elements * steps, bytes: elements * BYTES_PER_ELEMENT };
}

/** Evenly spread cells, which stand for all; then those at the source, the narrowest and the shallowest. */
function sampleCells({ ocean }: PulseJob, layout: Layout, mesher: Mesher): [number[], number[]] {
  const { stations, crossRangesM, sizeM, dimension } = layout;
  const perCell = dimension * ((layout.bottomM - layout.topM) / sizeM + 3);
  const count = Math.min(mesher.cellCount, Math.max(2, Math.ceil(SAMPLED_ELEMENTS / perCell)));
  // Steps of the golden ratio do not fall in step with the rows of a volume.
  const spread = Array.from({ length: count }, (_, i) =>
    count === mesher.cellCount ? i : Math.floor(mesher.cellCount * (((i + 0.5) * 0.618034) % 1)),
  );
  const leastBy = (measure: (strip: number) => number): number =>
    stations.slice(1).reduce((best, _, strip) => (measure(strip) < measure(best) ? strip : best), 0);
  const waterM = (rangeM: number): number => ocean.seafloor.value(rangeM) - ocean.surface.value(rangeM);
  const strips = [
    stations.findIndex(({ rangeM }) => rangeM === 0),
    leastBy((strip) => stations[strip + 1].rangeM - stations[strip].rangeM),
    leastBy((strip) => (waterM(stations[strip].afterM) < layout.thinnestM ? Infinity : waterM(stations[strip].afterM))),
    stations.length - 2,
  ];
  return [spread, strips.flatMap((strip) => mesher.cellsAt(strip, crossRangesM.indexOf(0)))];
}

export function costOf(job: PulseJob): Cost {
  const region = regionOf(job);
  const rough = roughCost(region);
  // Written so that a cost which is not a number is not surveyed either.
  if (!(rough.bytes < 2 * MEMORY_LIMIT_BYTES && Number.isFinite(rough.seconds))) return rough;
  const nodesDown = (region.bottomM - region.topM) / region.sizeM;
  if (nodesDown > MOST_NODES_DOWN) return { ...rough, nodesDown };

  const { dimension, axisymmetric, durationS } = region;
  const { source, receivers } = job.scenario;
  const layout = layoutOf(job, region);
  const mesher = new Mesher(job, layout);
  const cells = sampleCells(job, layout, mesher);
  const [typical, awkward] = cells.map((some) => some.flatMap((cell) => mesher.elementsOver(cell)));
  const sample = [...typical, ...awkward];
  const stepS = sample.reduce((least, element) => Math.min(least, stableStepS(element)), durationS);
  const total = (each: (element: MeshedElement) => number): number =>
    (typical.reduce((sum, element) => sum + each(element), 0) * mesher.cellCount) / cells[0].length;
  const coefficientsOf = ({ order, dampingPerS }: MeshedElement): number =>
    modeCount(dimension, order) * (1 + dimension + dampingPerS.filter(Boolean).length);
  const updates = total((element) => {
    const awakeS = Math.max(0, durationS - Math.max(startOf(source), element.wakeS));
    return (coefficientsOf(element) * (1 + element.order / 4) * STAGE_COUNT * awakeS) / stepS;
  });

  const frames = framesOf(job, region);
  const framePoints = job.kinds.includes("movie") ? frames.points : 0;
  const traceValues = job.kinds.includes("traces")
    ? receivers.probes.length * (2 * SAMPLES_PER_TOP_PERIOD * waveformOf(source).topHz * durationS + 2 * frames.count)
    : 0;
  const elementCount = total(() => 1);
  const marches = job.kinds.some((kind) => kind !== "elements");
  const marchS = updates * SECONDS_PER_COEFFICIENT[dimension - 2] * (axisymmetric ? 1.4 : 1);
  return {
    seconds:
      elementCount * SECONDS_TO_BUILD_ELEMENT +
      (marches ? marchS + (framePoints * frames.count + 40 * traceValues) * SECONDS_PER_FRAME_VALUE : 0),
    bytes:
      total((element) => BYTES_PER_ELEMENT + 16 * coefficientsOf(element)) +
      framePoints * (BYTES_PER_FRAME_POINT + 4 * frames.count) +
      40 * traceValues,
    survey: { layout, frames, elementCount, stepS, sample },
  };
}
