import { TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { Question } from "../../formats/opened.ts";
import { Choice } from "../editors/fields.tsx";
import { answer } from "./importing.ts";

export function QuestionField({
  question: { choice, prompt, answers, current = "", example },
}: {
  question: Question;
}): ReactNode {
  if (answers) {
    const options = Object.fromEntries(answers.map(({ value, label }) => [value, label]));
    return <Choice label={prompt} value={current} options={options} onChange={(value) => answer(choice, value)} />;
  }
  const commit = (text: string): void => {
    if (text.trim() && text !== current) answer(choice, text);
  };
  return (
    <TextInput
      key={current}
      label={prompt}
      placeholder={example}
      defaultValue={current}
      onBlur={({ target }) => commit(target.value)}
      onKeyDown={({ key, currentTarget }) => key === "Enter" && commit(currentTarget.value)}
    />
  );
}
