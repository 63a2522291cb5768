import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { legendre } from "../../../numerics/approximation/polynomial-families.ts";
import { square } from "../../../numerics/complex/complex.ts";
import { gaussLegendre } from "../../../numerics/quadrature/gauss-legendre.ts";
import type { Steps, Work } from "../../../numerics/steps.ts";
import { wavenumber } from "../../../ocean/material.ts";
import type { Waveguide } from "../finder/waveguide.ts";
import { bottomOf, type Domain, topOf } from "./domains.ts";

/** One domain's integrals over ρ₀/ρ of PᵢPⱼ, Pᵢ′Pⱼ′, and the real and imaginary parts of k²PᵢPⱼ. */
export interface Integrals {
  readonly mass: Float64Array;
  readonly stiffness: Float64Array;
  readonly waveRe: Float64Array;
  readonly waveIm: Float64Array;
}

function addPoint(to: Integrals, domain: Domain, guide: Waveguide, depthM: number, weightM: number): void {
  const size = domain.order + 1;
  const halfM = (bottomOf(domain) - topOf(domain)) / 2;
  const { values, slopes } = legendre(domain.order, (depthM - topOf(domain)) / halfM - 1);
  const material = domain.at(depthM);
  const { re, im } = square(wavenumber(guide.omega, material.speedMps, material.attenuationDbPerWavelength));
  const weight = (weightM * guide.densityKgM3) / material.densityKgM3;
  const { mass, stiffness, waveRe, waveIm } = to;
  for (let i = 0; i < size; i++) {
    const value = weight * values[i];
    const slope = (weight * slopes[i]) / (halfM * halfM);
    for (let j = 0, at = i * size; j <= i; j++, at++) {
      const product = value * values[j];
      mass[at] += product;
      stiffness[at] += slope * slopes[j];
      waveRe[at] += re * product;
      waveIm[at] += im * product;
    }
  }
}

/** By a Gauss rule in every segment of the profile, with as many points as the polynomials' turns there need. */
export function* integralsOf(domain: Domain, guide: Waveguide): Steps<Integrals> {
  const { knotsM, order } = domain;
  const size = order + 1;
  const [mass, stiffness, waveRe, waveIm] = [0, 1, 2, 3].map(() => new Float64Array(size * size));
  const integrals = { mass, stiffness, waveRe, waveIm };
  const angle = (z: number): number =>
    Math.acos(clamp((2 * (z - topOf(domain))) / (bottomOf(domain) - topOf(domain)) - 1, -1, 1));
  for (let s = 1; s < knotsM.length; s++) {
    const halfM = (knotsM[s] - knotsM[s - 1]) / 2;
    const turns = Math.ceil(0.75 * order * (angle(knotsM[s - 1]) - angle(knotsM[s])));
    const { nodes, weights } = gaussLegendre(Math.min(order + 4, turns + 10));
    for (let q = 0; q < nodes.length; q++) {
      addPoint(integrals, domain, guide, knotsM[s - 1] + halfM * (1 + nodes[q]), halfM * weights[q]);
      if (q % 8 === 7) yield;
    }
  }
  for (const matrix of Object.values(integrals)) {
    for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) matrix[j * size + i] = matrix[i * size + j];
  }
  return integrals;
}

/** Row m of Tᵀ X T, where X has a block for each domain and T turns the basis into Legendre coefficients. */
function projectRow(
  blocks: readonly Float64Array[],
  domains: readonly Domain[],
  tied: readonly Float64Array[],
  m: number,
  row: Float64Array,
): void {
  const ends = new Float64Array(2 * domains.length);
  for (let d = 0, start = 0; d < domains.length; start += domains[d++].order - 1) {
    const block = blocks[d];
    const free = domains[d].order - 1;
    const size = free + 2;
    const own = m >= start && m < start + free ? (m - start) * size : -1;
    for (let j = 0; j < size; j++) {
      const byPair = tied[m][2 * d] * block[free * size + j] + tied[m][2 * d + 1] * block[(free + 1) * size + j];
      const value = own < 0 ? byPair : byPair + block[own + j];
      if (j < free) row[start + j] = value;
      else ends[2 * d + j - free] = value;
    }
  }
  for (let n = 0; n <= m; n++) {
    const other = tied[n];
    let sum = 0;
    for (let i = 0; i < ends.length; i++) sum += ends[i] * other[i];
    row[n] += sum;
  }
}

/** A = ∫ (k²ψₘψₙ − ψₘ′ψₙ′) ρ₀/ρ dz, interleaved, and B = ∫ ψₘψₙ ρ₀/ρ dz, so that A u = kᵣ² B u. */
export function* assemble(
  domains: readonly Domain[],
  integrals: readonly Integrals[],
  tied: readonly Float64Array[],
): Work<{ a: Float64Array; b: Float64Array }> {
  const size = tied.length;
  const a = new Float64Array(2 * size * size);
  const b = new Float64Array(size * size);
  const row = new Float64Array(size);
  const parts = [
    { to: a, stride: 2, part: 0, blocks: integrals.map((it) => it.waveRe.map((value, i) => value - it.stiffness[i])) },
    { to: a, stride: 2, part: 1, blocks: integrals.map((it) => it.waveIm) },
    { to: b, stride: 1, part: 0, blocks: integrals.map((it) => it.mass) },
  ];
  for (let m = 0; m < size; m++) {
    for (const { to, stride, part, blocks } of parts) {
      projectRow(blocks, domains, tied, m, row);
      for (let n = 0; n <= m; n++) to[stride * (m * size + n) + part] = to[stride * (n * size + m) + part] = row[n];
    }
    yield m / size;
  }
  return { a, b };
}
