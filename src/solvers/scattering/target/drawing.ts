import { linspace } from "../../../numerics/approximation/interpolation.ts";
import { type Body, reachM } from "./body.ts";
import type { Layout } from "./layout.ts";
import type { Solution } from "./solve.ts";

const MOST_LINES = 80;
const CIRCLE_PIECES = 48;

type Vertex = readonly [rangeM: number, depthM: number];

function outlineOf(body: Body): Vertex[] {
  const [x, , z] = body.centreM;
  const wide = reachM(body, 0);
  const high = reachM(body, 2);
  if (body.isSphere || body.frame[0] === 1) {
    return Array.from(linspace(0, 2 * Math.PI, CIRCLE_PIECES + 1), (t) => [
      x + wide * Math.cos(t),
      z + high * Math.sin(t),
    ]);
  }
  return [0, 1, 3, 2, 0].map((corner) => [x + (corner & 1 ? wide : -wide), z + (corner & 2 ? high : -high)]);
}

/** The section through the first target: the grid, the outlines, the relief, and a cross on each sparse node. */
export function meshOf(
  { bodies, relief, stepM }: Layout,
  { box, withTargets: { nodes, shell } }: Solution,
): Float32Array {
  const [xs, ys, zs] = box.axesM;
  const j = box.intervalAt(1, bodies[0].centreM[1] + stepM / 2);
  const some = (values: Float64Array): number[] =>
    [...values].filter((_, i) => i % Math.ceil(values.length / MOST_LINES) === 0 || i === values.length - 1);
  const arm = stepM / 5;
  const crosses = [...nodes.subarray(0, nodes.length - shell.length)]
    .filter((node) => box.indexOf(node, 1) === j)
    .map((node) => box.positionM(node))
    .flatMap(([x, , z]) => [-arm, arm].map((rise): Vertex[] => [-1, 1].map((way) => [x + way * arm, z + way * rise])));
  const lines: Vertex[][] = [
    ...some(xs).map((x) => [zs[0], zs[zs.length - 1]].map((z): Vertex => [x, z])),
    ...some(zs).map((z) => [xs[0], xs[xs.length - 1]].map((x): Vertex => [x, z])),
    ...bodies.map(outlineOf),
    relief ? Array.from(xs, (x) => [x, relief.depthAt(x, ys[j])]) : [],
    ...crosses,
  ];
  return Float32Array.from(lines.flatMap((line) => line.slice(1).flatMap((to, i) => [...line[i], ...to])));
}
