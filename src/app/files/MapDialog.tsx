import { Button, Modal } from "@mantine/core";
import type { Data } from "plotly.js";
import { type PointerEvent, type ReactNode, useMemo, useState } from "react";
import type { BathymetryGrid, MapPoint } from "../../formats/opened.ts";
import { cutTransect, transectText } from "../../formats/transect.ts";
import { messageOf } from "../../ocean/errors.ts";
import { rounded } from "../../ocean/quantities.ts";
import { axis, type Figure } from "../plots/figure.ts";
import { Plot } from "../plots/Plot.tsx";
import { dataAt, pixelOf, trackPointer } from "../stage/drag.ts";
import { type Frame, type Interval, type Margin, useFrame } from "../stage/frame.ts";
import { Handle } from "../stage/Handle.tsx";
import { cellsOf } from "../stage/raster.ts";
import { currentScenario } from "../store/workbench.ts";
import { seafloorFigure } from "./figures.ts";
import { answer, closeImport } from "./importing.ts";

const MOST_CELLS = 500;
const margin = (): Margin => ({ l: 64, r: 84, t: 12, b: 44 });
const extent = (values: Float64Array): Interval => [values[0], values[values.length - 1]];

function mapFigure({ x, y, elevationM }: BathymetryGrid, frame: Frame): Figure {
  const [columns, rows] = [x, y].map((values) => cellsOf(values, extent(values), MOST_CELLS));
  const z = Array.from(rows.indices, (row) =>
    Array.from(columns.indices, (column) => Math.max(0, -elevationM[row * x.length + column])),
  );
  const hasLand = z.some((row) => row.includes(0));
  const shallows = hasLand
    ? [
        [0, "#c9b688"],
        [1e-6, "#d5f0f7"],
      ]
    : [[0, "#d5f0f7"]];
  const map = {
    type: "heatmap",
    z,
    x0: columns.firstM,
    dx: columns.stepM,
    y0: rows.firstM,
    dy: rows.stepM,
    colorscale: [...shallows, [0.5, "#3b8fc0"], [1, "#0a2a52"]],
    colorbar: { title: { text: "Depth (m)", side: "right" }, thickness: 12, outlinewidth: 0 },
  } as Data;
  const xaxis = axis("East", "m", { range: [...frame.x] });
  return {
    data: [map],
    layout: {
      margin: { ...frame.margin, autoexpand: false },
      xaxis,
      yaxis: axis("North", "m", { range: frame.downward }),
    },
  };
}

function sectionAlong(map: BathymetryGrid, corners: readonly MapPoint[]): Figure | string {
  try {
    return seafloorFigure(cutTransect(map, corners, currentScenario()).scenario.bathymetry.points);
  } catch (error) {
    return messageOf(error);
  }
}

function TransectEditor({ map, suggested }: { map: BathymetryGrid; suggested: readonly MapPoint[] }): ReactNode {
  const [corners, setCorners] = useState(suggested);
  const [south, north] = extent(map.y);
  const [ref, frame] = useFrame(margin, extent(map.x), [north, south]);
  const figure = useMemo(() => mapFigure(map, frame), [map, frame]);
  const section = useMemo(() => sectionAlong(map, corners), [map, corners]);
  const draw = (event: PointerEvent<SVGSVGElement>): void => {
    const pixel = pixelOf(event);
    const [x, y] = dataAt(frame, ...pixel);
    trackPointer(event, frame, pixel, (toX, toY) =>
      setCorners([
        { x, y },
        { x: toX, y: toY },
      ]),
    );
  };
  return (
    <div className="stack">
      <p className="hint">Drag across the map to draw the track, or move its ends. The source is at the orange end.</p>
      <div ref={ref} className="view map">
        <Plot figure={figure} label="Map of the seafloor's depth" />
        <div className="frame" style={frame.box}>
          <svg className="drawing map-surface" aria-hidden onPointerDown={draw}>
            <path
              d={frame.path(
                corners.map(({ x }) => x),
                corners.map(({ y }) => y),
              )}
            />
          </svg>
          {[...corners.entries()].map(([i, { x, y }]) => (
            <Handle
              key={i}
              {...{ frame, x, y }}
              kind={i ? "probe" : "source"}
              name={i ? "End of the track" : "Start of the track"}
              readout={`${rounded(y)}, ${rounded(x)} m north, east`}
              onMove={(toX, toY) => setCorners(corners.with(i, { x: toX, y: toY }))}
            />
          ))}
        </div>
      </div>
      <div className="view map-section">
        {typeof section === "string" ? (
          <p role="alert" className="empty">
            {section}
          </p>
        ) : (
          <Plot figure={section} label="Depth along the track" />
        )}
      </div>
      <div className="dialog-buttons">
        <Button disabled={typeof section === "string"} onClick={() => answer("transect", transectText(corners))}>
          Use this transect
        </Button>
      </div>
    </div>
  );
}

/** A grid that has no place on the Earth, and so none on the world map, for drawing its transect. */
export default function MapDialog(props: { map: BathymetryGrid; suggested: readonly MapPoint[] }): ReactNode {
  return (
    <Modal
      opened
      onClose={closeImport}
      title="Draw the transect"
      size="xl"
      closeButtonProps={{ "aria-label": "Cancel" }}
    >
      <TransectEditor {...props} />
    </Modal>
  );
}
