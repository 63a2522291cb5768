/**
 * Fills the prism over each base cell, an interval of range or a triangle of range and cross-range, with simplices.
 * A front starts on the top node of each upright edge; moving one of its corners down a node sweeps out one simplex.
 * The corners move by band and then by depth, whichever prism they are in, so neighbouring prisms agree on their faces.
 */
import {
  centroidOf,
  distanceBetween,
  type Point,
  type Simplex,
  simplexOf,
} from "../../../numerics/elements/simplex.ts";
import { simplexQuadrature } from "../../../numerics/elements/simplex-basis.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import { fluidOf } from "./fluid.ts";
import type { Layout } from "./layout.ts";
import { type NodeLine, nodeLineOf } from "./node-line.ts";
import { MOST_ORDER } from "./options.ts";
import { orderOver, radiusOf } from "./order.ts";
import type { PulseJob } from "./region.ts";
import { dampingAt } from "./scheme/absorber.ts";
import { type Element, type Fluid, speedOf } from "./scheme/element.ts";
import { startOf } from "./signal.ts";

export interface MeshedElement extends Element {
  /** A number for the node at each corner. */
  readonly nodes: readonly number[];
  /** Whether the accuracy asks for a higher order than it has. */
  readonly tooCoarse: boolean;
}

/** More than a line can hold within the memory limit. */
const NODES_PER_LINE = 2 ** 24;
/** An element wakes this many of its radii before the sound can reach its centroid. */
const WAKING_RADII = 5;

export class Mesher {
  readonly cellCount: number;
  readonly source: Point;
  readonly #job: PulseJob;
  readonly #layout: Layout;
  readonly #startS: number;
  readonly #cellsPerStrip: number;
  readonly #lines = new Map<number, NodeLine>();

