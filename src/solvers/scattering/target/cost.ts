/** Time and memory from counts of complex products. The small whole factors count passes and arrays. */
import { linspace } from "../../../numerics/approximation/interpolation.ts";
import type { RadialLattice, Station } from "../../../numerics/approximation/radial-table.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import { type Cost, MEMORY_LIMIT_BYTES } from "../../core/contract.ts";
import { areaM2 } from "./body.ts";
import { RESTART } from "./decomposition.ts";
import { surfaceBasisSize, volumeBasisSize } from "./elements/polynomials.ts";
import type { Layout } from "./layout.ts";
import { footprintOf, type Receivers, radiationLattice } from "./radiation.ts";
import { incidentLattice } from "./solve.ts";

/**
 * Measured on one core, and good to a factor of two: on `elastic-sphere` and `cylinder-under-ripples`, at preview and
 * standard accuracy, the estimate is 0.5 to 1.3 of a warm run's processor time.
 */
const SECONDS = {
  start: 0.08,
  /** A complex product in a kernel's matrix product, and in a loop that samples polynomials. */
  dense: 0.9e-9,
  sample: 3e-9,
  /** Assembling one node's row. */
  node: 2e-5,
  /** Sharing one node's strength among the distances of one station's table. */
  spread: 1e-8,
  /** One entry of a table of Green's functions. */
  entry: 6e-9,
} as const;
/** Of GMRES. The paper's cases take 14 to 51. */
const ITERATIONS = 20;
/**
 * Nodes of the shell, and sparse nodes round it, for each cell's area of a target's surface. A surface of any
 * direction cuts 1.5 cells for each such area, and they have about one layer of nodes more.
 */
const SHELL_PER_FACE = 2.6;
const SPARSE_PER_FACE = 2.3;
/** A trilinear node's neighbours, itself included. */
const STENCIL = 27;
/** The shell's rows reach one slice of it back; the widest slices are this much above the mean. */
const WIDTH_PER_SLICE = 1.25;
/** A plane that holds only the targets' nodes is transformed at this share of the cost of a whole one. */
const SPARSE_PLANE_SHARE = 0.25;
/** An allowance, in complex numbers, for a node's row and its bookkeeping. */
const NUMBERS_PER_NODE = 200;
/** Products for each n³ of a complex symmetric eigenproblem with its vectors. */
const EIGEN_PRODUCTS = 12;
const COMPLEX_BYTES = 16;

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Counts, most of them approximate. */
interface Sizes {
  /** Nodes of the shell, and the mean width of its rows. */
  readonly shell: number;
  readonly width: number;
  readonly sparse: number;
  /** Surface functions in all, and polynomials in each body. */
  readonly rank: number;
  readonly shapes: readonly number[];
  /** Eigenvectors along range and cross-range. */
  readonly modes: readonly number[];
  readonly planes: number;
  readonly loadedPlanes: number;
  readonly reliefPlanes: number;
}

function sizesOf({ bodies, degrees, stepM, relief, cells, boxM, loadedM, matchedM }: Layout): Sizes {
  const faces = total(bodies.map(areaM2)) / stepM ** 2;
  const [long, wide, high] = [0, 1, 2].map((d) => (relief ? (relief.boundsM[1][d] - relief.boundsM[0][d]) / stepM : 0));
  const shell = SHELL_PER_FACE * faces;
  const slices = Math.max(...bodies.map((it) => (2 * Math.max(it.halfLengthM, it.radiusM)) / stepM + 2));
  return {
    shell,
    width: (WIDTH_PER_SLICE * shell) / slices,
    sparse: SPARSE_PER_FACE * faces + long * wide * (2 + high / 4),
    rank: total(bodies.map((body, n) => surfaceBasisSize(body, degrees[n]))),
    shapes: bodies.map((body, n) => volumeBasisSize(body, degrees[n])),
    modes: cells.map((count) => count + 1 + 2 * matchedM.length),
    planes: Math.ceil((boxM[1][2] - boxM[0][2]) / stepM) + 2,
    loadedPlanes: Math.ceil((loadedM[1][2] - loadedM[0][2]) / stepM),
    reliefPlanes: relief ? high + 2 : 0,
  };
}

