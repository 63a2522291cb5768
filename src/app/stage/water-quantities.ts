/**
 * A profile's points as sound speed, temperature or salinity. The speed is what is stored and computed with; the
 * temperature is the one that gives it, by Chen and Millero's equation, at the point's salinity.
 */
import { rounded } from "../../ocean/quantities.ts";
import type { Profile, Scenario } from "../../ocean/scenario.ts";
import { chenMillero, pressureFromDepth } from "../../ocean/water/seawater.ts";
import { MEAN_LATITUDE_DEG, salinityOf, temperatureOf } from "../../ocean/water/temperature.ts";

export type Point = Profile["points"][number];

export const SEA_WATER_C = [-3, 40] as const;

const ofWater = (point: Point, temperatureC: number): Point => ({
  ...point,
  speedMps: rounded(
    chenMillero(temperatureC, salinityOf(point), pressureFromDepth(point.depthM, MEAN_LATITUDE_DEG)),
    7,
  ),
});

export interface WaterQuantity {
  readonly name: string;
  readonly shortName: string;
  readonly unit: string;
  /** Room to drag on each side of the values on show, and the step to which the axis is rounded. */
  readonly padding: number;
  readonly step: number;
  of(point: Point): number;
  /** The point at this depth with this value. A new temperature keeps the salinity, and the reverse. */
  with(point: Point, depthM: number, value: number): Point;
}

/** By the name under which a link stores the choice. */
export const WATER_QUANTITIES = {
  speed: {
    name: "Sound speed",
    shortName: "Speed",
    unit: "m/s",
    padding: 15,
    step: 5,
    of: ({ speedMps }) => speedMps,
    with: (point, depthM, speedMps) => ({ ...point, depthM, speedMps: rounded(speedMps, 7) }),
  },
  temperature: {
    name: "Temperature",
    shortName: "Temp.",
    unit: "°C",
    padding: 4,
    step: 1,
    of: (point) => Math.round(1000 * temperatureOf(point)) / 1000,
    with: (point, depthM, temperatureC) => ofWater({ ...point, depthM }, temperatureC),
  },
  salinity: {
    name: "Salinity",
    shortName: "Salinity",
    unit: "psu",
    padding: 4,
    step: 1,
    of: salinityOf,
    with: (point, depthM, salinityPsu) =>
      ofWater({ ...point, depthM, salinityPsu: rounded(Math.max(0, salinityPsu), 5) }, temperatureOf(point)),
  },
} satisfies Record<string, WaterQuantity>;

export type WaterQuantityId = keyof typeof WATER_QUANTITIES;

export const waterQuantityOf = ({ view }: Scenario): WaterQuantityId =>
  (Object.keys(WATER_QUANTITIES) as WaterQuantityId[]).find((id) => id === view.panes?.profile) ?? "speed";
