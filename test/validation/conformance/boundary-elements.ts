import { randomLayeredOcean } from "../../support/oceans.ts";

/** Uniform layers and a line source, two wavelengths deep and seen to eight depths. */
export function ocean(seed) {
  const scenario = randomLayeredOcean(seed);
  const { depthM } = scenario.bathymetry.points[0];
  scenario.water.profiles[0].points.length = 1;
  for (const layer of scenario.seabed.segments[0].layers) delete layer.bottom;
  scenario.source = { ...scenario.source, frequencyHz: 3000 / depthM, geometry: "line" };
  scenario.receivers.ranges = { fromM: depthM / 2, toM: 8 * depthM, count: 31 };
  return scenario;
}

export const seeds = [12, 13];

/** The 0.02 dB that fine accuracy aims at. */
export const tolerance = 2.3e-3;
