// The three problems of Sundkvist and Larsson, table 1: five modes sent along 600 m of three layers at 25 Hz.
import {
  add,
  complex,
  div,
  exp,
  mul,
  scale,
  sqrt,
  square,
  sub,
  timesI,
  ZERO,
} from "../../src/numerics/complex/complex.ts";
import { interleaved } from "../../src/numerics/complex/complex-array.ts";
import { gaussLegendre } from "../../src/numerics/quadrature/gauss-legendre.ts";
import { LOSS_TANGENT_PER_DB } from "../../src/ocean/material.ts";
import { meshOf } from "../../src/solvers/two-way/boundary-elements/mesh.ts";
import { BoundarySystem } from "../../src/solvers/two-way/boundary-elements/system.ts";
import { relativeError } from "./compare.ts";

const [LENGTH_M, SOURCE_M] = [600, 20];
const medium = (speedMps, densityKgM3, db = 0) => ({
  k: scale(complex(1, db * LOSS_TANGENT_PER_DB), (2 * Math.PI * 25) / speedMps),
  densityKgM3,
});
const [water, sediment, rock] = [medium(1500, 1000), medium(1700, 1200), medium(4000, 2700, 0.8)];
const LEFT_M = [0, 145, 220, 410];

export const PROBLEMS = {
  1: { media: [water, water, water], rightM: [0, 100, 260, 410] },
  2: { media: [water, sediment, rock], rightM: LEFT_M },
  3: { media: [water, sediment, rock], rightM: [0, 100, 260, 380] },
};

/** p and ρ⁻¹ dp/dz at a depth of the left end, for a squared horizontal wavenumber, from p = 0 at the surface. */
function shoot(media, squared, depthM) {
  let [p, v] = [ZERO, complex(1)];
  for (const [i, { k, densityKgM3 }] of media.entries()) {
    const h = Math.max(0, Math.min(depthM, LEFT_M[i + 1]) - LEFT_M[i]);
    const vertical = sqrt(sub(square(k), squared));
    const [up, down] = [h, -h].map((d) => exp(timesI(scale(vertical, d))));
    const [cos, sin] = [scale(add(up, down), 0.5), scale(timesI(sub(down, up)), 0.5)];
    const admittance = scale(vertical, 1 / densityKgM3);
    [p, v] = [add(mul(p, cos), div(mul(v, sin), admittance)), sub(mul(v, cos), mul(mul(p, sin), admittance))];
  }
  return { p, v };
}

/** A depth rule for each layer, graded towards its faces. */
function depthRule() {
  const { nodes, weights } = gaussLegendre(8);
  const cuts = [0, 0.002, 0.01, 0.04, 0.15, 0.38, 0.62, 0.85, 0.96, 0.99, 0.998, 1];
  return [0, 1, 2].flatMap((layer) =>
    cuts.slice(1).flatMap((to, j) => {
      const thicknessM = LEFT_M[layer + 1] - LEFT_M[layer];
      const [topM, halfM] = [LEFT_M[layer] + cuts[j] * thicknessM, ((to - cuts[j]) * thicknessM) / 2];
      return Array.from(nodes, (x, i) => ({ layer, depthM: topM + halfM * (1 + x), weight: halfM * weights[i] }));
    }),
  );
}

/** The first five modes: each one's k, and its term ψ(z_s) ψ(z) / ρ_s of the source's delta function. */
function modesOf(media) {
  const floor = (squared) => shoot(media, squared, 410).v;
  const modes = [];
  for (let s = water.k.re ** 2 - 1e-7, step = 1e-5; modes.length < 5; s -= step) {
    if (floor(complex(s)).re * floor(complex(s - step)).re > 0) continue;
    let [a, b] = [complex(s), complex(s - step)];
    while (Math.hypot(a.re - b.re, a.im - b.im) > 1e-15) {
      [a, b] = [b, sub(b, div(mul(floor(b), sub(b, a)), sub(floor(b), floor(a))))];
    }
    const shape = (z) => shoot(media, b, z).p;
    const norm = depthRule().reduce(
      (sum, { layer, depthM, weight }) => add(sum, scale(square(shape(depthM)), weight / media[layer].densityKgM3)),
      ZERO,
    );
    modes.push({ k: sqrt(b), term: (z) => div(mul(shape(SOURCE_M), shape(z)), scale(norm, water.densityKgM3)) });
  }
  return modes;
}

/** The modal sum at the far end, exact if the interfaces are level or part equal media. */
export function modalSum({ media }) {
  const modes = modesOf(media);
  const wave = ({ k, term }, z) => div(timesI(mul(term(z), exp(timesI(scale(k, LENGTH_M))))), scale(k, 2));
  return (z) => modes.reduce((sum, mode) => add(sum, wave(mode, z)), ZERO);
}

export function stackOf({ media, rightM }) {
  const faces = LEFT_M.map((leftM, i) => ({
    kind: ["free", "interface", "interface", "rigid"][i],
    depthAt: (x) =>
      leftM + ((rightM[i] - leftM) / 2) * (1 - Math.cos(Math.PI * Math.max(0, Math.min(1, x / LENGTH_M)))),
    verticesM: [],
  }));
  return { faces, fluids: [undefined, ...media, undefined], lengthM: LENGTH_M };
}

/** The boundary elements' pressure at the far end. A vertical array of line sources launches just the five modes. */
export function farEnd(problem, perWavelength) {
  const [stack, { media }] = [stackOf(problem), problem];
  const modes = modesOf(media);
  const sources = depthRule().map(({ layer, depthM, weight }) => ({
    fluid: layer + 1,
    depthM,
    strength: modes.reduce((sum, { term }) => add(sum, scale(term(depthM), weight)), ZERO),
  }));
  const system = new BoundarySystem(stack, meshOf(stack, perWavelength, [Infinity]), sources);
  Array.from(system.solve());
  const column = system.columnAt(LENGTH_M);
  return (depthM) => column(depthM).whole;
}

/** The relative L2 error over the far end. */
export function farEndError(problem, perWavelength) {
  const depthsM = Array.from({ length: 42 }, (_, i) => 5 + 9.7 * i);
  const along = (pressureAt) => interleaved(depthsM.map((depthM) => pressureAt(depthM)));
  return relativeError(along(farEnd(problem, perWavelength)), along(modalSum(problem)));
}
