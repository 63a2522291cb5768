/**
 * The depth operator as a pencil K + t² M in t = k_r/k₀. With test functions q, a and b:
 *   fluid:  ∫ [t² p q + p′q′] / ρ − p q / λ − w q|interface
 *   solid:  ∫ t² [(λ + 2μ) v a + λ w′a − μ w a′] + μ v′a′ − ρ v a
 *           ∫ t² μ w b + (λ + 2μ) w′b′ + λ v b′ − μ v′b − ρ w b − p b|interface
 * Every condition between layers is natural in this form.
 */
import { add, type Complex, div, mul, ONE, scale, ZERO } from "../../../numerics/complex/complex.ts";
import type { SkylinePencil } from "../../../numerics/linear/skyline.ts";
import { gaussLegendre } from "../../../numerics/quadrature/gauss-legendre.ts";
import { basisAt, type DepthMesh, ELEMENT_DEGREE, type Element, LOBATTO, NODES } from "./elements.ts";

/** A diagonal so large that its unknown vanishes. */
export const PIN = 1e40;
const { weights, slopes, stiffness } = LOBATTO;

/** Adds ∫ c φ_i′ φ_j′ dz to K, from c/jacobian at each node or from the one value that it has throughout. */
function addStiffness(pencil: SkylinePencil, first: number, stride: number, c: readonly Complex[]): void {
  for (let i = 0; i < NODES; i++) {
    for (let j = 0; j < NODES; j++) {
      let re = 0;
      let im = 0;
      for (let q = 0; q < c.length; q++) {
        const shape = c.length === 1 ? stiffness[i][j] : weights[q] * slopes[q][i] * slopes[q][j];
        re += shape * c[q].re;
        im += shape * c[q].im;
      }
      pencil.addK(first + stride * i, first + stride * j, re, im);
    }
  }
}

/** ∫ φ_i / λ dx. Across a corner of the profile the nodes would miss the corner, so each piece has its own rule. */
function compliances(element: Element, mesh: DepthMesh): Complex[] {
  const { topM, bottomM, slab, moduli } = element;
  const corners = slab.knotsM.filter((z) => z > topM && z < bottomM);
  if (!corners.length) return moduli.map(({ axial }, i) => scale(div(ONE, axial), weights[i]));
  const sums = moduli.map(() => ZERO);
  const rule = gaussLegendre(4);
  const basis = new Float64Array(NODES);
  const ends = [topM, ...corners, bottomM];
  for (let piece = 1; piece < ends.length; piece++) {
    const lengthM = ends[piece] - ends[piece - 1];
    for (let q = 0; q < rule.nodes.length; q++) {
      const depthM = ends[piece - 1] + (lengthM * (1 + rule.nodes[q])) / 2;
      const value = scale(
        div(ONE, mesh.moduliOf(slab.at(depthM)).axial),
        (rule.weights[q] * lengthM) / (bottomM - topM),
      );
      basisAt(element, depthM, basis);
      for (let i = 0; i < NODES; i++) sums[i] = add(sums[i], scale(value, basis[i]));
    }
  }
  return sums;
}

function addFluid(pencil: SkylinePencil, element: Element, mesh: DepthMesh): void {
  const { first, jacobian, moduli } = element;
  const distinct = moduli[0].density === moduli[ELEMENT_DEGREE].density ? [moduli[0]] : moduli;
  const lightness = distinct.map(({ density }) => div(ONE, scale(jacobian, density)));
  addStiffness(pencil, first, 1, lightness);
  const compliance = compliances(element, mesh);
  for (let i = 0; i < NODES; i++) {
    const mass = scale(jacobian, weights[i] / moduli[i].density);
    const spring = mul(jacobian, compliance[i]);
    pencil.addM(first + i, first + i, mass.re, mass.im);
    pencil.addK(first + i, first + i, -spring.re, -spring.im);
  }
}

function addSolid(pencil: SkylinePencil, { first, jacobian, moduli }: Element): void {
  const distinct = moduli[0] === moduli[ELEMENT_DEGREE] ? [moduli[0]] : moduli;
  const [axials, shears] = [distinct.map((it) => div(it.axial, jacobian)), distinct.map((it) => div(it.mu, jacobian))];
  addStiffness(pencil, first, 2, axials);
  addStiffness(pencil, first + 1, 2, shears);
  for (let i = 0; i < NODES; i++) {
    const { density, axial, lambda, mu } = moduli[i];
    const w = first + 2 * i;
    const length = scale(jacobian, weights[i]);
    const ofW = mul(length, mu);
    const ofV = mul(length, axial);
    pencil.addM(w, w, ofW.re, ofW.im);
    pencil.addM(w + 1, w + 1, ofV.re, ofV.im);
    pencil.addK(w, w, -density * length.re, -density * length.im);
    pencil.addK(w + 1, w + 1, -density * length.re, -density * length.im);
    for (let j = 0; j < NODES; j++) {
      const here = weights[i] * slopes[i][j];
      const there = weights[j] * slopes[j][i];
      const re = here * lambda.re - there * moduli[j].mu.re;
      const im = here * lambda.im - there * moduli[j].mu.im;
      pencil.addM(w + 1, first + 2 * j, re, im);
      pencil.addK(first + 2 * j, w + 1, re, im);
    }
  }
}

export function assemble(pencil: SkylinePencil, mesh: DepthMesh): void {
  pencil.reset(mesh.widths);
  for (const element of mesh.fluid) addFluid(pencil, element, mesh);
  for (const element of mesh.solid) addSolid(pencil, element);
  for (const row of mesh.pinned) pencil.addK(row, row, PIN, 0);
  if (!mesh.solid.length) return;
  const w = mesh.solid[0].first;
  pencil.addK(w - 1, w, -1, 0);
  pencil.addK(w, w - 1, -1, 0);
}
