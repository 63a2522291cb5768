import { isElastic } from "../../ocean/material.ts";
import { type Column, hasWater, materialAt, Ocean } from "../../ocean/ocean.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import {
  ALWAYS_COHERENT,
  ANGLES_BY_PHASE_SPEED,
  ANY_BOUNDARY,
  OCEAN_AT_SOURCE,
  SMOOTH_FACES,
} from "../core/approximations.ts";
import { defineSolver } from "../core/contract.ts";
import type { Finding } from "../core/results.ts";
import { roughSurfaceFindings } from "../layers/rough-face.ts";
import { options } from "./options.ts";

/** Such a wave's pole lies just under the real axis, where the path may pass on its wrong side. A half-space drains it away. */
function backwardWaveFindings({ media, below }: Column): Finding[] {
  if (!["rigid", "free"].includes(below.kind) || !media.some(({ elastic }) => elastic)) return [];
  const message =
    "A solid layer over a rigid or free floor can hold a wave whose energy runs against its phase. In the narrow bands of frequency where it does, this field can be 10 dB out.";
  return [{ kind: "approximates", message, alternative: "modes", harmDb: 1 }];
}

function check(scenario: Scenario): Finding[] {
  const column = new Ocean(scenario).columnAt(0);
  const atSource = materialAt(column, scenario.source.depthM);
  const cannot = (message: string): Finding[] => [{ kind: "cannot", message }];
  if (!hasWater(column)) return cannot("Wavenumber integration needs water at 0 km.");
  if (atSource && !isElastic(atSource)) return [...roughSurfaceFindings(scenario), ...backwardWaveFindings(column)];
  return cannot("Wavenumber integration needs the source in a fluid. Move it into the water or a fluid layer.");
}

export const wavenumberIntegration = defineSolver({
  id: "wavenumber",
  title: "Wavenumber integration",
  question: "loss",
  summary:
    "The exact field of an ocean that does not change with range, from the source outwards: steep sound, leaky modes, head waves, solid seabeds and ice included. Use it near the source, and to check the other solvers.",
  citation:
    "Tu, Wang, Liu, Ma and Wang, A spectral method for depth-separated solution of a wavenumber integration model in horizontally stratified fluid acoustic waveguides",
  gives: ["field", "spectrum"],
  options,
  honours: [
    ...ANY_BOUNDARY,
    "seabed-shear",
    "ice",
    "surface-roughness",
    "line-source",
    "buried-source",
    "beam-pattern",
    "phase-speed-limits",
  ],
  approximates: {
    ...OCEAN_AT_SOURCE,
    "seabed-roughness": SMOOTH_FACES["seabed-roughness"],
    ...ALWAYS_COHERENT,
    "mode-choice": "The choice of modes is ignored: limit the phase speed instead.",
    ...ANGLES_BY_PHASE_SPEED,
  },
  check,
  load: async () => (await import("./run.ts")).implementation,
});
