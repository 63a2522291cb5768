import { ActionIcon } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { geoGraticule10, geoPath } from "d3-geo";
import { Minus, Plus } from "lucide-react";
import { type PointerEvent, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { feature } from "topojson-client";
import topology from "world-atlas/land-110m.json" with { type: "json" };
import { formatDistance, rounded } from "../../ocean/quantities.ts";
import type { Place } from "../../ocean/scenario.ts";
import { type Camera, Lens, zoomed } from "./camera.ts";
import { type Look, shade } from "./shading.ts";
import "./world.css";

type Topology = Parameters<typeof feature>[0];
const LAND = feature(topology as unknown as Topology, (topology as unknown as Topology).objects.land);
/** Closer than this, the coarse coastline would stray from the atlas's own. */
const COAST_ABOVE_M = 4e6;
const ROUGH_CELL_PX = 6;
const CELL_PX = 2;
const REST_MS = 120;
const CLICK_PX = 4;
const ZOOM_STEP = 2;
const BAR_PX = 70;

function Shaded({ lens, tint, seafloor, deepestM }: { lens: Lens } & Look): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [isMissing, setMissing] = useState(false);
  useEffect(() => {
    let isCurrent = true;
    const paint = (cellPx: number): Set<Promise<unknown>> => {
      const image = new ImageData(Math.ceil(lens.width / cellPx), Math.ceil(lens.height / cellPx));
      const pending = shade(image, lens, cellPx, { tint, seafloor, deepestM });
      if (!canvas.current) return pending;
      Object.assign(canvas.current, { width: image.width, height: image.height });
      Object.assign(canvas.current.style, { width: `${image.width * cellPx}px`, height: `${image.height * cellPx}px` });
      canvas.current.getContext("2d")?.putImageData(image, 0, 0);
      return pending;
    };
    const finish = async (pending: Set<Promise<unknown>>): Promise<void> => {
      await Promise.allSettled(pending);
      const outcomes = isCurrent ? await Promise.allSettled(paint(CELL_PX)) : [];
      if (isCurrent && outcomes.length) setMissing(paint(CELL_PX).size > 0 && outcomes.some((it) => "reason" in it));
      else if (isCurrent) setMissing(false);
    };
    const pending = paint(ROUGH_CELL_PX);
    const timer = setTimeout(() => void finish(pending), REST_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [lens, tint, seafloor, deepestM]);
  return (
    <>
      <canvas ref={canvas} />
      {isMissing && <p className="globe-note globe-missing">Part of the atlas has not been kept for offline use.</p>}
    </>
  );
}

interface GlobeProps extends Look {
  readonly camera: Camera;
  readonly onCamera: (camera: Camera) => void;
  readonly onPick?: (place: Place) => void;
  readonly legend: ReactNode;
  /** What lies over the map. */
  readonly children: (lens: Lens) => ReactNode;
}

/** The world, to be dragged, pinched and scrolled. */
export function Globe({ camera, onCamera, onPick, legend, children, ...look }: GlobeProps): ReactNode {
  const { ref, width, height } = useElementSize<HTMLDivElement>();
  const lens = useMemo(() => (width && height ? new Lens(camera, width, height) : undefined), [camera, width, height]);
  const outlines = useMemo(() => {
    const path = lens && lens.camera.spanM > COAST_ABOVE_M ? geoPath(lens.projection) : undefined;
    return path && { sphere: path({ type: "Sphere" }), land: path(LAND), grid: path(geoGraticule10()) };
  }, [lens]);
  const touches = useRef(new Map<number, [number, number]>());
  const travelledPx = useRef(0);
  const surface = useRef<SVGSVGElement>(null);

  useEffect(() => {
    const element = lens && surface.current;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      onCamera(zoomed(camera, Math.exp(-Math.max(-200, Math.min(200, event.deltaY)) / 300)));
    };
    element?.addEventListener("wheel", onWheel, { passive: false });
    return () => element?.removeEventListener("wheel", onWheel);
  }, [lens, camera, onCamera]);

  const onPointerDown = ({ pointerId, clientX, clientY, currentTarget }: PointerEvent): void => {
    currentTarget.setPointerCapture(pointerId);
    travelledPx.current = touches.current.size ? Infinity : 0;
    touches.current.set(pointerId, [clientX, clientY]);
  };
  const onPointerMove = ({ pointerId, clientX, clientY }: PointerEvent): void => {
    const from = touches.current.get(pointerId);
    if (!from || !lens) return;
    touches.current.set(pointerId, [clientX, clientY]);
    travelledPx.current += Math.hypot(clientX - from[0], clientY - from[1]);
    const other = [...touches.current].find(([id]) => id !== pointerId)?.[1];
    const gapTo = ([x, y]: readonly number[]): number => (other ? Math.hypot(x - other[0], y - other[1]) || 1 : 1);
    if (other) onCamera(zoomed(camera, gapTo([clientX, clientY]) / gapTo(from)));
    else if (travelledPx.current > CLICK_PX) onCamera(lens.panned(clientX - from[0], clientY - from[1]));
  };
  const onPointerUp = ({ pointerId, type, clientX, clientY, currentTarget }: PointerEvent): void => {
    const wasDown = touches.current.delete(pointerId);
    const { left, top } = currentTarget.getBoundingClientRect();
    const place = lens?.placeAt(clientX - left, clientY - top);
    if (wasDown && place && type === "pointerup" && travelledPx.current <= CLICK_PX) onPick?.(place);
  };

  const metresPerPx = camera.spanM / Math.min(width, height);
  const barM = rounded(BAR_PX * metresPerPx, 1);
  return (
    <div ref={ref} className="globe">
      {lens && (
        <>
          <svg aria-hidden>
            <path className="globe-sea" d={outlines?.sphere ?? ""} />
            <path className="globe-land" d={outlines?.land ?? ""} />
          </svg>
          <Shaded lens={lens} {...look} />
          <svg
            ref={surface}
            className="globe-surface"
            role="img"
            aria-label="Map of the sea"
            {...{ onPointerDown, onPointerMove, onPointerUp }}
            onPointerCancel={onPointerUp}
          >
            <path className="globe-grid" d={outlines?.grid ?? ""} />
          </svg>
          {children(lens)}
          <div className="globe-zoom">
            <ActionIcon variant="default" aria-label="Zoom in" onClick={() => onCamera(zoomed(camera, ZOOM_STEP))}>
              <Plus size={16} />
            </ActionIcon>
            <ActionIcon variant="default" aria-label="Zoom out" onClick={() => onCamera(zoomed(camera, 1 / ZOOM_STEP))}>
              <Minus size={16} />
            </ActionIcon>
          </div>
          <div className="globe-note globe-legend">
            <span className="globe-bar" style={{ width: barM / metresPerPx }}>
              {formatDistance(barM)}
            </span>
            {legend}
          </div>
        </>
      )}
    </div>
  );
}

export function Ramp({ from, to, colours }: { from: string; to: string; colours: string }): ReactNode {
  return (
    <span className="globe-ramp">
      {from} <i style={{ background: `linear-gradient(to right, ${colours})` }} /> {to}
    </span>
  );
}
