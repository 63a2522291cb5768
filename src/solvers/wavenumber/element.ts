/**
 * One Chebyshev element of ρ (p′/ρ)′ + (k² − λ) p = 0, λ = kᵣ², in the weak form A + λM with
 *   A(χ, p) = ∫ (χ′p′ − k²χp)/ρ dz,   M(χ, p) = ∫ χp/ρ dz.
 * The polynomials that vanish at both ends are diagonalised once, Aψᵢ = μᵢMψᵢ, and the two end functions h are made
 * M-orthogonal to them. Then for any λ, with gᵢ = A(h, ψᵢ),
 *   p = Σ pₑ hₑ − Σᵢ (gᵢ · pₑ)/(μᵢ + λ) ψᵢ,   outward p′/ρ = [A(h, h) + λM(h, h) − Σᵢ gᵢgᵢᵀ/(μᵢ + λ)] pₑ.
 */

import { chebyshev } from "../../numerics/approximation/polynomial-families.ts";
import { symmetricEigenpairs } from "../../numerics/eigen/symmetric-eigen.ts";
import { gaussLegendre } from "../../numerics/quadrature/gauss-legendre.ts";
import type { Work } from "../../numerics/steps.ts";
import { InputError } from "../../ocean/errors.ts";
import { wavenumber } from "../../ocean/material.ts";
import type { Medium } from "../../ocean/ocean.ts";
import type { Guide } from "./guide.ts";

/** Complex numbers are interleaved. */
export interface Element {
  readonly order: number;
  /** A(h, h) and then M(h, h), each as top-top, top-bottom and bottom-bottom. */
  readonly ends: Float64Array;
  /** For each of the order − 1 interior functions: μ, g at the top, g at the bottom. */
  readonly interior: Float64Array;
  /** Rows for the interior functions, the top's and the bottom's; a column for each receiver in the element. */
  readonly shapes: Float64Array;
}

export interface Span {
  readonly medium: Medium;
  readonly topM: number;
  readonly bottomM: number;
  readonly order: number;
}

/** Tₙ₊₂ − Tₙ for each n, then the straight lines that are 1 at the top and at the bottom. */
function basisAt(order: number, x: number): [Float64Array, Float64Array] {
  const { values, slopes } = chebyshev(order, x);
  for (let n = 0; n < order - 1; n++) {
    values[n] = values[n + 2] - values[n];
    slopes[n] = slopes[n + 2] - slopes[n];
  }
  values[order - 1] = (1 - x) / 2;
  values[order] = (1 + x) / 2;
  slopes[order - 1] = -0.5;
  slopes[order] = 0.5;
  return [values, slopes];
}

/** Adds one quadrature point to the lower triangles of A and M. */
function addPoint(a: Float64Array, m: Float64Array, span: Span, guide: Guide, x: number, weight: number): void {
  const size = span.order + 1;
  const halfM = (span.bottomM - span.topM) / 2;
  const material = span.medium.at(span.topM + halfM * (1 + x));
  const k = wavenumber(guide.omega, material.speedMps, material.attenuationDbPerWavelength);
  const squareRe = k.re * k.re - k.im * k.im;
  const squareIm = 2 * k.re * k.im;
  const mass = (weight * halfM * guide.densityKgM3) / material.densityKgM3;
  const [values, slopes] = basisAt(span.order, x);
  for (let i = 0; i < size; i++) {
    const value = mass * values[i];
    const slope = (mass * slopes[i]) / (halfM * halfM);
    for (let j = 0, at = i * size; j <= i; j++, at++) {
      const product = value * values[j];
      m[at] += product;
      a[2 * at] += slope * slopes[j] - squareRe * product;
      a[2 * at + 1] -= squareIm * product;
    }
  }
}

/** The leading n × n block, in full, of a symmetric matrix given by its lower triangle. */
function leadingBlock(lower: Float64Array, size: number, n: number, parts: 1 | 2): Float64Array {
  const block = new Float64Array(parts * n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      for (let part = 0; part < parts; part++) {
        block[parts * (i * n + j) + part] = block[parts * (j * n + i) + part] = lower[parts * (i * size + j) + part];
      }
    }
  }
  return block;
}

