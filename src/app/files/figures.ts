/** The small plots of the import's dialogs. */
import type { Position } from "../../ocean/scenario.ts";
import { axis, type Figure, line, type Numbers } from "../plots/figure.ts";

const DEPTH = axis("Depth", "m", { autorange: "reversed" });
const FEW_POINTS = 60;

const marked = (count: number): object => (count <= FEW_POINTS ? { mode: "lines+markers" } : {});

export const profileFigure = (depthsM: Numbers, speedsMps: Numbers): Figure => ({
  data: [line(speedsMps, depthsM, "Sound speed", marked(depthsM.length))],
  layout: { xaxis: axis("Sound speed", "m/s"), yaxis: { ...DEPTH } },
});

export function seafloorFigure(points: readonly Position[]): Figure {
  const rangesKm = points.map(({ rangeM }) => rangeM / 1000);
  const depthsM = points.map(({ depthM }) => depthM);
  return { data: [line(rangesKm, depthsM, "Seafloor")], layout: { xaxis: axis("Range", "km"), yaxis: { ...DEPTH } } };
}
