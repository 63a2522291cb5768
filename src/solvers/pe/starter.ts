/**
 * The self-starter (Collins 1992). As a sum over modes the field is Σ ψ(z) ψ(z_s)/ρ_s · F(k_r, r), which is the function
 * F of the depth operator applied to a delta at the source:
 *   point: F = S (i/4) √(2 / (π k_r r)) e^(i (k_r r − π/4)),   line: F = S i e^(i k_r r) / (2 k_r).
 * So the march starts from the delta, its first step carries the power of k_r, and the rest scales the output.
 */
import { type Complex, complex } from "../../numerics/complex.ts";
import { STENCIL_WIDTH } from "../../numerics/pencil.ts";
import { wavenumber } from "../../ocean/material.ts";
import { materialAt, type Ocean } from "../../ocean/ocean.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { angularFrequency, sourceStrength } from "../../ocean/source.ts";
import type { DepthOperator } from "./depth-operator.ts";
import { type Mesh, positionOn } from "./mesh.ts";
import { stencilAt } from "./stencils.ts";
import { Sample } from "./strata.ts";

type Source = Scenario["source"];

/** The first step multiplies by (k_r/k₀) to this power. */
export const starterPower = (source: Source): number => (source.geometry === "point" ? -0.5 : -1);

export function sourceWavenumber(ocean: Ocean): Complex {
  const { source } = ocean.scenario;
  const material = materialAt(ocean.columnAt(0), source.depthM) ?? ocean.waterAt(0)(source.depthM);
  return wavenumber(angularFrequency(source), material.speedMps, material.attenuationDbPerWavelength);
}

/** Sets the pencil's vector to the delta, (M + A/12)⁻¹ f/ρ_s; the A/12 restores the scheme's factor 1 − y/12. */
export function placeSource(operator: DepthOperator, source: Source): void {
  const { mesh, strata, pencil } = operator;
  const position = positionOn(mesh, source.depthM);
  const weights = new Float64Array(STENCIL_WIDTH);
  const first = stencilAt(operator, position, weights);
  const medium = new Sample();
  strata.stack[Math.max(1, strata.indexAt(position - 1e-9))].sample(position, medium);
  const load = new Float64Array(2 * mesh.nodes);
  for (const [j, weight] of weights.entries()) if (weight) load[2 * (first + j)] = weight / medium.density;
  pencil.solve(complex(-12), complex(12), load);
}

/** What takes the marched vector to pressure: its size at a range, and its phase apart from k₀r. */
export function outputScale(ocean: Ocean, { k0, stepM }: Mesh): { sizeAt(rangeM: number): number; phase: number } {
  const { source } = ocean.scenario;
  const strength = sourceStrength(source, sourceWavenumber(ocean)) / stepM;
  if (source.geometry === "line") return { sizeAt: () => strength / (2 * k0), phase: Math.PI / 2 };
  return { sizeAt: (rangeM) => strength / Math.sqrt(8 * Math.PI * k0 * rangeM), phase: Math.PI / 4 };
}
