/** Textbook results, to lay over the computed ones. */
import { abs } from "../numerics/complex/complex.ts";
import { wavenumber } from "../ocean/material.ts";
import type { Ocean } from "../ocean/ocean.ts";
import { angularFrequency, directAndImage, freeField, NEAREST_DISTANCE_M } from "../ocean/source.ts";
import type { Field } from "../solvers/core/results.ts";

export const THEORIES = {
  spherical: "Spherical spreading, with absorption",
  cylindrical: "Cylindrical spreading",
  lloyd: "Lloyd's mirror",
  "ideal-guide": "Ideal waveguide",
} as const;

export type TheoryName = keyof typeof THEORIES;

/** On a field's grid, with the water as it is at the source. */
export function theoryField(
  name: Exclude<TheoryName, "ideal-guide">,
  ocean: Ocean,
  { rangesM, depthsM }: Field,
): Field {
  const { source } = ocean.scenario;
  const { speedMps, attenuationDbPerWavelength } = ocean.waterAt(0)(source.depthM);
  const k = wavenumber(angularFrequency(source), speedMps, attenuationDbPerWavelength);
  const pressure = (rangeM: number, depthM: number): number => {
    if (name === "lloyd") return abs(directAndImage(source, k, -1, rangeM, depthM));
    const distanceM = Math.max(NEAREST_DISTANCE_M, Math.hypot(rangeM, depthM - source.depthM));
    // Spherical out to half the water's depth, and between two planes from there.
    return name === "spherical"
      ? abs(freeField(source, k, distanceM))
      : (distanceM * Math.min(distanceM, ocean.seafloor.value(0) / 2)) ** -0.5;
  };
  const lossDb = new Float32Array(rangesM.length * depthsM.length).map(
    (_, i) => -20 * Math.log10(pressure(rangesM[Math.floor(i / depthsM.length)], depthsM[i % depthsM.length])),
  );
  return { rangesM, depthsM, lossDb };
}

/** Between two free faces, mode m has the phase speed c / s and the group speed c s, with s = √(1 − (m c / 2 f D)²). */
export function idealGuideSpeeds(ocean: Ocean, mode: number, frequencyHz: number): [phase: number, group: number] {
  const { speedMps } = ocean.waterAt(0)(ocean.scenario.source.depthM);
  const s = Math.sqrt(1 - ((mode * speedMps) / (2 * frequencyHz * ocean.seafloor.value(0))) ** 2);
  return [speedMps / s, speedMps * s];
}
