import { square } from "../../../numerics/complex/complex.ts";
import type { Work } from "../../../numerics/steps.ts";
import { wavenumber } from "../../../ocean/material.ts";
import type { Waveguide } from "../finder/waveguide.ts";

/** Numbers in `samples` for each step: ρ/ρ₀, Re k² and Im k² at its top, its middle and its bottom. */
export const SAMPLE = 9;

export interface DepthSteps {
  readonly nodesM: Float64Array;
  readonly samples: Float64Array;
}

/** Whatever its thickness in wavelengths, a stretch between knots takes this many steps, for its gradients. */
const FEWEST_STEPS = 4;

const countBetween = (fromM: number, toM: number, longestM: number): number =>
  Math.max(FEWEST_STEPS, Math.ceil((toM - fromM) / longestM));

export const stepCount = ({ fluid }: Waveguide, longestM: number): number =>
  fluid
    .flatMap(({ knotsM }) => knotsM.slice(1).map((toM, i) => countBetween(knotsM[i], toM, longestM)))
    .reduce((sum, count) => sum + count, 0);

export function* stepsOf(guide: Waveguide, longestM: number): Work<DepthSteps> {
  const total = stepCount(guide, longestM);
  const nodesM = new Float64Array(total + 1);
  const samples = new Float64Array(SAMPLE * total);
  let step = 0;
  nodesM[0] = guide.fluid[0].topM;
  for (const { knotsM, at } of guide.fluid) {
    for (let knot = 1; knot < knotsM.length; knot++) {
      const count = countBetween(knotsM[knot - 1], knotsM[knot], longestM);
      const h = (knotsM[knot] - knotsM[knot - 1]) / count;
      for (let i = count - 1; i >= 0; i--, step++) {
        nodesM[step + 1] = knotsM[knot] - i * h;
        for (let place = 0; place < 3; place++) {
          const material = at(nodesM[step] + (place * h) / 2);
          const { re, im } = square(wavenumber(guide.omega, material.speedMps, material.attenuationDbPerWavelength));
          samples.set([material.densityKgM3 / guide.densityKgM3, re, im], SAMPLE * step + 3 * place);
        }
        if (step % 2000 === 0) yield step / total;
      }
    }
  }
  return { nodesM, samples };
}
