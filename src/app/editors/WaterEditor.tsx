import { SegmentedControl } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { Ocean } from "../../ocean/ocean.ts";
import { withUnit } from "../../ocean/quantities.ts";
import { temperatureOf, USUAL_SALINITY_PSU } from "../../ocean/water/temperature.ts";
import {
  type Point,
  SEA_WATER_C,
  WATER_QUANTITIES,
  type WaterQuantity,
  waterQuantityOf,
} from "../stage/water-quantities.ts";
import { firstError, profileIndexOf } from "../store/derived.ts";
import { pasteProfile } from "../store/imports.ts";
import { setPane, setValue, setView, useScenario } from "../store/workbench.ts";
import { AlongTrack } from "./AlongTrack.tsx";
import { CrossWaterEditor } from "./CrossWaterEditor.tsx";
import { Choice, ChoiceField, NumberField } from "./fields.tsx";
import { PointTable } from "./PointTable.tsx";
import type { Column } from "./table-column.ts";

const ABSORPTION = ["water", "absorption"];
const COLUMNS: Column[] = [
  { field: "depthM", label: "Depth" },
  { field: "speedMps", label: "Sound speed" },
];
const LOSSY_COLUMNS = [...COLUMNS, { field: "attenuationDbPerWavelength", label: "Loss", placeholder: "0" }];
const derivedColumn = (field: string, quantity: WaterQuantity): Column => ({
  field,
  label: quantity.name,
  derived: {
    of: (row) => Math.round(100 * quantity.of(row as Point)) / 100,
    with: (row, value) => quantity.with(row as Point, row.depthM as number, value),
  },
});
const WATER_COLUMNS = [
  COLUMNS[0],
  derivedColumn("temperatureC", WATER_QUANTITIES.temperature),
  derivedColumn("salinityPsu", WATER_QUANTITIES.salinity),
];
const INTERPOLATIONS = {
  linear: "Linear",
  "inverse-square": "1/c² linear",
  spline: "Spline",
  pchip: "Monotone cubic",
  "monotone-spline": "Monotone spline",
};
const FORMULAS = {
  none: "None",
  thorp: "Thorp",
  "francois-garrison": "Francois–Garrison",
  "down-the-column": "Francois–Garrison at every depth",
};
const TEMPERATE_SEA = { temperatureC: 10, salinityPsu: 35, ph: 8, depthM: 0 };

function WaterHint(): ReactNode {
  const { points } = useScenario((it) => it.water.profiles[profileIndexOf(it)]);
  const odd = points.find((point) => temperatureOf(point) < SEA_WATER_C[0] || temperatureOf(point) > SEA_WATER_C[1]);
  return (
    <p className="hint">
      The temperature is the one that gives each point's speed, by Chen and Millero's equation
      {points.some((point) => point.salinityPsu === undefined) &&
        `; the salinity is taken as ${USUAL_SALINITY_PSU} psu until you set it`}
      .{odd && ` No real sea has ${withUnit(odd.speedMps, "m/s")} at ${withUnit(odd.depthM, "m")}.`}
    </p>
  );
}

export function WaterEditor(): ReactNode {
  const asSpeed = useScenario(waterQuantityOf) === "speed";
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
      <SegmentedControl
        size="xs"
        aria-label="Edit the water as"
        data={[
          { value: "speed", label: "Speed" },
          { value: "temperature", label: "Temperature, salinity" },
        ]}
        value={asSpeed ? "speed" : "temperature"}
        onChange={(to) => setPane("profile", to)}
      />
      <PointTable
        name="Profile"
        path={path}
        columns={!asSpeed ? WATER_COLUMNS : lossy ? LOSSY_COLUMNS : COLUMNS}
        onPaste={pasteProfile}
      />
      {!asSpeed && <WaterHint />}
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
      <CrossWaterEditor />
    </>
  );
}

export function AbsorptionEditor(): ReactNode {
  const { kind } = useScenario(({ water }) => water.absorption);
  const rate = useScenario((it) => (firstError(it) ? undefined : 1000 * new Ocean(it).absorptionDbPerM));
  const choose = (to: string): void =>
    setValue(ABSORPTION, {
      kind: to,
      ...(to === "francois-garrison" && TEMPERATE_SEA),
      ...(to === "down-the-column" && { ph: TEMPERATE_SEA.ph }),
    });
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
      {kind === "down-the-column" && <NumberField label="pH" path={[...ABSORPTION, "ph"]} />}
      {rate !== undefined && (
        <p className="hint">The water absorbs {withUnit(rate, "dB/km", 3)} at the source, at this frequency.</p>
      )}
    </>
  );
}
