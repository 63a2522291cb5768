/**
 * The source as the modes of the level guide at the grid's near end: s(z) = Σ Eₘ ψₘ(z), Eₘ = Σ strength ψₘ(z_s)/ρ_s.
 * A line source lies inside the grid. A point source lies on its axis, two steps before the first column.
 */
import {
  add,
  type Complex,
  complex,
  div,
  exp,
  mul,
  ONE,
  polar,
  scale,
  square,
  sub,
  timesI,
  ZERO,
} from "../../../numerics/complex/complex.ts";
import { addScaled, addToEntry, entry, interleaved, sumOfProducts } from "../../../numerics/complex/complex-array.ts";
import { ONE_SIDED } from "../../../numerics/linear/five-point.ts";
import { hankel1 } from "../../../numerics/special/hankel.ts";
import { NEAREST_DISTANCE_M } from "../../../ocean/source.ts";
import type { Monopole } from "../job.ts";
import type { EndModes } from "./end-modes.ts";
import { faceDepths, type Guide, locate, rangeStepOf } from "./guide.ts";
import type { Problem } from "./problem.ts";
import { besselJ, incomingLoad } from "./radiation.ts";
import { rowWeights } from "./sampling.ts";

export interface Source {
  readonly load: Float64Array;
  /** Reads the solved nodes, and may change those behind the source. */
  answer(nodes: Float64Array): {
    /** The modes' amplitudes that travel outward through the near end. */
    readonly incoming: readonly Complex[];
    /** The whole and the returning amplitudes at a range before the near end. */
    before(rangeM: number): { whole: Complex[]; returning: Complex[] };
  };
}

/** Eₘ. A monopole outside the guide, where a corner was rounded past it, adds nothing. */
export function excitations(guide: Guide, modes: EndModes, monopoles: readonly Monopole[]): Complex[] {
  const rangeM = Math.max(0, guide.startM);
  const facesM = faceDepths(guide, rangeM);
  const sums = new Float64Array(2 * modes.k.length);
  for (const { depthM, strength } of monopoles) {
    const place = locate(facesM, depthM);
    if (!place) continue;
    const { densityKgM3 } = guide.layers[place.layer].at(rangeM, depthM, place.fraction);
    addScaled(sums, modes.at(place.layer, place.fraction), scale(strength, 1 / densityKgM3));
  }
  return modes.k.map((_, m) => entry(sums, m));
}

/** i Eₘ/2kₘ, the amplitudes with which the modes leave a line source. */
export const planeAmplitudes = (modes: EndModes, excited: readonly Complex[]): Complex[] =>
  modes.k.map((k, m) => div(timesI(excited[m]), scale(k, 2)));

/**
 * The scheme's right-hand side for f = s(z) δ(x)/ρ, which is −(f + Q₁[f/a₁]/12 + Q₂[f/a₂]/12)/(a₁ + a₂). The last term is
 * taken mode by mode, as −(kₘh)² f/12, so that the kink at the source leaves no error in its own column.
 */
function planeLoad({ grid, operator, modes }: Problem, excited: readonly Complex[]): Float64Array {
  const { guide, rows, layers } = grid;
  const stepM = rangeStepOf(guide);
  const profile = new Float64Array(2 * rows);
  for (const [m, k] of modes[0].k.entries()) {
    const smoothing = sub(ONE, scale(square(k), stepM ** 2 / 12));
    addScaled(profile, operator.ends[0].shapes[m], mul(excited[m], smoothing));
  }
  const load = new Float64Array(2 * rows * grid.columns);
  const facesM = faceDepths(guide, 0);
  const weights = new Float64Array(5);
  for (const [l, layer] of layers.entries()) {
    const { firstRow, intervals, a1, a2, down } = layer;
    const heightM = (facesM[l + 1] - facesM[l]) / intervals;
    for (let i = 0; i <= intervals; i++) {
      const { densityKgM3 } = guide.layers[l].at(0, facesM[l] + i * heightM, i / intervals);
      const first = rowWeights(grid, layer, i, 0, weights);
      for (const [q, weight] of weights.entries()) {
        const f = scale(entry(profile, firstRow + i), (weight * heightM) / densityKgM3);
        const top = (first + q) * (intervals + 1);
        for (let row = Math.max(1, i - 1); row <= Math.min(intervals - 1, i + 1); row++) {
          const q1 = row === i ? -down[top + i - 1] - down[top + i] : down[top + Math.min(row, i)];
          const share = Number(row === i) + q1 / (12 * a1[top + i]);
          addToEntry(load, (first + q) * rows + firstRow + row, f, -share / (a1[top + row] + a2[top + row]));
        }
      }
    }
  }
  return load;
}

