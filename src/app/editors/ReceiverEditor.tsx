import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDistance } from "../../ocean/quantities.ts";
import { axisEndM, axisStartM } from "../../ocean/receivers.ts";
import { MAX_AXIS_POINTS } from "../../ocean/scenario.ts";
import { currentScenario, setValue, useScenario } from "../store/workbench.ts";
import { NumberField, ProblemAt, wholeNumberUpTo } from "./fields.tsx";
import { PointTable } from "./PointTable.tsx";
import { POSITION_COLUMNS } from "./SeabedEditor.tsx";

const PROBES = ["receivers", "probes"];

function AxisEditor({ name, label }: { name: "ranges" | "depths"; label: string }): ReactNode {
  const axis = useScenario(({ receivers }) => receivers[name]);
  const path = ["receivers", name];
  if ("valuesM" in axis) {
    const [fromM, toM] = [axisStartM(axis), axisEndM(axis)];
    return (
      <div className="hint">
        {axis.valuesM.length} listed {name}, from {formatDistance(fromM)} to {formatDistance(toM)}.{" "}
        <button
          type="button"
          className="link"
          onClick={() => setValue(path, { fromM, toM, count: axis.valuesM.length })}
        >
          Space them evenly
        </button>
        <ProblemAt path={[...path, "valuesM"]} />
      </div>
    );
  }
  const kilometres = name === "ranges";
  return (
    <div className="field-row">
      <NumberField label={`${label} from`} path={[...path, "fromM"]} kilometres={kilometres} />
      <NumberField label={`${label} to`} path={[...path, "toM"]} kilometres={kilometres} />
      <NumberField label={`${label}s`} unit="pts" path={[...path, "count"]} refuse={wholeNumberUpTo(MAX_AXIS_POINTS)} />
    </div>
  );
}

export function addProbe(): void {
  const { ranges, depths } = currentScenario().receivers;
  setValue(PROBES, [{ rangeM: axisEndM(ranges) / 2, depthM: axisEndM(depths) / 2 }]);
}

export function ReceiverEditor(): ReactNode {
  const probed = useScenario(({ receivers }) => receivers.probes.length > 0);
  return (
    <>
      <AxisEditor name="ranges" label="Range" />
      <AxisEditor name="depths" label="Depth" />
      <h3 className="caption">Probes</h3>
      {probed ? (
        <PointTable name="Probe" path={PROBES} columns={POSITION_COLUMNS} />
      ) : (
        <Button variant="default" onClick={addProbe}>
          Add a probe
        </Button>
      )}
    </>
  );
}
