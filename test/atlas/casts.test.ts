import { expect, test } from "vitest";
import { openFiles } from "../../src/index.ts";
import { ProfileCurve } from "../../src/ocean/water/profile.ts";

const opened = (place, choices) => {
  const rows = [0, 50, 100, 150, 200].map((depthM) => `${place},${depthM},15`);
  const bytes = new TextEncoder().encode(["latitude,longitude,depth (m),temperature (C)", ...rows].join("\n"));
  return openFiles([{ name: "cast.csv", bytes }], { choices });
};
const speedAt = ({ scenario }, depthM) => new ProfileCurve(scenario.water.profiles[0], "linear").speed(depthM);

test("a cast in the Ionian Sea is offered its salt, its deep water and its seafloor", async () => {
  const [plain, completed] = [await opened("36,18"), await opened("36,18", { atlas: "all" })];
  expect(plain.questions).toContainEqual(expect.objectContaining({ choice: "atlas", current: "none" }));
  expect(plain.scenario.bathymetry.points[0].depthM).toBe(200);
  // The eastern Mediterranean has 38.3 to 38.9 psu, and each adds 1.16 m/s at 15 °C.
  expect(speedAt(completed, 100) - speedAt(plain, 100)).toBeCloseTo(3.6 * 1.16, 0);
  // Its deep water is 13.8 °C and 38.7 psu in situ at 3000 m, for which Mackenzie's equation gives 1557.4 m/s.
  expect(Math.abs(speedAt(completed, 3000) - 1557.4)).toBeLessThan(1.5);
  expect(completed.scenario.bathymetry.points[0].depthM).toBeGreaterThan(3500);
  expect(completed.report.assumed.join()).not.toMatch(/35 psu/);
});

test("a cast on land is refused the atlas", () =>
  expect(opened("48.85,2.35", { atlas: "all" })).rejects.toThrow(/no sea at 48.85°N/));
