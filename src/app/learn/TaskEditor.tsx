/** The teacher's side of the four kinds of task, of the veil and of the hidden ocean. */
import { Checkbox } from "@mantine/core";
import { type ReactNode, useRef } from "react";
import {
  MEASURES,
  type MeasureName,
  type Setting,
  type Step,
  TASK_KINDS,
  TASKS,
  type TaskKind,
  taskKindOf,
} from "../../lessons/lesson.ts";
import type { Path } from "../../ocean/paths.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { Choice } from "../editors/fields.tsx";
import { DraftList, DraftNumber, DraftPath, DraftSetting, DraftText, setDraft } from "./draft-fields.tsx";

const MEASURE_NAMES = Object.fromEntries(Object.entries(MEASURES).map(([id, [name]]) => [id, name]));

const refuseNegative = (typed: number): string | undefined => (typed < 0 ? "Give 0 or more." : undefined);
const frequencyOf = ({ source }: Scenario): Setting => ({ path: "source.frequencyHz", value: source.frequencyHz });

const firstTasks = (scene: Scenario): Required<Pick<Step, TaskKind>> => ({
  experiment: {
    question: "What happens at the probe if the frequency is doubled?",
    choices: [
      { label: "It gets louder", to: -1 },
      { label: "Little changes", from: -1, to: 1 },
      { label: "It gets quieter", from: 1 },
    ],
    change: {
      ...frequencyOf(scene),
      instruction: "Double the frequency.",
      value: 2 * scene.source.frequencyHz,
      within: scene.source.frequencyHz / 10,
    },
    measure: "mean-loss",
    relative: true,
    explanation: "",
  },
  calculation: {
    question: "What is the loss at the probe?",
    measure: "mean-loss",
    within: 2,
    slips: [],
    hint: "",
    explanation: "",
  },
  essay: { question: "Why?", explanation: "" },
  goal: {
    question: "Make the probe hear more.",
    measure: "mean-loss",
    to: 60,
    keep: [],
    hint: "",
    solution: [],
    explanation: "",
  },
});

interface FieldsProps {
  /** That of the task. */
  readonly path: Path;
  readonly step: Step;
  readonly unit: string;
}

const Span = ({ path, unit }: { path: Path; unit: string }): ReactNode => (
  <div className="field-row">
    <DraftNumber label="Right from" unit={unit} placeholder="any" path={[...path, "from"]} />
    <DraftNumber label="Up to" unit={unit} placeholder="any" path={[...path, "to"]} />
  </div>
);

const ExperimentFields = ({ path, step: { scene, experiment }, unit }: FieldsProps): ReactNode => (
  <>
    <Checkbox
      label="Judge by its change, not its value"
      checked={experiment?.relative}
      onChange={({ target }) => setDraft([...path, "relative"], target.checked)}
    />
    <DraftSetting label="The student changes" path={[...path, "change"]} scene={scene} />
    <DraftNumber label="Give or take" unit="" path={[...path, "change", "within"]} refuse={refuseNegative} />
    <DraftText label="Instruction" path={[...path, "change", "instruction"]} />
    <DraftList path={[...path, "choices"]} name="Answer" fresh={{ label: "" }} least={2}>
      {(at, label) => (
        <>
          <DraftText label={label} path={[...at, "label"]} />
          <Span path={at} unit={unit} />
          <DraftText label="Hint, if it proves wrong" path={[...at, "hint"]} />
        </>
      )}
    </DraftList>
  </>
);

const CalculationFields = ({ path, unit }: FieldsProps): ReactNode => (
  <>
    <DraftNumber label="Right within" unit={unit} path={[...path, "within"]} refuse={refuseNegative} />
    <DraftList path={[...path, "slips"]} name="Common mistake" fresh={{ value: 0, hint: "" }}>
      {(at, label) => (
        <>
          <DraftNumber label={label} unit={unit} path={[...at, "value"]} />
          <DraftText label="Its hint" path={[...at, "hint"]} />
        </>
      )}
    </DraftList>
    <DraftText label="Hint for any other number" path={[...path, "hint"]} />
  </>
);

const GoalFields = ({ path, step: { scene }, unit }: FieldsProps): ReactNode => (
  <>
    <Span path={path} unit={unit} />
    <DraftList path={[...path, "keep"]} name="Value that must stay" fresh="source.depthM">
      {(at, label) => <DraftPath label={label} path={at} scene={scene} />}
    </DraftList>
    <DraftText label="Hint" path={[...path, "hint"]} />
    <DraftList path={[...path, "solution"]} name="Change that solves it" fresh={frequencyOf(scene)}>
      {(at, label) => <DraftSetting label={label} path={at} scene={scene} />}
    </DraftList>
  </>
);

const FIELDS = { experiment: ExperimentFields, calculation: CalculationFields, goal: GoalFields };

function VeilFields({ path, veil }: { path: Path; veil: Step["veil"] }): ReactNode {
  return (
    <>
      <Checkbox
        label="Hold the controls until it is answered"
        checked={veil !== undefined}
        onChange={({ target }) => setDraft(path, target.checked ? {} : undefined)}
      />
      {veil && (
        <>
          <Checkbox
            label="Veil the open view"
            checked={veil.view ?? false}
            onChange={({ target }) => setDraft([...path, "view"], target.checked)}
          />
          <DraftNumber
            label="Veil the field from"
            unit="m"
            placeholder="nowhere"
            path={[...path, "fromRangeM"]}
            refuse={refuseNegative}
          />
        </>
      )}
    </>
  );
}

export function TaskEditor({ path, step }: { path: Path; step: Step }): ReactNode {
  const kind = taskKindOf(step);
  // What was written for another kind comes back with that kind.
  const earlier = useRef<Partial<Step>>({});
  const chooseKind = (to: string): void => {
    const wanted = TASK_KINDS.find((it) => it === to);
    if (kind) {
      earlier.current = { ...earlier.current, [kind]: step[kind] };
      setDraft([...path, kind], undefined);
    }
    if (wanted) setDraft([...path, wanted], earlier.current[wanted] ?? firstTasks(step.scene)[wanted]);
    if (!wanted || wanted === "goal") setDraft([...path, "veil"], undefined);
  };
  const measure: MeasureName | undefined = (step.experiment ?? step.calculation ?? step.goal)?.measure;
  const Fields = kind && kind !== "essay" && FIELDS[kind];
  return (
    <>
      <Choice label="Task" value={kind ?? ""} options={{ "": "None", ...TASKS }} onChange={chooseKind} />
      {kind && (
        <div className="fold stack">
          <DraftText label="Question" path={[...path, kind, "question"]} />
          {Fields && measure && (
            <>
              <Choice
                label="What is measured"
                value={measure}
                options={MEASURE_NAMES}
                onChange={(to) => setDraft([...path, kind, "measure"], to)}
              />
              <Fields path={[...path, kind]} step={step} unit={MEASURES[measure][1]} />
            </>
          )}
          <DraftText label="Explanation" path={[...path, kind, "explanation"]} rows={3} />
          {kind !== "goal" && <VeilFields path={[...path, "veil"]} veil={step.veil} />}
        </div>
      )}
      {(measure === "mismatch" || Boolean(step.hidden?.length)) && (
        <DraftList path={[...path, "hidden"]} name="Hidden value" fresh={frequencyOf(step.scene)}>
          {(at, label) => <DraftSetting label={label} path={at} scene={step.scene} />}
        </DraftList>
      )}
    </>
  );
}
