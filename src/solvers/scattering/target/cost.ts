/** Time and memory from counts of complex products. The rates are empirical. */
import { linspace } from "../../../numerics/approximation/interpolation.ts";
import type { RadialLattice, Station } from "../../../numerics/approximation/radial-table.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import { MEMORY_LIMIT_BYTES } from "../../core/contract.ts";
import { areaM2 } from "./body.ts";
import { RESTART } from "./decomposition.ts";
import type { Design } from "./design.ts";
import { surfaceBasisSize, volumeBasisSize } from "./elements/polynomials.ts";
import { footprintOf, type Receivers, radiationLattice } from "./radiation.ts";
import { incidentLattice } from "./solve.ts";

export interface Cost {
  readonly seconds: number;
  readonly bytes: number;
}

const SECONDS = { start: 0.08, dense: 0.9e-9, sample: 3e-9, node: 2e-5, spread: 1e-8, entry: 6e-9 } as const;
const ITERATIONS = 20;
/** Nodes of the shell, and sparse nodes round it, for each cell's area of a target's surface. */
const [SHELL_PER_FACE, SPARSE_PER_FACE] = [2.6, 2.3];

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

function sizesOf({ bodies, degrees, stepM, relief, cells, boxM, loadedM, matchedM }: Design): Sizes {
  const faces = total(bodies.map(areaM2)) / stepM ** 2;
  const [long, wide, high] = [0, 1, 2].map((d) => (relief ? (relief.boundsM[1][d] - relief.boundsM[0][d]) / stepM : 0));
  const shell = SHELL_PER_FACE * faces;
  const slices = Math.max(...bodies.map((it) => (2 * Math.max(it.halfLengthM, it.radiusM)) / stepM + 2));
  return {
    shell,
    width: (1.25 * shell) / slices,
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
export function solvingCost(design: Design): Cost {
  const { shell, width, sparse, rank, shapes, modes, planes, loadedPlanes, reliefPlanes } = sizesOf(design);
  const [pairs, solves] = [modes[0] * modes[1], design.relief ? 2 : 1];
  const transform = pairs * (modes[0] + modes[1]);
  const points = design.degrees.map(({ axial, section }) => (axial / 2 + 2) * (section / 2 + 2) ** 2);
  const solids = total(shapes.map((size, n) => size ** 2 * points[n]));
  const product = transform * (reliefPlanes + 0.25 * loadedPlanes) + 8 * pairs * planes + (27 + ITERATIONS) * sparse;
  const dense = shell * rank * (rank / 2 + 3 * ITERATIONS) + 1.5 * rank ** 3 + 12 * total(modes.map((n) => n ** 3));
  return {
    seconds:
      SECONDS.start +
      SECONDS.dense * (dense + solves * (ITERATIONS * product + transform * planes)) +
      SECONDS.dense * shell * (width + 16) * (width / 2 + rank + 4 * ITERATIONS) +
      SECONDS.sample * (solids + 40 * shell * rank) +
      SECONDS.node * (4 * shell + solves * sparse),
    bytes:
      16 * (shell * (width + rank + 200) + 5 * rank ** 2 + 9 * pairs * planes + 6 * total(modes.map((n) => n * n))) +
      16 * sparse * (RESTART + 200) +
      32 * total(shapes.map((size, n) => size * points[n])),
  };
}

/** Of one wavenumber integral from the source to the box, as the incident field and the echo each need. */
export function incidentCost(design: Design, stations: readonly Station[]): Cost {
  const lattice = incidentLattice(design, stations, footprintOf(design));
  const { planes, sparse } = sizesOf(design);
  const grid = { rangesM: lattice.distancesM(), depthsM: linspace(design.boxM[0][2], design.boxM[1][2], planes) };
  const { seconds, bytes } = design.ocean.estimate(grid, design.tableAccuracy);
  return { seconds: seconds + SECONDS.spread * 2 * sparse * stations.length, bytes };
}

function tableCost({ ocean, tableAccuracy, centreM }: Design, lattice: RadialLattice, depthsM: Float64Array): Cost {
  const entries = lattice.rows * depthsM.length;
  const own = { seconds: SECONDS.entry * entries, bytes: 24 * entries };
  // A table that cannot be held is refused on its size alone.
  if (own.bytes > MEMORY_LIMIT_BYTES) return own;
  const { seconds, bytes } = ocean.estimate({ rangesM: lattice.distancesM(), depthsM }, tableAccuracy, centreM[2]);
  return { seconds: seconds + own.seconds, bytes: bytes + own.bytes };
}

/** Of carrying the scattered sound to some sets of receivers. */
export function radiatingCost(design: Design, { depthsM }: Grid, sets: readonly Receivers[]): Cost {
  if (!sets.length) return { seconds: 0, bytes: 0 };
  const { shell, sparse, loadedPlanes } = sizesOf(design);
  const lattice = radiationLattice(
    design,
    sets.flatMap(({ stations }) => stations),
  );
  const table = tableCost(design, lattice, depthsM);
  const values = total(sets.map(({ stations, depthIndices }) => stations.length * depthIndices.length));
  const span = total(lattice.needs.map((need) => need.span)) / lattice.needs.length;
  return {
    seconds:
      loadedPlanes * (table.seconds + (SECONDS.dense / 2) * span * values) +
      SECONDS.spread * (shell + sparse) * lattice.stations.length,
    bytes: table.bytes + 48 * values,
  };
}
