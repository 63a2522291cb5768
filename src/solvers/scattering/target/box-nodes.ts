import { clamp, intervalOf, linspace } from "../../../numerics/approximation/interpolation.ts";
import { sqrt } from "../../../numerics/complex/complex.ts";
import type { Line } from "../../../numerics/linear/separable-solver.ts";
import { Box } from "./box.ts";
import { type Layout, levelAxisM } from "./layout.ts";
import { BARE, type Cell, lineOf, type Wall } from "./lines.ts";
import { fluidOf, type Slab } from "./strata.ts";

interface Layer extends Cell {
  readonly slab: Slab;
  readonly middleM: number;
}

/** The layout, node by node. */
export interface BoxNodes {
  readonly box: Box;
  /** The box's layers of cells, from the top. */
  readonly layers: readonly Layer[];
  readonly lines: readonly [Line, Line, Line];
}

export function boxNodesOf(layout: Layout): BoxNodes {
  const { strata, omega, boxM, quadrature, matchedM, stepM, cells, centreM } = layout;
  const planesM = [strata[0].topM];
  const layers = strata.flatMap(({ slab, topM, bottomM, cells: count }) => {
    const lengthM = (bottomM - topM) / count;
    return Array.from(linspace(topM, bottomM, count + 1).subarray(1), (depthM): Layer => {
      planesM.push(depthM);
      const middleM = clamp(depthM - lengthM / 2, slab.topM, slab.bottomM);
      return { slab, middleM, lengthM, fluid: fluidOf(slab.at(middleM), omega) };
    });
  });
  const first = intervalOf(planesM, boxM[0][2]);
  const last = intervalOf(planesM, boxM[1][2]) + 1;
  const wallIn = ({ fluid }: Cell): Wall => ({ matchedM, k: sqrt(fluid.kSquared) });
  const side = wallIn(layers[intervalOf(planesM, centreM[2])]);
  const [x, y] = cells.map((length) =>
    lineOf(
      Array.from({ length }, () => ({ lengthM: stepM, fluid: BARE })),
      quadrature,
      [side, side],
    ),
  );
  const z = lineOf(
    layers,
    quadrature,
    [wallIn(layers[0]), wallIn(layers[layers.length - 1])],
    [first, last - first + 1],
  );
  const box = new Box([
    levelAxisM(layout, 0),
    levelAxisM(layout, 1),
    Float64Array.from(planesM.slice(first, last + 1)),
  ]);
  return { box, layers: layers.slice(first, last), lines: [x, y, z] };
}
