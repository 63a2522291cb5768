import { useComputedColorScheme } from "@mantine/core";
import { useElementSize, useMediaQuery } from "@mantine/hooks";
import type { PlotlyHTMLElement, PlotMouseEvent } from "plotly.js";
import { memo, type ReactNode, type RefObject, useEffect, useReducer, useRef, useState } from "react";
import { useLargeType } from "../store/display.ts";
import { useFirstFieldShown } from "../store/field.ts";
import { useDragging, useWorkbench } from "../store/workbench.ts";
import { type Figure, fitted, themed } from "./figure.ts";
import { useLatest } from "./latest.ts";
import { summarise } from "./summary.ts";

type Library = typeof import("./plotly.ts").Plotly;

/** While something is dragged, plots redraw this seldom and leave the frames to the field. */
const DRAG_REDRAW_MS = 500;
const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false, doubleClick: "reset" } as const;
const WITHOUT_AXES = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } } as const;

interface PlotProps {
  /** Redrawn when its identity changes. */
  readonly figure: Figure;
  /** What the plot shows, for those who cannot see it. */
  readonly label: string;
  readonly onDrawn?: (figure: Figure) => void;
  readonly onZoom?: (change: Record<string, unknown>) => void;
  readonly onPick?: (point: PlotMouseEvent["points"][number]) => void;
  readonly onDoubleClick?: () => void;
}

const isOfLinesOnFixedAxes = ({ data, layout }: Figure): boolean =>
  data.every(({ type }) => type === "scatter") && !!layout.xaxis?.range && !!layout.yaxis?.range;

function useLibrary(): Library | undefined {
  const [library, setLibrary] = useState<Library>();
  const wanted = useFirstFieldShown();
  useEffect(() => {
    if (wanted) void import("./plotly.ts").then(({ Plotly }) => setLibrary(() => Plotly));
  }, [wanted]);
  return library;
}

/** The figure, a little late while something is dragged. */
function useUnhurried(figure: Figure): Figure {
  const dragging = useDragging();
  const shown = useRef(figure);
  const latest = useLatest(figure);
  const [, tick] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    if (!dragging) return;
    const timer = setInterval(() => {
      shown.current = latest.current;
      tick();
    }, DRAG_REDRAW_MS);
    return () => clearInterval(timer);
  }, [dragging, latest]);
  if (!dragging) shown.current = figure;
  return shown.current;
}

/** A Plotly figure that fills its positioned parent. */
export function Plot(props: PlotProps): ReactNode {
  return <Drawing figure={useUnhurried(props.figure)} label={props.label} events={useLatest(props)} />;
}

const Drawing = memo(
  ({ figure, label, events }: Pick<PlotProps, "figure" | "label"> & { events: RefObject<PlotProps> }): ReactNode => {
    const library = useLibrary();
    const { ref, width, height } = useElementSize<HTMLDivElement>();
    const target = useRef<HTMLDivElement>(null);
    const drawnFrame = useRef("");
    const dark = useComputedColorScheme() === "dark";
    const touch = useMediaQuery("(pointer: coarse)");
    const fontSize = useLargeType() ? 15 : 12;

    useEffect(() => {
      const element = target.current;
      if (!library || !element || width < 20 || height < 20) return;
      const draw = async (): Promise<void> => {
        const fresh = !("on" in element);
        const frame = JSON.stringify([figure.layout, figure.data.map(({ type, name }) => [type, name]), width, height]);
        const onlyLinesMoved = frame === drawnFrame.current && isOfLinesOnFixedAxes(figure);
        drawnFrame.current = frame;
        if (onlyLinesMoved && useWorkbench.getState().dragging) {
          // A later drawing may interrupt this one, which is no fault.
          return void library.animate(element, { data: figure.data }, WITHOUT_AXES).catch(() => {});
        }
        // On a touch screen a swipe over a plot must scroll the page.
        const layout = { dragmode: touch ? false : "zoom", ...structuredClone(figure.layout), width, height } as const;
        const plot: PlotlyHTMLElement = await library.react(
          element,
          figure.data.map((trace) => ({ ...trace })),
          themed(fitted(layout, width, height, fontSize), dark, fontSize),
          CONFIG,
        );
        if (fresh) {
          plot.on("plotly_relayout", (change) => events.current.onZoom?.({ ...change }));
          plot.on("plotly_click", (event) => events.current.onPick?.(event.points[0]));
          plot.on("plotly_doubleclick", () => events.current.onDoubleClick?.());
        }
        if (!useWorkbench.getState().dragging)
          element.parentElement?.setAttribute("aria-description", summarise(figure));
        events.current.onDrawn?.(figure);
      };
      const timer = setTimeout(draw);
      return () => clearTimeout(timer);
    }, [library, figure, width, height, dark, touch, fontSize, events]);

    useEffect(() => {
      const element = target.current;
      return () => void (element && library?.purge(element));
    }, [library]);

    return (
      <div ref={ref} className="plot" role="img" aria-label={label}>
        <div ref={target} />
      </div>
    );
  },
);
