/** What a step takes from the workbench's picture, and what it adds. */
import { type ReactNode, useEffect, useLayoutEffect, useState } from "react";
import type { Step } from "../../lessons/lesson.ts";
import { hiddenField } from "../../lessons/measures.ts";
import { clamp } from "../../numerics/approximation/interpolation.ts";
import { useWindow } from "../stage/frame.ts";
import { useImports } from "../store/imports.ts";
import { useVeiled } from "../store/session.ts";
import { useFollowed } from "../store/tasks.ts";
import { sceneTask, Unfinished } from "./measuring.tsx";

/** It only marks the page: learn.css does the hiding, and the buttons that save a result wait. */
export function Veil({ view, fromRangeM }: NonNullable<Step["veil"]>): ReactNode {
  const [leftM, rightM] = useWindow().rangeM;
  const share = fromRangeM === undefined ? 1 : clamp((fromRangeM - leftM) / (rightM - leftM), 0, 1);
  useLayoutEffect(() => {
    const root = document.documentElement;
    root.dataset.veiled = `${view ? "view" : ""} ${share < 1 ? "field" : ""}`;
    root.style.setProperty("--unveiled", `${100 * share}%`);
    useVeiled.setState(view || share < 1, true);
    return () => {
      delete root.dataset.veiled;
      useVeiled.setState(false, true);
    };
  }, [view, share]);
  return (
    <p className="hint">
      {view || share < 1 ? "The result is veiled, and the controls wait," : "The controls wait"} until you answer.
    </p>
  );
}

/** Lays the hidden ocean's field beside the student's, as another program's would be. */
export function Measurement({ step }: { step: Step }): ReactNode {
  const [task] = useState(() => sceneTask((workforce) => hiddenField(workforce, step)));
  const state = useFollowed(task);
  const field = state.value;
  useEffect(() => {
    const { reference } = useImports.getState();
    useImports.setState({ reference: field && { name: "Measured (simulated)", field } });
    return () => useImports.setState({ reference });
  }, [field]);
  return !field && <Unfinished state={state} />;
}
