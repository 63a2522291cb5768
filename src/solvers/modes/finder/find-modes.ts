import { type Complex, complex, sqrt } from "../../../numerics/complex/complex.ts";
import { during, type Work } from "../../../numerics/steps.ts";
import type { Finding } from "../../core/results.ts";
import type { ModeSet } from "../mode-set.ts";
import { DepthEquation, type Method } from "./equation.ts";
import { losslessRoots } from "./lossless-roots.ts";
import { BY_PERTURBATION, buildMesh, type Resolution } from "./mesh.ts";
import { RootSearch } from "./roots.ts";
import { withRoughness } from "./roughness.ts";
import { shapeSampler } from "./shapes.ts";
import type { Trails } from "./trails.ts";
import type { Waveguide } from "./waveguide.ts";

export interface Precision extends Resolution {
  /** The error allowed in a shape, as a share of its size. */
  readonly shapeTolerance: number;
}

const UNACCOUNTED: Finding = {
  kind: "approximates",
  message:
    "The search could not account for every mode, so some may be missing. Check the field against another solver.",
};

/** With more of the expected modes lost than this share, it is quicker to guess afresh than to search for them. */
const MOST_LOST = 0.5;

/** As shares of λ: an imaginary part under the first is rounding, and one over the second is no error of the mesh. */
const LOSSLESS = 1e-9;
const SURELY_LOSSY = 1e-4;

/**
 * In a solid layer a wave's energy can run against its phase. The one that leaves the source then has Re k < 0.
 * With loss its Im λ is negative; without, its group speed is.
 */
function runsBackward(equation: DepthEquation, lambda: Complex): boolean {
  if (lambda.im > LOSSLESS * lambda.re || !equation.guide.column.media.some(({ elastic }) => elastic)) return false;
  return lambda.im < -SURELY_LOSSY * lambda.re || equation.groupSpeedMps(lambda) < 0;
}

/**
 * Every mode in the waveguide's region. For any Column: `findModes(waveguideOf(column, omega, window), precision)`.
 * @param trails of the waveguides before this one, if each is much like the last
 */
export function* findModes(
  guide: Waveguide,
  precision: Precision,
  method: Method = { stepping: BY_PERTURBATION },
  trails?: Trails,
): Work<ModeSet> {
  const { region } = guide;
  const equation = new DepthEquation(guide, precision, method);
  const { mesh, top, bottom, shooter } = equation;
  const search = new RootSearch(guide, shooter, mesh.nodesM.length, precision.shapeTolerance / Math.PI);
  let accounted = true;
  if (region.left < region.right) {
    const expected = trails?.expected ?? [];
    const lost = yield* during(0, 0, search.follow(expected));
    if (lost >= MOST_LOST * expected.length) {
      // Counting turns needs steps in which k² is nearly constant.
      const { steps } = method.stepping === BY_PERTURBATION ? mesh : buildMesh(guide, precision);
      const guesses = yield* during(0, 0.2, losslessRoots(steps, top, bottom, region.left, region.right));
      yield* during(0.2, 0.6, search.refine(guesses));
    }
    if (trails?.needsCount(lost) ?? true) accounted = (yield* during(0.6, 0.9, search.complete())) === 0;
  }
  const roots = yield* during(0.9, 1, search.finish());
  trails?.extend(roots);
  const rough = withRoughness(guide, mesh, roots);
  const modes = rough.lambdas
    .map((lambda, i) => {
      const isBackward = runsBackward(equation, roots[i].lambda);
      const { re, im } = sqrt(complex(lambda.re, isBackward ? Math.abs(lambda.im) : Math.max(0, lambda.im)));
      return { ...roots[i], k: complex(isBackward ? -re : re, im) };
    })
    .sort((a, b) => b.k.re - a.k.re);
  return {
    wavenumbers: modes.map(({ k }) => k),
    findings: [...(accounted ? [] : [UNACCOUNTED]), ...rough.findings],
    samplerAt: (depthsM) => shapeSampler(equation, modes, depthsM),
    groupSpeedMps: (mode) => (modes[mode].k.re < 0 ? -1 : 1) * equation.groupSpeedMps(modes[mode].lambda),
  };
}
