/** Where the mesh's upright lines stand, and the absorbing layers around them. */
import { clamp, linspace } from "../../../numerics/approximation/interpolation.ts";
import { halfSpacesOf } from "../../../ocean/material.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import { reliefOf } from "../../../ocean/relief.ts";
import { ORDER_RULES } from "./order.ts";
import type { PulseJob, Region } from "./region.ts";
import { type Absorber, absorberOf, cellEndsM } from "./scheme/absorber.ts";
import { cornersOf, fillBetween, type Station, stationAt } from "./stations.ts";

export interface Layout extends Region {
  /** Both ascend, and run through the absorbing layers. A plane has the one cross-range 0. */
  readonly stations: readonly Station[];
  readonly crossRangesM: readonly number[];
  readonly sides: readonly (readonly Absorber[])[];
  readonly above?: Absorber;
  readonly below?: Absorber;
  /** How far the mesh moves a boundary, at most. */
  readonly movedM: number;
}

/** The first cell of a layer resolves the decay of a wave that meets it head on, up to this many nepers. Empirical. */
const FIRST_CELL_NEPERS = { preview: 2.5, standard: 2, fine: 1 };
/** The cosine of the most oblique incidence at the ends of a guide, where steep echoes arrive. */
const END_COSINE = 0.3;
const MOST_NEPERS = 60;

/** How far the seafloor midway between two cross-ranges lies from the straight edge that joins them. */
function reliefLeftOutM(
  ocean: Ocean,
  stations: readonly Station[],
  crossRangesM: readonly number[],
  halfWidthM: number,
): number {
  const relief = reliefOf(ocean);
  const inner = crossRangesM.filter((y) => Math.abs(y) <= halfWidthM);
  let worstM = 0;
  for (const { rangeM } of stations) {
    for (let i = 1; i < inner.length; i++) {
      const [a, b, between] = [inner[i - 1], inner[i], (inner[i - 1] + inner[i]) / 2].map((y) =>
        relief(Math.max(0, rangeM), y),
      );
      worstM = Math.max(worstM, Math.abs(between - (a + b) / 2));
    }
  }
  return worstM;
}

export function layoutOf({ scenario, ocean, options, accuracy }: PulseJob, region: Region): Layout {
  const { dimension, axisymmetric, sizeM, startM, endM, halfWidthM, topM, bottomM } = region;
  /** A round trip leaves exp(−2 nepers cos θ), and the open wall behind (1 − cos θ)/(1 + cos θ) of that. */
  const absorber = (faceM: number, outwards: number, cosine: number, speedMps = region.fastestMps): Absorber => {
    const wanted = Math.log((1 - cosine) / (1 + cosine) / (ORDER_RULES[accuracy].error / 2)) / (2 * cosine);
    const nepers = options.absorberNepers ?? clamp(wanted, 1, MOST_NEPERS);
    const cells = options.absorberCells ?? Math.max(1, Math.ceil(Math.cbrt(nepers / FIRST_CELL_NEPERS[accuracy])));
    return absorberOf(faceM, outwards * sizeM, cells, nepers, speedMps);
  };
  /** Of the echo from a side at this distance, on its way to the far end. */
  const cosineAt = (distanceM: number): number => (2 * distanceM) / Math.hypot(2 * distanceM, endM);

  const hasRelief = dimension === 3 && scenario.bathymetry.crossRange !== undefined;
  const [corners, movedM] = cornersOf(ocean, endM, region, !hasRelief);
  const inner = fillBetween(ocean, axisymmetric ? corners : [stationAt(startM), ...corners], sizeM);
  const ahead = absorber(inner[inner.length - 1].rangeM, 1, END_COSINE);
  const behind = axisymmetric ? [] : [absorber(startM, -1, END_COSINE)];
  const stations = [
    ...behind.flatMap(cellEndsM).reverse().map(stationAt),
    ...inner,
    ...cellEndsM(ahead).map(stationAt),
  ];

  const flanks = [-1, 1].map((side) => absorber(side * halfWidthM, side, cosineAt(halfWidthM)));
  const left =
    dimension === 3
      ? [...linspace(0, halfWidthM, Math.ceil(halfWidthM / sizeM) + 1).slice(1), ...cellEndsM(flanks[1])]
      : [];
  const crossRangesM = [...left.map((y) => -y).reverse(), 0, ...left];

  const { boundary } = scenario.surface;
  const deepMps = halfSpacesOf(scenario.seabed.segments).map(({ speedMps }) => speedMps);
  // Sound that grazes along a half-space, as a head wave does, is only the margin away from its absorbing layer.
  const grazing = cosineAt(region.marginM);
  return {
    ...region,
    stations,
    crossRangesM,
    sides: dimension === 3 ? [[...behind, ahead], flanks] : [[...behind, ahead]],
    above: boundary.kind === "half-space" ? absorber(topM, -1, grazing, boundary.material.speedMps) : undefined,
    below: deepMps.length ? absorber(bottomM, 1, grazing, Math.max(...deepMps)) : undefined,
    movedM: hasRelief ? Math.max(movedM, reliefLeftOutM(ocean, inner, crossRangesM, halfWidthM)) : movedM,
  };
}
