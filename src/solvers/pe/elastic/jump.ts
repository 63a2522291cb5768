/** A face too tall, or between materials too unlike, for its echo to be small. */
import { abs, type Complex, mul, scale, ZERO } from "../../../numerics/complex/complex.ts";
import { addToEntry, weightedSum } from "../../../numerics/complex/complex-array.ts";
import {
  basisAt,
  type DepthMesh,
  depthOfNode,
  type Element,
  eachOverlap,
  LOBATTO,
  type Moduli,
  NODES,
} from "./elements.ts";
import { normalStresses } from "./sampling.ts";
import type { Stair } from "./stair.ts";

/** The mean of a face's two sets overshoots by 6 % at this ratio of moduli. */
const GENTLE_RATIO = 2;
/** A face lower than this, in units of 1/k₀, is a stair whatever its materials. Empirical. */
const TALLEST_RISER = 0.6;

const elementsOf = ({ fluid, solid }: DepthMesh): Element[] => [...fluid, ...solid];

export function isAbrupt(from: DepthMesh, to: DepthMesh, k0: number): boolean {
  if (!from.solid.length !== !to.solid.length) return true;
  const differs = (a: Complex, b: Complex): boolean =>
    Math.max(abs(a), abs(b)) > GENTLE_RATIO * Math.min(abs(a), abs(b));
  let heightM = 0;
  let tallestM = 0;
  eachOverlap(elementsOf(to), elementsOf(from), (own, other, topM, bottomM) => {
    const [a, b] = [own, other].map(({ slab }) => to.moduliOf(slab.at((topM + bottomM) / 2)));
    heightM = differs(a.mu, b.mu) || differs(a.axial, b.axial) ? heightM + bottomM - topM : 0;
    tallestM = Math.max(tallestM, heightM);
  });
  return k0 * tallestM > TALLEST_RISER;
}

const impedance = ({ density }: Moduli, modulus: Complex): number => Math.sqrt(density * abs(modulus));

/**
 * M times the state on the mesh `to`. At each depth σ_rr and w pass as plane compressional and shear waves would that
 * met the face squarely, which loses what they would reflect.
 */
export function crossJump({ mesh, state }: Stair, to: DepthMesh): Float64Array {
  const right = new Float64Array(2 * to.widths.length);
  const sources = elementsOf(mesh);
  const basis = new Float64Array(NODES);
  const stresses = new Float64Array(2 * NODES);
  for (const element of elementsOf(to)) {
    for (let node = 0; node < NODES; node++) {
      const depthM = depthOfNode(element, node);
      const insideM = depthM + 1e-6 * (depthOfNode(element, NODES >> 1) - depthM);
      const source = sources.find(({ bottomM }) => insideM <= bottomM);
      if (!source) continue;
      const a = mesh.moduliOf(source.slab.at(insideM));
      const b = element.moduli[node];
      const { elastic } = source.slab;
      basisAt(source, depthM, basis);
      const value = weightedSum(basis, state, source.first, elastic ? 2 : 1);
      const incident = elastic ? weightedSum(basis, normalStresses(source, state, "rr", stresses), 0, 1) : value;
      const pressure = scale(incident, 2 / (1 + impedance(a, a.axial) / impedance(b, b.axial)));
      const length = scale(element.jacobian, LOBATTO.weights[node]);
      if (!element.slab.elastic) {
        addToEntry(right, element.first + node, mul(length, pressure), 1 / b.density);
        continue;
      }
      const shear = impedance(a, a.mu);
      const muW = mul(b.mu, shear ? scale(value, 2 / (1 + impedance(b, b.mu) / shear)) : ZERO);
      addToEntry(right, element.first + 2 * node, mul(length, muW));
      addToEntry(right, element.first + 2 * node + 1, mul(length, pressure), -1);
      for (let j = 0; j < NODES; j++) {
        addToEntry(right, element.first + 2 * j + 1, muW, -LOBATTO.weights[node] * LOBATTO.slopes[node][j]);
      }
    }
  }
  return right;
}
