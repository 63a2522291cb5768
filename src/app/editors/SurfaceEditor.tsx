import { Switch } from "@mantine/core";
import type { ReactNode } from "react";
import { fluid } from "../../ocean/material.ts";
import { axisEndM } from "../../ocean/receivers.ts";
import type { Layer } from "../../ocean/scenario.ts";
import { currentScenario, setValue, useScenario } from "../store/workbench.ts";
import { BoundaryEditor } from "./BoundaryEditor.tsx";
import { LayerList } from "./LayerList.tsx";
import { PointTable } from "./PointTable.tsx";

const AIR = fluid(343, 1.2);
/** Round figures for sea ice, to be edited. */
const seaIce = (): Layer => ({
  thicknessM: 3,
  top: { ...fluid(3500, 890, 0.4), shearSpeedMps: 1800, shearAttenuationDbPerWavelength: 1 },
});
const ELEVATION = ["surface", "elevation"];
const COLUMNS = [
  { field: "rangeM", label: "Range", kilometres: true },
  { field: "elevationM", label: "Elevation" },
];

export function SurfaceEditor(): ReactNode {
  const shaped = useScenario(({ surface }) => surface.elevation.length > 0);
  const level = (): object[] =>
    [0, axisEndM(currentScenario().receivers.ranges)].map((rangeM) => ({ rangeM, elevationM: 0 }));
  return (
    <>
      <BoundaryEditor
        label="Above the water"
        path={["surface", "boundary"]}
        roughnessPath={["surface", "roughnessM"]}
        material={AIR}
      />
      <LayerList noun="an ice layer" path={["surface", "ice"]} fresh={seaIce} />
      <Switch
        label="Shaped surface"
        checked={shaped}
        onChange={({ target }) => setValue(ELEVATION, target.checked ? level() : [])}
      />
      {shaped && <PointTable name="Surface" path={ELEVATION} columns={COLUMNS} />}
    </>
  );
}