/** Of the finite elements at one frequency. */
export function solvingCost(layout: Layout): Cost {
  const { shell, width, sparse, rank, shapes, modes, planes, loadedPlanes, reliefPlanes } = sizesOf(layout);
  const pairs = modes[0] * modes[1];
  // Ripples are solved once more without the targets, for the incident field.
  const solves = layout.relief ? 2 : 1;
  const transform = pairs * (modes[0] + modes[1]);
  const points = layout.degrees.map(({ axial, section }) => (axial / 2 + 2) * (section / 2 + 2) ** 2);
  const solids = total(shapes.map((size, n) => size ** 2 * points[n]));
  const product =
    transform * (reliefPlanes + SPARSE_PLANE_SHARE * loadedPlanes) +
    8 * pairs * planes +
    (STENCIL + ITERATIONS) * sparse;
  const dense =
    shell * rank * (rank / 2 + 3 * ITERATIONS) + 1.5 * rank ** 3 + EIGEN_PRODUCTS * total(modes.map((n) => n ** 3));
  return {
    seconds:
      SECONDS.start +
      SECONDS.dense * (dense + solves * (ITERATIONS * product + transform * planes)) +
      SECONDS.dense * shell * (width + 16) * (width / 2 + rank + 4 * ITERATIONS) +
      SECONDS.sample * (solids + 40 * shell * rank) +
      SECONDS.node * (4 * shell + solves * sparse),
    bytes:
      COMPLEX_BYTES *
        (shell * (width + rank + NUMBERS_PER_NODE) +
          5 * rank ** 2 +
          9 * pairs * planes +
          6 * total(modes.map((n) => n * n))) +
      COMPLEX_BYTES * sparse * (RESTART + NUMBERS_PER_NODE) +
      2 * COMPLEX_BYTES * total(shapes.map((size, n) => size * points[n])),
  };
}

/** Of one wavenumber integral from the source to the box, as the incident field and the echo each need. */
export function incidentCost(layout: Layout, stations: readonly Station[]): Cost {
  const lattice = incidentLattice(layout, stations, footprintOf(layout));
  const { planes, sparse } = sizesOf(layout);
  const grid = { rangesM: lattice.distancesM(), depthsM: linspace(layout.boxM[0][2], layout.boxM[1][2], planes) };
  const { seconds, bytes } = layout.ocean.estimate(grid, layout.tableAccuracy);
  return { seconds: seconds + SECONDS.spread * 2 * sparse * stations.length, bytes };
}

function tableCost({ ocean, tableAccuracy, centreM }: Layout, lattice: RadialLattice, depthsM: Float64Array): Cost {
  const entries = lattice.rows * depthsM.length;
  const own = { seconds: SECONDS.entry * entries, bytes: 24 * entries };
  // A table that cannot be held is refused on its size alone.
  if (own.bytes > MEMORY_LIMIT_BYTES) return own;
  const { seconds, bytes } = ocean.estimate({ rangesM: lattice.distancesM(), depthsM }, tableAccuracy, centreM[2]);
  return { seconds: seconds + own.seconds, bytes: bytes + own.bytes };
}

/** Of carrying the scattered sound to some sets of receivers. */
export function radiatingCost(layout: Layout, { depthsM }: Grid, sets: readonly Receivers[]): Cost {
  if (!sets.length) return { seconds: 0, bytes: 0 };
  const { shell, sparse, loadedPlanes } = sizesOf(layout);
  const lattice = radiationLattice(
    layout,
    sets.flatMap(({ stations }) => stations),
  );
  const table = tableCost(layout, lattice, depthsM);
  const values = total(sets.map(({ stations, depthIndices }) => stations.length * depthIndices.length));
  const span = total(lattice.needs.map((need) => need.span)) / lattice.needs.length;
  return {
    seconds:
      loadedPlanes * (table.seconds + (SECONDS.dense / 2) * span * values) +
      SECONDS.spread * (shell + sparse) * lattice.stations.length,
    bytes: table.bytes + 48 * values,
  };
}
