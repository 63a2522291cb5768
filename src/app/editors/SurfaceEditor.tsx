import { Button, Switch } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { messageOf } from "../../ocean/errors.ts";
import { fluid } from "../../ocean/material.ts";
import { axisEndM } from "../../ocean/receivers.ts";
import type { Layer } from "../../ocean/scenario.ts";
import { windSea } from "../../ocean/wind-sea.ts";
import { announce } from "../store/messages.ts";
import { currentScenario, setValue, useScenario } from "../store/workbench.ts";
import { BoundaryEditor } from "./BoundaryEditor.tsx";
import { wholeNumberUpTo } from "./fields.tsx";
import { LayerList } from "./LayerList.tsx";
import { NumberInput } from "./NumberInput.tsx";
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

function WindSea(): ReactNode {
  const [windMps, setWind] = useState(10);
  const [seed, setSeed] = useState(1);
  const raise = (): void => {
    try {
      setValue(ELEVATION, windSea(windMps, seed, axisEndM(currentScenario().receivers.ranges)));
    } catch (error) {
      announce("error", messageOf(error));
    }
  };
  return (
    <div className="field-row">
      <NumberInput
        label="Wind"
        title="The wind that has raised a fully developed sea."
        unit="m/s"
        value={windMps}
        onCommit={(to = windMps) => setWind(to)}
      />
      <NumberInput
        label="Seed"
        title="The same seed gives the same waves."
        unit=""
        value={seed}
        onCommit={(to = seed) => setSeed(to)}
        refuse={wholeNumberUpTo(1e9)}
      />
      <Button variant="default" onClick={raise}>
        Make waves
      </Button>
    </div>
  );
}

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
        title="Gives the surface points to drag, like the seafloor's, or waves made by a wind."
        checked={shaped}
        onChange={({ target }) => setValue(ELEVATION, target.checked ? level() : [])}
      />
      {shaped && <WindSea />}
      {shaped && <PointTable name="Surface" path={ELEVATION} columns={COLUMNS} />}
    </>
  );
}
