import { angularFrequency } from "../../../ocean/source.ts";
import type { Job } from "../../core/contract.ts";
import { progress } from "../../core/progress.ts";
import type { Block } from "../../core/results.ts";
import { heardBetween } from "../reports.ts";
import { BeamGrid } from "./beam-grid.ts";
import { emissionOf } from "./emission.ts";
import { offLevel } from "./launch-angles.ts";
import type { RayOptions } from "./options.ts";
import { GAIN, NODE } from "./ray.ts";
import type { Limits, Tracer } from "./tracer.ts";

/** The outer side of a fan's last beam, rad. */
const EDGE = 1e-9;
/** Workers take turns at runs of this many beams, since neighbours touch the same memory. */
const RUN = 8;

/** 2kd for the source's depth d below the surface: the semi-coherent pattern goes as its product with sin α. */
export function lloydPhase({ ocean: { scenario }, track, sourceSpeedMps }: Tracer): number {
  return (2 * angularFrequency(scenario.source) * (scenario.source.depthM - track.waterAt(0)[0])) / sourceSpeedMps;
}

/** |1 + R exp(2ikd sin α)|/√2: the source with its image, shared between the upward and the downward ray. */
function lloydPattern(tracer: Tracer, angle: number): number {
  const sine = Math.abs(Math.sin(angle));
  const { re, im } = tracer.reflectors.surface(0).coefficient(sine, tracer.sourceSpeedMps);
  const phase = lloydPhase(tracer) * sine;
  const power = 1 + re * re + im * im;
  const cross = 2 * (re * Math.cos(phase) - im * Math.sin(phase));
  return Math.sqrt(Math.max(0, 1 + cross / power));
}

export function* beamField(
  { scenario, grid, options, part, pressure }: Job<RayOptions>,
  tracer: Tracer,
  fans: readonly Float64Array[],
  limits: Limits,
): Generator<Block, void> {
  const { coherence } = scenario.selection;
  const gaussian = options.beamType === "gaussian";
  const emission = emissionOf(scenario, tracer.sourceSpeedMps);
  const total = fans.reduce((sum, angles) => sum + angles.length, 0);
  const beams = new BeamGrid(grid, scenario, gaussian, pressure);
  try {
    let index = 0;
    let cutShort = false;
    for (const fan of fans) {
      // Beams must meet their neighbours where those really are.
      const angles = [...new Set(fan.map(offLevel))];
      for (let i = 0; i < angles.length; i++) {
        if (Math.floor(index++ / RUN) % part.count !== part.index) continue;
        const angle = angles[i];
        const before = i > 0 ? angle - angles[i - 1] : EDGE;
        const after = i + 1 < angles.length ? angles[i + 1] - angle : EDGE;
        const ray = tracer.trace(angle, limits, Math.max(before, after) * (gaussian ? 3 : 1));
        const strength = emission.strength(angle) * (coherence === "semi-coherent" ? lloydPattern(tracer, angle) : 1);
        beams.add(ray, before, after, strength, emission.phase);
        cutShort ||= ray.fate === "abandoned" && ray.nodes[ray.end - NODE + GAIN] > 0.1 && Math.abs(angle) > 0.01;
        yield progress(index / total);
      }
    }
    if (cutShort) {
      const message = `Rays that were still strong after ${limits.mostBounces} bounces or ${limits.mostSteps} steps were followed no further.`;
      yield { kind: "finding", finding: { kind: "approximates", message } };
    }
    const { ocean } = tracer;
    yield* beams.blocks((rangeM) => heardBetween(ocean, rangeM, ocean.seafloor.value(rangeM)));
  } finally {
    beams.release();
  }
}
