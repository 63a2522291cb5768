import { seededRandom } from "../../../src/numerics/random.ts";
import { randomLayeredOcean } from "../../support/oceans.ts";

/** An ordinary layered ocean, out to 180 wavelengths: the cost of a march grows as the square of its length. */
export function ocean(seed) {
  const scenario = randomLayeredOcean(seed);
  const wavelengthM = 1500 / scenario.source.frequencyHz;
  const toM = wavelengthM * (100 + 80 * seededRandom(seed)());
  return { ...scenario, receivers: { ...scenario.receivers, ranges: { fromM: toM / 2, toM, count: 31 } } };
}

/** The whole cross-section, however long it takes. */
export const settings = { step: "pade" };
export const accuracy = "standard";

/** The cross term takes 1/cos 35° − 1 as 0.15, not 0.22, so the steepest trapped sound spreads 3 % too little. */
export const tolerance = 0.03;
