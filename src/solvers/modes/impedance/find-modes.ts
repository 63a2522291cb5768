import { hermite } from "../../../numerics/approximation/hermite.ts";
import { intervalOf } from "../../../numerics/approximation/interpolation.ts";
import { abs, add, type Complex, complex, div, mul, ONE, scale, sqrt, sub } from "../../../numerics/complex/complex.ts";
import { contains, type Rectangle, remainingZeros } from "../../../numerics/roots/complex-zeros.ts";
import { during, type Work } from "../../../numerics/steps.ts";
import type { Finding } from "../../core/results.ts";
import { decayBy } from "../../layers/half-space.ts";
import type { Waveguide } from "../finder/waveguide.ts";
import type { ModeSet, ShapeSampler } from "../mode-set.ts";
import { countAbove, differenceMatrix, eigenvalueBetween } from "./matrix-start.ts";
import { Shooter } from "./shooter.ts";
import { SAMPLE, stepsOf } from "./steps.ts";

const MOST_ITERATIONS = 25;
/** As shares of the largest k²: when Newton's steps end, and when two roots are one. */
const SETTLED = 1e-12;
const SAME_ROOT = 1e-11;

const UNACCOUNTED: Finding = {
  kind: "approximates",
  message: "The search could not account for every mode, so some may be missing.",
  alternative: "modes",
};

/** Newton's iteration, with no step longer than `reach`. Nothing if it does not settle. */
function* refine(shooter: Shooter, start: number, reach: number, peak: number): Work<Complex | undefined> {
  let lambda = complex(start);
  for (let i = 0; i < MOST_ITERATIONS; i++) {
    const { step } = shooter.shoot(lambda);
    const length = abs(step);
    if (!Number.isFinite(length)) return undefined;
    lambda = add(lambda, scale(step, Math.min(1, reach / length)));
    if (length < SETTLED * peak) return lambda;
    yield 0;
  }
  return undefined;
}

/** The region on either side of the branch cut, where the floor's condition changes from trapped to leaky. */
function sheetsOf({ region, cuts, fluidPeak }: Waveguide): Rectangle[] {
  const [cut = -Infinity] = cuts;
  const gap = 1e-13 * fluidPeak;
  return [
    { ...region, left: Math.max(region.left, cut + gap) },
    { ...region, right: Math.min(region.right, cut - gap) },
  ].filter(({ left, right }) => left < right);
}

function samplerOf(shooter: Shooter, roots: readonly Complex[], depthsM: Float64Array): ShapeSampler {
  const { nodesM, samples } = shooter.steps;
  const floorM = nodesM[nodesM.length - 1];
  const places = Int32Array.from(depthsM, (z) => Math.min(nodesM.length - 2, intervalOf(nodesM, z)));
  return (mode, re, im) => {
    const { shape, norm, decay } = shooter.shoot(roots[mode]);
    const unit = div(ONE, sqrt(norm));
    const atFloor = complex(shape[shape.length - 4], shape[shape.length - 3]);
    const between = (z: number, i: number): Complex => {
      const h = nodesM[i + 1] - nodesM[i];
      const t = (z - nodesM[i]) / h;
      const part = (n: number): number =>
        hermite(
          t,
          shape[n],
          shape[n + 4],
          h * samples[SAMPLE * i] * shape[n + 2],
          h * samples[SAMPLE * i + 6] * shape[n + 6],
        );
      return complex(part(4 * i), part(4 * i + 1));
    };
    const beyond = (d: number): Complex => (decay && d > 0 ? mul(atFloor, decayBy(scale(decay, d))) : complex(0));
    for (let j = 0; j < depthsM.length; j++) {
      const z = depthsM[j];
      const value = mul(unit, z >= nodesM[0] && z <= floorM ? between(z, places[j]) : beyond(z - floorM));
      re[j] = value.re;
      im[j] = value.im;
    }
  };
}

/** The modes in the waveguide's region, and the next `evanescent` beyond it. */
export function* findImpedanceModes(guide: Waveguide, longestStepM: number, evanescent: number): Work<ModeSet> {
  const { column, region, fluidPeak, spacing, thicknessM } = guide;
  const shooter = new Shooter(guide, yield* during(0, 0.02, stepsOf(guide, longestStepM)));
  const matrix = differenceMatrix(shooter.steps, column.above.kind === "free", column.below.kind === "free");
  const count = (lambda: number): number => countAbove(matrix, lambda, shooter.losslessAdmittance(lambda));
  // One more at each edge, which loss or the matrix's error may move across it.
  const first = Math.max(1, count(region.right));
  const last = count(region.left) + evanescent + 1;
  let low = region.left - spacing;
  for (let i = 0; i < 60 && count(low) < last; i++) low -= fluidPeak - low;

  const roots: Complex[] = [];
  for (let mode = first; mode <= last; mode++) {
    const start = eigenvalueBetween(count, mode, low, fluidPeak + spacing);
    const reach = Math.max(Math.sqrt(Math.max(0, fluidPeak - start)), 1 / thicknessM) * (2 / thicknessM);
    const fraction = (0.5 * (mode - first)) / (last - first + 1);
    const root = yield* during(fraction, fraction, refine(shooter, start, reach, fluidPeak - low));
    if (root && roots.every((it) => abs(sub(it, root)) > SAME_ROOT * fluidPeak)) roots.push(root);
    yield fraction;
  }

  const beyond = roots.filter(({ re }) => re <= region.left).slice(0, evanescent);
  const found = [...beyond];
  let accounted = beyond.length === evanescent;
  const sheets = sheetsOf(guide);
  for (const [i, sheet] of sheets.entries()) {
    const known = roots.filter((root) => contains(sheet, root));
    const search = remainingZeros((lambda) => shooter.wronskian(lambda), sheet, known);
    const [from, to] = [i, i + 1].map((it) => 0.5 + (0.5 * it) / sheets.length);
    const { zeros, unaccounted } = yield* during(from, to, search);
    found.push(...known, ...zeros);
    accounted &&= unaccounted === 0;
  }
  // Rounding can leave a lossless mode with a little gain.
  const modes = found
    .map((lambda) => ({ lambda, k: sqrt(complex(lambda.re, Math.max(0, lambda.im))) }))
    .sort((a, b) => b.k.re - a.k.re || a.k.im - b.k.im);
  const lambdas = modes.map(({ lambda }) => lambda);
  return {
    wavenumbers: modes.map(({ k }) => k),
    findings: accounted ? [] : [UNACCOUNTED],
    samplerAt: (depthsM) => samplerOf(shooter, lambdas, depthsM),
    groupSpeedMps(mode) {
      const { norm, waveNorm } = shooter.shoot(lambdas[mode]);
      return lambdas[mode].re > 0 ? guide.omega / div(waveNorm, mul(norm, modes[mode].k)).re : 0;
    },
  };
}
