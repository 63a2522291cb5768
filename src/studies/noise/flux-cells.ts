/** The power that rays carry through cells of range and depth, in several bands at once. */
import { intervalOf, linspace } from "../../numerics/approximation/interpolation.ts";
import { ascending } from "../../numerics/arrays.ts";
import type { Ocean } from "../../ocean/ocean.ts";
import type { Grid } from "../../ocean/receivers.ts";

const DEPTH_CELLS = 24;
/** Each range is the mean over this share of itself either side. */
const HALF_WINDOW = 0.04;
const WET_SAMPLES = 5;

/** Finer towards the surface, and about the source, where the level changes fastest. */
function depthEdges(sourceM: number, deepestM: number): number[] {
  const even = [...linspace(0, 1, DEPTH_CELLS + 1)].map((t) => deepestM * t ** 1.5);
  const i = intervalOf(even, sourceM);
  const near = [];
  for (let gapM = 1; gapM < (even[i + 1] - even[i]) / 2; gapM *= 3) near.push(sourceM - gapM, sourceM + gapM);
  const edges = ascending([...even, ...near.filter((z) => z > 0 && z < deepestM)]);
  return edges.filter((z, j) => !(edges[j + 1] - z < 0.2 * Math.min(1, even[1])));
}

export class FluxCells {
  readonly rangeEdgesM: number[];
  readonly depthEdgesM: number[];
  /** ∫ power ds, by column, then row, then band. */
  readonly sums: Float64Array;
  readonly #ocean: Ocean;
  readonly #grid: Grid;
  readonly #bands: number;

  constructor(ocean: Ocean, grid: Grid, deepestM: number, bands: number) {
    this.rangeEdgesM = ascending([
      0,
      ...[...grid.rangesM].flatMap((r) => [r * (1 - HALF_WINDOW), r * (1 + HALF_WINDOW)]),
    ]);
    this.depthEdgesM = depthEdges(ocean.scenario.source.depthM, deepestM);
    this.sums = new Float64Array(this.rangeEdgesM.length * this.depthEdgesM.length * bands);
    this.#ocean = ocean;
    this.#grid = grid;
    this.#bands = bands;
  }

  /** Where a cell's bands start in `sums`. */
  offsetOf(column: number, row: number): number {
    return (column * this.depthEdgesM.length + row) * this.#bands;
  }

  /** ∫ r dr dz over the water in a cell. */
  #volumeOf(column: number, row: number): number {
    const [fromM, toM] = this.rangeEdgesM.slice(column, column + 2);
    let volume = 0;
    for (let i = 0; i < WET_SAMPLES; i++) {
      const rangeM = fromM + ((i + 0.5) * (toM - fromM)) / WET_SAMPLES;
      const topM = Math.max(this.depthEdgesM[row], this.#ocean.waterTopAt(rangeM));
      volume += rangeM * Math.max(0, Math.min(this.depthEdgesM[row + 1], this.#ocean.seafloor.value(rangeM)) - topM);
    }
    return (volume * (toM - fromM)) / WET_SAMPLES;
  }

  /** For each band, the mean intensity at the grid's points: linear in depth between the middles of the cells. */
  intensities(): Float64Array[] {
    const { rangesM, depthsM } = this.#grid;
    const edges = this.depthEdgesM;
    const middlesM = edges.slice(1).map((bottomM, row) => (edges[row] + bottomM) / 2);
    const fields = Array.from({ length: this.#bands }, () => new Float64Array(rangesM.length * depthsM.length));
    for (const [i, rangeM] of rangesM.entries()) {
      const first = this.rangeEdgesM.indexOf(rangeM * (1 - HALF_WINDOW));
      const end = this.rangeEdgesM.indexOf(rangeM * (1 + HALF_WINDOW));
      const volumes = middlesM.map((_, row) => {
        let volume = 0;
        for (let column = first; column < end; column++) volume += this.#volumeOf(column, row);
        return volume;
      });
      for (const [j, depthM] of depthsM.entries()) {
        const upper = intervalOf(middlesM, depthM);
        const share = Math.max(0, Math.min(1, (depthM - middlesM[upper]) / (middlesM[upper + 1] - middlesM[upper])));
        // Weighing by volume leaves out a cell that is all seabed.
        const volume = (1 - share) * volumes[upper] + share * volumes[upper + 1];
        if (!volume) continue;
        for (let column = first; column < end; column++) {
          const above = this.offsetOf(column, upper);
          const below = this.offsetOf(column, upper + 1);
          for (let band = 0; band < this.#bands; band++) {
            fields[band][i * depthsM.length + j] +=
              ((1 - share) * this.sums[above + band] + share * this.sums[below + band]) / volume;
          }
        }
      }
    }
    return fields;
  }
}
