import { Accordion, Textarea, TextInput } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { Lock } from "lucide-react";
import { type ComponentType, type ReactNode, useState } from "react";
import { CONTROL_IDS, CONTROLS, type Control } from "../../ocean/controls.ts";
import { Guard } from "../Guard.tsx";
import { problemsIn } from "../store/derived.ts";
import { setValue, useScenario } from "../store/workbench.ts";
import { ReceiverEditor } from "./ReceiverEditor.tsx";
import { SeabedEditor, SeafloorEditor } from "./SeabedEditor.tsx";
import { SelectionEditor } from "./SelectionEditor.tsx";
import { SolverEditor } from "./SolverEditor.tsx";
import { SourceEditor } from "./SourceEditor.tsx";
import { SurfaceEditor } from "./SurfaceEditor.tsx";
import { TargetEditor } from "./TargetEditor.tsx";
import { AbsorptionEditor, WaterEditor } from "./WaterEditor.tsx";

function DescriptionEditor(): ReactNode {
  const title = useScenario((scenario) => scenario.title);
  const note = useScenario((scenario) => scenario.note);
  return (
    <>
      <TextInput
        key={`title ${title}`}
        label="Title"
        maxLength={500}
        defaultValue={title}
        onBlur={({ target }) => setValue(["title"], target.value)}
      />
      <Textarea
        key={`note ${note}`}
        label="Note"
        maxLength={20_000}
        rows={5}
        defaultValue={note}
        onBlur={({ target }) => setValue(["note"], target.value)}
      />
    </>
  );
}

const EDITORS: Record<Control, ComponentType> = {
  source: SourceEditor,
  water: WaterEditor,
  bathymetry: SeafloorEditor,
  seabed: SeabedEditor,
  surface: SurfaceEditor,
  targets: TargetEditor,
  absorption: AbsorptionEditor,
  receivers: ReceiverEditor,
  solver: SolverEditor,
  selection: SelectionEditor,
  title: DescriptionEditor,
};

/** The line that explains the control under the pointer or in focus, for those whom a tooltip never reaches. */
function Explanation(): ReactNode {
  const [text, setText] = useState<string>();
  const explain = ({ target }: Event): void => {
    if (!(target instanceof Element)) return;
    const explained = target.closest(":is(.settings, .results, .toolbar, .rail) [title]");
    // Within the settings the words stay, or the line would shrink from under the pointer that it had grown to meet.
    if (explained || !target.closest(".settings")) setText(explained?.getAttribute("title") ?? undefined);
  };
  useWindowEvent("focusin", explain);
  useWindowEvent("pointerover", explain);
  return <p className="explanation hint">{text ?? "Point at a control, or move to it, to read what it does."}</p>;
}

/** In a lesson only the controls on offer are shown, all unfolded; otherwise locked ones can be read but not changed. */
export default function SettingsPanel({ inLesson }: { inLesson: boolean }): ReactNode {
  const locked: readonly string[] = useScenario(({ view }) => view.locked) ?? [];
  const [unfolded, setUnfolded] = useState<string[]>(() =>
    locked.length ? CONTROL_IDS.filter((id) => !locked.includes(id)).slice(0, 2) : ["source", "seabed"],
  );
  // The section that holds an error opens, so that the message is seen at its field.
  const faulty = useScenario((scenario) => {
    const path = problemsIn(scenario).find(({ severity }) => severity === "error")?.path;
    return path && String(path[1] === "absorption" ? path[1] : path[0]);
  });
  if (faulty && !unfolded.includes(faulty)) setUnfolded([...unfolded, faulty]);
  const shown = CONTROL_IDS.filter((id) => !inLesson || !locked.includes(id));
  const opened = inLesson ? shown : unfolded;
  return (
    <>
      <Accordion multiple order={2} value={opened} onChange={inLesson ? undefined : setUnfolded} transitionDuration={0}>
        {shown.map((id) => {
          const [Editor, [title, about]] = [EDITORS[id], CONTROLS[id]];
          return (
            <Accordion.Item key={id} value={id}>
              <Accordion.Control title={about} icon={locked.includes(id) && <Lock size={13} aria-label="Locked" />}>
                {title}
              </Accordion.Control>
              <Accordion.Panel>
                <fieldset className="stack" disabled={locked.includes(id)}>
                  <Guard>{opened.includes(id) && <Editor />}</Guard>
                </fieldset>
              </Accordion.Panel>
            </Accordion.Item>
          );
        })}
      </Accordion>
      <Explanation />
    </>
  );
}
