import { z } from "zod";
import { isElastic } from "../../../ocean/material.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { defineSolver } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { elasticPe } from "../elastic/solver.ts";

const options = z.strictObject({
  rangeStepM: z.number().positive().optional().meta({
    title: "Range step",
    unit: "m",
    description: "The length of a Crank–Nicolson step.",
  }),
  depthStepM: z.number().positive().optional().meta({
    title: "Depth step",
    unit: "m",
    description: "The largest spacing of the depth nodes; it shortens to put a node on the seafloor.",
  }),
  scheme: z.enum(["centred", "paper"]).default("centred").meta({
    title: "Scheme",
    description: "The centred scheme converges on any solid. The paper's needs both of the solid's speeds near the water's.",
  }),
  removeGrowth: z.boolean().default(true).meta({
    title: "Remove growing waves",
    description: "Projects the scheme's unstable waves out at every step. Without it the march is the paper's.",
  }),
});

export type PotentialsOptions = z.output<typeof options>;

const ACCURACY =
  "This scheme is narrow-angle, to about 35°, and does not converge to the exact field. Its measured median error is " +
  "0.5 dB where the seabed's speeds are near the water's, and 1 to 6 dB over sediment and rock.";

function check({ seabed, bathymetry, source }: Scenario): Finding[] {
  const [{ layers, basement }] = seabed.segments;
  const alternative = elasticPe.id;
  if (layers.length || basement.kind !== "half-space" || !isElastic(basement.material)) {
    return [
      { kind: "cannot", message: "This solver needs a seabed that is one uniform solid, without layers.", alternative },
    ];
  }
  const findings: Finding[] = [{ kind: "approximates", message: ACCURACY, alternative, harmDb: 3 }];
  const wavelengthM = 1500 / source.frequencyHz;
  if (bathymetry.points[0].depthM - source.depthM < wavelengthM) {
    const message = "The source is within a wavelength of the seafloor, where the starting field is cut off.";
    findings.push({ kind: "approximates", message, alternative });
  }
  if (bathymetry.points[0].depthM <= 0)
    findings.push({ kind: "cannot", message: "This solver needs water over the seabed." });
  return findings;
}

export const potentialsPe = defineSolver({
  id: "pe-potentials",
  title: "Parabolic equation in potentials",
  question: "loss",
  summary:
    "Marches the potential of the water together with the compressional and shear potentials of a flat, uniform solid " +
    "seabed. A published scheme to study and compare: it is narrow-angle, and stable only once its growing waves are removed.",
  citation:
    "Sheu, Chen, Chen, Chiang and Lee (1999), A space marching scheme for underwater acoustic wave propagation in fluid-elastic media",
  gives: ["field"],
  options,
  honours: ["seabed-shear", "line-source"],
  approximates: elasticPe.approximates,
  check,
  load: async () => (await import("./run.ts")).implementation,
});
