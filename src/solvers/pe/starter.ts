/**
 * The self-starter. As a sum over modes the field is Σ ψ(z) ψ(z_s)/ρ_s · F(k_r, r), which is the function
 * F of the depth operator applied to a delta at the source:
 *   point: F = S (i/4) √(2 / (π k_r r)) e^(i (k_r r − π/4)),   line: F = S i e^(i k_r r) / (2 k_r).
 * So the march starts from the delta, its first step carries the power of k_r, and the rest scales the output.
 */
import { type Complex, complex, mul, polar } from "../../numerics/complex/complex.ts";
import { STENCIL_WIDTH } from "../../numerics/linear/pencil.ts";
import { wavenumber } from "../../ocean/material.ts";
import { materialAt, type Ocean } from "../../ocean/ocean.ts";
import { withUnit } from "../../ocean/quantities.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { angularFrequency, sourceStrength } from "../../ocean/source.ts";
import type { Finding } from "../core/results.ts";
import { apertureOf } from "./aperture.ts";
import { type DepthOperator, ON_NODE } from "./depth-operator.ts";
import { type Mesh, positionOn } from "./mesh.ts";
import { STENCIL_REACH, stencilAt } from "./stencils.ts";
import { Sample } from "./strata.ts";

const NEGLIGIBLE_POWER = 1e-3;

type Source = Scenario["source"];

/** The first step multiplies by (k_r/k₀) to this power. */
export const starterPower = (source: Source): number => (source.geometry === "point" ? -0.5 : -1);

export function sourceWavenumber(ocean: Ocean): Complex {
  const { source } = ocean.scenario;
  const material = materialAt(ocean.columnAt(0), source.depthM) ?? ocean.waterAt(0)(source.depthM);
  return wavenumber(angularFrequency(source), material.speedMps, material.attenuationDbPerWavelength);
}

/** Where the first step takes its boundaries from: its middle, or range 0 if they would move beside the source. */
export function starterRangeM(ocean: Ocean, { stepM }: Mesh, lengthM: number): number {
  const { depthM } = ocean.scenario.source;
  const marginM = STENCIL_REACH * stepM;
  const isClear = [0, lengthM / 2].every(
    (rangeM) => ocean.waterTopAt(rangeM) + marginM < depthM && depthM < ocean.seafloor.value(rangeM) - marginM,
  );
  return isClear ? lengthM / 2 : 0;
}

/**
 * Sets the pencil's vector to the delta, (M + A/12)⁻¹ f/ρ_s; the A/12 restores the scheme's factor 1 − y/12.
 * A beam pattern makes f a vertical array. Its part above a mirror surface is folded back as an image, which is exact;
 * its part beyond any other interface is dropped, and the finding says so if that matters.
 */
export function placeSource(operator: DepthOperator, { source, surface }: Scenario): Finding[] {
  const { mesh, strata, pencil } = operator;
  const centre = positionOn(mesh, source.depthM);
  const index = Math.max(1, strata.indexAt(centre - ON_NODE));
  const top = strata.stack[index - 1].bottom;
  const bottom = Math.min(strata.stack[index].bottom, mesh.physicalNodes - 2);
  const medium = new Sample();
  strata.stack[index].sample(centre, medium);
  const elements = source.beamPattern ? apertureOf(source, medium.k) : Float64Array.of(1, 0);
  const weights = new Float64Array(STENCIL_WIDTH);
  const load = new Float64Array(2 * mesh.nodes);
  let power = 0;
  let dropped = 0;
  for (let at = 0; at < elements.length; at += 2) {
    const unfolded = centre + (at + 1 - elements.length / 2) / 2;
    const isImage = index === 1 && unfolded < top && !operator.lid;
    const position = isImage ? 2 * top - unfolded : unfolded;
    const size = elements[at] ** 2 + elements[at + 1] ** 2;
    power += size;
    if (position < top - ON_NODE || position > bottom + ON_NODE) {
      dropped += size;
      continue;
    }
    const scale = (isImage && surface.boundary.kind === "free" ? -1 : 1) / medium.density;
    const first = stencilAt(operator, position, weights);
    for (let j = Math.max(0, -first); j < STENCIL_WIDTH; j++) {
      load[2 * (first + j)] += scale * weights[j] * elements[at];
      load[2 * (first + j) + 1] += scale * weights[j] * elements[at + 1];
    }
  }
  pencil.solve(complex(-12), complex(12), load);
  if (!source.beamPattern || dropped <= NEGLIGIBLE_POWER * power) return [];
  const share = withUnit((100 * dropped) / power, "%", 2);
  const message = `The beam pattern is blurred: the array that makes it reaches past an interface, where ${share} of its power is left out.`;
  return [{ kind: "approximates", message }];
}

/** Sets the pencil's vector so that a line source's march has this pressure at range 0. */
export function placeField(
  { mesh, pencil }: DepthOperator,
  ocean: Ocean,
  pressureAt: (depthM: number) => Complex,
): void {
  const output = outputScale(ocean, mesh);
  const unit = polar(1 / output.sizeAt(0), -output.phaseAt(0));
  for (let node = 0; node < mesh.physicalNodes; node++) {
    const { re, im } = mul(unit, pressureAt(mesh.topM + node * mesh.stepM));
    pencil.vector.set([re, im], 2 * node);
  }
}

/** What takes the marched vector to pressure at a range. */
export interface OutputScale {
  sizeAt(rangeM: number): number;
  phaseAt(rangeM: number): number;
}

export function outputScale(ocean: Ocean, { k0, stepM }: Mesh): OutputScale {
  const { source } = ocean.scenario;
  const strength = sourceStrength(source, sourceWavenumber(ocean)) / stepM;
  if (source.geometry === "line") {
    return { sizeAt: () => strength / (2 * k0), phaseAt: (rangeM) => k0 * rangeM + Math.PI / 2 };
  }
  return {
    sizeAt: (rangeM) => strength / Math.sqrt(8 * Math.PI * k0 * rangeM),
    // The last term is the next in the Hankel function's expansion.
    phaseAt: (rangeM) => k0 * rangeM + Math.PI / 4 - 1 / (8 * k0 * rangeM),
  };
}
