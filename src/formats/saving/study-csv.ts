import type { Complex } from "../../numerics/complex/complex.ts";
import { roundedLoss, toCsv } from "./csv.ts";

export const percentilesCsv = (
  { rangesM, depthM, percentilesDb }: { rangesM: Float64Array; depthM: number; percentilesDb: readonly Float64Array[] },
  percents: readonly number[],
): string =>
  toCsv(
    ["range_m", "depth_m", ...percents.map((percent) => `tl_db_p${percent}`)],
    Array.from(rangesM, (rangeM, i) => [rangeM, depthM, ...percentilesDb.map((curve) => roundedLoss(curve[i]))]),
  );

export const fanCsv = (fan: {
  bearingsDeg: Float64Array;
  rangesM: Float64Array;
  depthM: number;
  lossDb: readonly (Float32Array | undefined)[];
}): string =>
  toCsv(
    ["bearing_deg", "range_m", "depth_m", "tl_db"],
    fan.lossDb.flatMap((row = new Float32Array(), n) =>
      Array.from(row, (loss, i) => [fan.bearingsDeg[n], fan.rangesM[i], fan.depthM, roundedLoss(loss)]),
    ),
  );

export const transferCsv = ({
  lowHz,
  stepHz,
  values,
}: {
  lowHz: number;
  stepHz: number;
  values: readonly Complex[];
}): string =>
  toCsv(
    ["frequency_hz", "pressure_re", "pressure_im"],
    values.map(({ re, im }, n) => [lowHz + n * stepHz, re, im]),
  );

export const envelopeCsv = ({
  startS,
  rateHz,
  values,
}: {
  startS: number;
  rateHz: number;
  values: Float64Array;
}): string =>
  toCsv(
    ["time_s", "amplitude"],
    Array.from(values, (value, n) => [startS + n / rateHz, value]),
  );
