/** Inputs bound to a place in the lesson being written. */
import { Button, Textarea, TextInput } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { MAX_LIST_LENGTH, MAX_TEXT_LENGTH, type Setting } from "../../lessons/lesson.ts";
import { type Path, valueAt, withValue } from "../../ocean/paths.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { type NamedValue, valuesOf } from "../../studies/scenario-numbers.ts";
import { Choice, RemoveButton } from "../editors/fields.tsx";
import { NumberInput, type NumberInputProps } from "../editors/NumberInput.tsx";
import { useSession } from "../store/session.ts";
import { rewrite } from "./running.ts";

const MOST_NUMBERS_LISTED = 400;

export const setDraft = (path: Path, value: unknown): void => rewrite((lesson) => withValue(lesson, path, value));

const useDraft = <Value,>(path: Path): Value => useSession(({ lesson }) => valueAt(lesson?.content, path) as Value);

export function DraftText({ label, path, rows }: { label: string; path: Path; rows?: number }): ReactNode {
  const common = {
    label,
    value: useDraft<string>(path) ?? "",
    onChange: ({ target }: { target: { value: string } }) => setDraft(path, target.value),
  };
  return rows ? (
    <Textarea {...common} rows={rows} maxLength={MAX_TEXT_LENGTH} />
  ) : (
    <TextInput {...common} maxLength={500} />
  );
}

export function DraftNumber({
  path,
  ...rest
}: { path: Path } & Omit<NumberInputProps, "value" | "onCommit">): ReactNode {
  return (
    <NumberInput value={useDraft<number | undefined>(path)} onCommit={(value) => setDraft(path, value)} {...rest} />
  );
}

interface ListProps {
  readonly path: Path;
  /** What one item is called. */
  readonly name: string;
  readonly fresh: unknown;
  readonly least?: number;
  readonly children: (path: Path, label: string) => ReactNode;
}

export function DraftList({ path, name, fresh, least = 0, children }: ListProps): ReactNode {
  const items = useDraft<unknown[] | undefined>(path) ?? [];
  const remove = (i: number): void => setDraft(path, items.toSpliced(i, 1));
  return (
    <>
      {[...items.keys()].map((i) => (
        <div key={i} className="field-row">
          <div className="stack">{children([...path, i], `${name} ${i + 1}`)}</div>
          <RemoveButton
            label={`Remove ${name.toLowerCase()} ${i + 1}`}
            disabled={items.length <= least}
            onClick={() => remove(i)}
          />
        </div>
      ))}
      <Button
        variant="default"
        disabled={items.length >= MAX_LIST_LENGTH}
        onClick={() => setDraft(path, [...items, fresh])}
      >
        Add {/^[AEIOU]/.test(name) ? "an" : "a"} {name.toLowerCase()}
      </Button>
    </>
  );
}

/** Those of the ocean, and of the studies that a task can measure. */
export function numbersOf(scene: Scenario): NamedValue[] {
  const { sonar, footprint } = scene.studies ?? {};
  const ofStudies = valuesOf({ ...scene, ...{ sonar, footprint } })
    .filter(({ path }) => /^(sonar|footprint)\./.test(path))
    .map((it) => ({ ...it, path: `studies.${it.path}` }));
  const isTable = ({ path }: NamedValue): number => Number(/^(water|bathymetry)\./.test(path));
  return [...ofStudies, ...valuesOf(scene)]
    .filter(({ value }) => typeof value === "number")
    .sort((a, b) => isTable(a) - isTable(b))
    .slice(0, MOST_NUMBERS_LISTED);
}

interface PickerProps {
  readonly label: string;
  readonly path: Path;
  readonly scene: Scenario;
}

const namesOf = (numbers: readonly NamedValue[], chosen: string): Record<string, string> => ({
  [chosen]: chosen,
  ...Object.fromEntries(numbers.map(({ path, name }) => [path, name])),
});

/** The path of one of the scene's numbers. */
export function DraftPath({ label, path, scene }: PickerProps): ReactNode {
  const chosen = useDraft<string>(path);
  const numbers = useMemo(() => numbersOf(scene), [scene]);
  return (
    <Choice label={label} value={chosen} options={namesOf(numbers, chosen)} onChange={(to) => setDraft(path, to)} />
  );
}

/** One of the scene's numbers, and a new value for it. */
export function DraftSetting({ label, path, scene }: PickerProps): ReactNode {
  const setting = useDraft<Setting>(path);
  const numbers = useMemo(() => numbersOf(scene), [scene]);
  const at = (wanted: string): NamedValue | undefined => numbers.find((it) => it.path === wanted);
  return (
    <>
      <Choice
        label={label}
        value={setting.path}
        options={namesOf(numbers, setting.path)}
        onChange={(to) => setDraft(path, { ...setting, path: to, value: at(to)?.value ?? setting.value })}
      />
      {typeof setting.value === "number" && (
        <DraftNumber label="To" unit={at(setting.path)?.unit ?? ""} path={[...path, "value"]} />
      )}
    </>
  );
}
