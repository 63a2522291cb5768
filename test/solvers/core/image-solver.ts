// The smallest whole solver, to copy from: the direct path and its surface image in uniform water.
import { z } from "zod";
import { lossOfComplex } from "../../../src/numerics/decibels.ts";
import { wavenumber } from "../../../src/ocean/material.ts";
import { angularFrequency, directAndImage } from "../../../src/ocean/source.ts";
import { defineSolver } from "../../../src/solvers/core/contract.ts";

const implementation = {
  plan: ({ grid }) => ({ resolution: {}, seconds: 2e-7 * grid.rangesM.length * grid.depthsM.length, bytes: 0 }),
  *run({ scenario: { source, surface }, ocean, grid: { rangesM, depthsM }, pressure: wanted }) {
    const { speedMps, attenuationDbPerWavelength } = ocean.waterAt(0)(source.depthM);
    const k = wavenumber(angularFrequency(source), speedMps, attenuationDbPerWavelength);
    const reflection = surface.boundary.kind === "rigid" ? 1 : -1;
    for (const [firstColumn, rangeM] of rangesM.entries()) {
      const column = [...depthsM].map((depthM) => directAndImage(source, k, reflection, rangeM, depthM));
      const pressure = Float32Array.from(column.flatMap(({ re, im }) => [re, im]));
      yield { kind: "field", firstColumn, lossDb: lossOfComplex(pressure), pressure: wanted ? pressure : undefined };
      yield { kind: "progress", fraction: (firstColumn + 1) / rangesM.length };
    }
  },
};

export const images = defineSolver({
  id: "images",
  title: "Method of images",
  question: "loss",
  summary: "Lloyd's mirror: exact in deep, uniform water.",
  citation: "Jensen et al., Computational Ocean Acoustics, ch. 1",
  gives: ["field"],
  options: z.lazy(() => z.strictObject({})),
  honours: ["line-source", "rigid-surface"],
  check: () => [{ kind: "approximates", message: "Refraction and the seabed are left out." }],
  load: async () => implementation, // a real one imports it here, so that it loads on first use
});
