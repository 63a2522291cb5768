/** The scattered sound outside the box: the loads on each plane of the grid radiate as point sources in the level ocean. */
import { type Footprint, RadialLattice, type Station } from "../../../numerics/approximation/radial-table.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { materialAt } from "../../../ocean/ocean.ts";
import type { BoxNodes } from "./box-nodes.ts";
import type { Scattering } from "./decomposition.ts";
import type { Layout } from "./layout.ts";
import { MASS_COUPLING } from "./lines.ts";

/** Receivers at some of a table's depths under each station. Their values are laid out station by station. */
export interface Receivers {
  readonly stations: readonly Station[];
  readonly depthIndices: readonly number[];
}

export const footprintOf = ({ loadedM: [low, high] }: Layout): Footprint => ({
  lowM: [low[0], low[1]],
  highM: [high[0], high[1]],
});

const POINTS_PER_WAVELENGTH = { preview: 5, standard: 7, fine: 10 } as const;

export const radiationLattice = (layout: Layout, stations: readonly Station[]): RadialLattice =>
  new RadialLattice(
    stations,
    footprintOf(layout),
    layout.wavelengthM / POINTS_PER_WAVELENGTH[layout.accuracy],
    layout.stepM,
  );

/**
 * For each plane, the position and strength of its loads, such that a load's field is its strength times ρ times
 * that of a unit source. A nodal load radiates 1/(1 − b (kh)²) times as strongly as a point of its size.
 */
export function sourcesByPlane(
  { quadrature, stepM }: Layout,
  { box, layers }: BoxNodes,
  { nodes, loads }: Scattering,
): Float64Array[] {
  const gains = box.axesM[2].map((_, k) => {
    const beside = layers.slice(Math.max(0, k - 1), k + 1).map(({ fluid }) => fluid);
    const kSquared =
      beside.reduce((sum, it) => sum + it.lightness * it.kSquared.re, 0) /
      beside.reduce((sum, it) => sum + it.lightness, 0);
    return 1 / (4 * Math.PI * (1 - MASS_COUPLING[quadrature] * Math.min(kSquared * stepM ** 2, 2)));
  });
  const planes = Array.from(gains, (): number[] => []);
  for (const [n, node] of nodes.entries()) {
    const [x, y] = box.positionM(node);
    const k = box.indexOf(node, 2);
    planes[k].push(x, y, gains[k] * loads[2 * n], gains[k] * loads[2 * n + 1]);
  }
  return planes.map((values) => Float64Array.from(values));
}

/** Some columns of a table of complex values, times a factor. */
export function columnsOf(
  table: Float32Array,
  width: number,
  columns: readonly number[],
  factor: number,
): Float32Array {
  const picked = new Float32Array((table.length / width) * columns.length);
  for (let row = 0, at = 0; row < table.length; row += 2 * width) {
    for (const column of columns) {
      picked[at++] = factor * table[row + 2 * column];
      picked[at++] = factor * table[row + 2 * column + 1];
    }
  }
  return picked;
}

/** One wavenumber integral for each plane serves all the requests. Not valid inside the box. */
export function* radiate(
  layout: Layout,
  boxNodes: BoxNodes,
  depthsM: Float64Array,
  requests: readonly { readonly scattering: Scattering; readonly receivers: Receivers }[],
): Steps<Float32Array[]> {
  const { ocean, tableAccuracy } = layout;
  const lattice = radiationLattice(
    layout,
    requests.flatMap(({ receivers }) => receivers.stations),
  );
  const grid = { rangesM: lattice.distancesM(), depthsM };
  const sources = requests.map(({ scattering }) => sourcesByPlane(layout, boxNodes, scattering));
  const sums = requests.map(({ receivers: it }) => new Float32Array(2 * it.stations.length * it.depthIndices.length));
  for (const [k, depthM] of boxNodes.box.axesM[2].entries()) {
    const material = materialAt(ocean.column, depthM);
    if (!material || sources.every((planes) => !planes[k].length)) continue;
    const table = yield* ocean.pressure(grid, tableAccuracy, depthM);
    let firstStation = 0;
    for (const [n, { receivers }] of requests.entries()) {
      const { stations, depthIndices } = receivers;
      if (sources[n][k].length) {
        const own = columnsOf(table, depthsM.length, depthIndices, material.densityKgM3);
        yield* lattice.addSums(own, depthIndices.length, sources[n][k], sums[n], firstStation);
      }
      firstStation += stations.length;
    }
  }
  return sums;
}
