/**
 * Cubic elements along each face. Beyond both ends a face runs off into complex range, x = x₀ ± s e^(iπ/4), along
 * which every outgoing or evanescent wave decays: so the ends reflect nothing and a half-space needs no floor.
 */

import { LagrangeBasis } from "../../../numerics/approximation/lagrange.ts";
import { type Complex, complex } from "../../../numerics/complex/complex.ts";
import { gaussLegendre } from "../../../numerics/quadrature/gauss-legendre.ts";
import { nearestTo } from "../job.ts";
import type { Face, Stack } from "./stack.ts";

/** Pressure and flux are cubics on an element, held at its Gauss points. */
export const NODES = 4;
const rule = gaussLegendre(NODES);
/** The nodes of an element, in t, their weights for quadrature, and the cubics through them. */
export const NODE_T = rule.nodes.map((x) => (1 + x) / 2);
export const NODE_WEIGHTS = rule.weights.map((weight) => weight / 2);
export const CUBICS = new LagrangeBasis(NODE_T);
/** The length of each complex tail, in the face's wavelengths. */
export const TAIL_WAVELENGTHS = 100;
/** Tail elements lengthen by this × distance / elements per wavelength (empirical). */
const TAIL_GROWTH = 1.8;
/** A vertex that turns by more is a corner: it is always kept, and the elements beside it are graded. */
const CORNER_RAD = 0.4;
/** The ends of the graded elements, as fractions of an element from its corner. */
const GRADING = [1 / 16, 1 / 4];
const MOST_HALVINGS = 16;

/** x = start + t span and z = Σ depth[j] tʲ, for t in 0..1. */
export interface Element {
  readonly start: Complex;
  readonly span: Complex;
  readonly depth: readonly [number, number, number, number];
  readonly lengthM: number;
}

export interface FaceMesh {
  /** By rising real range. */
  readonly elements: readonly Element[];
  /** The length that resolves a wave. */
  readonly stepM: number;
  /** Whether some vertices lie inside elements, whose cubics round them. */
  readonly rounded: boolean;
}

export const depthOn = ({ depth }: Element, t: number): number =>
  depth[0] + t * (depth[1] + t * (depth[2] + t * depth[3]));

/** The depth of the meshed face at a real range. */
export function meshedDepth({ elements }: FaceMesh, rangeM: number): number {
  const element = elements.findLast(({ start }) => start.re <= rangeM) ?? elements[0];
  return depthOn(element, (rangeM - element.start.re) / element.span.re);
}

/** The cubic through four evenly spaced points of the face, from its forward differences. */
function curvedElement(face: Face, fromM: number, toM: number): Element {
  const [a, b, c, d] = [0, 1, 2, 3].map((i) => face.depthAt(fromM + (i * (toM - fromM)) / 3));
  const first = b - a;
  const second = c - b - (b - a);
  const third = d - a - 3 * (c - b);
  return {
    start: complex(fromM),
    span: complex(toM - fromM),
    depth: [a, 3 * first - 1.5 * second + third, 4.5 * (second - third), 4.5 * third],
    lengthM: Math.hypot(toM - fromM, d - a),
  };
}

function tail(fromM: number, depthM: number, side: 1 | -1, stepM: number, perWavelength: number): Element[] {
  const elements: Element[] = [];
  for (let s = 0; s < TAIL_WAVELENGTHS * stepM * perWavelength; ) {
    const lengthM = stepM + (TAIL_GROWTH * s) / perWavelength;
    const offset = (side > 0 ? s : -s - lengthM) * Math.SQRT1_2;
    const span = lengthM * Math.SQRT1_2;
    elements.push({
      start: complex(fromM + offset, offset),
      span: complex(span, span),
      depth: [depthM, 0, 0, 0],
      lengthM,
    });
    s += lengthM;
  }
  return side > 0 ? elements : elements.reverse();
}

