import { DEGREE } from "../../numerics/angles.ts";
import { add, type Complex, complex, scale, sub, timesI } from "../../numerics/complex/complex.ts";
import { wavenumber } from "../../ocean/material.ts";
import { type Column, materialAt } from "../../ocean/ocean.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { angularFrequency, beamPatternOf, sourceStrength } from "../../ocean/source.ts";
import type { ModeSet } from "./mode-set.ts";

/** k Δz of the central difference that gives a shape's slope at the source. */
const SLOPE_STEP = 0.02;

/**
 * The amplitude Aₘ = S ψₘ(z_s) ρ_water/ρ(z_s) of each mode, in p = Σ Aₘ ψₘ(z) gₘ(r).
 * A beam pattern B weights the mode's two plane waves apart, at the angles ±θ where cos θ = kₘ/k:
 * ψ becomes ½ (B₊ + B₋) ψ + ½ (B₊ − B₋) i ψ′/(k sin θ).
 */
export function excitation(modes: ModeSet, chosen: readonly number[], scenario: Scenario, column: Column): Complex[] {
  const { source, water } = scenario;
  const material = materialAt(column, source.depthM);
  if (!material) return chosen.map(() => complex(0));
  const k = wavenumber(angularFrequency(source), material.speedMps, material.attenuationDbPerWavelength);
  const strength = (sourceStrength(source, k) * water.densityKgM3) / material.densityKgM3;
  const medium = column.media.find(({ topM, bottomM }) => topM <= source.depthM && source.depthM <= bottomM);
  const aboveM = Math.max(source.depthM - SLOPE_STEP / k.re, medium?.topM ?? column.bottomM);
  const belowM = Math.min(source.depthM + SLOPE_STEP / k.re, medium?.bottomM ?? Infinity);
  const sample = modes.samplerAt(Float64Array.of(Math.min(aboveM, source.depthM), source.depthM, belowM));
  const pattern = beamPatternOf(source);
  const [re, im] = [new Float32Array(3), new Float32Array(3)];
  return chosen.map((m) => {
    sample(m, re, im);
    const shape = complex(re[1], im[1]);
    if (!source.beamPattern) return scale(shape, strength);
    const angle = Math.acos(Math.min(1, Math.abs(modes.wavenumbers[m].re) / k.re));
    const [down, up] = [pattern.value(angle / DEGREE), pattern.value(-angle / DEGREE)];
    const slope = scale(sub(complex(re[2], im[2]), complex(re[0], im[0])), 1 / (belowM - aboveM));
    const odd = angle > 0 ? (down - up) / (k.re * Math.sin(angle)) : 0;
    return scale(add(scale(shape, down + up), scale(timesI(slope), odd)), strength / 2);
  });
}
