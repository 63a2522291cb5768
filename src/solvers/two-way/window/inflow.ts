/**
 * Huygens' principle at a window's start. In a guide that is level behind them, line sources of density −2 ∂p/∂x send
 * on the outgoing field p, and let every echo pass.
 */

import { peakOf } from "../../../numerics/arrays.ts";
import { type Complex, complex } from "../../../numerics/complex/complex.ts";
import { gaussLegendre } from "../../../numerics/quadrature/gauss-legendre.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { materialAt, Ocean } from "../../../ocean/ocean.ts";
import type { InnerRun } from "../../core/fields.ts";
import type { Inflow } from "../job.ts";
import type { Frame } from "./frame.ts";
import { marched } from "./one-way.ts";
import { levelled } from "./stretch.ts";

/** Five Gauss points in 0.6 wavelength give each travelling mode its amplitude to 1e-3. */
const PANEL = { points: 5, wavelengths: 0.6 };
/** A thinner layer gets no source: it would lie too near both faces, and carries little. */
const THINNEST_WAVELENGTHS = 1 / 200;
/** Half the span of the central difference for ∂p/∂x, whose error is (kh)²/6 = 7e-4. */
const STEP_WAVELENGTHS = 1 / 100;

/** A march shares its allowed error among its whole length, so that of the difference goes on for this many wavelengths. */
const DIFFERENCE_REACH = 5;

/** The incoming field is taken this far before the sources, so that a march passes both points of the difference. */
export const runUpM = ({ wavelengthM }: Frame): number => 2 * STEP_WAVELENGTHS * wavelengthM;

/** A quadrature down the frame's first column, with no panel across an interface. */
function nodesOf({ scenario, topM, bottomM }: Frame): { depthM: number; weightM: number }[] {
  const column = new Ocean(scenario).columnAt(0);
  const facesM = [topM, column.topM, ...column.media.map((it) => it.bottomM), bottomM];
  return facesM.slice(1).flatMap((toM, i) => {
    const fromM = facesM[i];
    const material = materialAt(column, (fromM + toM) / 2);
    const wavelengths = material ? ((toM - fromM) * scenario.source.frequencyHz) / material.speedMps : 0;
    if (wavelengths < THINNEST_WAVELENGTHS) return [];
    const panels = Math.ceil(wavelengths / PANEL.wavelengths);
    const { nodes, weights } = gaussLegendre(
      Math.min(PANEL.points, Math.ceil((2 * PANEL.points * wavelengths) / PANEL.wavelengths)),
    );
    const halfM = (toM - fromM) / panels / 2;
    return Array.from({ length: panels }, (_, panel) =>
      Array.from(nodes, (t, q) => ({ depthM: fromM + halfM * (2 * panel + 1 + t), weightM: halfM * weights[q] })),
    ).flat();
  });
}

/** The sources in their places, all of one strength, which is enough for a plan. */
export const plannedInflow = (frame: Frame): Inflow => ({
  rangeM: frame.originM,
  sources: nodesOf(frame).map(({ depthM }) => ({ depthM, strength: complex(1) })),
  peak: 1,
});

/** @param march of the incoming field through the frame's ocean as the two-way method takes it */
export function* inflowOf(frame: Frame, march: InnerRun): Steps<Inflow> {
  const nodes = nodesOf(frame);
  const stepM = runUpM(frame) / 2;
  const grid = {
    rangesM: Float64Array.of(stepM, 3 * stepM, DIFFERENCE_REACH * frame.wavelengthM),
    depthsM: Float64Array.from(nodes, (it) => it.depthM),
  };
  const [behind, ahead] = yield* marched({ ...march, ocean: new Ocean(levelled(march.ocean.scenario)), grid });
  const strengthAt = (j: number): Complex => {
    const part = (at: number): number => (-(ahead[at] - behind[at]) * nodes[j].weightM) / stepM;
    return complex(part(2 * j), part(2 * j + 1));
  };
  return {
    rangeM: frame.originM,
    sources: nodes.map(({ depthM }, j) => ({ depthM, strength: strengthAt(j) })),
    peak: peakOf(ahead),
  };
}
