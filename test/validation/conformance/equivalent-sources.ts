import { seededRandom } from "../../../src/numerics/random.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { flat, halfSpace, over, pekeris, waterOf } from "../../support/oceans.ts";

/** Up to 18 wavelengths of range. Odd seeds have a point source; even ones a line source, a layer and refraction. */
export function ocean(seed) {
  const random = seededRandom(seed);
  const depthM = 50 + 200 * random();
  const isPlain = seed % 2 === 1;
  const layers = isPlain ? [] : [{ thicknessM: 0.2 * depthM, top: fluid(1600, 1400, 0.3) }];
  return pekeris({
    water: isPlain ? waterOf([0, 1500]) : waterOf([0, 1520], [0.4 * depthM, 1480], [depthM, 1500]),
    bathymetry: flat(depthM),
    seabed: over(halfSpace(fluid(1700 + 200 * random(), 1800, 0.5)), layers),
    source: {
      depthM: depthM * (0.2 + 0.6 * random()),
      frequencyHz: (1500 / depthM) * (2 + random()),
      geometry: isPlain ? "point" : "line",
    },
    receivers: {
      ranges: { fromM: depthM, toM: 6 * depthM, count: 21 },
      depths: { fromM: 0.1 * depthM, toM: 1.3 * depthM, count: 9 },
    },
  });
}

/** The 0.02 dB that fine accuracy aims at. */
export const tolerance = 2.3e-3;
