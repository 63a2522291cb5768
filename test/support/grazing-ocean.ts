import { seededRandom } from "../../src/numerics/random.ts";
import { fluid } from "../../src/ocean/material.ts";
import { flat, halfSpace, over, pekeris, waterOf } from "./oceans.ts";

const CRITICAL_ANGLE = 0.07;
const FARTHEST_WAVELENGTHS = 2400;

/** Some 20 wavelengths of water over a seabed that traps sound only up to 4°, seen when the rest has leaked away. */
export function grazingOcean(seed, densityKgM3) {
  const random = seededRandom(seed);
  const depthM = 50 + 200 * random();
  const wavelengthM = depthM / (16 + 6 * random());
  return pekeris({
    water: waterOf([0, 1500], [depthM, 1500 + random()]),
    bathymetry: flat(depthM),
    seabed: over(halfSpace(fluid(1500 / Math.cos(CRITICAL_ANGLE), densityKgM3, 0.05))),
    source: {
      depthM: depthM * (0.3 + 0.4 * random()),
      frequencyHz: 1500 / wavelengthM,
      geometry: seed % 2 ? "point" : "line",
    },
    receivers: {
      ranges: { fromM: (FARTHEST_WAVELENGTHS / 2) * wavelengthM, toM: FARTHEST_WAVELENGTHS * wavelengthM, count: 21 },
      depths: { fromM: 0.1 * depthM, toM: 0.9 * depthM, count: 9 },
    },
  });
}

/** The phase error k r θ⁴/8 of the steepest trapped wave at the farthest range: 0.045. */
export const NARROW_ANGLE_ERROR = (2 * Math.PI * FARTHEST_WAVELENGTHS * CRITICAL_ANGLE ** 4) / 8;
