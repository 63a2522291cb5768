import { type Complex, complex, mul } from "../../../numerics/complex.ts";
import { intervalOf } from "../../../numerics/interpolation.ts";
import type { Slicing } from "../../layers/slabs.ts";
import { LayerStack } from "../../layers/stack.ts";
import type { ShapeSampler } from "../mode-set.ts";
import { type Mesh, stepBetween } from "./mesh.ts";
import type { Root } from "./roots.ts";
import type { Waveguide } from "./waveguide.ts";

/** Past this Re Z over a whole step, a shape is carried from the node where it is smaller, so that errors do not grow. */
const EVANESCENT = 2;
const matrix = new Float64Array(8);

/** Carries each mode from a node of the mesh to each depth by a part of a step. */
export function shapeSampler(
  guide: Waveguide,
  mesh: Mesh,
  slicing: Slicing,
  roots: readonly Root[],
  depthsM: Float64Array,
): ShapeSampler {
  const { nodesM, steps, media } = mesh;
  const [topM, bottomM] = [nodesM[0], nodesM[steps.length]];
  const first = depthsM.filter((z) => z < topM).length;
  const inner = Array.from(
    depthsM.filter((z) => z >= topM && z <= bottomM),
    (z) => {
      const i = intervalOf(nodesM, z);
      const [down, up] = [i, i + 1].map((node) =>
        z === nodesM[node] ? undefined : stepBetween(guide, media[i], nodesM[node], z),
      );
      return { i, down, up, upIsNearer: nodesM[i + 1] - z < z - nodesM[i] };
    },
  );

  const inFluid = (
    { re: lambdaRe, im: lambdaIm }: Complex,
    y: Float32Array,
    re: Float32Array,
    im: Float32Array,
  ): void => {
    for (let j = 0; j < inner.length; j++) {
      const { i, down, up, upIsNearer } = inner[j];
      const { h, k0Re } = steps[i];
      let fromBelow = upIsNearer;
      if (down && up && h * h * (lambdaRe - k0Re) > EVANESCENT) {
        fromBelow = Math.abs(y[4 * i + 4]) + Math.abs(y[4 * i + 5]) < Math.abs(y[4 * i]) + Math.abs(y[4 * i + 1]);
      }
      const n = 4 * (fromBelow ? i + 1 : i);
      const part = fromBelow ? up : down;
      if (part) {
        part.matrix(lambdaRe, lambdaIm, matrix, 0, false);
        re[first + j] = matrix[0] * y[n] - matrix[1] * y[n + 1] + matrix[2] * y[n + 2] - matrix[3] * y[n + 3];
        im[first + j] = matrix[0] * y[n + 1] + matrix[1] * y[n] + matrix[2] * y[n + 3] + matrix[3] * y[n + 2];
      } else {
        re[first + j] = y[n];
        im[first + j] = y[n + 1];
      }
    }
  };

  const outer = [
    { side: guide.above, node: 0, from: 0, to: first },
    { side: guide.below, node: steps.length, from: first + inner.length, to: depthsM.length },
  ]
    .filter(({ from, to }) => from < to)
    .map(({ side, node, from, to }) => {
      const distancesM = Array.from(depthsM.subarray(from, to), (z) => Math.abs(z - side.faceM));
      return { node, from, stack: new LayerStack(side, slicing, distancesM) };
    });

  return (mode, re, im) => {
    const { lambda, shape } = roots[mode];
    inFluid(lambda, shape, re, im);
    for (const { node, from, stack } of outer) {
      const atFace = complex(shape[4 * node], shape[4 * node + 1]);
      for (const [j, ratio] of stack.profile(lambda).entries()) {
        const value = mul(atFace, ratio);
        re[from + j] = value.re;
        im[from + j] = value.im;
      }
    }
  };
}
