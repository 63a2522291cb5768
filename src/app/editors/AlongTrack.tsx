import { Button } from "@mantine/core";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import { type Path, valueAt } from "../../ocean/paths.ts";
import { formatDistance, rounded } from "../../ocean/quantities.ts";
import { axisEndM } from "../../ocean/receivers.ts";
import { currentScenario, setValue, useScenario } from "../store/workbench.ts";
import { Choice, NumberField, ProblemAt, RemoveButton } from "./fields.tsx";

interface AlongTrackProps {
  /** What one item is called, in lower case. */
  readonly noun: string;
  readonly path: Path;
  readonly index: number;
  readonly onPick: (index: number) => void;
}

/** Picks, adds, moves and removes the items of a list that are placed along the track. */
export function AlongTrack({ noun, path, index, onPick }: AlongTrackProps): ReactNode {
  const rangesM = useScenario(
    useShallow((it) => (valueAt(it, path) as { rangeM: number }[]).map(({ rangeM }) => rangeM)),
  );
  const items = (): object[] => valueAt(currentScenario(), path) as object[];
  const add = (): void => {
    const endM = Math.max(axisEndM(currentScenario().receivers.ranges), 1.5 * rangesM[index]);
    const rangeM = rounded((rangesM[index] + (rangesM[index + 1] ?? endM)) / 2);
    setValue(path, items().toSpliced(index + 1, 0, { ...items()[index], rangeM }));
    onPick(index + 1);
  };
  const remove = (): void => {
    onPick(Math.max(0, index - 1));
    setValue(path, items().toSpliced(index, 1));
  };
  const options = Object.fromEntries(rangesM.map((rangeM, i) => [i, `${i + 1}: ${formatDistance(rangeM)}`]));
  return (
    <>
      {rangesM.length > 1 && (
        <div className="field-row">
          <Choice
            label={`Edit ${noun}`}
            value={String(index)}
            options={options}
            onChange={(value) => onPick(Number(value))}
          />
          <NumberField label="Range" path={[...path, index, "rangeM"]} kilometres />
          <RemoveButton label={`Remove this ${noun}`} onClick={remove} />
        </div>
      )}
      <ProblemAt path={path} />
      <Button variant="default" leftSection={<Plus size={14} />} onClick={add}>
        Add a {noun} further along
      </Button>
    </>
  );
}
