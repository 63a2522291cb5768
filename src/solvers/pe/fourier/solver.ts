import { defineSolver } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { commonFindings, inexact } from "../classic/common.ts";
import { FLUID_APPROXIMATES, FLUID_HONOURS } from "../features.ts";
import { type FourierOptions, options } from "./options.ts";

/** Mean errors in loss, dB, in the Pekeris guide of docs/solvers/pe-fourier.md. */
const TREATMENTS: Readonly<Record<FourierOptions["density"], readonly [string, string]>> = {
  hybrid: ["take the hybrid step, which is tuned to its grid", "3.3"],
  "hybrid-corrected": ["take the corrected hybrid step, which is tuned to its grid", "3.7"],
  smoothed: ["are smoothed", "4.6"],
  ignored: ["are ignored", "5.6"],
};

function treatmentFindings({ density, smoothingLengthM }: FourierOptions): Finding[] {
  const [treatment, errorDb] = TREATMENTS[density];
  const findings = [
    inexact(
      `The split operator errs in phase where the sound speed changes, and density jumps ${treatment}. In 300 m of ` +
        `water over sand at 100 Hz the loss is out by ${errorDb} dB on average at 10 to 15 km; no grid makes it exact.`,
    ),
  ];
  if (smoothingLengthM && density !== "smoothed") {
    findings.push({ kind: "note", message: "Density jumps are not smoothed, so the smoothing length is not used." });
  }
  return findings;
}

export const splitStepFourier = defineSolver({
  id: "pe-fourier",
  title: "Split-step Fourier PE",
  question: "loss",
  summary:
    "The wide-angle parabolic equation by Fourier transforms in depth. It is at home in deep water; over a dense " +
    "seabed it keeps the level but loses the interference pattern, and shows how far each remedy goes.",
  citation:
    "Erdim (2015), An Examination of Higher-Order Treatments of Boundary Conditions in Split-Step Fourier Parabolic " +
    "Equation Models, M.S. thesis, Naval Postgraduate School",
  gives: ["field", "curves"],
  options,
  honours: FLUID_HONOURS.filter((feature) => feature !== "shaped-surface"),
  approximates: FLUID_APPROXIMATES,
  check: (scenario, settings) => [
    ...treatmentFindings(settings),
    ...commonFindings(scenario, settings.density.startsWith("hybrid")),
  ],
  load: async () => (await import("./run.ts")).implementation,
});
