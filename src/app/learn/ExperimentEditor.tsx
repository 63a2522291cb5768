import { Button, Checkbox } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { type Experiment, MEASURES } from "../../lessons/lesson.ts";
import type { Path } from "../../ocean/paths.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { valuesOf } from "../../studies/scenario-numbers.ts";
import { Choice, RemoveButton } from "../editors/fields.tsx";
import { DraftNumber, DraftText, setDraft } from "./draft-fields.tsx";

const MOST_CHOICES = 8;
const MOST_NUMBERS_LISTED = 400;

export const firstExperiment = ({ source }: Scenario): Experiment => ({
  question: "What happens at the probe if the frequency is doubled?",
  choices: [
    { label: "It gets louder", to: -1 },
    { label: "Little changes", from: -1, to: 1 },
    { label: "It gets quieter", from: 1 },
  ],
  change: {
    instruction: "Double the frequency.",
    path: "source.frequencyHz",
    value: 2 * source.frequencyHz,
    within: source.frequencyHz / 10,
  },
  measure: "mean-loss",
  relative: true,
  explanation: "",
});

export function ExperimentEditor({
  path,
  experiment,
  scene,
}: {
  path: Path;
  experiment: Experiment;
  scene: Scenario;
}): ReactNode {
  const { choices, change, measure, relative } = experiment;
  const numbers = useMemo(
    () =>
      valuesOf(scene)
        .filter(({ value }) => typeof value === "number")
        .slice(0, MOST_NUMBERS_LISTED),
    [scene],
  );
  const unit = numbers.find((it) => it.path === change.path)?.unit ?? "";
  const choose = (to: string): void =>
    setDraft([...path, "change"], {
      ...change,
      path: to,
      value: numbers.find((it) => it.path === to)?.value ?? change.value,
    });
  return (
    <div className="fold stack">
      <DraftText label="Question" path={[...path, "question"]} />
      <Choice
        label="The student changes"
        value={change.path}
        options={{ [change.path]: change.path, ...Object.fromEntries(numbers.map((it) => [it.path, it.name])) }}
        onChange={choose}
      />
      {typeof change.value === "number" && (
        <div className="field-row">
          <DraftNumber label="To" unit={unit} path={[...path, "change", "value"]} />
          <DraftNumber
            label="Give or take"
            unit={unit}
            path={[...path, "change", "within"]}
            refuse={(typed) => (typed < 0 ? "Give 0 or more." : undefined)}
          />
        </div>
      )}
      <DraftText label="Instruction" path={[...path, "change", "instruction"]} />
      <Choice
        label="What is measured"
        value={measure}
        options={Object.fromEntries(Object.entries(MEASURES).map(([id, [name]]) => [id, name]))}
        onChange={(to) => setDraft([...path, "measure"], to)}
      />
      <Checkbox
        label="Judge by its change, not its value"
        checked={relative}
        onChange={({ target }) => setDraft([...path, "relative"], target.checked)}
      />
      {[...choices.keys()].map((i) => (
        <div key={i} className="stack">
          <DraftText label={`Answer ${i + 1}`} path={[...path, "choices", i, "label"]} />
          <div className="field-row">
            <DraftNumber
              label="Right from"
              unit={MEASURES[measure][1]}
              placeholder="any"
              path={[...path, "choices", i, "from"]}
            />
            <DraftNumber
              label="Up to"
              unit={MEASURES[measure][1]}
              placeholder="any"
              path={[...path, "choices", i, "to"]}
            />
            <RemoveButton
              label={`Remove answer ${i + 1}`}
              disabled={choices.length <= 2}
              onClick={() => setDraft([...path, "choices"], choices.toSpliced(i, 1))}
            />
          </div>
        </div>
      ))}
      <Button
        variant="default"
        disabled={choices.length >= MOST_CHOICES}
        onClick={() => setDraft([...path, "choices"], [...choices, { label: "" }])}
      >
        Add an answer
      </Button>
      <DraftText label="Explanation" path={[...path, "explanation"]} rows={3} />
    </div>
  );
}
