import { useWindowEvent } from "@mantine/hooks";
import { type CSSProperties, type PointerEvent, type ReactNode, useState } from "react";
import { clamp } from "../../numerics/approximation/interpolation.ts";
import type { Ocean } from "../../ocean/ocean.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import { axisEndM } from "../../ocean/receivers.ts";
import { isDeep, type Window } from "../../solvers/core/steep-slopes.ts";
import { dataAt, pixelOf } from "../stage/drag.ts";
import type { Frame } from "../stage/frame.ts";
import { Handle } from "../stage/Handle.tsx";
import { useLayers } from "../stage/layers.ts";
import { useCatalogue } from "../store/catalogue.ts";
import { useLocked } from "../store/derived.ts";
import { setPane, setView } from "../store/workbench.ts";
import { setWindow, spansDepth, useDrawing, windowIn, windowSolver } from "./window.ts";

/** A range and a depth. */
type Corner = readonly [number, number];

interface Props {
  readonly ocean: Ocean;
  readonly frame: Frame;
}

/** A narrower drag is a slip, and a narrower window cannot be taken hold of. */
const NARROWEST_PX = 3;

/** The window between two corners. It has a top or a bottom only in deep water, and away from the field's own. */
function windowBetween({ ocean, frame }: Props, [x0, y0]: Corner, [x1, y1]: Corner): Window {
  const ranges = { windowFromM: Math.min(x0, x1), windowToM: Math.max(x0, x1) };
  if (!spansDepth(windowSolver(ocean.scenario))) return ranges;
  const deepestM = Math.max(ocean.seafloor.value(x0), ocean.seafloor.value(x1));
  const spans = isDeep(ocean.scenario, deepestM) && Math.abs(frame.top(y1) - frame.top(y0)) > NARROWEST_PX;
  const topM = Math.min(y0, y1);
  const bottomM = Math.max(y0, y1);
  return {
    ...ranges,
    windowTopM: spans && topM > Math.max(0, frame.y[0]) ? topM : undefined,
    windowBottomM: spans && bottomM < Math.min(deepestM, frame.y[1]) ? Math.max(0, bottomM) : undefined,
  };
}

function boxOf(frame: Frame, [x0, y0]: Corner, [x1, y1]: Corner): CSSProperties {
  const [left, right] = [x0, x1].map((x) => clamp(frame.left(x), 0, frame.width)).sort((a, b) => a - b);
  const [top, bottom] = [y0, y1].map((y) => clamp(frame.top(y), 0, frame.height)).sort((a, b) => a - b);
  return { left, top, width: right - left, height: bottom - top, display: right > left ? undefined : "none" };
}

/** Covers the field until one drag has drawn the window. */
function Drawing(props: Props): ReactNode {
  const { frame } = props;
  const [corners, setCorners] = useState<readonly [Corner, Corner]>();
  const stop = (): void => useDrawing.setState(false, true);
  useWindowEvent("keydown", ({ key }) => key === "Escape" && stop());
  const cornerAt = (event: PointerEvent): Corner => dataAt(frame, ...pixelOf(event));
  return (
    <div
      className="window-drawing"
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        setCorners([cornerAt(event), cornerAt(event)]);
      }}
      onPointerMove={(event) => corners && setCorners([corners[0], cornerAt(event)])}
      onPointerUp={() => {
        stop();
        if (corners && Math.abs(frame.left(corners[1][0]) - frame.left(corners[0][0])) >= NARROWEST_PX)
          setWindow(windowBetween(props, ...corners));
      }}
      onPointerCancel={stop}
    >
      {corners ? (
        <div className="window-box" style={boxOf(frame, ...corners)} />
      ) : (
        <span className="field-label">Drag a box round the part to solve both ways</span>
      )}
    </div>
  );
}

function ReturningButton(): ReactNode {
  const shown = useLayers(({ map }) => map?.name === "Returning");
  const toggle = (): void => {
    setPane("curves", shown ? "Whole field" : "Returning");
    setView({ tab: "curves" });
  };
  return (
    <button type="button" className="window-returning" onClick={toggle}>
      {shown ? "Show the whole field" : "Show what returns"}
    </button>
  );
}

/** The window on the field, with a handle at two corners. */
export default function WindowBox(props: Props): ReactNode {
  const { ocean, frame } = props;
  const locked = useLocked("solver");
  const drawing = useDrawing();
  useCatalogue();
  const window = windowIn(ocean.scenario);
  if (drawing) return <Drawing {...props} />;
  if (!window) return null;
  const { windowFromM = 0, windowToM = axisEndM(ocean.scenario.receivers.ranges), windowTopM, windowBottomM } = window;
  const start: Corner = [windowFromM, windowTopM ?? frame.y[0]];
  const end: Corner = [windowToM, windowBottomM ?? frame.y[1]];
  const moveTo = (first: Corner, last: Corner): void => {
    if (last[0] > first[0] && last[1] > first[1]) setWindow(windowBetween(props, first, last));
  };
  const handle = (
    name: string,
    [x, y]: Corner,
    depthM: number | undefined,
    onMove: (x: number, y: number) => void,
  ): ReactNode => (
    <Handle
      {...{ frame, name, locked, x, onMove }}
      kind="window"
      y={clamp(y, frame.y[0], frame.y[1])}
      readout={formatDistance(x) + (depthM === undefined ? "" : `, ${formatDistance(depthM)} deep`)}
    />
  );
  return (
    <>
      <div className="window-box" style={boxOf(frame, start, end)} />
      {handle("Window start", start, windowTopM, (x, y) => moveTo([x, y], end))}
      {handle("Window end", end, windowBottomM, (x, y) => moveTo(start, [x, y]))}
      <ReturningButton />
    </>
  );
}
