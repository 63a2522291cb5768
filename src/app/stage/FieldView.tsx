import { lazy, type ReactNode, useEffect, useMemo, useState } from "react";
import { Later } from "../Later.tsx";
import type { Figure } from "../plots/figure.ts";
import { Plot } from "../plots/Plot.tsx";
import { mainKinds } from "../store/catalogue.ts";
import { useOcean } from "../store/derived.ts";
import { currentResult, useField } from "../store/field.ts";
import { useTheirPaths } from "../store/imports.ts";
import { useDragging, useOverlay, useScenario } from "../store/workbench.ts";
import { FieldCanvas } from "./FieldCanvas.tsx";
import { FieldHandles } from "./FieldHandles.tsx";
import { fieldAxes, heatmap, standaloneFigure } from "./field-figure.ts";
import { fieldMargin, useFrame, useWindow } from "./frame.ts";
import { useLayers, useScale } from "./layers.ts";
import { OceanDrawing } from "./OceanDrawing.tsx";
import { overlayTraces, PathOverlay } from "./PathOverlay.tsx";
import { resetZoom, zoomTo } from "./zoom.ts";

const FieldToolbar = lazy(() => import("./FieldToolbar.tsx"));
const FieldAxis = lazy(() => import("./FieldAxis.tsx"));
const Obstacle = lazy(() => import("../status/Obstacle.tsx"));
const TheirRays = lazy(() => import("../files/TheirRays.tsx"));
const WindowBox = lazy(() => import("../window/WindowBox.tsx"));
const RayFan = lazy(() => import("./RayFan.tsx"));

/** The heatmap takes tens of milliseconds to draw, so it waits until the user has paused this long. */
const REST_MS = 350;

/**
 * Three layers: a canvas that always holds the latest field; Plotly's axes, joined at rest by an unseen heatmap of
 * the same field for hovering; and the ocean with its handles.
 */
export function FieldView(): ReactNode {
  const ocean = useOcean();
  const { rangeM, depthM } = useWindow();
  const [ref, frame] = useFrame(fieldMargin, rangeM, depthM);
  const layer = useLayers((layers) => layers.map);
  const computed = useField((state) => state.value?.field);
  const detail = useLayers((layers) => layers.detail);
  const shown = layer?.field ?? detail?.field ?? computed;
  const partial = useField((state) => state.partial?.field);
  const stale = useField((state) => layer?.stale ?? state.stale);
  const finished = useField((state) => currentResult(state) !== undefined);
  const settled = (layer ? !layer.stale : finished) && (!detail || detail.field !== undefined);
  const dragging = useDragging();
  const scale = useScale();
  const theirs = useTheirPaths();
  const withRays = useOverlay("rays");

  const fieldless = useScenario((scenario) => mainKinds(scenario)?.includes("field") === false) && !layer;

  const axes = useMemo(() => fieldAxes(frame), [frame]);
  const wanted = useMemo(() => [shown, axes, scale], [shown, axes, scale]);
  const [rested, setRested] = useState<{ figure: Figure; axes: Figure; wanted: unknown }>();
  const [drawn, setDrawn] = useState<Figure>();
  const field = settled ? shown : undefined;
  useEffect(() => {
    if (!field || dragging || rested?.wanted === wanted) return;
    const timer = setTimeout(
      () => setRested({ figure: { ...axes, data: [heatmap(field, frame, scale)] }, axes, wanted }),
      REST_MS,
    );
    return () => clearTimeout(timer);
  }, [field, dragging, rested, wanted, axes, frame, scale]);
  const atRest = settled && rested?.wanted === wanted && drawn === rested.figure;

  const forExport = (): Figure =>
    standaloneFigure(field && heatmap(field, frame, scale), overlayTraces(frame), frame, ocean);
  return (
    <>
      <Later>
        <FieldToolbar frame={frame} fieldless={fieldless} figure={settled ? forExport : undefined} />
      </Later>
      <div ref={ref} className="view field-view" data-at-rest={atRest || undefined}>
        <div className="frame field-paint" data-fieldless={fieldless || undefined} style={frame.box}>
          <div className="layer" data-stale={stale || undefined}>
            {shown && <FieldCanvas field={shown} {...{ frame, scale }} />}
          </div>
          {partial && !layer && <FieldCanvas field={partial} {...{ frame, scale }} />}
        </div>
        <Plot
          figure={rested?.axes === axes ? rested.figure : axes}
          label={`${scale.title} against range and depth, from ${scale.limits.join(" to ")} ${scale.unit}`}
          onDrawn={setDrawn}
          onZoom={(change) => zoomTo(change, frame.x[1])}
          onDoubleClick={resetZoom}
        />
        <div className="frame" style={frame.box}>
          <OceanDrawing ocean={ocean} frame={frame} />
          <PathOverlay frame={frame} veiled={!fieldless} />
          <Later>{withRays && <RayFan />}</Later>
          <Later>{theirs?.rays && <TheirRays {...theirs} />}</Later>
          <FieldHandles ocean={ocean} frame={frame} />
          <Later>
            <WindowBox ocean={ocean} frame={frame} />
          </Later>
          {layer && <span className="field-label">{layer.name}</span>}
        </div>
        <Later>
          <FieldAxis frame={frame} />
          <Obstacle />
        </Later>
      </div>
    </>
  );
}
