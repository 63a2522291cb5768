/** The track cut into spans, within which the boundaries are straight and the water and the seabed keep their form. */
import { intervalOf, type PiecewiseCubic } from "../../../numerics/approximation/interpolation.ts";
import { coverAt, coverRangesM, iceThicknessM } from "../../../ocean/cover.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import type { SeabedSegment } from "../../../ocean/scenario.ts";
import { trackStartM } from "./reach.ts";
import type { Water, WaterSlab } from "./water.ts";

/** A straight piece of boundary, from its depth at the span's start. */
interface Facet {
  readonly depthM: number;
  readonly slope: number;
  /** The tilt it reflects with at the span's start, rad, and the rate at which that grows with range. */
  readonly tilt: number;
  readonly tiltPerM: number;
}

export interface Span {
  readonly fromM: number;
  readonly toM: number;
  readonly top: Facet;
  readonly floor: Facet;
  readonly water: WaterSlab;
  readonly seabed: SeabedSegment;
}

/** On a curved boundary the tilt runs linearly between the points, at each of which it is the mean of the two sides. */
function facetOf(curve: PiecewiseCubic, fromM: number, toM: number, offsetM: number, curved: boolean): Facet {
  const { knots } = curve;
  const middleM = (fromM + toM) / 2;
  const slope = curve.derivative(middleM);
  const depthM = curve.value(fromM) + offsetM;
  const tilt = Math.atan(slope);
  if (!curved || middleM < knots[0] || middleM > knots[knots.length - 1]) return { depthM, slope, tilt, tiltPerM: 0 };
  const i = intervalOf(knots, middleM);
  const first = (tilt + (i > 0 ? Math.atan(curve.derivative(knots[i - 1])) : tilt)) / 2;
  const last = (tilt + (i + 2 < knots.length ? Math.atan(curve.derivative(knots[i + 1])) : tilt)) / 2;
  const tiltPerM = (last - first) / (knots[i + 1] - knots[i]);
  return { depthM, slope, tilt: first + tiltPerM * (fromM - knots[i]), tiltPerM };
}

export class Track {
  /** Span 0 starts at the source. Those behind it count down to this. */
  readonly firstSpan: number;
  readonly spanCount: number;
  readonly #edgesM: Float64Array;
  readonly #spans: Span[];
  readonly #ocean: Ocean;
  readonly #water: Water;
  readonly #curved: boolean;

  constructor(ocean: Ocean, water: Water, endM: number, curved: boolean) {
    const starts = [...ocean.scenario.seabed.segments.map(({ rangeM }) => rangeM), ...coverRangesM(ocean.scenario)];
    const breaks = [...ocean.profileRangesM, ...ocean.seafloor.knots, ...ocean.surface.knots, ...starts];
    const startM = trackStartM(ocean.scenario);
    this.#edgesM = Float64Array.from(
      new Set([startM, 0, endM, ...breaks.filter((r) => r > startM && r < endM)]),
    ).sort();
    this.firstSpan = -this.#edgesM.indexOf(0);
    this.spanCount = this.#edgesM.length - 1 + this.firstSpan;
    this.#spans = new Array(this.#edgesM.length - 1);
    this.#ocean = ocean;
    this.#water = water;
    this.#curved = curved;
  }

  span(index: number): Span {
    const i = index - this.firstSpan;
    this.#spans[i] ??= this.#make(this.#edgesM[i], this.#edgesM[i + 1]);
    return this.#spans[i];
  }

  /** The depths between which there is water. */
  waterAt(rangeM: number): [topM: number, floorM: number] {
    return [this.#ocean.waterTopAt(rangeM), this.#ocean.seafloor.value(rangeM)];
  }

  #make(fromM: number, toM: number): Span {
    const middleM = (fromM + toM) / 2;
    return {
      fromM,
      toM,
      top: facetOf(
        this.#ocean.surface,
        fromM,
        toM,
        iceThicknessM(coverAt(this.#ocean.scenario, middleM)),
        this.#curved,
      ),
      floor: facetOf(this.#ocean.seafloor, fromM, toM, 0, this.#curved),
      water: this.#water.slabAt(middleM),
      seabed: this.#ocean.segmentAt(middleM),
    };
  }
}
