import { add, type Complex, complex, scale, sqrt } from "../../../numerics/complex.ts";
import type { Finding } from "../../results.ts";
import { during, type ModeSet, type Work } from "../mode-set.ts";
import { endOf } from "./ends.ts";
import { losslessRoots } from "./lossless-roots.ts";
import { buildMesh, type Mesh, type Resolution, remesh } from "./mesh.ts";
import { RootSearch } from "./roots.ts";
import { shapeSampler } from "./shapes.ts";
import { Shooter } from "./shooting.ts";
import type { Waveguide } from "./waveguide.ts";

export interface Precision extends Resolution {
  /** The error allowed in a shape, as a share of its size. */
  readonly shapeTolerance: number;
}

/** The relative change of frequency over which group speeds are differenced. */
const DETUNING = 1e-7;

/** Every mode in the waveguide's region. For any Column: `findModes(waveguideOf(column, omega, window), precision)`. */
export function* findModes(guide: Waveguide, precision: Precision): Work<ModeSet> {
  const { region } = guide;
  const mesh = buildMesh(guide, precision);
  const [top, bottom] = [endOf(guide, guide.above), endOf(guide, guide.below)];
  const shooter = new Shooter(mesh.steps, top, bottom);
  const search = new RootSearch(guide, shooter, mesh.nodesM.length, precision.shapeTolerance / Math.PI);
  const findings: Finding[] = [];
  if (region.left < region.right) {
    const guesses = yield* during(0, 0.25, losslessRoots(mesh.steps, top, bottom, region.left, region.right));
    yield* during(0.25, 0.8, search.refine(guesses));
    const unaccounted = yield* during(0.8, 0.95, search.complete());
    if (unaccounted !== 0) {
      const message =
        "The search could not account for every mode, so some may be missing. Check the field against another solver.";
      findings.push({ kind: "approximates", message });
    }
  }
  const roots = yield* during(0.95, 1, search.finish());
  const wavenumberOf = (lambda: Complex): Complex => sqrt(complex(lambda.re, Math.max(0, lambda.im)));
  roots.sort((a, b) => wavenumberOf(b.lambda).re - wavenumberOf(a.lambda).re);
  let detuned: Shooter | undefined;
  return {
    wavenumbers: roots.map(({ lambda }) => wavenumberOf(lambda)),
    findings,
    samplerAt: (depthsM) => shapeSampler(guide, mesh, [top, bottom], roots, depthsM),
    groupSpeedMps(mode) {
      detuned ??= shooterAt(guide, mesh, guide.omega * (1 + DETUNING));
      const { lambda } = roots[mode];
      const scaled = scale(lambda, (1 + DETUNING) ** 2);
      const [here, there] = [add(lambda, shooter.correction(lambda)), add(scaled, detuned.correction(scaled))];
      return (guide.omega * DETUNING) / (sqrt(there).re - sqrt(here).re);
    },
  };
}

function shooterAt(guide: Waveguide, mesh: Mesh, omega: number): Shooter {
  const other = { ...guide, omega };
  return new Shooter(remesh(other, mesh).steps, endOf(other, other.above), endOf(other, other.below));
}
