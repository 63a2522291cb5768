// An ocean that changes within a wavelength of the source, or sends an echo back through it.
import { test } from "vitest";
import { gridOf } from "../../../../src/ocean/receivers.ts";
import { windSea } from "../../../../src/ocean/wind-sea.ts";
import { relativeError } from "../../../support/compare.ts";
import { fullWave, pointsOf } from "../../../support/full-wave/solve.ts";
import { expectError, PRESSURE } from "../../../support/measured.ts";
import { flat, pekeris, seafloorOf } from "../../../support/oceans.ts";
import { pressureOf } from "../../../support/runs.ts";
import { receiversAt } from "../../../support/windows.ts";

/** The 0.1 dB that standard accuracy aims at, once for the level and once for the phase. */
const STANDARD = 0.023;
const guide = (geometry, parts) =>
  pekeris({
    bathymetry: flat(60),
    source: { depthM: 36, frequencyHz: 50, geometry },
    receivers: receiversAt([[50, 250, 9]], [10, 70, 7]),
    ...parts,
  });
const WIND_SEA = { surface: { elevation: windSea(15, 3, 250) } };

test.each([
  ["under a wind sea", WIND_SEA],
  ["over a step a sixth of a wavelength away", { bathymetry: seafloorOf([0, 60], [5, 60], [8, 48]) }],
])("a line source %s has the field of boundary elements", async (_, parts) => {
  const scenario = guide("line", parts);
  const error = relativeError(
    await pressureOf(scenario, { solver: "helmholtz" }),
    await pressureOf(scenario, { solver: "boundary-elements" }),
  );
  expectError("helmholtz", "`boundary-elements`, a wind sea or a step at the source", PRESSURE, error, STANDARD);
});

test("the echo of a step round a point source passes the axis, as in spectral elements", async () => {
  const scenario = guide("point", { bathymetry: seafloorOf([0, 60], [20, 60], [25, 45]) });
  const error = relativeError(
    await pressureOf(scenario, { solver: "helmholtz" }),
    fullWave(scenario, pointsOf(gridOf(scenario))).pressure,
  );
  expectError("helmholtz", "spectral elements, a step round a point source", PRESSURE, error, STANDARD);
});
