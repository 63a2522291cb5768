import { ActionIcon, Button, Menu, UnstyledButton } from "@mantine/core";
import { Scan, ZoomIn, ZoomOut } from "lucide-react";
import { memo, type ReactNode } from "react";
import { COLOUR_SCALES, DEFAULT_LIMITS_DB, lossColours } from "../../formats/colours.ts";
import { clamp } from "../../numerics/approximation/interpolation.ts";
import { withUnit } from "../../ocean/quantities.ts";
import { NumberInput } from "../editors/NumberInput.tsx";
import type { Figure } from "../plots/figure.ts";
import type { MapScale } from "../plots/map.ts";
import { PlotMenu } from "../plots/PlotMenu.tsx";
import { useReported } from "../report/figures.ts";
import { setOverlay, setView, useOverlay, useScenario } from "../store/workbench.ts";
import { WindowButton } from "../window/WindowButton.tsx";
import { BrushButton } from "./curves/BrushButton.tsx";
import type { Frame } from "./frame.ts";
import { mapCsv, useLayers, useScale } from "./layers.ts";
import { resetZoom, useZoomed, zoomBy } from "./zoom.ts";

const gradient = (colours: string | undefined): string => `linear-gradient(90deg, ${lossColours(colours, 12).join()})`;

const ColourScale = memo((): ReactNode => {
  const [low, high] = useScenario(({ view }) => view.lossLimitsDb) ?? DEFAULT_LIMITS_DB;
  const colours = useScenario(({ view }) => view.colours);
  const span = Math.max(1, high - low);
  return (
    <div className="colour-scale">
      <NumberInput
        aria-label="Loss shown brightest"
        unit="dB"
        value={low}
        onCommit={(to = low) => setView({ lossLimitsDb: [to, to < high ? high : to + span] })}
      />
      <Menu>
        <Menu.Target>
          <UnstyledButton
            className="colour-bar"
            aria-label="Colours"
            title="Colours and limits"
            style={{ background: gradient(colours) }}
          />
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => setView({ lossLimitsDb: undefined })}>Fit the limits to the field</Menu.Item>
          <Menu.Divider />
          {[...COLOUR_SCALES.keys()].map((name) => (
            <Menu.Item
              key={name}
              tt="capitalize"
              leftSection={<span className="swatch" style={{ background: gradient(name) }} />}
              onClick={() => setView({ colours: name })}
            >
              {name}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      <NumberInput
        aria-label="Loss shown darkest"
        unit="dB"
        value={high}
        onCommit={(to = high) => setView({ lossLimitsDb: [to > low ? low : to - span, to] })}
      />
    </div>
  );
});

const ZoomButtons = memo(({ frame }: { frame: Frame }): ReactNode => {
  const zoomed = useZoomed();
  const button = (label: string, icon: ReactNode, onClick: () => void, disabled = false): ReactNode => (
    <ActionIcon variant="subtle" color="gray" aria-label={label} title={label} onClick={onClick} disabled={disabled}>
      {icon}
    </ActionIcon>
  );
  return (
    <div className="button-row">
      {button("Zoom in on the probe", <ZoomIn size={15} />, () => zoomBy(0.5, frame))}
      {button("Zoom out", <ZoomOut size={15} />, () => zoomBy(2, frame), !zoomed)}
      {button("Show the whole field", <Scan size={15} />, resetZoom, !zoomed)}
    </div>
  );
});

const PREFIXES = ["µ", "m", "", "k", "M", "G"];

function FixedScale({ scale: { limits, colours, unit } }: { scale: MapScale }): ReactNode {
  const thousands = unit === "Pa" ? clamp(Math.floor(Math.log10(Math.abs(limits[1])) / 3), -2, 3) : 0;
  const shown = PREFIXES[thousands + 2] + unit.split(" ")[0];
  const [low, high] = limits.map((limit) => withUnit(limit / 1000 ** thousands, shown, 3));
  return (
    <div className="colour-scale">
      {low}
      <span className="colour-bar" style={{ background: gradient(colours) }} />
      {high}
    </div>
  );
}

const RaysButton = memo((): ReactNode => {
  const on = useOverlay("rays");
  return (
    <Button
      size="compact-xs"
      variant={on ? "filled" : "default"}
      aria-pressed={on}
      title="Lay a fan of rays over the field"
      onClick={() => setOverlay("rays", !on)}
    >
      Rays
    </Button>
  );
});

/** `figure` is absent while there is no finished field to save. */
export default function FieldToolbar({
  frame,
  fieldless,
  figure,
}: {
  frame: Frame;
  fieldless: boolean;
  figure?: () => Figure;
}): ReactNode {
  const scale = useScale();
  const fixed = useLayers(({ map }) => map?.scale);
  const layerName = useLayers(({ map }) => map?.name);
  useReported("field", fieldless ? "The ocean" : [scale.title, layerName].filter(Boolean).join(": "), figure);
  return (
    <div className="toolbar field-toolbar">
      <h2 className="caption">
        {fieldless ? "The ocean" : scale.title} <small>{!fieldless && scale.unit}</small>
      </h2>
      {fixed ? <FixedScale scale={fixed} /> : !fieldless && <ColourScale />}
      <RaysButton />
      <WindowButton />
      <BrushButton />
      <ZoomButtons frame={frame} />
      <PlotMenu name={scale.title.toLowerCase()} figure={figure} csv={fieldless ? undefined : mapCsv} />
    </div>
  );
}
