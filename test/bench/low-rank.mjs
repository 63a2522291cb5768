// The 3-D parabolic equation at low rank against full rank: time, memory and error of one march over a seamount.

import { fluid } from "../../dist/src/ocean/material.js";
import { Ocean } from "../../dist/src/ocean/ocean.js";
import { fieldWindow, gridOf } from "../../dist/src/ocean/receivers.js";
import { createScenario } from "../../dist/src/ocean/restore.js";
import { plan } from "../../dist/src/solvers/pe/volume/fourier/plan.js";
import { Propagator } from "../../dist/src/solvers/pe/volume/fourier/propagator.js";
import { volumeOptions } from "../../dist/src/solvers/pe/volume/options.js";
import { sliceKernel } from "../../dist/src/solvers/pe/volume/slices/kernel.js";
import { relativeError } from "../support/errors.mjs";
import { printTable } from "./table.mjs";

const RANGE_M = 1000;
const points = Array.from({ length: 41 }, (_, i) => {
  const rangeM = (i * RANGE_M) / 40;
  return { rangeM, depthM: 80 - 20 * Math.exp(-(((rangeM - 500) / 200) ** 2)) };
});
const scenario = createScenario({
  water: { profiles: [{ points: [{ depthM: 0, speedMps: 1500 }] }] },
  bathymetry: { points, crossRange: { kind: "seamount", widthM: 150, offsetM: 60 } },
  seabed: { segments: [{ basement: { kind: "half-space", material: fluid(1700, 1500, 0.5) } }] },
  source: { depthM: 20, frequencyHz: 75 },
  receivers: fieldWindow(RANGE_M, 80),
});
const LARGE = { rangeStepM: 7, crossRangeStepM: 0.75, depthStepM: 0.4 };

/** The kernel is never released, so that its last slice can be compared. */
function march(settings) {
  const job = { scenario, ocean: new Ocean(scenario), accuracy: "standard", kinds: [], grid: gridOf(scenario) };
  const planned = plan({ ...job, options: volumeOptions.parse(settings) });
  const kernel = sliceKernel();
  const start = performance.now();
  const propagator = new Propagator(kernel, job.ocean, planned);
  let peak = 1;
  for (let step = 1; step <= planned.steps; step++) {
    Array.from(propagator.diffract());
    Array.from(propagator.refract(step * planned.stepM));
    peak = Math.max(peak, propagator.slice.rank);
  }
  return { ms: performance.now() - start, bytes: kernel.allocate(0), slice: propagator.slice, peak, planned };
}

const valuesOf = ({ planned, slice }) => Array.from({ length: planned.y.points }, (_, i) => [...slice.row(i)]).flat();

export default async function lowRank() {
  for (const settings of [{ rankMode: "full" }, { rank: 8 }]) march(settings);
  const full = march({ ...LARGE, rankMode: "full" });
  const rows = [["Rank", "Peak", "ms", "Faster", "MB", "Smaller", "Error"]];
  const add = (name, it) =>
    rows.push([
      name,
      it.peak,
      it.ms.toFixed(0),
      `${(full.ms / it.ms).toFixed(1)}x`,
      (it.bytes / 1e6).toFixed(2),
      `${(full.bytes / it.bytes).toFixed(1)}x`,
      `${(100 * relativeError(valuesOf(it), valuesOf(full))).toFixed(2)} %`,
    ]);
  add("full", full);
  for (const rank of [5, 8, 12]) add("fixed", march({ ...LARGE, rank }));
  add("adaptive, up to 24", march({ ...LARGE, rankMode: "adaptive", rank: 24 }));
  const { resolution, steps } = full.planned;
  printTable(`pe-3d over a seamount at 75 Hz: ${steps} steps on ${resolution.Slice}; error of the last slice`, rows);

  const [small, large] = [4, 1].map((times) =>
    march({ ...LARGE, crossRangeStepM: times * LARGE.crossRangeStepM, depthStepM: times * LARGE.depthStepM, rank: 8 }),
  );
  printTable("Rank 8 on a slice four times as long and as wide", [
    ["Slice", "ms", "Growth"],
    ...[small, large].map((it) => [it.planned.resolution.Slice, it.ms.toFixed(0), `${(it.ms / small.ms).toFixed(1)}x`]),
  ]);
}
