import { Accordion, Textarea, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Guard } from "../Guard.tsx";
import { problemsIn } from "../store/derived.ts";
import { setValue, useScenario } from "../store/workbench.ts";
import { ReceiverEditor } from "./ReceiverEditor.tsx";
import { SeabedEditor, SeafloorEditor } from "./SeabedEditor.tsx";
import { SelectionEditor } from "./SelectionEditor.tsx";
import { SolverEditor } from "./SolverEditor.tsx";
import { SourceEditor } from "./SourceEditor.tsx";
import { SurfaceEditor } from "./SurfaceEditor.tsx";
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

/** Each is named by the part of the scenario that it edits. */
const SECTIONS = [
  ["source", "Source", SourceEditor],
  ["water", "Sound-speed profile", WaterEditor],
  ["bathymetry", "Seafloor depth", SeafloorEditor],
  ["seabed", "Seabed", SeabedEditor],
  ["surface", "Surface and ice", SurfaceEditor],
  ["absorption", "Absorption", AbsorptionEditor],
  ["receivers", "Receivers", ReceiverEditor],
  ["solver", "Solver", SolverEditor],
  ["selection", "Paths and modes included", SelectionEditor],
  ["title", "Title and note", DescriptionEditor],
] as const;

export default function SettingsPanel(): ReactNode {
  const [opened, setOpened] = useState(["source", "seabed"]);
  // The section that holds an error opens, so that the message is seen at its field.
  const faulty = useScenario((scenario) => {
    const path = problemsIn(scenario).find(({ severity }) => severity === "error")?.path;
    return path && String(path[1] === "absorption" ? path[1] : path[0]);
  });
  if (faulty && !opened.includes(faulty)) setOpened([...opened, faulty]);
  return (
    <Accordion multiple order={2} value={opened} onChange={setOpened} transitionDuration={0}>
      {SECTIONS.map(([id, title, Editor]) => (
        <Accordion.Item key={id} value={id}>
          <Accordion.Control>{title}</Accordion.Control>
          <Accordion.Panel>
            <div className="stack">
              <Guard>{opened.includes(id) && <Editor />}</Guard>
            </div>
          </Accordion.Panel>
        </Accordion.Item>
      ))}
    </Accordion>
  );
}
