import { fluid } from "../../src/ocean/material.ts";
import { flat, halfSpace, over, pekeris, seafloorOf } from "./oceans.ts";
import { pressureOf } from "./runs.ts";

const ID = "equivalent-sources";
export const SEABED = halfSpace(fluid(1800, 2000, 0.5));
export const steps = (from, to, step) => Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);
export const along = (rangesM, depthsM = [40]) => ({ ranges: { valuesM: rangesM }, depths: { valuesM: depthsM } });

export const tableOne = (parts = {}, settings = {}) =>
  pekeris({
    bathymetry: flat(50),
    seabed: over(SEABED),
    source: { depthM: 40, frequencyHz: 50, geometry: "line" },
    solver: { id: ID, settings: { [ID]: settings } },
    ...parts,
  });

/** The paper's source, iπ H₀(kR), is 13.127 dB stronger than one of unit pressure at 1 m. */
export const paperLoss = (field, rangeM) => field.lossDb[field.rangesM.indexOf(rangeM)] - 13.127;

export const exactPressure = (scenario) => pressureOf(scenario, { solver: "wavenumber", accuracy: "fine" });

export const canyon = (toM, swellM, settings = {}) =>
  tableOne(
    {
      bathymetry: {
        points: steps(0, toM, 2).map((x) => ({ rangeM: x, depthM: 50 + 150 * Math.exp(-((x / 600) ** 2)) })),
      },
      surface: {
        elevation: steps(0, toM, 1).map((x) => ({
          rangeM: x,
          elevationM: -swellM * Math.cos((2 * Math.PI * x) / 150),
        })),
      },
      receivers: along(steps(250, toM, 25)),
    },
    { behindSource: "mirrored", ...settings },
  );

export const ridge = (parts = {}) =>
  pekeris({
    bathymetry: seafloorOf([0, 100], [400, 100], [450, 40], [500, 100], [800, 100]),
    source: { depthM: 36, frequencyHz: 25, geometry: "line" },
    receivers: along(steps(50, 800, 25), steps(5, 95, 10)),
    solver: { id: ID },
    ...parts,
  });
