/** The field in the box at one frequency, with the targets and without. */

import { type Footprint, RadialLattice, type Station } from "../../../numerics/approximation/radial-table.ts";
import type { Complex } from "../../../numerics/complex/complex.ts";
import { SeparableSolver } from "../../../numerics/linear/separable-solver.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { InputError } from "../../../ocean/errors.ts";
import { withUnit } from "../../../ocean/quantities.ts";
import type { Point } from "./body.ts";
import { type BoxNodes, boxNodesOf } from "./box-nodes.ts";
import { type Problem, type Scattering, scatter } from "./decomposition.ts";
import { cutsOf } from "./elements/cut-cells.ts";
import { type Filling, fillingOf } from "./elements/element.ts";
import { type Solid, solidOf } from "./elements/solid.ts";
import type { Layout } from "./layout.ts";
import { MASS_COUPLING } from "./lines.ts";
import { reliefCells } from "./relief.ts";
import { fluidOf } from "./strata.ts";

export interface Scattered extends Scattering {
  /** At every node of the box. */
  readonly field: Float64Array;
}

export interface Solution extends BoxNodes {
  /** The level ocean's field at every node. */
  readonly incident: Float32Array;
  readonly withTargets: Scattered;
  /** What the relief scatters by itself. */
  readonly without?: Scattered;
  /** The mean pressure in each body, by position in its frame. */
  readonly inside: readonly ((atM: Point) => Complex)[];
}

/** The scattered sound is a small difference of the incident field at neighbouring nodes, so its table is fine. */
export const incidentLattice = (layout: Layout, stations: readonly Station[], footprint: Footprint): RadialLattice =>
  new RadialLattice(stations, footprint, layout.wavelengthM / 16, layout.stepM / 2);

function* incidentField(layout: Layout, { box }: BoxNodes): Steps<Float32Array> {
  const [xs, ys, depthsM] = box.axesM;
  const stations = [...ys].flatMap((y) => Array.from(xs, (x): Station => [x, y]));
  const lattice = incidentLattice(layout, stations, { lowM: [0, 0], highM: [0, 0] });
  const table = yield* layout.ocean.pressure({ rangesM: lattice.distancesM(), depthsM }, layout.tableAccuracy);
  const [columns, field] = [new Float32Array(2 * box.size), new Float32Array(2 * box.size)];
  yield* lattice.addSums(table, depthsM.length, Float64Array.of(0, 0, 1, 0), columns);
  for (let n = 0, at = 0; n < stations.length; n++) {
    for (let node = n; node < box.size; node += stations.length) {
      field[2 * node] = columns[at++];
      field[2 * node + 1] = columns[at++];
    }
  }
  return field;
}

function* reliefIn(
  { relief, ocean, slabs, omega, centreM }: Layout,
  { box, layers }: BoxNodes,
): Steps<Map<number, Filling>> {
  if (!relief) return new Map();
  const sediment = slabs.find(({ bottomM }) => bottomM > relief.levelM) ?? slabs[slabs.length - 1];
  const waterAt = ocean.waterAt(centreM[0]);
  const pairs = layers.map(({ middleM, fluid }) =>
    middleM < relief.levelM
      ? ([fluid, fluidOf(sediment.at(relief.levelM), omega)] as const)
      : ([fluidOf(waterAt(middleM), omega), fluid] as const),
  );
  return yield* reliefCells(box, relief, (k) => pairs[k]);
}

function* problemOf(layout: Layout, boxNodes: BoxNodes): Steps<Problem> {
  const { bodies, degrees, omega, quadrature, stepM } = layout;
  const { box, layers } = boxNodes;
  const solids: Solid[] = [];
  for (const [n, body] of bodies.entries()) solids.push(yield* solidOf(body, degrees[n], omega));
  // On a wave, the fluid's rows are 1 − b (kh)² times the exact ones and the surface's 1 − (kh)²/6 times.
  const gains = bodies.map(({ centreM }) => {
    const kh2 = layers[box.intervalAt(2, centreM[2])].fluid.kSquared.re * stepM ** 2;
    return (omega ** 2 * (1 - MASS_COUPLING[quadrature] * kh2)) / (1 - kh2 / 6);
  });
  const level = layers.map(({ fluid }) => fillingOf(fluid));
  return {
    box,
    quadrature,
    level,
    solids,
    gains,
    relief: yield* reliefIn(layout, boxNodes),
    cuts: yield* cutsOf(box, bodies),
  };
}

export function* solve(layout: Layout): Steps<Solution> {
  const boxNodes = boxNodesOf(layout);
  const incident = yield* incidentField(layout, boxNodes);
  const problem = yield* problemOf(layout, boxNodes);
  const separable = new SeparableSolver(...boxNodes.lines);
  const everywhere = separable.nodeSet(Int32Array.from({ length: boxNodes.box.size }, (_, node) => node));
  function* scattered(part: Problem): Steps<Scattered> {
    const scattering = yield* scatter(part, separable, incident);
    const { nodes, loads, shell, shellScattered, converged } = scattering;
    if (!converged) {
      const hertz = withUnit(layout.omega / (2 * Math.PI), "Hz", 4);
      throw new InputError(
        `The iteration did not converge at ${hertz}. Shorten the reach of the relief, or lower the frequency.`,
      );
    }
    const field = yield* separable.solve(separable.nodeSet(nodes), loads, everywhere);
    for (const [n, node] of shell.entries()) field.set(shellScattered.subarray(2 * n, 2 * n + 2), 2 * node);
    return { ...scattering, field };
  }
  try {
    yield* separable.factor();
    const withTargets = yield* scattered(problem);
    const without = problem.relief.size ? yield* scattered({ ...problem, cuts: new Map(), solids: [] }) : undefined;
    let end = 0;
    const inside = problem.solids.map(({ pressureInside, surfaceScales }) => {
      end += 2 * surfaceScales.length;
      return pressureInside(withTargets.surfaceLoads.subarray(end - 2 * surfaceScales.length, end));
    });
    return { ...boxNodes, incident, withTargets, without, inside };
  } finally {
    separable.release();
  }
}
