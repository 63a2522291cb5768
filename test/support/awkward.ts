import { InputError } from "../../src/ocean/errors.ts";
import { fluid } from "../../src/ocean/material.ts";
import { fieldWindow } from "../../src/ocean/receivers.ts";
import { prepare } from "../../src/solvers/core/prepare.ts";
import { runHere } from "../../src/solvers/core/run.ts";
import { flat, halfSpace, over, pekeris, seafloorOf, waterOf } from "./oceans.ts";

const sized = (depthM, rangeM, frequencyHz) =>
  pekeris({
    bathymetry: flat(depthM),
    source: { depthM: depthM / 3, frequencyHz },
    receivers: fieldWindow(rangeM, depthM, 20, 9),
  });
const small = (parts) => ({ ...sized(100, 1000, 40), ...parts });
const sourceAt = (depthM) => small({ source: { depthM, frequencyHz: 40, geometry: "point" } });
const at = (rangesM, depthsM) =>
  small({
    receivers: {
      ranges: { valuesM: rangesM },
      depths: { valuesM: depthsM },
      probes: [{ rangeM: rangesM[0], depthM: depthsM[0] }],
    },
  });

export const AWKWARD = {
  "a source on the surface": sourceAt(0),
  "a source on the seafloor": sourceAt(100),
  "a source in the seabed": sourceAt(120),
  "a seabed that rises to land": small({
    bathymetry: seafloorOf([0, 100], [600, 0]),
  }),
  "a seabed slower than the water": small({
    seabed: pekeris({ seabed: over(halfSpace(fluid(1400, 1300, 0.1))) }).seabed,
  }),
  "1 Hz, below cutoff": sized(100, 1000, 1),
  "100 kHz": sized(100, 1000, 1e5),
  "1 m of water": sized(1, 20, 3000),
  "11 km of water": sized(11_000, 50_000, 1),
  "zero range, on the source": at([0], [100 / 3]),
  "receivers a centimetre apart": at([500, 500.01], [20, 20.01]),
  "repeated depths": small({ water: pekeris({ water: waterOf([0, 1500], [50, 1490], [50, 1480]) }).water }),
};

function firstNonFinite(node, path = "") {
  if (typeof node === "number") return Number.isFinite(node) ? undefined : path;
  if (ArrayBuffer.isView(node)) return node.every(Number.isFinite) ? undefined : path;
  if (typeof node !== "object" || node === null) return undefined;
  return Object.entries(node)
    .map(([key, child]) => firstNonFinite(child, `${path}.${key}`))
    .find(Boolean);
}

/** Runs a solver's main result at preview unless it is estimated above `mostS`; it must then end within a generous cap. */
export async function answerOrRefusal(scenario, solver, mostS) {
  const request = { solver, accuracy: "preview" };
  try {
    const { seconds } = (await prepare(scenario, request)).outline;
    if (Number.isNaN(seconds)) return "no estimate";
    if (seconds > mostS) return "too long";
    const result = await runHere(scenario, { ...request, signal: AbortSignal.timeout(60_000) });
    const fault = firstNonFinite(result);
    return fault ? `not a number at ${fault}` : "finite";
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return /broke down|NaN|undefined/.test(error.message) ? error.message : `refused: ${error.message}`;
  }
}
