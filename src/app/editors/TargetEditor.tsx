import { Button } from "@mantine/core";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { rounded } from "../../ocean/quantities.ts";
import { axisEndM } from "../../ocean/receivers.ts";
import { MAX_TARGETS, type Scenario, type Target } from "../../ocean/scenario.ts";
import { targetMaterials } from "../../ocean/sediments.ts";
import { currentScenario, setValue, useScenario } from "../store/workbench.ts";
import { Choice, ChoiceField, NumberField, RemoveButton } from "./fields.tsx";
import { MaterialEditor } from "./MaterialEditor.tsx";

const AXES = { across: "Across the track", along: "Along the track", upright: "Upright" };

/** A sphere half a wavelength across, in mid-water, clear of those there are. */
function freshTarget({ receivers, bathymetry, source, water, targets = [] }: Scenario): Target {
  const depthM = bathymetry.points[0].depthM / 2;
  const wavelengthM = water.profiles[0].points[0].speedMps / source.frequencyHz;
  return {
    kind: "sphere",
    rangeM: rounded(axisEndM(receivers.ranges) * (0.45 - 0.05 * targets.length), 3),
    depthM: rounded(depthM, 3),
    offsetM: 0,
    radiusM: rounded(Math.min(wavelengthM, depthM) / 4, 2),
    material: targetMaterials[0].material,
  };
}

function reshaped({ rangeM, depthM, offsetM, radiusM, material }: Target, kind: string): Target {
  const body = { rangeM, depthM, offsetM, radiusM, material };
  return kind === "sphere" ? { kind, ...body } : { kind: "cylinder", ...body, lengthM: 3 * radiusM, axis: "across" };
}

function OneTarget({ target, index, onRemove }: { target: Target; index: number; onRemove: () => void }): ReactNode {
  const path = ["targets", index];
  return (
    <div className="fold stack">
      <div className="field-row">
        <Choice
          label={`Target ${index + 1}`}
          title="Drag its handle on the field to place it."
          value={target.kind}
          options={{ sphere: "Sphere", cylinder: "Cylinder" }}
          onChange={(kind) => setValue(path, reshaped(target, kind))}
        />
        <NumberField label="Radius" path={[...path, "radiusM"]} />
        <RemoveButton label="Remove this target" onClick={onRemove} />
      </div>
      {target.kind === "cylinder" && (
        <div className="field-row">
          <ChoiceField label="Axis" path={[...path, "axis"]} options={AXES} />
          <NumberField label="Length" path={[...path, "lengthM"]} />
        </div>
      )}
      <div className="field-row">
        <NumberField label="Range" path={[...path, "rangeM"]} />
        <NumberField label="Depth" title="Of its centre, below the mean surface." path={[...path, "depthM"]} />
        <NumberField label="To the left" path={[...path, "offsetM"]} />
      </div>
      <MaterialEditor label="Made of" path={[...path, "material"]} choices={targetMaterials} />
    </div>
  );
}

export function TargetEditor(): ReactNode {
  const targets = useScenario((scenario) => scenario.targets) ?? [];
  const set = (to: Target[]): void => setValue(["targets"], to.length ? to : undefined);
  return (
    <>
      {targets.map((target, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a target is its place in the list
        <OneTarget key={index} target={target} index={index} onRemove={() => set(targets.toSpliced(index, 1))} />
      ))}
      <Button
        variant="default"
        leftSection={<Plus size={14} />}
        disabled={targets.length >= MAX_TARGETS}
        onClick={() => set([...targets, freshTarget(currentScenario())])}
      >
        Add a target
      </Button>
    </>
  );
}
