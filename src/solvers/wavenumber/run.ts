/**
 * p(r, z) ∝ ∫ G(kᵣ, z) J₀(kᵣr) kᵣ dkᵣ, where G solves the depth equation with the source in it (Jensen et al., ch. 4).
 * For each band of ranges, `bandField` solves for G along a contour and transforms it to range.
 */
import { materialAt } from "../../ocean/ocean.ts";
import { withUnit } from "../../ocean/quantities.ts";
import { type Cost, type Estimate, type Implementation, type Job, refused } from "../core/contract.ts";
import { reported } from "../core/progress.ts";
import type { Accuracy, Finding } from "../core/results.ts";
import { bandField } from "./band-field.ts";
import { type Band, bandsOf } from "./bands.ts";
import { bandCost, solvingCost } from "./cost.ts";
import { type Guide, guideOf } from "./guide.ts";
import { unknownsOf } from "./mesh.ts";
import type { WavenumberOptions } from "./options.ts";
import { planSpectrum, type SpectrumPlan, spectrumLimits, spectrumOf } from "./spectrum.ts";

interface Plan extends Estimate {
  readonly guide: Guide;
  readonly bands: readonly Band[];
  readonly spectrum?: SpectrumPlan;
  /** The progress at which the spectrum is done, and then each band. */
  readonly milestones: readonly number[];
}

/** Each source of error is held to e^(−nepers) of the strongest sound nearby, so that shadows are right too. */
const NEPERS: Readonly<Record<Accuracy, number>> = { preview: 6, standard: 9.5, fine: 13 };
/** Every part makes all the elements and a whole field, so short runs are not divided. */
const SHORTEST_DIVIDED_SECONDS = 0.15;

function findingsOf(
  { grid, kinds, ocean, options }: Job<WavenumberOptions>,
  guide: Guide,
  periodM?: number,
): Finding[] {
  const findings: Finding[] = [];
  if (guide.highest <= guide.lowest) {
    findings.push({ kind: "cannot", message: "The phase-speed limits leave no wavenumbers between them." });
  }
  if (!kinds.includes("field")) return findings;
  const column = ocean.columnAt(0);
  if (grid.depthsM.some((depthM) => materialAt(column, depthM)?.shearSpeedMps)) {
    findings.push({ kind: "note", message: "In a solid, the field shown is the vertical normal stress." });
  }
  const neededM = 2 * grid.rangesM[grid.rangesM.length - 1];
  if (periodM && options.wavenumberSamples && periodM < neededM) {
    const needed = Math.ceil((options.wavenumberSamples * neededM) / periodM) + 1;
    const message = `With ${options.wavenumberSamples} wavenumber samples the field wraps around beyond ${withUnit(periodM / 2000, "km", 2)}. Use at least ${needed}, or leave the number automatic.`;
    findings.push({ kind: "cannot", message });
  }
  return findings;
}

function plan(job: Job<WavenumberOptions>): Plan {
  const { scenario, grid, kinds, accuracy } = job;
  const { order, wavenumberSamples } = job.options;
  const guide = guideOf(scenario, job.ocean.columnAt(0));
  const nepers = NEPERS[accuracy];
  const farthestM = Math.max(grid.rangesM[grid.rangesM.length - 1], 1 / guide.fluidPeak);
  const [lowest, highest] = spectrumLimits(guide, farthestM, nepers);
  const periodM = wavenumberSamples && (2 * Math.PI * (wavenumberSamples - 1)) / (highest - lowest);
  const findings = findingsOf(job, guide, periodM);
  if (findings.some(({ kind }) => kind === "cannot"))
    return { ...refused(...findings), guide, bands: [], milestones: [] };

  const probeM = scenario.receivers.probes[0]?.depthM ?? scenario.source.depthM;
  const spectrum = kinds.includes("spectrum")
    ? planSpectrum(guide, probeM, { farthestM, nepers, order }, wavenumberSamples)
    : undefined;
  const bands = kinds.includes("field") ? bandsOf(guide, grid, { nepers, order, periodM }) : [];
  const costs: Cost[] = [
    spectrum ? solvingCost(guide, spectrum, Float64Array.of(probeM), spectrum.count) : { seconds: 0, bytes: 0 },
    ...bands.map((band) => bandCost(guide, band, grid.depthsM)),
  ];
  let seconds = 0;
  const elapsed = costs.map((cost) => (seconds += cost.seconds));
  const samples = bands.reduce((sum, { contour }) => sum + contour.end - contour.first, 0) || spectrum?.count;
  const mesh = bands[0]?.mesh ?? spectrum?.mesh ?? [];
  return {
    guide,
    bands,
    spectrum,
    milestones: elapsed.map((it) => it / seconds),
    resolution: {
      Wavenumbers: `${samples}`,
      "Depth elements": `${mesh.reduce((sum, { count }) => sum + count, 0)}`,
      "Depth unknowns": `${unknownsOf(mesh)}`,
    },
    seconds,
    bytes: Math.max(...costs.map(({ bytes }) => bytes)) + 16 * (spectrum?.count ?? 0),
    findings,
    division: seconds - elapsed[0] > SHORTEST_DIVIDED_SECONDS ? "pressure" : undefined,
  };
}

export const implementation: Implementation<WavenumberOptions, Plan> = {
  plan,
  *run(job, { guide, bands, spectrum, milestones }) {
    if (spectrum && job.part.index === 0) {
      yield { kind: "results", results: { spectrum: yield* reported(0, milestones[0], spectrumOf(guide, spectrum)) } };
    }
    for (const [i, band] of bands.entries()) yield* bandField(job, guide, band, milestones[i], milestones[i + 1]);
  },
};
