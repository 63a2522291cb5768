import { randomLayeredOcean } from "../../support/oceans.ts";

/** A layered ocean two wavelengths deep, with a sphere of its own water in it: the elements must scatter nothing. */
export function ocean(seed) {
  const scenario = randomLayeredOcean(seed);
  const { depthM } = scenario.bathymetry.points[0];
  const [{ speedMps }] = scenario.water.profiles[0].points;
  scenario.water.profiles[0].points.length = 1;
  scenario.source.frequencyHz = 3000 / depthM;
  scenario.receivers.ranges = { fromM: depthM / 2, toM: 4 * depthM, count: 31 };
  const material = { ...scenario.seabed.segments[0].basement.material, speedMps, densityKgM3: 1000 };
  material.attenuationDbPerWavelength = 0;
  scenario.targets = [
    { kind: "sphere", rangeM: 2 * depthM, depthM: 0.8 * depthM, offsetM: 0, radiusM: depthM / 10, material },
  ];
  return scenario;
}

export const seeds = [13];
export const settings = { cellsPerRadius: 4 };

/** The 0.02 dB that fine accuracy aims at. */
export const tolerance = 2.3e-3;
