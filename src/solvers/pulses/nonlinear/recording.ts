/** What is read off the window as it passes: traces, their levels against range, and snapshots. */
import { linspace } from "../../../numerics/approximation/interpolation.ts";
import { levelsOf } from "../../../ocean/pulse.ts";
import type { Position } from "../../../ocean/scenario.ts";
import type { Curve, Snapshot, Trace } from "../../core/results.ts";
import type { Layout } from "./layout.ts";
import type { March } from "./march.ts";

export const SNAPSHOT = { columns: 400, rows: 90 };
const FAINTEST_DB = 0;

/** A fixed receiver has a sample from each column, at the time when that column passes it. */
export class Receiver {
  readonly #position: Position;
  readonly #normalM: number;
  readonly #timesS: Float64Array;
  readonly #twins: Float64Array[];
  readonly #grid: Layout["grid"];

  constructor(position: Position, { axes, grid, rearM }: Layout) {
    const { alongM, normalM } = axes.placeOf(position.rangeM, position.depthM);
    const { columns, columnStepM, speedMps } = grid;
    this.#position = position;
    this.#normalM = normalM;
    this.#grid = grid;
    this.#timesS = Float64Array.from(
      { length: columns },
      (_, n) => (alongM - rearM - (columns - 1 - n) * columnStepM) / speedMps,
    );
    this.#twins = [new Float64Array(columns), new Float64Array(columns)];
  }

  /** Each sample is shared between the time steps before and after it. */
  listen(march: March): void {
    const { columns, columnStepM, speedMps, timeStepS } = this.#grid;
    const indexAt = (timeS: number): number => ((timeS - this.#timesS[0]) * speedMps) / columnStepM;
    const last = Math.min(columns - 1, indexAt(march.timeS + timeStepS));
    for (let n = Math.max(0, Math.ceil(indexAt(march.timeS - timeStepS))); n <= last; n++) {
      const share = 1 - Math.abs(this.#timesS[n] - march.timeS) / timeStepS;
      for (const [twin, values] of this.#twins.entries())
        values[n] += share * march.pressureIn(columns - 1 - n, this.#normalM, twin);
    }
  }

  /** Undefined until the whole window has passed. */
  traceBy(timeS: number): Trace | undefined {
    if (timeS < this.#timesS[this.#timesS.length - 1]) return undefined;
    const [pressurePa, linearPa] = this.#twins.map((values) => values.slice());
    return { ...this.#position, timesS: this.#timesS.slice(), pressurePa, linearPa };
  }
}

export function levelCurves(traces: readonly Trace[]): Curve[] {
  const twins = [
    { name: "Nonlinear", levels: traces.map(({ timesS, pressurePa }) => levelsOf(timesS, pressurePa)) },
    { name: "Linear", levels: traces.map(({ timesS, linearPa = timesS }) => levelsOf(timesS, linearPa)) },
  ];
  const curve = (label: string, unit: string, level: "peakDb" | "exposureDb"): Curve => ({
    title: `${label} against range, ${traces[0].depthM} m deep`,
    x: { label: "Range", unit: "m", values: Float64Array.from(traces, ({ rangeM }) => rangeM) },
    y: { label, unit },
    series: twins.map(({ name, levels }) => ({
      name,
      values: Float64Array.from(levels, (it) => Math.max(FAINTEST_DB, it[level])),
    })),
  });
  return traces.length
    ? [curve("Peak pressure", "dB re 1 µPa", "peakDb"), curve("Exposure", "dB re 1 µPa² s", "exposureDb")]
    : [];
}

export function snapshotOf(march: March, { axes, grid }: Layout, deepestM: number): Snapshot {
  const [rearM, frontM] = [0, grid.columns - 1].map((column) => axes.footAt(march.alongOf(column)).rangeM);
  const rangesM = linspace(rearM, frontM, Math.min(SNAPSHOT.columns, grid.columns));
  const depthsM = linspace(0, deepestM, SNAPSHOT.rows);
  const twins = [0, 1].map(() => new Float32Array(rangesM.length * depthsM.length));
  for (const [i, rangeM] of rangesM.entries()) {
    // The axes bend so little that a vertical line is straight in them.
    const [top, bottom] = [axes.placeOf(rangeM, 0), axes.placeOf(rangeM, deepestM)];
    for (let j = 0; j < depthsM.length; j++) {
      const down = j / (depthsM.length - 1);
      const normalM = top.normalM + down * (bottom.normalM - top.normalM);
      const place = (top.alongM + down * (bottom.alongM - top.alongM) - march.alongOf(0)) / grid.columnStepM;
      const column = Math.floor(place);
      for (let twin = 0; twin < 2; twin++) {
        const here = march.pressureIn(column, normalM, twin);
        twins[twin][i * depthsM.length + j] =
          here + (place - column) * (march.pressureIn(column + 1, normalM, twin) - here);
      }
    }
  }
  return { timeS: march.timeS, rangesM, depthsM, pressurePa: twins[0], linearPa: twins[1] };
}
