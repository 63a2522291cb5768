import { Checkbox } from "@mantine/core";
import type { ReactNode } from "react";
import { CONTROL_IDS, CONTROLS, type Control } from "../../ocean/controls.ts";

export function ControlPicker({
  legend,
  picked,
  onChange,
}: {
  legend: string;
  picked: readonly string[];
  onChange: (picked: Control[]) => void;
}): ReactNode {
  return (
    <fieldset>
      <legend className="hint">{legend}</legend>
      <div className="field-grid control-picker">
        {CONTROL_IDS.map((id) => (
          <Checkbox
            key={id}
            label={CONTROLS[id][0]}
            checked={picked.includes(id)}
            onChange={({ target }) =>
              onChange(CONTROL_IDS.filter((it) => (it === id ? target.checked : picked.includes(it))))
            }
          />
        ))}
      </div>
    </fieldset>
  );
}
