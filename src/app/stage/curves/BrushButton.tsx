import { ActionIcon, Popover, Slider, Switch } from "@mantine/core";
import { Paintbrush } from "lucide-react";
import { memo, type ReactNode } from "react";
import { MOST_HANDLES, useBrush, WIDTH_LIMITS } from "./brush-size.ts";

export const BrushButton = memo((): ReactNode => {
  const { always, width } = useBrush();
  return (
    <Popover width={270} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <ActionIcon
          variant={always ? "filled" : "subtle"}
          color={always ? undefined : "gray"}
          aria-label="Brush"
          title="The soft brush that drags dense curves"
        >
          <Paintbrush size={15} />
        </ActionIcon>
      </Popover.Target>
      <Popover.Dropdown className="stack">
        <span>Brush width: {Math.round(100 * width)} % of the axis</span>
        <Slider
          size="sm"
          thumbLabel="Brush width"
          label={null}
          min={WIDTH_LIMITS[0]}
          max={WIDTH_LIMITS[1]}
          step={0.02}
          value={width}
          onChange={(to) => useBrush.setState({ width: to })}
        />
        <Switch
          label="Brush every curve"
          checked={always}
          onChange={({ target }) => useBrush.setState({ always: target.checked })}
        />
        <p className="hint">
          A curve of more than {MOST_HANDLES} points is always brushed. On its handles, [ and ] change the width.
        </p>
      </Popover.Dropdown>
    </Popover>
  );
});
