import { seededRandom } from "../../src/numerics/random.ts";
import { fluid } from "../../src/ocean/material.ts";
import { fieldWindow } from "../../src/ocean/receivers.ts";
import { createScenario } from "../../src/ocean/restore.ts";

export const over = (basement, layers = []) => ({ segments: [{ layers, basement }] });
export const halfSpace = (material) => ({ kind: "half-space", material });
export const flat = (depthM) => ({ points: [{ rangeM: 0, depthM }] });
export const seafloorOf = (...pairs) => ({ points: pairs.map(([rangeM, depthM]) => ({ rangeM, depthM })) });
export const profileAt = (rangeM, ...pairs) => ({ ...waterOf(...pairs).profiles[0], rangeM });
export const waterOf = (...pairs) => ({
  profiles: [{ points: pairs.map(([depthM, speedMps]) => ({ depthM, speedMps })) }],
});
export const beamOf = (...pairs) => pairs.map(([angleDeg, levelDb]) => ({ angleDeg, levelDb }));

/** 100 m of uniform water over a lossy half-space at 100 Hz, with any parts replaced. */
export const pekeris = (parts = {}) =>
  createScenario({
    water: waterOf([0, 1500]),
    bathymetry: flat(100),
    seabed: over(halfSpace(fluid(1700, 1500, 0.5))),
    source: { depthM: 36, frequencyHz: 100 },
    receivers: fieldWindow(5000, 100, 100, 21),
    ...parts,
  });

/** A flat, layered fluid ocean of 5 to 25 wavelengths' depth over a faster half-space, seen from 20 to 80 depths. */
export function randomLayeredOcean(seed) {
  const random = seededRandom(seed);
  const between = (low, high) => low + (high - low) * random();
  const depthM = 30 * 30 ** random();
  const pointCount = 2 + Math.floor(between(0, 5));
  const points = Array.from({ length: pointCount }, (_, i) => [(depthM * i) / (pointCount - 1), between(1480, 1530)]);
  const layers = Array.from({ length: Math.floor(between(0, 3)) }, () => {
    const top = fluid(between(1520, 1650), between(1300, 1800), between(0.1, 0.8));
    const bottom = fluid(top.speedMps + between(0, 60), top.densityKgM3, between(0.1, 0.8));
    return { thicknessM: depthM * between(0.03, 0.2), top, bottom };
  });
  return createScenario({
    title: `Random ocean ${seed}`,
    water: waterOf(...points),
    bathymetry: flat(depthM),
    seabed: over(halfSpace(fluid(between(1720, 1950), between(1700, 2200), between(0.2, 0.8))), layers),
    source: { depthM: depthM * between(0.15, 0.85), frequencyHz: (1500 / depthM) * between(5, 25) },
    receivers: {
      ranges: { fromM: 20 * depthM, toM: 80 * depthM, count: 61 },
      depths: { fromM: 0.05 * depthM, toM: 0.95 * depthM, count: 19 },
    },
  });
}

/** The same with a thick lossy layer and a rigid or free floor in place of the half-space: its modes are complete. */
export function randomClosedOcean(seed) {
  const scenario = randomLayeredOcean(seed);
  const [segment] = scenario.seabed.segments;
  segment.layers.push({ thicknessM: scenario.bathymetry.points[0].depthM / 2, top: segment.basement.material });
  segment.basement = { kind: seed % 2 ? "rigid" : "free" };
  return scenario;
}
