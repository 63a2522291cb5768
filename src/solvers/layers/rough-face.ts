/**
 * The coherent reflection of a rough face. Kirchhoff's approximation multiplies that of the smooth face by
 * F = exp(−2σ²γ²), for an rms height σ and a vertical wavenumber γ (Eckart 1953).
 */
import { add, type Complex, div, exp, mul, ONE, scale, square, sub } from "../../numerics/complex/complex.ts";
import { coversOf, topRoughnessM, wetRoughnessM } from "../../ocean/cover.ts";
import { NOMINAL_SPEED_MPS, wavenumber } from "../../ocean/material.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { angularFrequency } from "../../ocean/source.ts";
import type { Finding } from "../core/results.ts";
import { decayRate } from "./half-space.ts";
import type { Side } from "./side.ts";
import type { Slicing } from "./slabs.ts";
import type { Face } from "./stack.ts";

/** For a wave that decays towards the face F would grow without bound. It is faded out beyond σκ of this. */
const STEEPEST_DECAY = 0.5;

/** The field at a face of rms height `heightM`, from that at the smooth one. */
export function roughened(smooth: Face, heightM: number, side: Side, slicing: Slicing, lambda: Complex): Face {
  if (!heightM) return smooth;
  const { speedMps, attenuationDbPerWavelength, densityKgM3 } = side.inside;
  const kappaSquared = sub(lambda, square(wavenumber(slicing.omega, speedMps, attenuationDbPerWavelength)));
  const u = scale(kappaSquared, heightM ** 2);
  const factor = exp(scale(u.re < 0 ? u : div(u, add(ONE, square(scale(u, STEEPEST_DECAY ** -2)))), 2));
  const kept = scale(add(ONE, factor), 0.5);
  const lost = scale(sub(ONE, factor), 0.5);
  const matched = scale(decayRate(kappaSquared), slicing.densityKgM3 / densityKgM3);
  const { p, v, logScale } = smooth;
  if (!matched.re && !matched.im) return smooth;
  return {
    p: add(mul(kept, p), mul(lost, div(v, matched))),
    v: add(mul(kept, v), mul(lost, mul(matched, p))),
    logScale,
  };
}

/** From this kσ, sound at 10° loses half a decibel at each bounce. */
const SCATTERING_ROUGHNESS = 1;

/** For a solver that takes the coherent loss of the surface, where that touches the water. */
export function roughSurfaceFindings(scenario: Scenario): Finding[] {
  const covers = coversOf(scenario);
  const k = angularFrequency(scenario.source) / NOMINAL_SPEED_MPS;
  const findings: Finding[] = [];
  if (
    covers.some((it) => it.ice.length && (topRoughnessM(it) || it.ice.slice(0, -1).some((layer) => layer.roughnessM)))
  ) {
    const message = "Roughness counts only on the underside of the ice, not on top of it or within it.";
    findings.push({ kind: "approximates", message });
  }
  if (covers.some((it) => k * wetRoughnessM(it) > SCATTERING_ROUGHNESS)) {
    const message =
      "What the rough surface scatters is counted as lost. A real sea returns some of it as a diffuse sound, so it can be louder than shown.";
    findings.push({ kind: "note", message });
  }
  return findings;
}
