import { intervalOf } from "../../../numerics/approximation/interpolation.ts";
import { complex, mul } from "../../../numerics/complex/complex.ts";
import { STEP_STRIDE, type Step } from "../../../numerics/eigen/perturbation-steps.ts";
import type { Side } from "../../layers/side.ts";
import type { Slicing } from "../../layers/slabs.ts";
import { LayerStack } from "../../layers/stack.ts";
import type { ShapeSampler } from "../mode-set.ts";
import type { Continuation, DepthEquation } from "./equation.ts";
import { type Mesh, partOf, type Stepping } from "./mesh.ts";
import type { Root } from "./roots.ts";

/** Writes a root's shape at some depths into `re` and `im`, from index `at` on. */
type Writer = (root: Root, re: Float32Array, im: Float32Array, at: number) => void;

/** Past this Re Z over a whole step, a shape is carried from the node where it is smaller, so that errors do not grow. */
const EVANESCENT = 2;
/** A part of a step is at least this share of it, so that its matrix is defined. */
const SHORTEST_PART = 1e-15;

/** Carries a mode from a node of the mesh to each depth by a part of a step. */
function inFluid({ nodesM, steps }: Mesh, stepping: Stepping, depthsM: Float64Array): Writer {
  const count = depthsM.length;
  const interval = new Int32Array(count);
  const nearer = new Int32Array(count);
  const chosen = new Int32Array(count);
  const evanescentFrom = new Float64Array(count);
  const parts: Step[] = [];
  for (const [j, z] of depthsM.entries()) {
    const i = intervalOf(nodesM, z);
    const [above, below] = [z - nodesM[i], nodesM[i + 1] - z].map((d) => Math.max(SHORTEST_PART, d / steps[i].h));
    parts.push(partOf(steps[i], above), partOf(steps[i], -below));
    interval[j] = i;
    nearer[j] = 2 * j + Number(below < above);
    evanescentFrom[j] = Math.min(above, below) < 1e-6 ? Infinity : steps[i].k0.re + EVANESCENT / steps[i].h ** 2;
  }
  const table = stepping.table(parts);
  const firstEvanescent = evanescentFrom.reduce((a, b) => Math.min(a, b));
  const sidesFor = ({ lambda, shape: y }: Root): Int32Array => {
    if (lambda.re <= firstEvanescent) return nearer;
    chosen.set(nearer);
    for (let j = 0; j < count; j++) {
      if (lambda.re <= evanescentFrom[j]) continue;
      const n = 4 * interval[j];
      chosen[j] = 2 * j + Number(Math.abs(y[n + 4]) + Math.abs(y[n + 5]) < Math.abs(y[n]) + Math.abs(y[n + 1]));
    }
    return chosen;
  };
  return (root, re, im, at) => {
    const sides = sidesFor(root);
    carry(table.matrices(root.lambda, "first row", sides), root.shape, interval, sides, re, im, at);
  };
}

/** Each part's first row times the (ψ, v) at the node where it starts. */
function carry(
  rows: Float64Array,
  y: Float64Array,
  interval: Int32Array,
  sides: Int32Array,
  re: Float32Array,
  im: Float32Array,
  at: number,
): void {
  for (let j = 0, i = 0; j < sides.length; j++, i += STEP_STRIDE) {
    const n = 4 * (interval[j] + (sides[j] & 1));
    const aRe = rows[i];
    const aIm = rows[i + 1];
    const bRe = rows[i + 2];
    const bIm = rows[i + 3];
    const psiRe = y[n];
    const psiIm = y[n + 1];
    const vRe = y[n + 2];
    const vIm = y[n + 3];
    re[at + j] = aRe * psiRe - aIm * psiIm + bRe * vRe - bIm * vIm;
    im[at + j] = aRe * psiIm + aIm * psiRe + bRe * vIm + bIm * vRe;
  }
}

const throughStack: Continuation = (side, slicing, distancesM) => {
  const stack = new LayerStack(side, slicing, distancesM);
  return (lambda) => stack.profile(lambda);
};

/** Continues a mode from its value at the node on a side's face. */
function beyondFace(
  side: Side,
  slicing: Slicing,
  node: number,
  depthsM: Float64Array,
  continuation = throughStack,
): Writer {
  const profile = continuation(
    side,
    slicing,
    Array.from(depthsM, (z) => Math.abs(z - side.faceM)),
  );
  return ({ lambda, shape }, re, im, at) => {
    const atFace = complex(shape[4 * node], shape[4 * node + 1]);
    const ratios = profile(lambda);
    for (let j = 0; j < ratios.length; j++) {
      const value = mul(atFace, ratios[j]);
      re[at + j] = value.re;
      im[at + j] = value.im;
    }
  };
}

export function shapeSampler(
  { guide, mesh, slicing, method }: DepthEquation,
  roots: readonly Root[],
  depthsM: Float64Array,
): ShapeSampler {
  const first = depthsM.filter((z) => z < guide.above.faceM).length;
  const end = depthsM.filter((z) => z <= guide.below.faceM).length;
  const above = first > 0 && beyondFace(guide.above, slicing, 0, depthsM.subarray(0, first));
  const within = end > first && inFluid(mesh, method.stepping, depthsM.subarray(first, end));
  const below =
    end < depthsM.length &&
    beyondFace(guide.below, slicing, mesh.steps.length, depthsM.subarray(end), method.basement?.continuation);
  return (mode, re, im) => {
    if (above) above(roots[mode], re, im, 0);
    if (within) within(roots[mode], re, im, first);
    if (below) below(roots[mode], re, im, end);
  };
}
