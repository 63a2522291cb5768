import { test } from "vitest";
import { exampleScenario, run } from "../../src/index.ts";
import { linspace } from "../../src/numerics/approximation/interpolation.ts";
import { channel, expectPlaneRays, shallow } from "../solvers/rays/volume/plane-rays.ts";
import { expectWedgeImages } from "../solvers/rays/volume/wedge.ts";
import { lossDifference } from "../support/compare.ts";
import { expectError, LOSS } from "../support/measured.ts";

test.each([
  ["shallow water", shallow],
  ["a sound channel", channel],
])("rays-3d agrees with plane rays at every launch angle in %s", (_, parts) => expectPlaneRays(parts));

test.each([0, -150])("rays-3d gives the image sources of a 15° wedge, %d m off the track", (y) =>
  expectWedgeImages(12, y),
);

// 1 dB is what makes a solver valid for Automatic.
test.each([
  ["lloyds-mirror", "wavenumber"],
  ["munk", "rays"],
])("rays-3d gives the field of %s as it stands", async (id, peer) => {
  const scenario = exampleScenario(id);
  const [endM, floorM] = [scenario.receivers.ranges.toM, scenario.bathymetry.points[0].depthM];
  const grid = { rangesM: linspace(endM / 10, endM, 60), depthsM: linspace(0.1 * floorM, 0.9 * floorM, 20) };
  const [ours, other] = [await run(scenario, { solver: "rays-3d", grid }), await run(scenario, { solver: peer, grid })];
  expectError(
    "rays-3d",
    "Introductory examples",
    LOSS,
    lossDifference(ours.field.lossDb, other.field.lossDb).median,
    1,
  );
});
