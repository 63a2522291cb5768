import { type ReactNode, useMemo } from "react";
import { absorptionDbPerKm } from "../../ocean/absorption.ts";
import { withUnit } from "../../ocean/quantities.ts";
import { firstError, profileIndexOf } from "../store/derived.ts";
import { pasteProfile } from "../store/imports.ts";
import { setValue, setView, useScenario } from "../store/workbench.ts";
import { AlongTrack } from "./AlongTrack.tsx";
import { Choice, ChoiceField, NumberField } from "./fields.tsx";
import { PointTable } from "./PointTable.tsx";
import type { Column } from "./table-column.ts";

const ABSORPTION = ["water", "absorption"];
const COLUMNS: Column[] = [
  { field: "depthM", label: "Depth" },
  { field: "speedMps", label: "Sound speed" },
];
const LOSSY_COLUMNS = [...COLUMNS, { field: "attenuationDbPerWavelength", label: "Loss", placeholder: "0" }];
const INTERPOLATIONS = {
  linear: "Linear",
  "inverse-square": "1/c² linear",
  spline: "Spline",
  pchip: "Monotone cubic",
  "monotone-spline": "Monotone spline",
};
const FORMULAS = { none: "None", thorp: "Thorp", "francois-garrison": "Francois–Garrison" };
const TEMPERATE_SEA = { temperatureC: 10, salinityPsu: 35, ph: 8, depthM: 0 };

export function WaterEditor(): ReactNode {
  const index = useScenario(profileIndexOf);
  const several = useScenario(({ water }) => water.profiles.length > 1);
  const lossy = useScenario((it) =>
    it.water.profiles[profileIndexOf(it)].points.some((point) => point.attenuationDbPerWavelength),
  );
  const path = useMemo(() => ["water", "profiles", index, "points"], [index]);
  return (
    <>
      <AlongTrack
        noun="profile"
        path={["water", "profiles"]}
        index={index}
        onPick={(profileIndex) => setView({ profileIndex })}
      />
      <PointTable name="Profile" path={path} columns={lossy ? LOSSY_COLUMNS : COLUMNS} onPaste={pasteProfile} />
      <div className="field-row">
        <ChoiceField label="Between depths" path={["water", "depthInterpolation"]} options={INTERPOLATIONS} />
        {several && (
          <ChoiceField
            label="Between profiles"
            path={["water", "rangeInterpolation"]}
            options={{ linear: "Linear", stepwise: "In steps" }}
          />
        )}
      </div>
      <div className="field-row">
        <NumberField
          label="Gradient below the table"
          title="Pressure alone raises the speed by 0.017 m/s each metre"
          path={["water", "profiles", index, "gradientBelowPerS"]}
          placeholder="0"
        />
        <NumberField label="Density" path={["water", "densityKgM3"]} />
      </div>
    </>
  );
}

export function AbsorptionEditor(): ReactNode {
  const { kind } = useScenario(({ water }) => water.absorption);
  const rate = useScenario((it) =>
    firstError(it) ? undefined : absorptionDbPerKm(it.water.absorption, it.source.frequencyHz),
  );
  const choose = (to: string): void =>
    setValue(ABSORPTION, { kind: to, ...(to === "francois-garrison" && TEMPERATE_SEA) });
  return (
    <>
      <Choice
        title="Thorp needs only the frequency; Francois–Garrison also the water's temperature, salt and acidity."
        label="Formula"
        value={kind}
        options={FORMULAS}
        onChange={choose}
      />
      {kind === "francois-garrison" && (
        <div className="field-grid">
          <NumberField label="Temperature" path={[...ABSORPTION, "temperatureC"]} />
          <NumberField label="Salinity" path={[...ABSORPTION, "salinityPsu"]} />
          <NumberField label="pH" path={[...ABSORPTION, "ph"]} />
          <NumberField label="At depth" path={[...ABSORPTION, "depthM"]} />
        </div>
      )}
      {rate !== undefined && <p className="hint">The water absorbs {withUnit(rate, "dB/km", 3)} at this frequency.</p>}
    </>
  );
}
