import { useElementSize } from "@mantine/hooks";
import { type CSSProperties, type RefCallback, useMemo } from "react";
import { axisEndM } from "../../ocean/receivers.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { useOcean, useSettled } from "../store/derived.ts";
import { useLargeType } from "../store/display.ts";
import { useScenario } from "../store/workbench.ts";
import { useLayers } from "./layers.ts";

export type Interval = readonly [number, number];

export interface Margin {
  readonly l: number;
  readonly r: number;
  readonly t: number;
  readonly b: number;
}

/** The plotting area inside a figure's margins: maps data to pixels from its top left corner, and back. */
export class Frame {
  readonly margin: Margin;
  readonly width: number;
  readonly height: number;
  readonly x: Interval;
  /** Top, then bottom. */
  readonly y: Interval;

  constructor(outerWidth: number, outerHeight: number, margin: Margin, x: Interval, y: Interval) {
    this.margin = margin;
    this.width = Math.max(1, outerWidth - margin.l - margin.r);
    this.height = Math.max(1, outerHeight - margin.t - margin.b);
    this.x = x;
    this.y = y;
  }

  readonly left = (x: number): number => ((x - this.x[0]) / (this.x[1] - this.x[0])) * this.width;
  readonly top = (y: number): number => ((y - this.y[0]) / (this.y[1] - this.y[0])) * this.height;
  readonly xAt = (left: number): number => this.x[0] + (left / this.width) * (this.x[1] - this.x[0]);
  readonly yAt = (top: number): number => this.y[0] + (top / this.height) * (this.y[1] - this.y[0]);

  /** The depth axis as Plotly takes it, bottom first. */
  get downward(): [number, number] {
    return [this.y[1], this.y[0]];
  }

  get box(): CSSProperties {
    return { left: this.margin.l, top: this.margin.t, width: this.width, height: this.height };
  }

  contains(x: number, y: number): boolean {
    const left = this.left(x);
    const top = this.top(y);
    return left > -1 && left < this.width + 1 && top > -1 && top < this.height + 1;
  }

  /** An SVG path through points given in data units. */
  path(xs: ArrayLike<number>, ys: ArrayLike<number>): string {
    return Array.from(xs, (x, i) => `${i ? "L" : "M"}${this.left(x).toFixed(1)} ${this.top(ys[i]).toFixed(1)}`).join(
      "",
    );
  }
}

/** A frame that fills the element given the ref. `marginOf` must be stable. */
export function useFrame(
  marginOf: (large: boolean) => Margin,
  [x0, x1]: Interval,
  [y0, y1]: Interval,
): [RefCallback<HTMLElement>, Frame] {
  const { ref, width, height } = useElementSize();
  const large = useLargeType();
  const frame = useMemo(
    () => new Frame(width, height, marginOf(large), [x0, x1], [y0, y1]),
    [width, height, marginOf, large, x0, x1, y0, y1],
  );
  return [ref, frame];
}

// The profile and the field share their top and bottom margins, and so their depth axis.
export const fieldMargin = (large: boolean): Margin => ({ l: 14, r: 16, t: 18, b: large ? 60 : 46 });
export const profileMargin = (large: boolean): Margin => ({ ...fieldMargin(large), l: large ? 74 : 59, r: 4 });

/** Everything there is to see: the receivers, the source, the surface and the seafloor beneath them. */
export function fullExtent({ receivers, bathymetry, surface, source }: Scenario): {
  rangeM: Interval;
  depthM: Interval;
} {
  const farthestM = Math.max(axisEndM(receivers.ranges), 1);
  const inView = bathymetry.points.filter((_, i, all) => i === 0 || all[i - 1].rangeM < farthestM);
  const deepestM = inView.reduce((most, point) => Math.max(most, point.depthM), 1);
  const highestM = surface.elevation.reduce((most, point) => Math.max(most, point.elevationM), 0);
  const bottomM = Math.max(axisEndM(receivers.depths), source.depthM);
  return {
    rangeM: [0, farthestM],
    depthM: [
      surface.elevation.length ? -highestM - 0.06 * deepestM : 0,
      bottomM > deepestM ? bottomM : 1.05 * deepestM,
    ],
  };
}

const usable = (zoom: Interval | undefined): Interval | undefined => (zoom && zoom[1] > zoom[0] ? zoom : undefined);

/** The part of the ocean on show. */
export function useWindow(): { rangeM: Interval; depthM: Interval } {
  const full = useSettled(fullExtent(useOcean().scenario));
  const { rangeZoomM, depthZoomM } = useScenario((scenario) => scenario.view);
  const followed = useLayers(({ windowM }) => windowM);
  return { rangeM: followed ?? usable(rangeZoomM) ?? full.rangeM, depthM: usable(depthZoomM) ?? full.depthM };
}

/** Rounded to the power of ten just below one pixel, so that dragging gives tidy numbers. */
export function snap(value: number, [low, high]: Interval, pixels: number): number {
  const step = 10 ** Math.floor(Math.log10(Math.abs(high - low) / pixels));
  return Number((Math.round(value / step) * step).toPrecision(12));
}
