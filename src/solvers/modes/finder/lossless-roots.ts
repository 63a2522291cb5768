/**
 * The eigenvalues λ of the waveguide without its loss, as first guesses. The Prüfer phase, tan θ = γψ/ψ′, is carried
 * from both ends to the slowest depth. The sum of the two rises steadily as λ falls and is mπ at mode m, so each mode
 * is bracketed by its number and none can be skipped.
 */

import { complex } from "../../../numerics/complex/complex.ts";
import { STEP_STRIDE, type Step, StepTable } from "../../../numerics/eigen/perturbation-steps.ts";
import type { Work } from "../../../numerics/steps.ts";
import type { End } from "./ends.ts";

/** A guess is good enough within this phase, or this share of the interval that isolates it. */
const CLOSE_ENOUGH = 0.03;
const QUARTER = Math.PI / 2;

const quadrant = (psi: number, v: number): number =>
  psi > 0 ? (v > 0 ? 0 : 1) : psi < 0 ? (v < 0 ? 2 : 3) : v > 0 ? 0 : 2;

/** θ after steps[from], … up to but not including steps[to], given v/ψ at the start; `weight` is γ/ρ at the end. */
function phaseAfter(
  steps: readonly Step[],
  matrices: Float64Array,
  from: number,
  to: number,
  ratio: number,
  lambda: number,
  weight: number,
): number {
  const direction = to > from ? 1 : -1;
  const a = 3 - 3 * direction;
  const d = 6 - a;
  let psi = 1 / (1 + ratio);
  let v = 1 - psi;
  let quarters = quadrant(psi, v);
  for (let i = from; i !== to; i += direction) {
    const { h, k0 } = steps[i];
    const at = STEP_STRIDE * i;
    const next = matrices[at + a] * psi + matrices[at + 2] * v;
    v = matrices[at + 4] * psi + matrices[at + d] * v;
    const shrink = 1 / (Math.abs(next) + Math.abs(v));
    psi = next * shrink;
    v *= shrink;
    // The signs give the quadrant, and the mean vertical wavenumber gives the whole turns.
    const expected = quarters + (k0.re > lambda ? h * Math.sqrt(k0.re - lambda) * (1 / QUARTER) : 0);
    const now = quadrant(psi, v);
    quarters = now + 4 * Math.floor((expected - now) / 4 + 0.55);
  }
  const angle = Math.atan2(weight * Math.abs(psi), Math.abs(v));
  return quarters * QUARTER + (quarters & 1 ? QUARTER - angle : angle);
}

/** The eigenvalues between `low` and `high`, falling. */
export function* losslessRoots(
  steps: readonly Step[],
  top: End,
  bottom: End,
  low: number,
  high: number,
): Work<number[]> {
  const match = steps.reduce((best, step, i) => (step.k0.re > steps[best].k0.re ? i : best), 0);
  const thicknessM = steps.reduce((sum, step) => sum + step.h, 0);
  const table = new StepTable(
    steps.map((step) => ({ ...step, k0: complex(step.k0.re), k1: complex(step.k1.re), k2: complex(step.k2.re) })),
  );
  /** In units of π. */
  const phase = (lambda: number): number => {
    const weight = Math.sqrt(Math.abs(steps[match].k0.re - lambda) + thicknessM ** -2) / steps[match].rhoFrom;
    const matrices = table.matrices(complex(lambda), "matrix");
    const down = phaseAfter(steps, matrices, 0, match, top.realRatio(lambda), lambda, weight);
    return (
      (down + phaseAfter(steps, matrices, steps.length - 1, match - 1, bottom.realRatio(lambda), lambda, weight)) /
      Math.PI
    );
  };
  // Samples by rising λ: the last is above the mode in hand, and the one before it is at or below.
  const samples = [low, high].map((lambda) => ({ lambda, turns: phase(lambda) }));
  const first = Math.floor(samples[1].turns) + 1;
  const last = Math.floor(samples[0].turns);
  const roots: number[] = [];
  for (let m = first; m <= last; m++) {
    while (samples[samples.length - 2].turns < m) samples.pop();
    const n = roots.length;
    const predicted = n >= 3 ? 3 * (roots[n - 1] - roots[n - 2]) + roots[n - 3] : NaN;
    let isolatedWidth = 0;
    for (let tries = 0; ; tries++) {
      const [lower, upper] = samples.slice(-2);
      const width = upper.lambda - lower.lambda;
      const share = (lower.turns - m) / (lower.turns - upper.turns);
      if (!isolatedWidth && lower.turns < m + 1 && upper.turns > m - 1) isolatedWidth = width;
      if (!(width > Math.max(0.1 * CLOSE_ENOUGH * isolatedWidth, 1e-15 * high))) {
        roots.push(lower.lambda + share * width);
        break;
      }
      const usePrediction = tries === 0 && predicted > lower.lambda && predicted < upper.lambda;
      const lambda = usePrediction ? predicted : lower.lambda + width * (tries % 3 === 2 || tries > 8 ? 0.5 : share);
      const turns = phase(lambda);
      if (turns >= m) samples.splice(-1, 0, { lambda, turns });
      else samples[samples.length - 1] = { lambda, turns };
      if (Math.abs(turns - m) < CLOSE_ENOUGH / Math.PI) {
        roots.push(lambda + ((turns - m) * (upper.lambda - lambda)) / (turns - upper.turns || 1));
        break;
      }
    }
    yield (m - first) / (last - first + 1);
  }
  return roots;
}