export function lineSource(problem: Problem, excited: readonly Complex[]): Source {
  const { grid, operator, modes } = problem;
  const { k } = modes[0];
  const amplitudes = planeAmplitudes(modes[0], excited);
  const tracedBack = (m: number, rangeM: number): Complex => mul(amplitudes[m], polar(1, k[m].re * rangeM));
  return {
    load: planeLoad(problem, excited),
    // Behind the source its own wave is replaced by the outgoing one traced back, so that it is not taken for an echo.
    answer(nodes) {
      const changes = new Map<number, Complex[]>();
      const changeAt = (rangeM: number): Complex[] =>
        changes.get(rangeM) ??
        k.map((km, m) => sub(tracedBack(m, rangeM), mul(amplitudes[m], exp(timesI(scale(km, -rangeM))))));
      for (const [l, { firstRow, intervals, rangesM }] of grid.layers.entries()) {
        for (let i = l ? 1 : 0; i <= intervals; i++) {
          for (let j = 0, rangeM = rangesM[i]; rangeM < 0; rangeM = rangesM[++j * (intervals + 1) + i]) {
            changes.set(rangeM, changeAt(rangeM));
            for (const [m, change] of changeAt(rangeM).entries())
              addToEntry(
                nodes,
                j * grid.rows + firstRow + i,
                mul(change, entry(operator.ends[0].shapes[m], firstRow + i)),
              );
          }
        }
      }
      const incoming = k.map((_, m) => tracedBack(m, grid.guide.startM));
      return { incoming, before: () => ({ whole: [], returning: [] }) };
    },
  };
}

/** Inside the first column each mode is (i/4) Eₘ H₀⁽¹⁾(kₘr) + Bₘ J₀(kₘr): an echo passes the axis and goes out again. */
export function pointSource({ grid, operator, modes }: Problem, excited: readonly Complex[]): Source {
  const { guide } = grid;
  const { k } = modes[0];
  const [near] = operator.ends;
  const direct = (m: number, rangeM: number): Complex =>
    mul(mul(complex(0, 1 / 4), excited[m]), hankel1(0, scale(k[m], Math.max(NEAREST_DISTANCE_M, rangeM))));
  const atStart = k.map((_, m) => direct(m, guide.startM));
  // So near the axis the end row's own difference stands in for the derivative, which it would miss by 2 %.
  const stepM = rangeStepOf(guide);
  const slopes = k.map((_, m) =>
    ONE_SIDED.reduce((sum, weight, q) => add(sum, scale(direct(m, guide.startM + q * stepM), weight / stepM)), ZERO),
  );
  return {
    load: incomingLoad(grid, near, modes[0], atStart, slopes),
    answer(nodes) {
      const echoes = atStart.map((amplitude, m) => sub(sumOfProducts(near.gather[m], nodes), amplitude));
      const standing = (m: number, rangeM: number): Complex =>
        mul(
          echoes[m],
          div(besselJ(0, scale(k[m], Math.max(NEAREST_DISTANCE_M, rangeM))), besselJ(0, scale(k[m], guide.startM))),
        );
      return {
        incoming: atStart.map((amplitude, m) => add(amplitude, scale(echoes[m], 0.5))),
        before: (rangeM) => ({
          whole: k.map((_, m) => add(direct(m, rangeM), standing(m, rangeM))),
          returning: k.map((_, m) => scale(standing(m, rangeM), 0.5)),
        }),
      };
    },
  };
}

/** Σ amplitudeₘ ψₘ at these depths, interleaved; zero outside the guide. */
export function modeSummer(
  guide: Guide,
  modes: EndModes,
  depthsM: Float64Array,
): (amplitudes: readonly Complex[]) => Float32Array {
  const facesM = faceDepths(guide, guide.startM);
  const shapes = Array.from(depthsM, (depthM) => {
    const place = locate(facesM, depthM);
    return place ? modes.at(place.layer, place.fraction) : new Float64Array(0);
  });
  return (amplitudes) => {
    const flat = interleaved(amplitudes);
    return Float32Array.from(interleaved(shapes.map((psi) => sumOfProducts(psi, flat))));
  };
}
