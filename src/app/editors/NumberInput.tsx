import { TextInput, type TextInputProps } from "@mantine/core";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import { rounded } from "../../ocean/quantities.ts";
import { NoticeLine } from "../status/NoticeLine.tsx";
import type { Notice } from "../status/notices.ts";

export interface NumberInputProps extends Pick<TextInputProps, "label" | "aria-label" | "title" | "placeholder"> {
  readonly value: number | undefined;
  readonly unit: string;
  /** Called on Enter, on leaving the field and on an arrow key; with undefined only if there is a placeholder. */
  readonly onCommit: (value: number | undefined) => void;
  readonly notice?: Notice;
  /** Why a number cannot be taken at all. */
  readonly refuse?: (value: number) => string | undefined;
}

/** A decimal comma is understood, unless it could as well separate thousands. */
function parse(text: string): number | string {
  const tidy = text.replace(/\s/g, "").replace("−", "-");
  if (/^-?[1-9]\d{0,2},\d{3}$/.test(tidy))
    return `“${text}” could be ${tidy.replace(",", "")} or ${tidy.replace(",", ".")}.`;
  const value = /^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(tidy) ? Number(tidy.replace(",", ".")) : NaN;
  if (Number.isFinite(value)) return value;
  return tidy ? `“${text}” is not a number.` : "A number is needed here.";
}

export function NumberInput({ value, unit, onCommit, notice, refuse, ...labels }: NumberInputProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; over: number | undefined; complaint?: string }>();
  const shown = value === undefined ? "" : String(rounded(value, 9));
  // A draft dies with the value it was typed over, as when that is dragged or undone.
  const live = draft?.over === value ? draft : undefined;
  const commit = (text: string): void => {
    const parsed = labels.placeholder && !text.trim() ? undefined : parse(text);
    const complaint = typeof parsed === "number" ? refuse?.(parsed) : parsed;
    setDraft(complaint ? { text, over: value, complaint } : undefined);
    if (!complaint) onCommit(parsed as number | undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Enter" && live) commit(live.text);
    else if (event.key === "Escape") setDraft(undefined);
    else if ((event.key === "ArrowUp" || event.key === "ArrowDown") && value !== undefined) {
      event.preventDefault();
      const step = value
        ? Math.min(10 ** Math.floor(Math.log10(Math.abs(value)) - 1), unit === "m/s" ? 1 : Infinity)
        : 1;
      commit(String(rounded(value + (event.key === "ArrowUp" ? step : -step), 9)));
    }
  };
  const keep = { label: shown ? `Keep ${shown}` : "Clear", run: () => setDraft(undefined) };
  const problem: Notice | undefined = live?.complaint
    ? { tone: "error", message: live.complaint, action: keep }
    : notice;
  return (
    <div className="number-field">
      <TextInput
        {...labels}
        inputMode="decimal"
        autoComplete="off"
        value={live?.text ?? shown}
        error={problem?.tone === "error"}
        rightSection={unit && <span className="unit">{unit}</span>}
        rightSectionWidth={`${0.9 + 0.55 * unit.length}em`}
        rightSectionPointerEvents="none"
        onChange={({ target }) => setDraft({ text: target.value, over: value })}
        onBlur={() => live && commit(live.text)}
        onKeyDown={onKeyDown}
      />
      {problem && (
        <div role="alert">
          <NoticeLine notice={problem} />
        </div>
      )}
    </div>
  );
}
