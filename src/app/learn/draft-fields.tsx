/** Inputs bound to a place in the lesson being written. */
import { Textarea, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { MAX_TEXT_LENGTH } from "../../lessons/lesson.ts";
import { type Path, valueAt, withValue } from "../../ocean/paths.ts";
import { NumberInput, type NumberInputProps } from "../editors/NumberInput.tsx";
import { useSession } from "../store/session.ts";
import { rewrite } from "./running.ts";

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
