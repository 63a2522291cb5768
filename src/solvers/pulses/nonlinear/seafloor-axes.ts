/** The thesis turns its axes to lie along one slope. Here they turn with the seafloor, whose corners are rounded. */

import { clamp, linspace, PiecewiseCubic } from "../../../numerics/approximation/interpolation.ts";
import { peakOf } from "../../../numerics/arrays.ts";
import type { Ocean } from "../../../ocean/ocean.ts";

const SAMPLES = 2001;
/** The most that the axes' bend may stretch a length along them, as a fraction. */
const MOST_STRETCH = 0.1;

export interface Foot {
  readonly rangeM: number;
  readonly depthM: number;
  /** Positive where the water deepens. */
  readonly slopeRad: number;
  readonly curvaturePerM: number;
}

/** The mean over ± `reach` samples, with the ends continued by odd reflection so that a straight line stays. */
function averaged(values: Float64Array, reach: number): Float64Array {
  const last = values.length - 1;
  const at = (i: number): number => {
    const end = clamp(i, 0, last);
    return i === end ? values[i] : 2 * values[end] - values[2 * end - i];
  };
  let sum = 0;
  for (let i = -reach - 1; i < reach; i++) sum += at(i);
  return values.map((_, i) => {
    sum += at(i + reach) - at(i - reach - 1);
    return sum / (2 * reach + 1);
  });
}

function derivative(values: Float64Array, places: Float64Array): Float64Array {
  return values.map((_, i) => {
    const before = Math.max(0, i - 1);
    const after = Math.min(values.length - 1, i + 1);
    return (values[after] - values[before]) / (places[after] - places[before]);
  });
}

/** `along` is the distance along the seafloor from range 0, and `normal` the distance into it, negative in the water. */
export class SeafloorAxes {
  readonly steepestRad: number;
  /** The most by which rounding has moved the seafloor. */
  readonly roundingM: number;
  readonly lengthM: number;
  readonly #curves: Readonly<Record<keyof Foot | "alongM", PiecewiseCubic>>;

  /** @param reachM how far from the seafloor the axes must hold */
  constructor(ocean: Ocean, endM: number, reachM: number) {
    const ranges = linspace(0, endM, SAMPLES);
    const given = ranges.map((r) => Math.max(ocean.seafloor.value(r), ocean.surface.value(r)));
    for (let reach = 0; ; reach = Math.ceil(1.4 * reach + 1)) {
      const depths = reach ? averaged(averaged(given, reach), reach) : given;
      const slopes = derivative(depths, ranges).map(Math.atan);
      const alongs = new Float64Array(SAMPLES);
      for (let i = 1; i < SAMPLES; i++) alongs[i] = alongs[i - 1] + Math.hypot(ranges[1], depths[i] - depths[i - 1]);
      const curvatures = derivative(slopes, alongs);
      if (peakOf(curvatures) * reachM > MOST_STRETCH && reach < SAMPLES / 2) continue;
      const curve = (values: Float64Array): PiecewiseCubic => new PiecewiseCubic(alongs, values);
      this.#curves = {
        rangeM: curve(ranges),
        depthM: curve(depths),
        slopeRad: curve(slopes),
        curvaturePerM: curve(curvatures),
        alongM: new PiecewiseCubic(ranges, alongs),
      };
      this.steepestRad = peakOf(slopes);
      this.roundingM = peakOf(depths.map((depthM, i) => depthM - given[i]));
      this.lengthM = alongs[SAMPLES - 1];
      return;
    }
  }

  /** Beyond its ends the seafloor goes straight on. */
  footAt(alongM: number): Foot {
    const curves = this.#curves;
    const beyondM = alongM - clamp(alongM, 0, this.lengthM);
    const slopeRad = curves.slopeRad.value(alongM);
    return {
      rangeM: curves.rangeM.value(alongM) + beyondM * Math.cos(slopeRad),
      depthM: curves.depthM.value(alongM) + beyondM * Math.sin(slopeRad),
      slopeRad,
      curvaturePerM: beyondM ? 0 : curves.curvaturePerM.value(alongM),
    };
  }

  placeOf(rangeM: number, depthM: number): { alongM: number; normalM: number } {
    let alongM = this.steepestRad ? this.#curves.alongM.value(rangeM) : rangeM;
    for (let i = 0; ; i++) {
      const foot = this.footAt(alongM);
      const cos = Math.cos(foot.slopeRad);
      const sin = Math.sin(foot.slopeRad);
      const dx = rangeM - foot.rangeM;
      const dz = depthM - foot.depthM;
      const [missM, normalM] = [dx * cos + dz * sin, dz * cos - dx * sin];
      if (Math.abs(missM) < 1e-7 * this.lengthM || i === 5) return { alongM: alongM + missM, normalM };
      alongM += missM / Math.max(0.5, 1 - foot.curvaturePerM * normalM);
    }
  }
}

export const pointAt = ({ rangeM, depthM, slopeRad }: Foot, normalM: number): [rangeM: number, depthM: number] => [
  rangeM - normalM * Math.sin(slopeRad),
  depthM + normalM * Math.cos(slopeRad),
];
