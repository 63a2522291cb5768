/**
 * A target as one finite element of high degree: ∫ σ(u):ε(v) − ω²ρ u·v = −∮ p v·n. Its three mirror planes split the
 * displacements into eight classes that do not couple. A fluid is the case μ = 0.
 */

import { dot } from "../../../../numerics/arrays.ts";
import { type Complex, complex, div, mul, scale, square, sub, ZERO } from "../../../../numerics/complex/complex.ts";
import { addToEntry, entry, setEntry, weightedSum } from "../../../../numerics/complex/complex-array.ts";
import { DenseLu } from "../../../../numerics/linear/dense-lu.ts";
import { paused, type Steps } from "../../../../numerics/steps.ts";
import { isElastic, wavenumber } from "../../../../ocean/material.ts";
import { type Body, type Point, surfaceRule, volumeRule } from "../body.ts";
import { type Degrees, surfaceBasisSize, visitSurfaceBasis, visitVolumeBasis, volumeBasisSize } from "./polynomials.ts";

/** How a body answers a pressure on its surface. Complex arrays are interleaved. */
export interface Solid {
  readonly body: Body;
  readonly degrees: Degrees;
  /** What makes each function ψ of the surface basis orthonormal. */
  readonly surfaceScales: Float64Array;
  /** Y, by rows: ∮ ψ u·n = −Y ∮ ψ p. */
  readonly compliance: Float64Array;
  /** From ∮ ψ p, the mean pressure −K div u at any position inside, in the body's frame. */
  pressureInside(surfaceLoads: Float64Array): (atM: Point) => Complex;
}

/** A function at the points of a rule on one octant, each value times √(8 weight), so that dot products integrate. */
interface Sampled {
  parity: number;
  readonly values: Float64Array;
}

/** A polynomial inside, with its gradient and its product with the normal sampled likewise. */
interface Shape {
  readonly index: number;
  parity: number;
  normSquared: number;
  readonly slopes: readonly Float64Array[];
  readonly fluxes: readonly Float64Array[];
}

function* sampleBases(body: Body, degrees: Degrees): Steps<{ shapes: Shape[]; traces: Sampled[] }> {
  const counts = [degrees.axial, degrees.section].map((degree) => Math.floor(degree / 2) + 2);
  const [inside, surface] = [volumeRule(body, counts[0], counts[1]), surfaceRule(body, counts[0], counts[1])];
  const arrays = (length: number): Float64Array[] => [0, 1, 2].map(() => new Float64Array(length));
  const shapes = Array.from({ length: volumeBasisSize(body, degrees) }, (_, index) => {
    return { index, parity: 0, normSquared: 0, slopes: arrays(inside.length), fluxes: arrays(surface.length) };
  });
  for (const [q, { atM, weight }] of inside.entries()) {
    const root = Math.sqrt(8 * weight);
    visitVolumeBasis(body, degrees, atM, (n, parity, value, dx, dy, dz) => {
      const shape = shapes[n];
      shape.parity = parity;
      shape.normSquared += (root * value) ** 2;
      shape.slopes[0][q] = root * dx;
      shape.slopes[1][q] = root * dy;
      shape.slopes[2][q] = root * dz;
    });
    if (q % 32 === 0) yield;
  }
  const traces = Array.from({ length: surfaceBasisSize(body, degrees) }, (): Sampled => {
    return { parity: 0, values: new Float64Array(surface.length) };
  });
  for (const [q, sample] of surface.entries()) {
    const root = Math.sqrt(8 * sample.weight);
    visitVolumeBasis(body, degrees, sample.atM, (n, _, value) => {
      for (let d = 0; d < 3; d++) shapes[n].fluxes[d][q] = root * value * sample.normal[d];
    });
    visitSurfaceBasis(body, degrees, sample, (n, parity, value) => {
      traces[n].parity = parity;
      traces[n].values[q] = root * value;
    });
  }
  return { shapes, traces };
}

