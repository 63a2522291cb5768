import {
  abs,
  add,
  type Complex,
  complex,
  div,
  ONE,
  scale,
  square,
  sub,
  ZERO,
} from "../../../numerics/complex/complex.ts";
import { isElastic, wavenumber } from "../../../ocean/material.ts";
import type { Material } from "../../../ocean/scenario.ts";
import { decayRate } from "../../layers/half-space.ts";
import type { Side } from "../../layers/side.ts";
import type { Slicing } from "../../layers/slabs.ts";
import { LayerStack } from "../../layers/stack.ts";

/** The solution that a side allows at its face, times e^logScale: ψ, v = (ρ_water/ρ) ∂ψ/∂n inwards, and ∂/∂λ of both. */
export interface EndState {
  readonly psi: Complex;
  readonly v: Complex;
  readonly dPsi: Complex;
  readonly dV: Complex;
  readonly logScale: number;
}

export interface End {
  at(lambda: Complex): EndState;
  /** v/ψ of a lossless fluid stand-in, which gives first guesses. */
  realRatio(lambda: number): number;
}

/** Half the step of the central difference across a stack, as a share of λ. */
const DIFFERENCE_STEP = 1e-8;

export const FREE_END: EndState = { psi: ZERO, v: ONE, dPsi: ZERO, dV: ZERO, logScale: 0 };
export const RIGID_END: EndState = { ...FREE_END, psi: ONE, v: ZERO };

export function endOf(side: Side, slicing: Slicing): End {
  const { media, boundary } = side;
  if (!media.length && (boundary.kind === "free" || boundary.kind === "rigid")) {
    const state = boundary.kind === "rigid" ? RIGID_END : FREE_END;
    return { at: () => state, realRatio: () => state.v.re / state.psi.re };
  }
  const beyond = media[0]?.at(side.faceM) ?? (boundary.kind === "half-space" ? boundary.material : undefined);
  const standIn = beyond && media[0]?.kind !== "ice" ? fluidHalfSpace(beyond, slicing) : undefined;
  if (standIn && beyond && !media.length && !isElastic(beyond)) return standIn;
  return { at: differenced(side, slicing), realRatio: standIn?.realRatio ?? (() => Infinity) };
}

function fluidHalfSpace(material: Material, { omega, densityKgM3 }: Slicing): End {
  const k2 = square(wavenumber(omega, material.speedMps, material.attenuationDbPerWavelength));
  const lightness = densityKgM3 / material.densityKgM3;
  return {
    at(lambda) {
      const kappa = decayRate(sub(lambda, k2));
      return { psi: ONE, v: scale(kappa, lightness), dPsi: ZERO, dV: div(complex(lightness / 2), kappa), logScale: 0 };
    },
    realRatio: (lambda) => lightness * Math.sqrt(Math.max(0, lambda - k2.re)),
  };
}

/** The difference is taken along the imaginary axis, parallel to the branch cuts, so that it never spans one. */
function differenced(side: Side, slicing: Slicing): End["at"] {
  const stack = new LayerStack(side, slicing);
  const least = 0.01 * (slicing.omega / side.inside.speedMps) ** 2;
  return (lambda) => {
    const step = complex(0, DIFFERENCE_STEP * Math.max(least, abs(lambda)));
    const [low, high] = [stack.face(sub(lambda, step)), stack.face(add(lambda, step))];
    const rescale = Math.exp(high.logScale - low.logScale);
    const mean = (key: "p" | "v"): Complex => scale(add(scale(high[key], rescale), low[key]), 0.5);
    const slope = (key: "p" | "v"): Complex => div(sub(scale(high[key], rescale), low[key]), scale(step, 2));
    return { psi: mean("p"), v: mean("v"), dPsi: slope("p"), dV: slope("v"), logScale: low.logScale };
  };
}
