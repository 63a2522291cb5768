import { clamp } from "../../numerics/approximation/interpolation.ts";
import { rangeUnit } from "../plots/figure.ts";
import { currentScenario, setView, useScenario } from "../store/workbench.ts";
import { type Frame, fullExtent, type Interval } from "./frame.ts";

export const useZoomed = (): boolean => useScenario(({ view }) => Boolean(view.rangeZoomM ?? view.depthZoomM));

export const resetZoom = (): void => setView({ rangeZoomM: undefined, depthZoomM: undefined });

/** Scales the window about the probe, keeping it inside the ocean. */
export function zoomBy(factor: number, frame: Frame): void {
  const scenario = currentScenario();
  const full = fullExtent(scenario);
  const [probe] = scenario.receivers.probes;
  const scale = (
    [low, high]: Interval,
    [least, most]: Interval,
    centre = (low + high) / 2,
  ): [number, number] | undefined => {
    const span = (high - low) * factor;
    const start = clamp(centre - span / 2, least, most - span);
    return span >= most - least ? undefined : [start, start + span];
  };
  setView({
    rangeZoomM: scale(frame.x, full.rangeM, probe?.rangeM),
    depthZoomM: scale(frame.y, full.depthM, probe?.depthM),
  });
}

/** Takes over the box that was dragged on a Plotly map whose range axis ended at `farthestM`. */
export function zoomTo(change: Record<string, unknown>, farthestM: number): void {
  const interval = (name: string, factor: number): [number, number] | undefined => {
    const ends = [0, 1].map((end) => Number(change[`${name}.range[${end}]`]) * factor);
    return ends.some(Number.isNaN) ? undefined : [Math.min(...ends), Math.max(...ends)];
  };
  const rangeZoomM = interval("xaxis", 1 / rangeUnit(farthestM).perM);
  const depthZoomM = interval("yaxis", 1);
  if (rangeZoomM || depthZoomM) setView({ ...(rangeZoomM && { rangeZoomM }), ...(depthZoomM && { depthZoomM }) });
}
