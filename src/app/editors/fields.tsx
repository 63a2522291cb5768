/** Inputs bound to a place in the scenario. Each shows the problem at that place, with its repair. */
import { ActionIcon, NativeSelect } from "@mantine/core";
import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { Path } from "../../ocean/paths.ts";
import { quantities, rounded } from "../../ocean/quantities.ts";
import { NoticeLine } from "../status/NoticeLine.tsx";
import { problemNotice } from "../status/notices.ts";
import { useProblem } from "../store/derived.ts";
import { setValue, useValue } from "../store/workbench.ts";
import { EXPLANATIONS } from "./explanations.ts";
import { NumberInput, type NumberInputProps } from "./NumberInput.tsx";

interface NumberFieldProps extends Partial<Omit<NumberInputProps, "value" | "notice">> {
  readonly path: Path;
  /** Shown in kilometres, stored in metres. */
  readonly kilometres?: boolean;
}

const unitOf = (field: PropertyKey | undefined): string => quantities[String(field)]?.unit ?? "";

export function NumberField({ path, kilometres, ...rest }: NumberFieldProps): ReactNode {
  const value = useValue<number | undefined>(path);
  const problem = useProblem(path);
  const factor = kilometres ? 1000 : 1;
  return (
    <NumberInput
      title={EXPLANATIONS[String(path.at(-1))]}
      unit={kilometres ? "km" : unitOf(path.at(-1))}
      value={value === undefined ? undefined : value / factor}
      onCommit={(typed) => setValue(path, typed === undefined ? undefined : rounded(typed * factor, 14))}
      refuse={(typed) => (Number.isFinite(typed * factor) ? undefined : "That is too large.")}
      notice={problem && problemNotice(problem)}
      {...rest}
    />
  );
}

export const wholeNumberUpTo =
  (most: number) =>
  (value: number): string | undefined =>
    Number.isInteger(value) && value >= 1 && value <= most ? undefined : `Give a whole number from 1 to ${most}.`;

/** The problem with a whole table or choice. */
export function ProblemAt({ path }: { path: Path }): ReactNode {
  const problem = useProblem(path);
  return (
    problem && (
      <div role="alert">
        <NoticeLine notice={problemNotice(problem)} />
      </div>
    )
  );
}

interface ChoiceProps {
  readonly label: string;
  readonly value: string;
  /** Labels by value. */
  readonly options: Readonly<Record<string, string>>;
  readonly onChange: (value: string) => void;
  readonly title?: string;
}

export function Choice({ options, onChange, ...rest }: ChoiceProps): ReactNode {
  const data = Object.entries(options).map(([value, label]) => ({ value, label }));
  return <NativeSelect data={data} onChange={({ target }) => onChange(target.value)} {...rest} />;
}

export function ChoiceField({
  path,
  fallback = "",
  ...rest
}: Omit<ChoiceProps, "value" | "onChange"> & { path: Path; fallback?: string }): ReactNode {
  return (
    <div>
      <Choice
        title={EXPLANATIONS[String(path.at(-1))]}
        value={useValue<string | undefined>(path) ?? fallback}
        onChange={(value) => setValue(path, value)}
        {...rest}
      />
      <ProblemAt path={path} />
    </div>
  );
}

export function RemoveButton({
  label,
  ...rest
}: {
  label: string;
  onClick: () => void;
  disabled?: boolean;
}): ReactNode {
  return (
    <ActionIcon variant="subtle" color="gray" aria-label={label} title={label} {...rest}>
      <Trash2 size={14} />
    </ActionIcon>
  );
}
