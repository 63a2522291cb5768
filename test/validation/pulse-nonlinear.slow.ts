import { test } from "vitest";
import { fluid } from "../../src/ocean/material.ts";
import { expectFullWave } from "../solvers/pulses/nonlinear/support.ts";
import { halfSpace, over, seafloorOf } from "../support/oceans.ts";

const SAND = halfSpace(fluid(1650, 1500));
const swell = [0, 200, 300, 400, 500, 600].map((rangeM, i) => ({ rangeM, elevationM: i % 2 ? 3 : -3 }));

test.each([
  ["a seafloor that deepens", { bathymetry: seafloorOf([0, 80], [600, 130]) }],
  ["a seafloor that shoals", { bathymetry: seafloorOf([0, 80], [600, 45]) }],
  ["a swell", { surface: { elevation: swell } }],
  ["a free bottom", { seabed: over({ kind: "free" }) }],
  ["rock", { seabed: over(halfSpace(fluid(4000, 2500))) }],
  ["mud on sand", { seabed: over(SAND, [{ thicknessM: 20, top: fluid(1450, 1300, 0.1) }]) }],
  ["silt on a rigid base", { seabed: over({ kind: "rigid" }, [{ thicknessM: 20, top: fluid(1560, 1600) }]) }],
  [
    "sand, then clay",
    { seabed: { segments: [{ basement: SAND }, { rangeM: 400, basement: halfSpace(fluid(1520, 1200)) }] } },
  ],
  ["a buried source", { seabed: over(SAND), source: { depthM: 85 } }],
])("the linear twin of a point source agrees with the full wave: %s", (_, parts) =>
  expectFullWave({ ...parts, source: { geometry: "point", ...parts.source } }),
);
