import type { Data } from "plotly.js";
import { lossColours } from "../../formats/colours.ts";
import { type Numbers, plain } from "./figure.ts";

export interface MapScale {
  readonly title: string;
  readonly unit: string;
  /** The values at the bright and the dark end of the colours, in either order of size. */
  readonly limits: readonly [number, number];
  readonly colours?: string;
}

/** A heatmap's colours, limits and colour bar. */
export const colouring = ({ title, unit, limits, colours }: MapScale): object => ({
  zmin: Math.min(...limits),
  zmax: Math.max(...limits),
  reversescale: limits[0] > limits[1],
  colorscale: lossColours(colours, 33).map((colour, i) => [i / 32, colour]),
  colorbar: { title: { text: plain(`${title} (${unit})`), side: "right" }, thickness: 12, xpad: 14, outlinewidth: 0 },
});

/** `rows` holds a row for each of `y`. */
export const map = (x: Numbers, y: Numbers, rows: readonly Numbers[], scale: MapScale, more: object = {}): Data =>
  ({
    type: "heatmap",
    x,
    y,
    z: rows.map((row) => Array.from(row)),
    hovertemplate: `<b>%{z:.4~g} ${plain(scale.unit)}</b> at %{x:.4~g}, %{y:.4~g}<extra></extra>`,
    hoverongaps: false,
    ...colouring(scale),
    ...more,
  }) as Data;
