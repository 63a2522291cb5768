import { NativeSelect, SegmentedControl } from "@mantine/core";
import type { ReactNode } from "react";
import { currentScenario, setView, useScenario } from "../store/workbench.ts";

const MOST_LETTERS_IN_A_ROW = 60;

/** Which of several things a tab shows, kept in the view so that a link restores it, and the control that picks it. */
export function usePane<Pane extends string>(tab: string, labels: Readonly<Record<Pane, string>>): [Pane, ReactNode] {
  const ids = Object.keys(labels) as Pane[];
  const wanted = useScenario(({ view }) => view.panes?.[tab]);
  const pane = ids.find((id) => id === wanted) ?? ids[0];
  const pick = (to: string): void => setView({ panes: { ...currentScenario().view.panes, [tab]: to } });
  const data = ids.map((value) => ({ value, label: labels[value] }));
  if (data.reduce((sum, { label }) => sum + label.length, 0) > MOST_LETTERS_IN_A_ROW) {
    return [
      pane,
      <NativeSelect
        key={tab}
        aria-label="Show"
        data={data}
        value={pane}
        onChange={({ target }) => pick(target.value)}
      />,
    ];
  }
  return [
    pane,
    <SegmentedControl
      key={tab}
      className="panes"
      size="xs"
      aria-label="Show"
      data={data}
      value={pane}
      onChange={pick}
    />,
  ];
}
