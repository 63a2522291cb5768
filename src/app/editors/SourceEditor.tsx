import { Slider, Switch } from "@mantine/core";
import type { ReactNode } from "react";
import { rounded } from "../../ocean/quantities.ts";
import { useLocked } from "../store/derived.ts";
import { beginDrag, endDrag, setValue, useScenario } from "../store/workbench.ts";
import { ChoiceField, NumberField } from "./fields.tsx";
import { PointTable } from "./PointTable.tsx";
import { PulseEditor } from "./PulseEditor.tsx";

const FREQUENCY = ["source", "frequencyHz"];
const PATTERN = ["source", "beamPattern"];
const PATTERN_COLUMNS = [
  { field: "angleDeg", label: "Angle down" },
  { field: "levelDb", label: "Level" },
];
const FORWARD_BEAM = [-90, -20, -10, 10, 20, 90].map((angleDeg) => ({
  angleDeg,
  levelDb: Math.abs(angleDeg) > 10 ? -30 : 0,
}));
const BEARINGS = ["source", "bearingPattern"];
const BEARING_COLUMNS = [
  { field: "bearingDeg", label: "Bearing to the left" },
  { field: "levelDb", label: "Level" },
];
const NARROW_BEAM = [-15, -5, 5, 15].map((bearingDeg) => ({ bearingDeg, levelDb: Math.abs(bearingDeg) > 5 ? -30 : 0 }));
const DECADES = ["10 Hz", "100 Hz", "1 kHz", "10 kHz"].map((label, i) => ({ value: i + 1, label }));

function FrequencySlider(): ReactNode {
  const frequencyHz = useScenario(({ source }) => source.frequencyHz);
  return (
    <Slider
      disabled={useLocked("source")}
      className="frequency-slider"
      size="sm"
      min={0.7}
      max={4.3}
      step={0.02}
      marks={DECADES}
      label={null}
      thumbLabel="Frequency on a logarithmic scale"
      value={Math.log10(Math.max(frequencyHz, 1))}
      onChange={(exponent) => {
        beginDrag();
        setValue(FREQUENCY, rounded(10 ** exponent, 3));
      }}
      onChangeEnd={endDrag}
    />
  );
}

export function SourceEditor(): ReactNode {
  const directional = useScenario(({ source }) => source.beamPattern !== undefined);
  const hasBearings = useScenario(({ source }) => source.bearingPattern !== undefined);
  return (
    <>
      <div className="field-row">
        <NumberField label="Frequency" path={FREQUENCY} />
        <NumberField label="Source depth" path={["source", "depthM"]} />
      </div>
      <FrequencySlider />
      <div className="field-row">
        <ChoiceField
          label="Shape"
          title="A line source is infinitely long across the track, so its sound spreads in the plane only"
          path={["source", "geometry"]}
          options={{ point: "Point", line: "Line" }}
        />
        <Switch
          label="Beam pattern"
          title="Makes the source louder in some directions than in others."
          checked={directional}
          onChange={({ target }) => setValue(PATTERN, target.checked ? FORWARD_BEAM : undefined)}
        />
      </div>
      {directional && <PointTable name="Beam pattern" path={PATTERN} columns={PATTERN_COLUMNS} />}
      <Switch
        label="Pattern in bearing"
        title="Makes the source louder on some bearings, for the equation in potentials and the fan of bearings."
        checked={hasBearings}
        onChange={({ target }) => setValue(BEARINGS, target.checked ? NARROW_BEAM : undefined)}
      />
      {hasBearings && <PointTable name="Pattern in bearing" path={BEARINGS} columns={BEARING_COLUMNS} />}
      <PulseEditor />
    </>
  );
}
