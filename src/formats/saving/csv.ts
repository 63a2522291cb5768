import Papa from "papaparse";
import { rounded } from "../../ocean/quantities.ts";
import type { Curve, Field, Modes, Trace } from "../../solvers/core/results.ts";

export type Cell = number | string;

/** Papa's own pattern misses text of several lines. */
const FORMULA = /^[=+\-@\t\r]/;

/** Text that a spreadsheet would take for a formula is marked as text. */
export const toCsv = (header: readonly string[], rows: readonly (readonly Cell[])[]): string =>
  `${Papa.unparse([header, ...rows] as Cell[][], { newline: "\n", escapeFormulae: FORMULA })}\n`;

export const LOSS_HEADER = ["range_m", "depth_m", "tl_db"];

export const roundedLoss = (lossDb: number): number => Math.round(lossDb * 1e4) / 1e4;

/** A row for each point, by range and then depth. It comes a range at a time, since the whole can be too long for a string. */
export function* fieldCsvParts({ rangesM, depthsM, lossDb }: Field, valueName = "tl_db"): Generator<string> {
  yield `${LOSS_HEADER.with(2, valueName).join(",")}\n`;
  const depths = Array.from(depthsM, (depthM) => Number(depthM.toPrecision(10)));
  for (const [i, rangeM] of rangesM.entries()) {
    const range = Number(rangeM.toPrecision(10));
    yield depths.map((depth, j) => `${range},${depth},${roundedLoss(lossDb[i * depths.length + j])}\n`).join("");
  }
}

export const fieldCsv = (field: Field, valueName?: string): string => [...fieldCsvParts(field, valueName)].join("");

export const modesCsv = (modes: Modes): string =>
  toCsv(
    ["mode", "k_re_per_m", "k_im_per_m", "phase_speed_m_s", "group_speed_m_s"],
    Array.from(modes.wavenumberRePerM, (re, m) => [
      m + 1,
      re,
      modes.wavenumberImPerM[m],
      modes.phaseSpeedMps[m],
      modes.groupSpeedMps[m],
    ]),
  );

export const curveCsv = ({ x, y, series }: Curve): string =>
  toCsv(
    [`${x.label} (${x.unit})`, ...series.map(({ name }) => `${name} (${y.unit})`)],
    Array.from(x.values, (value, i) => [value, ...series.map(({ values }) => values[i])]),
  );

/** A row for each time, probe after probe. */
export function tracesCsv(traces: readonly Trace[]): string {
  const linear = traces.some(({ linearPa }) => linearPa);
  const rows = traces.flatMap(({ rangeM, depthM, timesS, pressurePa, linearPa }) =>
    Array.from(timesS, (timeS, i) => [
      rangeM,
      depthM,
      rounded(timeS, 10),
      rounded(pressurePa[i], 7),
      ...(linearPa ? [rounded(linearPa[i], 7)] : []),
    ]),
  );
  return toCsv(["range_m", "depth_m", "time_s", "pressure_pa", ...(linear ? ["linear_pressure_pa"] : [])], rows);
}

/** A row for each depth, and a pair of columns for each mode. */
export function modeShapesCsv({ depthsM, shapeRe, shapeIm, wavenumberRePerM }: Modes): string {
  const modes = Array.from(wavenumberRePerM.keys());
  const parts = (m: number, j: number): number[] =>
    [shapeRe, shapeIm].map((shape) => Number(shape[m * depthsM.length + j].toPrecision(7)));
  return toCsv(
    ["depth_m", ...modes.flatMap((m) => ["re", "im"].map((part) => `mode_${m + 1}_${part}_per_sqrt_m`))],
    Array.from(depthsM, (depthM, j) => [depthM, ...modes.flatMap((m) => parts(m, j))]),
  );
}
