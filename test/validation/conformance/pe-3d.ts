import { seededRandom } from "../../../src/numerics/random.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { flat, halfSpace, over, pekeris, waterOf } from "../../support/oceans.ts";

/** Up to 180 wavelengths of an ocean whose speeds lie within 1 % and whose densities lie within 10 %. */
export function ocean(seed) {
  const random = seededRandom(seed);
  const depthM = 50 + 200 * random();
  return pekeris({
    water: waterOf([0, 1500], [depthM, 1495 + 10 * random()]),
    bathymetry: flat(depthM),
    seabed: over(halfSpace(fluid(1508 + 5 * random(), 1000 + 100 * random(), 0.3))),
    source: { depthM: depthM * (0.3 + 0.4 * random()), frequencyHz: (1500 / depthM) * (8 + 4 * random()) },
    receivers: {
      ranges: { fromM: 5 * depthM, toM: 15 * depthM, count: 21 },
      depths: { fromM: 0.1 * depthM, toM: 0.9 * depthM, count: 9 },
    },
  });
}

/** The split drops terms of order (n² − 1)²/8 from the wavenumber: k r × 0.02²/8 = 0.057 rad at 180 wavelengths. */
export const tolerance = 0.057;