export function* solidOf(body: Body, degrees: Degrees, omega: number): Steps<Solid> {
  const { material } = body;
  const inertia = material.densityKgM3 * omega ** 2;
  const modulus = (speedMps: number, loss: number): Complex =>
    div(complex(inertia), square(wavenumber(omega, speedMps, loss)));
  const mu = isElastic(material) ? modulus(material.shearSpeedMps, material.shearAttenuationDbPerWavelength) : ZERO;
  const longitudinal = modulus(material.speedMps, material.attenuationDbPerWavelength);
  const [lambda, bulk] = [2, 4 / 3].map((share) => sub(longitudinal, scale(mu, share)));

  const { shapes, traces } = yield* sampleBases(body, degrees);
  const rank = traces.length;
  const surfaceScales = Float64Array.from(traces, ({ values }) => 1 / Math.sqrt(dot(values, values)));
  const compliance = new Float64Array(2 * rank * rank);
  /** For each surface function, the displacement −u that it drives, and where its coefficients belong. */
  const responses: { slots: Int32Array; scales: Float64Array; values: Float64Array }[] = [];
  for (let parity = 0; parity < 8; parity++) {
    const unknowns = [0, 1, 2].flatMap((d) =>
      shapes
        .filter((shape) => shape.parity === (parity ^ (1 << d)))
        .map((shape) => ({ ...shape, d, scale: 1 / Math.sqrt(shape.normSquared) })),
    );
    const n = unknowns.length;
    const system = new DenseLu(n);
    try {
      for (const [row, u] of unknowns.entries()) {
        const next = (u.d + 1) % 3;
        const last = (u.d + 2) % 3;
        for (let column = 0; column <= row; column++) {
          const v = unknowns[column];
          const dilation = dot(u.slopes[u.d], v.slopes[v.d]);
          const shear =
            u.d === v.d
              ? 2 * dilation + dot(u.slopes[next], v.slopes[next]) + dot(u.slopes[last], v.slopes[last])
              : dot(u.slopes[v.d], v.slopes[u.d]);
          addToEntry(system.matrix, row * n + column, lambda, dilation * u.scale * v.scale);
          addToEntry(system.matrix, row * n + column, mu, shear * u.scale * v.scale);
          setEntry(system.matrix, column * n + row, entry(system.matrix, row * n + column));
        }
        system.matrix[2 * (row * n + row)] -= inertia;
        if (row % 8 === 0) yield;
      }
      yield* paused(system.factor());
      const loads = [...traces.entries()]
        .filter(([, trace]) => trace.parity === parity)
        .map(([s, { values }]) => ({
          s,
          load: Float64Array.from(unknowns, (u) => u.scale * surfaceScales[s] * dot(values, u.fluxes[u.d])),
        }));
      const slots = Int32Array.from(unknowns, (u) => 3 * u.index + u.d);
      const scales = Float64Array.from(unknowns, (u) => u.scale);
      for (const { s, load } of loads) {
        const values = system.solve(Float64Array.from({ length: 2 * n }, (_, i) => (i % 2 ? 0 : load[i / 2])));
        responses[s] = { slots, scales, values };
        for (const other of loads) setEntry(compliance, other.s * rank + s, weightedSum(other.load, values, 0, 1));
        yield;
      }
    } finally {
      system.release();
    }
  }

  const size = shapes.length;
  const pressureInside = (surfaceLoads: Float64Array): ((atM: Point) => Complex) => {
    const coefficients = new Float64Array(6 * size);
    for (const [s, { slots, scales, values }] of responses.entries()) {
      const factor = mul(bulk, entry(surfaceLoads, s));
      for (const [i, slot] of slots.entries()) addToEntry(coefficients, slot, mul(factor, entry(values, i)), scales[i]);
    }
    return divergenceOf(body, degrees, coefficients);
  };
  return { body, degrees, surfaceScales, compliance, pressureInside };
}

/** @param coefficients three complex components for each polynomial */
function divergenceOf(body: Body, degrees: Degrees, coefficients: Float64Array): (atM: Point) => Complex {
  const slopes = new Float64Array(coefficients.length / 2);
  return (atM) => {
    visitVolumeBasis(body, degrees, atM, (n, _parity, _value, dx, dy, dz) => {
      slopes[3 * n] = dx;
      slopes[3 * n + 1] = dy;
      slopes[3 * n + 2] = dz;
    });
    return weightedSum(slopes, coefficients, 0, 1);
  };
}
