/** Starting values: the lossless eigenvalues λ = ξ² of the three-point difference equation, by Sturm's bisection. */
import { type DepthSteps, SAMPLE } from "./steps.ts";

/** −linksᵢ vᵢ₋₁ + (linksᵢ + linksᵢ₊₁ + λ massesᵢ − wavesᵢ) vᵢ − linksᵢ₊₁ vᵢ₊₁ = 0, with v = 0 beyond both ends. */
export interface DifferenceMatrix {
  /** One more than there are nodes. A zero at either end makes that end rigid. */
  readonly links: Float64Array;
  readonly masses: Float64Array;
  readonly waves: Float64Array;
}

export function differenceMatrix(
  { nodesM, samples }: DepthSteps,
  freeTop: boolean,
  freeBottom: boolean,
): DifferenceMatrix {
  const count = nodesM.length;
  const links = new Float64Array(count + 1);
  const masses = new Float64Array(count);
  const waves = new Float64Array(count);
  for (let i = 0; i < count - 1; i++) {
    const h = nodesM[i + 1] - nodesM[i];
    const rho = samples[SAMPLE * i + 3];
    const kSquared = samples[SAMPLE * i + 4];
    links[i + 1] = 1 / (rho * h);
    for (const node of [i, i + 1]) {
      masses[node] += h / (2 * rho);
      waves[node] += (kSquared * h) / (2 * rho);
    }
  }
  const first = Number(freeTop);
  const end = count - Number(freeBottom);
  return {
    links: links.subarray(first, end + 1),
    masses: masses.subarray(first, end),
    waves: waves.subarray(first, end),
  };
}

/** How many eigenvalues exceed λ, when the floor draws the flux `admittance` × v. */
export function countAbove({ links, masses, waves }: DifferenceMatrix, lambda: number, admittance: number): number {
  const last = masses.length - 1;
  let count = 0;
  let passed = 0;
  for (let i = 0; i <= last; i++) {
    const pivot = links[i] + links[i + 1] + lambda * masses[i] - waves[i] - passed + (i === last ? admittance : 0);
    if (pivot < 0) count++;
    passed = (links[i + 1] * links[i + 1]) / pivot;
  }
  return count;
}

/** Halvings of the bracket: the difference equation's own error is larger than what they leave. */
const BISECTIONS = 34;

/** Eigenvalue number `mode`, counted from 1 at the largest, which lies between `low` and `high`. */
export function eigenvalueBetween(count: (lambda: number) => number, mode: number, low: number, high: number): number {
  let below = low;
  let above = high;
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (below + above) / 2;
    if (count(middle) >= mode) below = middle;
    else above = middle;
  }
  return (below + above) / 2;
}
