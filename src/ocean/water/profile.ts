import {
  clamp,
  linesThrough,
  linspace,
  monotoneSpline,
  PiecewiseCubic,
  pchip,
  spline,
} from "../../numerics/approximation/interpolation.ts";
import { ascending } from "../../numerics/arrays.ts";
import type { Profile, Scenario } from "../scenario.ts";
import { francoisGarrison } from "./absorption.ts";
import { salinityOf, temperatureOf } from "./temperature.ts";

export type DepthInterpolation = Scenario["water"]["depthInterpolation"];

/** The interpolations that are not straight in c or in 1/c². */
export const CURVES: Readonly<Partial<Record<DepthInterpolation, typeof spline>>> = {
  spline,
  pchip,
  "monotone-spline": monotoneSpline,
};

/** Besides a profile's own, crowded towards the surface; straight lines between them err by under 1 %. */
const ABSORPTION_DEPTHS = 16;
/** A speed that no sea water has is given the absorption of the nearest that exists. */
const COLDEST_C = -2;
const WARMEST_C = 35;

/** One sound-speed profile at every depth: constant above its first point, a straight line below its last. */
export class ProfileCurve {
  readonly depthsM: Float64Array;
  /** Of c, or of 1/c² when that is what is linear. */
  readonly #curve: PiecewiseCubic;
  readonly #attenuation: PiecewiseCubic | undefined;
  readonly #points: Profile["points"];
  #absorptionMade: PiecewiseCubic | undefined;
  #makeAbsorption: (() => PiecewiseCubic) | undefined;
  readonly #inverseSquare: boolean;
  readonly #gradientBelow: number;
  readonly #lastDepthM: number;

  constructor({ points, gradientBelowPerS = 0 }: Profile, interpolation: DepthInterpolation, slopes?: Float64Array) {
    this.#inverseSquare = interpolation === "inverse-square";
    const depths = points.map((point) => point.depthM);
    const values = points.map(({ speedMps }) => (this.#inverseSquare ? 1 / speedMps ** 2 : speedMps));
    this.#curve =
      (slopes ? undefined : CURVES[interpolation]?.(depths, values)) ?? new PiecewiseCubic(depths, values, slopes);
    const attenuations = points.map((point) => point.attenuationDbPerWavelength ?? 0);
    this.#attenuation = attenuations.some(Boolean) ? new PiecewiseCubic(depths, attenuations) : undefined;
    this.#points = points;
    this.depthsM = this.#curve.knots;
    this.#gradientBelow = gradientBelowPerS;
    this.#lastDepthM = depths[depths.length - 1];
  }

  speed(depthM: number): number {
    const value = this.#curve.value(depthM);
    const speed = this.#inverseSquare ? 1 / Math.sqrt(value) : value;
    return depthM > this.#lastDepthM ? speed + this.#gradientBelow * (depthM - this.#lastDepthM) : speed;
  }

  /** dc/dz, 1/s; at a point of the profile, the value just below it. */
  gradient(depthM: number): number {
    if (depthM >= this.#lastDepthM) return this.#gradientBelow;
    const slope = this.#curve.derivative(depthM);
    return this.#inverseSquare ? -0.5 * this.speed(depthM) ** 3 * slope : slope;
  }

  /** The points' own attenuation, linear between them, with any absorption down the column; dB per wavelength. */
  attenuation(depthM: number): number {
    return (this.#attenuation?.value(depthM) ?? 0) + (this.#absorption?.value(depthM) ?? 0);
  }

  /** The depths between which both the speed and the attenuation are smooth. */
  get knotsM(): Float64Array {
    return this.#absorption?.knots ?? this.depthsM;
  }

  /** Adds Francois and Garrison's absorption, for the water that is at each depth down to `deepestM`. */
  absorbDownTheColumn(frequencyHz: number, ph: number, deepestM: number): void {
    this.#makeAbsorption = () => this.#absorptionDownTo(deepestM, frequencyHz, ph);
  }

  /** Made when first wanted, since it takes longer than all else in a profile. */
  get #absorption(): PiecewiseCubic | undefined {
    this.#absorptionMade ??= this.#makeAbsorption?.();
    return this.#absorptionMade;
  }

  #absorptionDownTo(deepestM: number, frequencyHz: number, ph: number): PiecewiseCubic {
    const salinity = linesThrough(this.#points, "depthM", salinityOf);
    const even = linspace(0, deepestM, ABSORPTION_DEPTHS).map((z) => (z * z) / deepestM);
    const depthsM = ascending([...this.depthsM, ...even.map(Math.round)]);
    const values = depthsM.map((depthM) => {
      const water = { depthM, speedMps: this.speed(depthM), salinityPsu: salinity.value(depthM) };
      const temperatureC = clamp(temperatureOf(water), COLDEST_C, WARMEST_C);
      return (
        (francoisGarrison(frequencyHz / 1000, { ...water, temperatureC, ph }) * water.speedMps) / (1000 * frequencyHz)
      );
    });
    return new PiecewiseCubic(depthsM, values);
  }
}
