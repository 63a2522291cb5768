import { expect, test } from "vitest";
import { brushed, readied } from "../../src/app/stage/curves/brush.ts";
import { WATER_QUANTITIES } from "../../src/app/stage/water-quantities.ts";
import { PiecewiseCubic } from "../../src/numerics/approximation/interpolation.ts";
import { mackenzie } from "../../src/ocean/water/seawater.ts";
import { temperatureOf } from "../../src/ocean/water/temperature.ts";

const slope = {
  keyField: "rangeM",
  rowAt: (rangeM) => ({ rangeM, depthM: 100 + rangeM / 100 }),
  valueOf: (row) => row.depthM,
  moved: (_, rangeM, depthM) => ({ rangeM, depthM }),
};

test.each([0, 300, 5000, 9900])(
  "a brush at %i m shapes a sparse curve, and moves nothing beyond its reach",
  (centre) => {
    const rows = brushed(slope, readied(slope, [0, 4010, 12_000].map(slope.rowAt), centre, 1000), centre, 1000, 10);
    const curve = new PiecewiseCubic(
      rows.map((row) => row.rangeM),
      rows.map((row) => row.depthM),
    );
    for (let rangeM = 0; rangeM <= 12_000; rangeM += 50) {
      const change = curve.value(rangeM) - slope.rowAt(rangeM).depthM;
      const away = Math.abs(rangeM - centre) / 1000;
      if (away >= 1) expect(change).toBeCloseTo(0, 9);
      else expect(Math.abs(change - 10 * Math.cos((Math.PI * away) / 2) ** 2)).toBeLessThan(0.5);
    }
  },
);

test.each([
  [2, 34.7, 4000],
  [12, 35, 500],
  [28, 37, 0],
])("%d °C and %d psu at %i m are recovered from another equation's speed", (temperatureC, salinityPsu, depthM) => {
  const point = { depthM, salinityPsu, speedMps: mackenzie(temperatureC, salinityPsu, depthM) };
  // The two equations differ by up to 1 m/s in deep water, which is a quarter of a degree.
  expect(Math.abs(temperatureOf(point) - temperatureC)).toBeLessThan(0.25);
  expect(temperatureOf(WATER_QUANTITIES.salinity.with(point, depthM, 5))).toBeCloseTo(temperatureOf(point), 3);
});
