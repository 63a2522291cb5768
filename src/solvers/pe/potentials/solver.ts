import { isElastic } from "../../../ocean/material.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { defineSolver } from "../../core/contract.ts";
import type { Finding, Remedy } from "../../core/results.ts";
import { elasticPe } from "../elastic/solver.ts";
import { options, type PotentialsOptions } from "./options.ts";

const ACCURACY: Record<PotentialsOptions["scheme"], string> = {
  centred:
    "This scheme carries sound up to about 45°. Its measured median error is 0.1 to 0.3 dB over sediment and soft rock, " +
    "and 2 dB over basalt. Within a quarter wavelength of rock, a false interface wave can cost several decibels.",
  paper:
    "The paper's scheme is narrow-angle, to about 35°, and does not converge to the exact field. Its measured median " +
    "error is 0.5 dB where the seabed's speeds are near the water's, and 1 to 6 dB over sediment and rock.",
};

/** That of firm sand. */
const SHEAR = { shearSpeedMps: 400, shearAttenuationDbPerWavelength: 1 };
const SAND = { speedMps: 1700, densityKgM3: 1900, attenuationDbPerWavelength: 0.5 };

/** One uniform solid, made of what lies at the seafloor. */
function solidSeabed([{ layers, basement }]: Scenario["seabed"]["segments"]): Remedy {
  const top = layers[0]?.top ?? (basement.kind === "half-space" ? basement.material : undefined);
  const material = top && isElastic(top) ? top : { ...(top && top.speedMps > 1400 ? top : SAND), ...SHEAR };
  const segments = [{ rangeM: 0, layers: [], basement: { kind: "half-space", material } }];
  return { label: "Make the seabed one solid", changes: [{ path: ["seabed", "segments"], value: segments }] };
}

function check({ seabed, bathymetry, source }: Scenario, { scheme }: PotentialsOptions): Finding[] {
  const [{ layers, basement }] = seabed.segments;
  const alternative = elasticPe.id;
  if (layers.length || basement.kind !== "half-space" || !isElastic(basement.material)) {
    const message = "This solver needs a seabed that is one uniform solid, without layers.";
    return [{ kind: "cannot", message, alternative, remedy: solidSeabed(seabed.segments) }];
  }
  const findings: Finding[] = [{ kind: "approximates", message: ACCURACY[scheme], alternative, harmDb: 3 }];
  if (source.bearingPattern && source.geometry === "line") {
    findings.push({
      kind: "cannot",
      message: "A line source has no bearings. Make it a point, or remove its pattern in bearing.",
    });
  }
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
    "seabed, all round a source that may be directional in bearing. It is stable only once its growing waves are removed.",
  citation:
    "Sheu, Chen, Chen, Chiang and Lee (1999), A space marching scheme for underwater acoustic wave propagation in fluid-elastic media",
  gives: ["field", "volume"],
  options,
  honours: ["seabed-shear", "line-source", "bearing-pattern"],
  approximates: elasticPe.approximates,
  check,
  load: async () => (await import("./run.ts")).implementation,
});
