import { add, complex, scale, sqrt } from "../../../numerics/complex.ts";
import type { Slicing } from "../../layers/slabs.ts";
import type { Finding } from "../../results.ts";
import { during, type ModeSet, type Work } from "../mode-set.ts";
import { endOf } from "./ends.ts";
import { losslessRoots } from "./lossless-roots.ts";
import { buildMesh, type Resolution, remesh } from "./mesh.ts";
import { RootSearch } from "./roots.ts";
import { withRoughness } from "./roughness.ts";
import { shapeSampler } from "./shapes.ts";
import { Shooter } from "./shooting.ts";
import type { Waveguide } from "./waveguide.ts";

export interface Precision extends Resolution {
  /** The error allowed in a shape, as a share of its size. */
  readonly shapeTolerance: number;
}

/** The relative change of frequency over which group speeds are differenced. */
const DETUNING = 1e-7;

const UNACCOUNTED: Finding = {
  kind: "approximates",
  message:
    "The search could not account for every mode, so some may be missing. Check the field against another solver.",
};

/** An error φ in the phase of a reflection shifts a wavenumber by φ over the distance between bounces, 2D or more. */
const slicingOf = ({ omega, densityKgM3, thicknessM }: Waveguide, { tolerancePerM }: Resolution): Slicing => ({
  omega,
  densityKgM3,
  tolerance: 2 * thicknessM * tolerancePerM,
});

/** Every mode in the waveguide's region. For any Column: `findModes(waveguideOf(column, omega, window), precision)`. */
export function* findModes(guide: Waveguide, precision: Precision): Work<ModeSet> {
  const { region, omega } = guide;
  const mesh = buildMesh(guide, precision);
  const slicing = slicingOf(guide, precision);
  const [top, bottom] = [endOf(guide.above, slicing), endOf(guide.below, slicing)];
  const shooter = new Shooter(mesh.steps, top, bottom);
  const search = new RootSearch(guide, shooter, mesh.nodesM.length, precision.shapeTolerance / Math.PI);
  let accounted = true;
  if (region.left < region.right) {
    const guesses = yield* during(0, 0.2, losslessRoots(mesh.steps, top, bottom, region.left, region.right));
    yield* during(0.2, 0.6, search.refine(guesses));
    accounted = (yield* during(0.6, 0.9, search.complete())) === 0;
  }
  const roots = yield* during(0.9, 1, search.finish());
  const rough = withRoughness(guide, mesh, roots);
  const modes = rough.lambdas
    .map(({ re, im }, i) => ({ ...roots[i], k: sqrt(complex(re, Math.max(0, im))) }))
    .sort((a, b) => b.k.re - a.k.re);

  let detuned: Shooter | undefined;
  const detune = (): Shooter => {
    const other = { ...slicing, omega: omega * (1 + DETUNING) };
    const { steps } = remesh({ ...guide, omega: other.omega }, mesh);
    return new Shooter(steps, endOf(guide.above, other), endOf(guide.below, other));
  };
  return {
    wavenumbers: modes.map(({ k }) => k),
    findings: [...(accounted ? [] : [UNACCOUNTED]), ...rough.findings],
    samplerAt: (depthsM) => shapeSampler(guide, mesh, slicing, modes, depthsM),
    groupSpeedMps(mode) {
      detuned ??= detune();
      const { lambda } = modes[mode];
      const shape = new Float32Array(4 * mesh.nodesM.length);
      const scaled = scale(lambda, (1 + DETUNING) ** 2);
      const here = add(lambda, shooter.correction(lambda, shape).step);
      const there = add(scaled, detuned.correction(scaled, shape).step);
      return (omega * DETUNING) / (sqrt(there).re - sqrt(here).re);
    },
  };
}