/** Each row of the complex n × n `vectors` times a real row that starts at `from` and has the given stride. */
function project(vectors: Float64Array, n: number, row: Float64Array, from: number, stride: number): Float64Array {
  const products = new Float64Array(2 * n);
  for (let i = 0; i < n; i++) {
    let re = 0;
    let im = 0;
    for (let j = 0; j < n; j++) {
      re += vectors[2 * (i * n + j)] * row[from + stride * j];
      im += vectors[2 * (i * n + j) + 1] * row[from + stride * j];
    }
    products[2 * i] = re;
    products[2 * i + 1] = im;
  }
  return products;
}

/** to[at] −= Σ xᵢ yᵢ */
function subtractDot(to: Float64Array, at: number, x: Float64Array, y: Float64Array): void {
  for (let i = 0; i < x.length; i += 2) {
    to[at] -= x[i] * y[i] - x[i + 1] * y[i + 1];
    to[at + 1] -= x[i] * y[i + 1] + x[i + 1] * y[i];
  }
}

function shapesAt(span: Span, depthsM: Float64Array, vectors: Float64Array, overlaps: Float64Array[]): Float64Array {
  const n = span.order - 1;
  const count = depthsM.length;
  const shapes = new Float64Array(2 * (n + 2) * count);
  for (let j = 0; j < count; j++) {
    const [values] = basisAt(span.order, (2 * (depthsM[j] - span.topM)) / (span.bottomM - span.topM) - 1);
    const psi = project(vectors, n, values, 0, 1);
    for (let i = 0; i < n; i++) {
      shapes[2 * (i * count + j)] = psi[2 * i];
      shapes[2 * (i * count + j) + 1] = psi[2 * i + 1];
    }
    for (let end = 0; end < 2; end++) {
      shapes[2 * ((n + end) * count + j)] = values[n + end];
      subtractDot(shapes, 2 * ((n + end) * count + j), overlaps[end], psi);
    }
  }
  return shapes;
}

/** @param depthsM the receivers inside the span */
export function* elementOf(span: Span, guide: Guide, depthsM: Float64Array): Work<Element> {
  const { order } = span;
  const [size, n] = [order + 1, order - 1];
  const a = new Float64Array(2 * size * size);
  const m = new Float64Array(size * size);
  const { nodes, weights } = gaussLegendre(order + 3);
  for (let q = 0; q < nodes.length; q++) {
    addPoint(a, m, span, guide, nodes[q], weights[q]);
    if (q % 32 === 31) yield 0;
  }
  const pairs = yield* symmetricEigenpairs(leadingBlock(a, size, n, 2), leadingBlock(m, size, n, 1), n);
  if (!pairs) throw new InputError(`The depth equation at ${span.topM} m could not be solved. Try another order.`);
  const { values, vectors } = pairs;

  const overlaps = [n, n + 1].map((row) => project(vectors, n, m, row * size, 1));
  const couplings = [n, n + 1].map((row) => {
    const [byRe, byIm] = [0, 1].map((part) => project(vectors, n, a, 2 * row * size + part, 2));
    return byRe.map((value, i) => (i & 1 ? value + byIm[i - 1] : value - byIm[i + 1]));
  });
  const g = couplings.map((coupling, end) => {
    const rest = coupling.slice();
    const overlap = overlaps[end];
    for (let i = 0; i < 2 * n; i += 2) {
      rest[i] -= values[i] * overlap[i] - values[i + 1] * overlap[i + 1];
      rest[i + 1] -= values[i] * overlap[i + 1] + values[i + 1] * overlap[i];
    }
    return rest;
  });
  const ends = new Float64Array(12);
  for (let pair = 0; pair < 3; pair++) {
    const first = pair >> 1;
    const second = (pair + 1) >> 1;
    const at = (n + second) * size + n + first;
    ends.set([a[2 * at], a[2 * at + 1]], 2 * pair);
    subtractDot(ends, 2 * pair, overlaps[first], couplings[second]);
    subtractDot(ends, 2 * pair, overlaps[second], g[first]);
    ends[6 + 2 * pair] = m[at];
    subtractDot(ends, 6 + 2 * pair, overlaps[first], overlaps[second]);
  }
  const interior = new Float64Array(6 * n);
  for (const [slot, list] of [values, ...g].entries()) {
    for (let i = 0; i < 2 * n; i++) interior[6 * (i >> 1) + 2 * slot + (i & 1)] = list[i];
  }
  return { order, ends, interior, shapes: shapesAt(span, depthsM, vectors, overlaps) };
}
