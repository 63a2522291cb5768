import { seededRandom } from "../../../src/numerics/random.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { flat, halfSpace, over, pekeris, waterOf } from "../../support/oceans.ts";

/** Some 100 wavelengths of gently refracting water, seen before any caustic, over a seabed with no critical angle. */
export function ocean(seed) {
  const random = seededRandom(seed);
  const depthM = 50 + 200 * random();
  return pekeris({
    water: waterOf([0, 1500], [depthM, 1497 + 6 * random()]),
    bathymetry: flat(depthM),
    seabed: over(halfSpace(fluid(1450 + 30 * random(), 1300 + 400 * random(), 0.2))),
    source: { depthM: depthM * (0.3 + 0.4 * random()), frequencyHz: (1500 / depthM) * (80 + 40 * random()) },
    receivers: {
      ranges: { fromM: depthM, toM: 3 * depthM, count: 21 },
      depths: { fromM: 0.1 * depthM, toM: 0.9 * depthM, count: 9 },
    },
  });
}

/** Ray theory errs by a few times 1/kR, with kR above 500 here. */
export const tolerance = 0.01;
