import type { Scenario } from "../../../ocean/scenario.ts";
import { defineSolver } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { steepSlopeFindings } from "../../core/steep-slopes.ts";
import { FLUID_APPROXIMATES } from "../features.ts";
import { adapts, setsFourier, takesFourier, type VolumeOptions, volumeOptions } from "./options.ts";

/** Median errors in loss over sand, from the table in docs/solvers/pe-3d.md. */
const SAND_ERROR_DB: Record<VolumeOptions["diffraction"], number> = { "wide-angle": 1.4, "narrow-angle": 2.9 };

function rankFindings(options: VolumeOptions): Finding[] {
  const { rankMode, rank } = options;
  const messages: string[] = [];
  if (rankMode === "full" && rank) messages.push("The rank setting has no effect at full rank.");
  if (rankMode && rankMode !== "adaptive" && adapts(options)) {
    messages.push(`The angle threshold and the dropped tail have no effect at ${rankMode} rank.`);
  }
  if (rankMode === "fixed" || (rank && !rankMode && !adapts(options))) {
    messages.push("A fixed rank has no control of its error: compare with a higher rank, or let it adapt.");
  }
  return messages.map((message) => ({ kind: "note", message }));
}

function fourierFindings({ bathymetry, water }: Scenario, options: VolumeOptions): Finding[] {
  const split =
    `The Fourier step's ${options.diffraction} split errs in phase for steep sound, and jumps in density are smoothed. ` +
    `In 100 m of water over sand at 100 Hz the loss is out by a median of ${SAND_ERROR_DB[options.diffraction]} dB at ` +
    "1 to 5 km; no grid makes it exact. The Padé step is accurate.";
  const isUniform = !bathymetry.crossRange && !water.crossRange;
  return [
    { kind: "approximates", message: split, harmDb: 3, ...(isUniform && { alternative: "pe" }) },
    ...rankFindings(options),
  ];
}

const IDLE_SETTINGS: Finding = {
  kind: "note",
  message: "The settings of rank, smoothing and narrow-angle diffraction have no effect on the Padé step.",
};

export const threeDimensionalPe = defineSolver({
  id: "pe-3d",
  title: "Three-dimensional parabolic equation",
  question: "loss",
  summary:
    "Marches a whole cross-section through water and over a seafloor that also change across the track, so that sound " +
    "can turn towards deep water, focus in a canyon or bend at a front. For low frequencies.",
  citation:
    "Charous and Lermusiaux (2024), Range-dynamical low-rank split-step Fourier method for the parabolic wave " +
    "equation, JASA, 2903–2920, doi:10.1121/10.0032470",
  gives: ["field", "volume", "curves"],
  options: volumeOptions,
  honours: [
    "cross-range-bathymetry",
    "cross-range-water",
    "range-dependent-water",
    "sloping-seafloor",
    "range-dependent-seabed",
    "rigid-surface",
    "buried-source",
    "beam-pattern",
  ],
  approximates: {
    ...FLUID_APPROXIMATES,
    "range-dependent-surface": "The surface is taken all along as it is at the source.",
  },
  check: (scenario, options) => [
    ...steepSlopeFindings(scenario),
    ...(takesFourier(options) ? fourierFindings(scenario, options) : setsFourier(options) ? [IDLE_SETTINGS] : []),
  ],
  load: async () => (await import("./run.ts")).implementation,
});
