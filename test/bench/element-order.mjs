// What choosing each element's order gains over one order for all, on the same mesh and at the same error.
import { createServer } from "vite";
import { createScenario, run } from "../../dist/src/index.js";
import { fluid } from "../../dist/src/ocean/material.js";
import { printTable } from "./table.mjs";

const OCEANS = {
  "Sand half-space": { basement: fluid(1700, 1800), layers: [] },
  "Basalt half-space": { basement: fluid(5000, 2700), layers: [] },
  "10 m of mud on limestone": { basement: fluid(3000, 2400), layers: [{ thicknessM: 10, top: fluid(1450, 1400) }] },
};
/** In wavelengths: the automatic size does not hold when an order is set. */
const ELEMENT_SIZE = 0.45;
const TIMED_RUNS = 9;

const scenarioOf = ({ basement, layers }, order) =>
  createScenario({
    water: { profiles: [{ points: [{ depthM: 0, speedMps: 1500 }] }] },
    bathymetry: { points: [{ rangeM: 0, depthM: 60 }] },
    seabed: { segments: [{ layers, basement: { kind: "half-space", material: basement } }] },
    source: { depthM: 25, frequencyHz: 30, geometry: "line", pulse: {} },
    receivers: {
      ranges: { fromM: 0, toM: 400, count: 2 },
      depths: { fromM: 0, toM: 200, count: 2 },
      probes: [200, 300, 400].flatMap((rangeM) => [15, 35, 55].map((depthM) => ({ rangeM, depthM }))),
    },
    solver: { id: "pulse-dg", settings: { "pulse-dg": { elementWavelengths: ELEMENT_SIZE, ...(order && { order }) } } },
  });

/** The rms of the traces' errors, and the least CPU time of a few runs. */
async function measure(scenario, errorOf) {
  let [seconds, result] = [Infinity, undefined];
  for (let i = 0; i < TIMED_RUNS; i++) {
    const before = process.cpuUsage();
    result = await run(scenario, { kinds: ["traces"] });
    seconds = Math.min(seconds, process.cpuUsage(before).user / 1e6);
  }
  const errors = result.traces.map(errorOf);
  return { error: Math.hypot(...errors) / Math.sqrt(errors.length), seconds, orders: result.resolution.Order };
}

async function compare(ocean, { synthesizePulse, traceError }) {
  const exact = await synthesizePulse(scenarioOf(ocean), { periodS: 3, accuracy: "fine" });
  const errorOf = (trace, i) => traceError(trace, exact[i]);
  const chosen = await measure(scenarioOf(ocean), errorOf);
  let order = 4;
  let [coarse, fine] = [undefined, await measure(scenarioOf(ocean, order), errorOf)];
  do [coarse, fine] = [fine, await measure(scenarioOf(ocean, ++order), errorOf)];
  while (fine.error > chosen.error);
  // Between the two orders, the logarithm of the time is taken as linear in that of the error.
  const share = Math.log(coarse.error / chosen.error) / Math.log(coarse.error / fine.error);
  const uniformS = coarse.seconds * (fine.seconds / coarse.seconds) ** share;
  return [
    chosen.orders,
    (100 * chosen.error).toFixed(2),
    (order - 1 + share).toFixed(1),
    (uniformS / chosen.seconds).toFixed(2),
  ];
}

export default async function elementOrder() {
  const rows = [];
  // The synthesis is TypeScript that the build leaves out; Vite loads it here, and opens no port.
  const loader = await createServer({
    configFile: false,
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
  });
  try {
    const synthesis = await loader.ssrLoadModule("/test/support/pulse-synthesis.ts");
    for (const [name, ocean] of Object.entries(OCEANS)) rows.push([name, ...(await compare(ocean, synthesis))]);
  } finally {
    await loader.close();
  }
  printTable("Full-wave pulse: each element's own order against one order, at equal error against Fourier synthesis", [
    ["Seabed", "Orders chosen", "Error, %", "One order of equal error", "Its time over theirs"],
    ...rows,
  ]);
}
