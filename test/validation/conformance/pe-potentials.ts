import { seededRandom } from "../../../src/numerics/random.ts";
import { flat, halfSpace, over, pekeris } from "../../support/oceans.ts";
import { solid } from "../../support/solids.ts";

/** Like the paper's case: some five wavelengths of water, over a solid whose two speeds are near the water's. */
export function ocean(seed) {
  const random = seededRandom(seed);
  const between = (low, high) => low + (high - low) * random();
  const wavelengthM = 5 * 20 ** random();
  const [depthM, shearMps] = [wavelengthM * between(4.5, 6), between(1520, 1550)];
  return pekeris({
    bathymetry: flat(depthM),
    seabed: over(halfSpace(solid(1.17 * shearMps, shearMps, between(1800, 2200), 0.2, 0.2))),
    source: { depthM: depthM * between(0.25, 0.6), frequencyHz: 1500 / wavelengthM },
    receivers: {
      ranges: { fromM: 40 * wavelengthM, toM: 135 * wavelengthM, count: 39 },
      depths: { fromM: 0.05 * depthM, toM: 0.95 * depthM, count: 19 },
    },
  });
}

/** The first two hold most of the wave that leaks at the compressional critical angle, which a Taylor root misplaces. */
export const seeds = [1, 17, 11, 12, 13, 14];

/** Centred differences on 24 nodes a wavelength put that wave, at 33°, out by 0.1 rad in 40 wavelengths; it is a fifth of the field. */
export const tolerance = 0.05;
