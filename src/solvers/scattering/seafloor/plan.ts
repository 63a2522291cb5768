import { rounded, withUnit } from "../../../ocean/quantities.ts";
import { type Estimate, type Job, MEMORY_LIMIT_BYTES } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { costOf } from "./cost.ts";
import { type Layout, layoutOf } from "./layout.ts";
import type { Options } from "./options.ts";
import { MOST_WAVENUMBERS } from "./roughness-grid.ts";
import { shortfalls } from "./shortfalls.ts";

export interface Plan extends Layout, Estimate {}

/** A Gaussian pulse's bandwidth times its duration. */
const GAUSSIAN_PRODUCT = 2.4;

const fits = (layout: Layout): boolean =>
  costOf(layout).bytes <= MEMORY_LIMIT_BYTES && layout.grid.weights.length < MOST_WAVENUMBERS;

/** The bandwidth of a longer Gaussian pulse that would fit, if any would. */
function fittingBandwidthHz(job: Job<Options>, { band, scene }: Layout): number | undefined {
  for (let durationS = 4 * band.durationS; durationS < scene.spanS; durationS *= 4) {
    const pulse = {
      shape: "gaussian",
      peakPressurePa: 1,
      bandwidthHz: rounded(GAUSSIAN_PRODUCT / durationS, 1),
    } as const;
    const scenario = { ...job.scenario, source: { ...job.scenario.source, pulse } };
    if (fits(layoutOf({ ...job, scenario }))) return pulse.bandwidthHz;
  }
  return undefined;
}

function refusal(job: Job<Options>, layout: Layout): Finding {
  const { band, scene } = layout;
  const bandwidthHz = fittingBandwidthHz(job, layout);
  const remedies = [
    scene.quadrature === "direct" && "Levin's integration",
    bandwidthHz && `a Gaussian pulse with a bandwidth of ${withUnit(bandwidthHz, "Hz")}`,
    scene.seabed.faces.length > 1 && "fewer rough faces",
    "a lower frequency",
  ];
  const message =
    `The echo lasts ${withUnit(scene.spanS / band.durationS, "", 2)} pulse lengths, and is too detailed to fit in ` +
    `${withUnit(MEMORY_LIMIT_BYTES / 1e9, "GB")} of memory. Use ${remedies.filter(Boolean).join(", ")} or an earlier last time.`;
  if (!bandwidthHz) return { kind: "cannot", message };
  const pulse = { peakPressurePa: 1, ...job.scenario.source.pulse, shape: "gaussian", bandwidthHz };
  const label = `Send a Gaussian pulse of ${withUnit(bandwidthHz, "Hz")}`;
  return { kind: "cannot", message, remedy: { label, changes: [{ path: ["source", "pulse"], value: pulse }] } };
}

export function plan(job: Job<Options>): Plan {
  const layout = layoutOf(job);
  return {
    ...layout,
    ...costOf(layout),
    resolution: {
      "Last time": withUnit(layout.lastTimeS, "s", 3),
      Frequencies: `${layout.frequencies}`,
      "Roughness wavenumbers": `${layout.grid.weights.length}`,
      "Seabed slices": `${layout.scene.seabed.slices.length}`,
    },
    findings: fits(layout) ? shortfalls(job.scenario, layout) : [refusal(job, layout)],
  };
}
