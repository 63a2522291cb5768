import type { Medium } from "../../ocean/ocean.ts";
import type { Cost } from "../core/contract.ts";
import { slabCount } from "../layers/slabs.ts";
import type { Band } from "./bands.ts";
import type { Guide } from "./guide.ts";
import { type Resolution, type Stretch, unknownsOf } from "./mesh.ts";
import { DIRECT_ROWS, expansionTerms, windowWidth } from "./range-transform.ts";

/** Empirical, in seconds. */
const PER_SAMPLE = 2e-6;
const PER_UNKNOWN = 1.2e-8;
const PER_SHAPE_VALUE = 2.5e-9;
const PER_HALF_SPACE_RECEIVER = 1.5e-7;
const PER_SLAB = 5e-6;
const PER_BESSEL = 8e-8;
const PER_PRODUCT = 7e-10;
const PER_ELEMENT = 6e-5;
const PER_ORDER_CUBED = 3e-8;
const PER_FIELD_POINT = 2e-8;
const PAUSE_SECONDS = 3e-3;

type Sampling = Resolution & { readonly mesh: readonly Stretch[] };

/** The phase error allowed in a solid layer, radians: it recurs at every bounce, about once in two depths. */
export function layerTolerance({ above, below }: Guide, { farthestM, nepers }: Resolution): number {
  return Math.max(1e-6, (30 * Math.exp(-nepers)) / Math.max(30, farthestM / (2 * (below.faceM - above.faceM))));
}

/** A receiver in a solid side cuts one more. */
function slabsOf({ above, below, omega }: Guide, depthsM: Float64Array): number {
  const media = [...above.media, ...below.media];
  const receiversIn = ({ topM, bottomM }: Medium): number => depthsM.filter((z) => z > topM && z < bottomM).length;
  return media.reduce((sum, medium) => sum + receiversIn(medium), slabCount(media, omega));
}

function secondsPerSample(guide: Guide, { mesh }: Sampling, depthsM: Float64Array): number {
  const outside = depthsM.filter((z) => z <= guide.above.faceM || z >= guide.below.faceM).length;
  const unknowns = unknownsOf(mesh);
  const meanOrder = unknowns / mesh.reduce((sum, { count }) => sum + count, 1);
  const inside = depthsM.length - outside;
  return (
    PER_SAMPLE +
    PER_UNKNOWN * unknowns +
    PER_SHAPE_VALUE * (inside > unknowns ? unknowns : inside * meanOrder) +
    PER_HALF_SPACE_RECEIVER * outside +
    PER_SLAB * slabsOf(guide, depthsM)
  );
}

export const samplesPerPause = (guide: Guide, sampling: Sampling, depthsM: Float64Array): number =>
  Math.ceil(PAUSE_SECONDS / secondsPerSample(guide, sampling, depthsM));

/** Of making the elements and solving for `samples` wavenumbers. */
export function solvingCost(guide: Guide, sampling: Sampling, depthsM: Float64Array, samples: number): Cost {
  const { mesh } = sampling;
  const making = mesh.reduce((sum, { count, order }) => sum + count * (PER_ELEMENT + PER_ORDER_CUBED * order ** 3), 0);
  const order = mesh.reduce((most, stretch) => Math.max(most, stretch.order), 0);
  const elementBytes = mesh.reduce((sum, stretch) => sum + stretch.count * (900 + 64 * stretch.order), 0);
  return {
    seconds: making + samples * secondsPerSample(guide, sampling, depthsM),
    bytes: elementBytes + 32 * order * (depthsM.length + 4 * order) + 1000 * slabsOf(guide, depthsM),
  };
}

export function bandCost(guide: Guide, band: Band, depthsM: Float64Array): Cost {
  const { contour, fastFrom, fastTo, fastRows, columns, rangesM, nepers } = band;
  const samples = contour.end - contour.first;
  const fast = fastTo - fastFrom;
  const ranges = rangesM.length;
  const solving = solvingCost(guide, band, depthsM, samples);
  const typical = (contour.lowest + (contour.step * (fastFrom + fastTo)) / 2) * rangesM[0];
  const terms = fast && guide.source.geometry === "point" ? expansionTerms(typical, nepers) : 1;
  const perColumn = fastRows * Math.log2(2 * fastRows) + ranges * windowWidth(nepers);
  const products = columns * (Math.ceil(fast / fastRows) * terms * perColumn + (samples - fast) * ranges);
  const transforming = PER_PRODUCT * products + PER_BESSEL * (samples - fast) * ranges;
  return {
    seconds: solving.seconds + transforming + PER_FIELD_POINT * ranges * depthsM.length,
    bytes: solving.bytes + 16 * columns * (ranges + fastRows + DIRECT_ROWS) + 300 * (ranges + fastRows) + 1e6,
  };
}
