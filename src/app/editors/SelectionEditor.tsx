import type { ReactNode } from "react";
import { MAX_TABLE_ROWS } from "../../ocean/scenario.ts";
import { setValue, useScenario } from "../store/workbench.ts";
import { ChoiceField, NumberField, wholeNumberUpTo } from "./fields.tsx";

const SUMS = {
  coherent: "Coherent (with phase)",
  "semi-coherent": "Semi-coherent",
  incoherent: "Incoherent (power only)",
};

const limit = (label: string, field: string): ReactNode => (
  <NumberField label={label} path={["selection", field]} placeholder="no limit" />
);

export function SelectionEditor(): ReactNode {
  const picked = useScenario(({ selection }) => selection.modeNumbers);
  return (
    <>
      <ChoiceField label="Add them up" path={["selection", "coherence"]} options={SUMS} />
      <div className="field-grid">
        {limit("Lowest phase speed", "minPhaseSpeedMps")}
        {limit("Highest phase speed", "maxPhaseSpeedMps")}
        {limit("Launch angles from", "minLaunchDeg")}
        {limit("Launch angles to", "maxLaunchDeg")}
        <NumberField
          label="Most modes"
          path={["selection", "maxModes"]}
          placeholder="no limit"
          refuse={wholeNumberUpTo(MAX_TABLE_ROWS)}
        />
      </div>
      {picked && (
        <p className="hint">
          Only modes {picked.join(", ")} are summed.{" "}
          <button type="button" className="link" onClick={() => setValue(["selection", "modeNumbers"], undefined)}>
            Use all
          </button>
        </p>
      )}
    </>
  );
}