  constructor(job: PulseJob, layout: Layout) {
    [this.#job, this.#layout, this.#startS] = [job, layout, startOf(job.scenario.source)];
    this.#cellsPerStrip = Math.max(1, 2 * (layout.crossRangesM.length - 1));
    this.cellCount = (layout.stations.length - 1) * this.#cellsPerStrip;
    this.source = this.pointOf(0, 0, job.scenario.source.depthM);
  }

  /** Whether a layer was too thin for elements of its own, in the cells meshed so far. */
  get merged(): boolean {
    return [...this.#lines.values()].some((line) => line.merged);
  }

  pointOf(rangeM: number, crossRangeM: number, depthM: number): Point {
    return this.#layout.dimension === 3 ? [rangeM, crossRangeM, depthM] : [rangeM, depthM];
  }

  /** The cells between station `strip` and the next, and between cross-range `row` and the next. */
  cellsAt(strip: number, row: number): number[] {
    const first = strip * this.#cellsPerStrip + 2 * row;
    return this.#layout.dimension === 3 ? [first, first + 1] : [strip];
  }

  /** From the top down. */
  elementsOver(cell: number): MeshedElement[] {
    const { stations, crossRangesM, dimension, columnAt } = this.#layout;
    const strip = Math.floor(cell / this.#cellsPerStrip);
    const edges = this.#baseOf(cell).map(([ahead, row]) => {
      const index = (strip + ahead) * crossRangesM.length + row;
      const { depthsM, boundaries } = this.#lineAt(index);
      const { rangeM, beforeM, afterM } = stations[strip + ahead];
      const bands = boundaries[1 - ahead];
      return {
        index,
        depthsM,
        bands,
        rangeM,
        sampledM: ahead ? beforeM : afterM,
        y: crossRangesM[row],
        node: bands[0],
      };
    });
    const moves = edges.flatMap(({ depthsM, bands }, edge) =>
      bands
        .slice(1)
        .flatMap((last, band) =>
          depthsM.slice(bands[band], last).map((z, k) => ({ edge, band, depthM: z + depthsM[bands[band] + k + 1] })),
        ),
    );
    moves.sort((a, b) => a.band - b.band || a.depthM - b.depthM || a.edge - b.edge);
    const mix = (shares: Point, values: Point): number => values.reduce((sum, value, i) => sum + shares[i] * value, 0);
    const [sampledM, ys] = [edges.map((it) => it.sampledM), edges.map((it) => it.y)];
    const samples = simplexQuadrature(dimension - 1, 5 - dimension).map(({ barycentric, weight }) => ({
      shares: barycentric,
      weight,
      column: columnAt(mix(barycentric, sampledM), mix(barycentric, ys)),
    }));
    const { ocean, scenario } = this.#job;
    const onLand = ocean.waterAt(0)(0);

    return moves.map(({ edge: moved }) => {
      const before = edges.map((it) => it.depthsM[it.node]);
      const after = before.with(moved, edges[moved].depthsM[edges[moved].node + 1]);
      // A tetrahedron's corners are in the order of their numbers, and a triangle's upright edge comes first.
      const order = dimension === 2 ? [moved, 1 - moved] : [0, 1, 2];
      const corners = order.flatMap((edge) => (edge === moved ? [0, 1] : [0]).map((down) => ({ edge, down })));
      const chords = samples.map(({ shares, weight, column }) => ({
        column,
        weight,
        topM: mix(shares, before),
        bottomM: mix(shares, after),
        top: corners.map(({ edge, down }) => (down ? 0 : shares[edge])),
        bottom: corners.map(({ edge, down }) => (edge === moved && !down ? 0 : shares[edge])),
      }));
      const nodes = corners.map(({ edge, down }) => edges[edge].index * NODES_PER_LINE + edges[edge].node + down);
      const points = corners.map(({ edge, down }) =>
        this.pointOf(edges[edge].rangeM, ys[edge], (down ? after : before)[edge]),
      );
      edges[moved].node++;
      return this.#elementOf(simplexOf(points), nodes, fluidOf(chords, angularFrequency(scenario.source), onLand));
    });
  }

  /** Each corner as 0 or 1 stations ahead and a cross-range's index, by rising line. Diagonals mirror in the track. */
  #baseOf(cell: number): number[][] {
    if (this.#layout.dimension === 2) return [0, 1].map((ahead) => [ahead, 0]);
    const row = Math.floor((cell % this.#cellsPerStrip) / 2);
    const square = [0, 1].flatMap((ahead) => [row, row + 1].map((it) => [ahead, it]));
    const leftOut = this.#layout.crossRangesM[row] < 0 ? [0, 3] : [1, 2];
    return square.toSpliced(leftOut[cell % 2], 1);
  }

  #lineAt(index: number): NodeLine {
    const known = this.#lines.get(index);
    if (known) return known;
    const { stations, crossRangesM, columnAt, endM } = this.#layout;
    const { beforeM, afterM } = stations[Math.floor(index / crossRangesM.length)];
    const sides = [beforeM, afterM].map((rangeM) => ({
      column: columnAt(rangeM, crossRangesM[index % crossRangesM.length]),
      segment: this.#job.ocean.segmentAt(Math.min(endM, Math.max(0, rangeM))),
    }));
    const line = nodeLineOf(this.#layout, sides);
    this.#lines.set(index, line);
    return line;
  }

  #elementOf(simplex: Simplex, nodes: readonly number[], fluid: Fluid): MeshedElement {
    const { sides, above, below, resolvedHz, travel, fastestMps } = this.#layout;
    const { accuracy, options } = this.#job;
    const { corners, gradients, measure } = simplex;
    const centroid = centroidOf(corners);
    const radiusM = radiusOf(simplex);
    const absorbers = [...sides, [above, below].filter((it) => it !== undefined)];
    const dampingPerS = centroid.map((positionM, axis) => dampingAt(absorbers[axis], positionM));
    const wanted = orderOver(accuracy, (2 * Math.PI * resolvedHz * radiusM) / speedOf(fluid), travel);
    const order = options.order ?? Math.min(MOST_ORDER, wanted);
    const wakeS =
      this.#startS + (distanceBetween(centroid, this.source) - WAKING_RADII * radiusM) / (1.05 * fastestMps);
    return { corners, gradients, measure, order, fluid, dampingPerS, wakeS, nodes, tooCoarse: wanted > order };
  }
}
