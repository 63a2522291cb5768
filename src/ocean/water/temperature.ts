/** The temperature that gives a profile's speed, by Chen and Millero's equation, at the point's salinity. */
import type { Profile } from "../scenario.ts";
import { chenMillero, pressureFromDepth } from "./seawater.ts";

type Water = Profile["points"][number];

export const USUAL_SALINITY_PSU = 35;
/** Where gravity has its mean value. Elsewhere the speed at 5000 m differs by at most 0.25 m/s. */
export const MEAN_LATITUDE_DEG = 45;
/** The speed rises with temperature throughout, so it can be inverted; sea water itself spans less. */
const SEARCHED_C = [-40, 45];

export const salinityOf = (point: Water): number => point.salinityPsu ?? USUAL_SALINITY_PSU;

export function temperatureOf(point: Water): number {
  const pressureDbar = pressureFromDepth(point.depthM, MEAN_LATITUDE_DEG);
  const excess = (temperatureC: number): number =>
    chenMillero(temperatureC, salinityOf(point), pressureDbar) - point.speedMps;
  let temperatureC = 10;
  for (let pass = 0, step = 1; pass < 20 && Math.abs(step) > 1e-6; pass++) {
    const here = excess(temperatureC);
    step = (1e-3 * here) / (excess(temperatureC + 1e-3) - here);
    temperatureC = Math.min(SEARCHED_C[1], Math.max(SEARCHED_C[0], temperatureC - step));
  }
  return temperatureC;
}
