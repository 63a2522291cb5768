import { createScenario, run } from "../../../../src/index.ts";
import { PiecewiseCubic } from "../../../../src/numerics/approximation/interpolation.ts";
import { fluid } from "../../../../src/ocean/material.ts";
import { fieldWindow } from "../../../../src/ocean/receivers.ts";
import { expectError, TRACE } from "../../../support/measured.ts";
import { flat, halfSpace, over, waterOf } from "../../../support/oceans.ts";
import { traceError } from "../../../support/pulse-synthesis.ts";
import { tracesOf } from "../../../support/runs.ts";

export const ID = "pulse-nonlinear";

export const thesis = (probes, { settings = {}, source, ...parts } = {}) =>
  createScenario({
    water: waterOf([0, 1500]),
    bathymetry: flat(100),
    seabed: over(halfSpace(fluid(1650, 1500))),
    source: { depthM: 50, frequencyHz: 100, geometry: "line", pulse: { shape: "cycle" }, ...source },
    receivers: {
      ...fieldWindow(probes.at(-1)[0], 100),
      probes: probes.map(([rangeM, depthM]) => ({ rangeM, depthM })),
    },
    solver: { id: ID, settings: { [ID]: settings } },
    ...parts,
  });

/** The linear trace in the seconds after r/c₀, before the steep arrivals. */
export function early({ rangeM, timesS, linearPa }, seconds) {
  const inside = (_, i) => timesS[i] >= rangeM / 1500 && timesS[i] <= rangeM / 1500 + seconds;
  return { timesS: timesS.filter(inside), pressurePa: linearPa.filter(inside) };
}

/** A 50 Hz pulse in 80 m of water, changed by `parts`, against the solver that leaves out no angle. */
export async function expectFullWave({ source, ...parts }) {
  const scenario = thesis([[600, 30]], {
    bathymetry: flat(80),
    seabed: over(halfSpace(fluid(1580, 1500))),
    source: { depthM: 40, frequencyHz: 50, pulse: { shape: "ricker" }, ...source },
    ...parts,
  });
  const [full] = (await run(scenario, { solver: "pulse-dg", kinds: ["traces"], accuracy: "preview" })).traces;
  const exact = new PiecewiseCubic(full.timesS, full.pressurePa);
  const [trace] = await tracesOf(scenario);
  const error = traceError(early(trace, 0.05), (t) => exact.value(t));
  expectError(ID, "`pulse-dg`, to 25 ms after the direct peak", TRACE, error, 0.2);
}
