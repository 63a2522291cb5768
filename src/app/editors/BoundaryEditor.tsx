import type { ReactNode } from "react";
import type { Path } from "../../ocean/paths.ts";
import type { Boundary, Material } from "../../ocean/scenario.ts";
import { setValue, useValue } from "../store/workbench.ts";
import { Choice, NumberField } from "./fields.tsx";
import { MaterialEditor } from "./MaterialEditor.tsx";
import { PointTable } from "./PointTable.tsx";

const KINDS = { "half-space": "Half-space", free: "Pressure release", rigid: "Rigid", table: "Reflection table" };
const COLUMNS = [
  { field: "grazingDeg", label: "Grazing" },
  { field: "magnitude", label: "Magnitude" },
  { field: "phaseDeg", label: "Phase", unit: "°" },
];
const LOSSY_MIRROR = [
  { grazingDeg: 0, magnitude: 1, phaseDeg: 180 },
  { grazingDeg: 90, magnitude: 0.5, phaseDeg: 180 },
];

interface BoundaryEditorProps {
  readonly label: string;
  readonly path: Path;
  readonly roughnessPath: Path;
  /** What a new half-space is made of. */
  readonly material: Material;
}

export function BoundaryEditor({ label, path, roughnessPath, material }: BoundaryEditorProps): ReactNode {
  const kind = useValue<Boundary["kind"]>([...path, "kind"]);
  const choose = (to: string): void =>
    setValue(path, {
      kind: to,
      ...(to === "half-space" && { material }),
      ...(to === "table" && { rows: LOSSY_MIRROR }),
    });
  return (
    <>
      <div className="field-row">
        <Choice
          title="A half-space goes on for ever; a pressure-release or rigid boundary reflects everything; a table gives the reflection by angle."
          label={label}
          value={kind}
          options={KINDS}
          onChange={choose}
        />
        <NumberField label="Roughness (rms)" path={roughnessPath} placeholder="0" />
      </div>
      <MaterialEditor label="Material" path={[...path, "material"]} />
      {kind === "table" && <PointTable name="Reflection" path={[...path, "rows"]} columns={COLUMNS} />}
    </>
  );
}
