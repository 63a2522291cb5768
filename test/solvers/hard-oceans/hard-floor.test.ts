import { expect, test } from "vitest";
import { run } from "../../../src/index.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { lossDifference } from "../../support/compare.ts";
import { over, pekeris, waterOf } from "../../support/oceans.ts";

// At the source the eighth mode is just beyond its cutoff, and a little farther on it is within it.
const deepening = (layers) =>
  pekeris({
    water: waterOf([0, 1500], [200, 1500]),
    bathymetry: { points: [0, 1].map((i) => ({ rangeM: 600 * i, depthM: 119.6 + 30 * i })) },
    seabed: over({ kind: "free" }, layers),
    source: { depthM: 37, frequencyHz: 50 },
    receivers: { ranges: { fromM: 100, toM: 600, count: 21 }, depths: { fromM: 10, toM: 110, count: 6 } },
  });
const warns = ({ findings }) => findings.some(({ message }) => message.includes("near its cutoff"));

test("a one-way method warns on a sloping free floor, where it is far from the two-way field", async () => {
  const scenario = deepening([]);
  const [oneWay, twoWay] = [await run(scenario, { solver: "pe" }), await run(scenario, { solver: "helmholtz" })];
  expect(lossDifference(oneWay.field.lossDb, twoWay.field.lossDb).median).toBeGreaterThan(3);
  expect([warns(oneWay), warns(twoWay)]).toEqual([true, false]);
  expect(warns(await run(scenario, { solver: "modes-adiabatic" }))).toBe(true);
});

test("a lossy sediment on that floor needs no warning", async () => {
  const scenario = deepening([{ thicknessM: 100, top: fluid(1550, 1300, 1) }]);
  const [oneWay, twoWay] = [await run(scenario, { solver: "pe" }), await run(scenario, { solver: "helmholtz" })];
  expect(lossDifference(oneWay.field.lossDb, twoWay.field.lossDb).median).toBeLessThan(1);
  expect(warns(oneWay)).toBe(false);
});
