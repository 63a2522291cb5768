import { expect, test } from "vitest";
import { runAt } from "../../src/index.ts";
import { fluid } from "../../src/ocean/material.ts";
import { flat, halfSpace, over, pekeris, waterOf } from "../support/oceans.ts";

const WATER = halfSpace(fluid(1500, 1000));
const boundless = (frequencyHz) =>
  pekeris({
    water: waterOf([0, 1500], [1000, 1500]),
    bathymetry: flat(1000),
    seabed: over(WATER),
    surface: { boundary: WATER },
    source: { depthM: 500, frequencyHz },
  });

// A lone receiver level with the source is the hardest case for both: all of the spectrum, and a ray that never turns.
test.each([
  ["wavenumber", 20, "standard"],
  ["wavenumber", 50, "fine"],
  ["rays", 1000, "standard"],
  ["rays", 20_000, "fine"],
])(
  "%s at %d Hz spreads spherically to a lone receiver level with the source",
  async (solver, frequencyHz, accuracy) => {
    for (const rangeM of [1000, 4000]) {
      const { points } = await runAt(boundless(frequencyHz), [{ rangeM, depthM: 500 }], { solver, accuracy });
      expect(points[0].lossDb).toBeCloseTo(20 * Math.log10(rangeM), 1);
    }
  },
);
