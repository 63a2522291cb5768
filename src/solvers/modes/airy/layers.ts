/** The ocean as Airy layers: k² is fitted by a straight line in each, and the last may go on for ever. */

import {
  abs,
  add,
  type Complex,
  complex,
  div,
  mul,
  neg,
  polar,
  scale,
  square,
  sub,
  ZERO,
} from "../../../numerics/complex/complex.ts";
import { airyTable, cubeRoot } from "../../../numerics/eigen/airy-steps.ts";
import { airyExponent, airyExponentChange, type ScaledAiry, scaledAiry } from "../../../numerics/special/airy.ts";
import { wavenumber } from "../../../ocean/material.ts";
import type { Column } from "../../../ocean/ocean.ts";
import type { Material } from "../../../ocean/scenario.ts";
import { decayBy } from "../../layers/half-space.ts";
import type { Method } from "../finder/equation.ts";
import { excessOfGrowth, type Stepping, steepestWavenumber } from "../finder/mesh.ts";
import { MOST_LEAKAGE, type Waveguide, type Window, waveguideOf } from "../finder/waveguide.ts";

/** The line of least squares leaves the Legendre terms K₂ and K₃, which shift λ by this share of their size (empirical). */
const FELT_SHARE = 0.05;
/** With no highest phase speed, modes over a graded half-space are sought up to this many times the speed at its top. */
const DEFAULT_WINDOW = 1.1;

const BY_AIRY_LAYERS: Stepping = {
  excess(guide, { h, k0, k1, k2, k3 }, { tolerancePerM }) {
    const error = (FELT_SHARE * (abs(k2) + abs(k3))) / (2 * steepestWavenumber(guide, k0));
    return Math.max(
      Math.sqrt(error / tolerancePerM),
      excessOfGrowth(guide, h, complex(k0.re - Math.abs(k1.re), k0.im)),
    );
  },
  asSolved: (step) => ({ ...step, k2: ZERO }),
  table: airyTable,
};

/**
 * A half-space in which (C/c)² = 1 − 2γz/C, so that k² has the slope α³ = −2γk³/ω.
 * The wave that travels down it is Ai(x), x = e^(2πi/3) (λ − k²(z))/α².
 */
function gradedHalfSpace(material: Material, gradientPerS: number): Method["basement"] {
  const geometry = (omega: number) => {
    const k = wavenumber(omega, material.speedMps, material.attenuationDbPerWavelength);
    const slope = scale(mul(k, square(k)), (-2 * gradientPerS) / omega);
    const byLambda = div(polar(1, (2 * Math.PI) / 3), square(cubeRoot(slope)));
    const atTop = (lambda: Complex): Complex => mul(sub(lambda, square(k)), byLambda);
    return { k, byLambda, byDepth: neg(mul(slope, byLambda)), atTop };
  };
  return {
    end({ omega, densityKgM3 }) {
      const { k, byLambda, byDepth, atTop } = geometry(omega);
      const lightness = densityKgM3 / material.densityKgM3;
      const upwards = scale(byDepth, -lightness);
      return {
        at(lambda) {
          const x = atTop(lambda);
          const { value, slope } = scaledAiry(x);
          const eta = airyExponent(x);
          const [psi, rate] = [value, slope].map((it) => mul(it, polar(1, -eta.im)));
          const dV = mul(mul(upwards, byLambda), mul(x, psi));
          return { psi, v: mul(upwards, rate), dPsi: mul(byLambda, rate), dV, logScale: -eta.re };
        },
        realRatio: (lambda) => lightness * Math.sqrt(Math.max(0, lambda - square(k).re)),
      };
    },
    continuation(_, { omega }, distancesM) {
      const { byDepth, atTop } = geometry(omega);
      const ratio = (top: ScaledAiry, x: Complex, step: Complex): Complex => {
        const there = scaledAiry(add(x, step));
        return mul(div(there.value, top.value), decayBy(airyExponentChange(top, there, step)));
      };
      return (lambda) => {
        const x = atTop(lambda);
        const top = scaledAiry(x);
        return distancesM.map((distanceM) => ratio(top, x, scale(byDepth, distanceM)));
      };
    },
  };
}

/** What `findModes` needs to solve a column by Airy layers. A graded half-space has no branch cut. */
export function airyProblem(
  column: Column,
  omega: number,
  window: Window,
  basementGradientPerS?: number,
): { guide: Waveguide; method: Method } {
  if (basementGradientPerS === undefined || column.below.kind !== "half-space") {
    return { guide: waveguideOf(column, omega, window), method: { stepping: BY_AIRY_LAYERS } };
  }
  const { material } = column.below;
  const fastestMps = column.media.reduce(
    (most, { at, bottomM, kind }) => (kind === "water" ? Math.max(most, at(bottomM).speedMps) : most),
    material.speedMps,
  );
  const { maxPhaseSpeedMps = window.leaky ? undefined : DEFAULT_WINDOW * fastestMps } = window;
  const stack = waveguideOf({ ...column, below: { kind: "free" }, belowRoughnessM: 0 }, omega, {
    ...window,
    maxPhaseSpeedMps,
  });
  const absorption = square(wavenumber(omega, material.speedMps, material.attenuationDbPerWavelength)).im;
  const top = Math.max(stack.region.top, absorption) + (MOST_LEAKAGE * stack.spacing) / (2 * Math.PI);
  return {
    guide: { ...stack, region: { ...stack.region, top }, leaky: true },
    method: { stepping: BY_AIRY_LAYERS, basement: gradedHalfSpace(material, basementGradientPerS) },
  };
}
