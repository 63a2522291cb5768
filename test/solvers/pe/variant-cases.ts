import { run } from "../../../src/index.ts";
import { complex, sqrt } from "../../../src/numerics/complex/complex.ts";
import { fluid, LOSS_TANGENT_PER_DB } from "../../../src/ocean/material.ts";
import { flat, halfSpace, over, pekeris } from "../../support/oceans.ts";
import { solvedBy } from "../../support/runs.ts";

/** The field, with its pressure, and the curves of one solver with these settings. */
export const solve = (scenario, id, settings = {}, accuracy = "standard") =>
  run(solvedBy(scenario, id, settings), {
    accuracy,
    pressure: true,
    kinds: id.startsWith("pe-") ? ["field", "curves"] : ["field"],
  });

export const meanDifference = (a, b) => a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0) / a.length;

export const along = (fromM, toM, count, ...depthsM) => ({
  ranges: { fromM, toM, count },
  depths: { valuesM: depthsM },
});

/** The fluid with k = (ω/c) (1 + iδ), as Erdim has it; ours is k = ω / (c (1 − iδ)). */
const lossyWavenumber = (speedMps, densityKgM3, dB) =>
  fluid(speedMps / (1 + (LOSS_TANGENT_PER_DB * dB) ** 2), densityKgM3, dB);

/** The fluid with k² = (ω/c)² (1 + 2iδ), as the finite-difference cases have it. */
function lossyIndex(speedMps, densityKgM3, dB) {
  const { re, im } = sqrt(complex(1, 2 * LOSS_TANGENT_PER_DB * dB));
  return lossyWavenumber(speedMps / re, densityKgM3, im / re / LOSS_TANGENT_PER_DB);
}

/** Hursky's Pekeris guide, as in Erdim (2015). */
export const hursky = (receivers, densityKgM3 = 1500) =>
  pekeris({
    bathymetry: flat(300),
    seabed: over(halfSpace(lossyWavenumber(1700, densityKgM3, 0.5))),
    source: { depthM: 180, frequencyHz: 100 },
    receivers,
  });

/** A sediment, then an absorber that adds 10 s² dB a wavelength, s from 0 to 1, on a free bottom. All lie level. */
function absorbingSeabed([speedMps, densityKgM3, dB], sedimentBaseM, absorberBaseM) {
  const at = (s) => lossyIndex(speedMps, densityKgM3, dB + 10 * s * s);
  const absorber = Array.from({ length: 10 }, (_, i) => ({
    thicknessM: (absorberBaseM - sedimentBaseM) / 10,
    top: at(i / 10),
    bottom: at((i + 1) / 10),
  }));
  const layers = [{ thicknessM: sedimentBaseM, top: at(0) }, ...absorber];
  return { segments: [{ fixedTopDepthM: 0, layers, basement: { kind: "free" } }] };
}

/** Cases A and B of Robertson et al. (1989), whose seabeds are assumed. The second depth takes the grid to its base. */
export const ISOSPEED = {
  scenario: pekeris({
    seabed: absorbingSeabed([1550, 1200, 1], 200, 250),
    source: { depthM: 25, frequencyHz: 200 },
    receivers: along(3000, 40_000, 741, 25, 250),
  }),
  settings: { depthStepM: 1, rangeStepM: 5, cutInRangeM: 3000, tolerance: 1e-3, starter: "broad-gaussian" },
};

export const UPSLOPE = {
  scenario: pekeris({
    bathymetry: { points: [10_000, 12_000].map((rangeM, i) => ({ rangeM, depthM: i ? 50 : 350 })) },
    seabed: absorbingSeabed([1600, 1500, 0.2], 750, 1000),
    source: { depthM: 25, frequencyHz: 25 },
    receivers: along(4000, 40_000, 721, 25, 1000),
  }),
  settings: { depthStepM: 5, rangeStepM: 10, cutInRangeM: 4000, tolerance: 1.5e-4, starter: "broad-gaussian" },
};
