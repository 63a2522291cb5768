import { type ComponentProps, type ReactNode, useRef } from "react";
import { useReported } from "../report/figures.ts";
import type { Figure } from "./figure.ts";
import { Plot } from "./Plot.tsx";
import { PlotMenu } from "./PlotMenu.tsx";

interface ChartProps extends Pick<ComponentProps<typeof Plot>, "onPick" | "onZoom" | "onDoubleClick"> {
  readonly title: string;
  readonly figure: Figure;
  readonly csv?: () => string;
  /** Its share of the row's width. */
  readonly grow?: number;
  /** Controls beside the title. */
  readonly children?: ReactNode;
}

/** On a phone, a map or a legend would leave the plot too little of the usual height. */
const wantsHeight = ({ data, layout }: Figure): boolean => data[0]?.type === "heatmap" || !!layout.showlegend;

/** A titled plot that can be saved. */
export function Chart({ title, figure, csv, grow = 1, children, ...events }: ChartProps): ReactNode {
  const element = useRef<HTMLElement>(null);
  useReported("view", title, () => (element.current?.closest("[data-stale]") ? undefined : figure));
  return (
    <figure ref={element} className="chart" style={{ flexGrow: grow }}>
      <figcaption>
        <span className="caption">{title}</span>
        {children}
        <PlotMenu name={title} figure={() => figure} csv={csv} />
      </figcaption>
      <div className="chart-body" data-tall={wantsHeight(figure) || undefined}>
        <Plot figure={figure} label={title} {...events} />
      </div>
    </figure>
  );
}
