import { ActionIcon, Menu } from "@mantine/core";
import { SquareDashed } from "lucide-react";
import { memo, type ReactNode } from "react";
import { firstError, useLocked } from "../store/derived.ts";
import { useScenario } from "../store/workbench.ts";
import { removeWindow, suggestWindow, useDrawing, windowIn } from "./window.ts";

export const WindowButton = memo((): ReactNode => {
  const hasWindow = useScenario((scenario) => windowIn(scenario) !== undefined);
  const isFaulty = useScenario((scenario) => firstError(scenario) !== undefined);
  const active = useDrawing() || hasWindow;
  if (useLocked("solver")) return null;
  return (
    <Menu>
      <Menu.Target>
        <ActionIcon
          variant={active ? "filled" : "subtle"}
          color={active ? undefined : "gray"}
          aria-label="Two-way window"
          title="Solve a part of the ocean both ways, to see what it sends back"
        >
          <SquareDashed size={15} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>Solve a part both ways</Menu.Label>
        <Menu.Item disabled={isFaulty} onClick={() => useDrawing.setState(true, true)}>
          Draw a box on the field
        </Menu.Item>
        <Menu.Item disabled={isFaulty} onClick={suggestWindow}>
          Round the steepest slope, or the probe
        </Menu.Item>
        {hasWindow && <Menu.Item onClick={removeWindow}>Remove the window</Menu.Item>}
      </Menu.Dropdown>
    </Menu>
  );
});
