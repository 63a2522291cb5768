import { seededRandom } from "../../src/numerics/random.ts";
import { fluid } from "../../src/ocean/material.ts";
import { randomLayeredOcean } from "./oceans.ts";

export const solid = (speedMps, shearSpeedMps, densityKgM3, loss = 0, shearLoss = 0) => ({
  ...fluid(speedMps, densityKgM3, loss),
  shearSpeedMps,
  shearAttenuationDbPerWavelength: shearLoss,
});

/** A random layered ocean whose fluid sediments lie on rock, with shear slower or faster than the water's sound. */
export function randomRockyOcean(seed) {
  const scenario = randomLayeredOcean(seed);
  const shearMps = 600 + 1800 * seededRandom(seed + 1000)();
  scenario.seabed.segments[0].basement.material = solid(1000 + 1.6 * shearMps, shearMps, 2300, 0.2, 0.4);
  return scenario;
}