/** The ranges at which elements must end. Gentle vertices closer together than half a step are passed over. */
function breaksOf(face: Face, lengthM: number, marginM: number, stepM: number): { rangeM: number; corner: boolean }[] {
  const rangesM = [...new Set([-marginM, 0, ...face.verticesM, lengthM, lengthM + marginM])];
  const angle = (a: number, b: number): number => Math.atan2(face.depthAt(b) - face.depthAt(a), b - a);
  const breaks: { rangeM: number; corner: boolean }[] = [];
  for (const [i, rangeM] of rangesM.entries()) {
    const inner = i > 0 && i < rangesM.length - 1;
    const corner = inner && Math.abs(angle(rangeM, rangesM[i + 1]) - angle(rangesM[i - 1], rangeM)) > CORNER_RAD;
    const crowded = rangeM > 0 && rangeM < lengthM && rangesM[i + 1] - breaks[breaks.length - 1].rangeM < stepM / 2;
    if (corner || !crowded) breaks.push({ rangeM, corner });
  }
  return breaks;
}

function meshFace(face: Face, lengthM: number, wavelengthM: number, perWavelength: number, sourceM: number): FaceMesh {
  const stepM = wavelengthM / perWavelength;
  const breaks = breaksOf(face, lengthM, wavelengthM, stepM);
  const elements = tail(-wavelengthM, face.depthAt(0), -1, stepM, perWavelength);
  // Halved until it resolves both the wave and the peak under a near source.
  const append = (fromM: number, toM: number, halvings: number): void => {
    const element = curvedElement(face, fromM, toM);
    const middleM = (fromM + toM) / 2;
    const toSourceM = Math.hypot(middleM, face.depthAt(middleM) - sourceM);
    if (halvings === MOST_HALVINGS || element.lengthM <= Math.min(1.2 * stepM, (2 * toSourceM) / perWavelength)) {
      elements.push(element);
      return;
    }
    append(fromM, middleM, halvings + 1);
    append(middleM, toM, halvings + 1);
  };
  for (let i = 1; i < breaks.length; i++) {
    const from = breaks[i - 1];
    const to = breaks[i];
    const count = Math.ceil(curvedElement(face, from.rangeM, to.rangeM).lengthM / stepM - 1e-9) || 1;
    const cuts = Array.from({ length: count + 1 }, (_, j) => j);
    if (from.corner) cuts.push(...GRADING);
    if (to.corner) cuts.push(...GRADING.map((fraction) => count - fraction));
    const endsM = cuts.sort((a, b) => a - b).map((j) => from.rangeM + (j / count) * (to.rangeM - from.rangeM));
    for (let j = 1; j < endsM.length; j++) append(endsM[j - 1], endsM[j], 0);
  }
  elements.push(...tail(lengthM + wavelengthM, face.depthAt(lengthM), 1, stepM, perWavelength));
  const kept = new Set(breaks.map(({ rangeM }) => rangeM));
  return { elements, stepM, rounded: face.verticesM.some((rangeM) => !kept.has(rangeM)) };
}

/** The shorter wavelength of the two sides of a face. */
export const wavelengthAt = ({ fluids }: Stack, face: number): number =>
  (2 * Math.PI) / Math.max(fluids[face]?.k.re ?? 0, fluids[face + 1]?.k.re ?? 0);

/** Faces nearer together than this many wavelengths get the same elements: staggered ones cost 2 % across a thin layer. */
const CLOSE_WAVELENGTHS = 0.1;

export function meshOf(stack: Stack, perWavelength: number, sourceDepthsM: readonly number[]): FaceMesh[] {
  const depthsM = stack.faces.map((face) => face.depthAt(0));
  return stack.faces.map((face, i) => {
    const reachM = CLOSE_WAVELENGTHS * wavelengthAt(stack, i);
    const wavelengthsM = depthsM.flatMap((z, j) => (Math.abs(z - depthsM[i]) < reachM ? [wavelengthAt(stack, j)] : []));
    return meshFace(
      face,
      stack.lengthM,
      Math.min(...wavelengthsM),
      perWavelength,
      nearestTo(depthsM[i], sourceDepthsM),
    );
  });
}

/** An interface has unknown pressure and flux; a free or rigid face has one of them. */
export const unknownsOf = ({ faces }: Stack, mesh: readonly FaceMesh[]): number =>
  mesh.reduce((sum, { elements }, i) => sum + NODES * elements.length * (faces[i].kind === "interface" ? 2 : 1), 0);
