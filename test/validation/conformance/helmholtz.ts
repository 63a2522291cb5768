import { randomLayeredOcean } from "../../support/oceans.ts";

/** The whole guide is gridded, so it is kept to two wavelengths' depth and four depths' range. */
export function ocean(seed) {
  const scenario = randomLayeredOcean(seed);
  const [{ depthM }] = scenario.bathymetry.points;
  scenario.source.frequencyHz = (2 * 1500) / depthM;
  scenario.receivers.ranges = { fromM: depthM / 2, toM: 4 * depthM, count: 36 };
  return scenario;
}

/** The 0.02 dB that fine accuracy aims at, once for the level and once for the phase. */
export const tolerance = 4.6e-3;
