import { Button, Switch } from "@mantine/core";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Path } from "../../ocean/paths.ts";
import { type Layer, MAX_LAYERS } from "../../ocean/scenario.ts";
import { setValue, useValue } from "../store/workbench.ts";
import { ChoiceField, NumberField, RemoveButton } from "./fields.tsx";
import { MaterialEditor } from "./MaterialEditor.tsx";
import { SpectrumEditor } from "./SpectrumEditor.tsx";

/** Longer stacks start folded. */
const MOST_UNFOLDED = 3;

interface LayerListProps {
  readonly noun: string;
  readonly path: Path;
  readonly fresh: () => Layer;
}

function LayerEditor({ layer, path, onRemove }: { layer: Layer; path: Path; onRemove: () => void }): ReactNode {
  return (
    <div className="stack">
      <div className="field-row">
        <NumberField label="Thickness" path={[...path, "thicknessM"]} />
        <NumberField
          label="Roughness (rms)"
          title="Of the face towards the water"
          path={[...path, "roughnessM"]}
          placeholder="0"
        />
        <RemoveButton label="Remove this layer" onClick={onRemove} />
      </div>
      {(path[0] === "seabed" || layer.roughnessSpectrum) && <SpectrumEditor path={[...path, "roughnessSpectrum"]} />}
      <MaterialEditor label={layer.bottom ? "At the top" : "Material"} path={[...path, "top"]} />
      <Switch
        title="Lets the material change steadily from the layer's top to its bottom."
        label="Gradient with depth"
        checked={Boolean(layer.bottom)}
        onChange={({ target }) => setValue([...path, "bottom"], target.checked ? layer.top : undefined)}
      />
      <MaterialEditor label="At the bottom" path={[...path, "bottom"]} />
      {layer.bottom && (
        <ChoiceField
          label="Speed between them"
          path={[...path, "interpolation"]}
          fallback="linear"
          options={{ linear: "Linear", "inverse-square": "1/c² linear" }}
        />
      )}
    </div>
  );
}

export function LayerList({ noun, path, fresh }: LayerListProps): ReactNode {
  const layers = useValue<Layer[]>(path);
  return (
    <>
      {layers.map((layer, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a layer is its place in the stack
        <Fold key={index} title={`Layer ${index + 1}`} open={layers.length <= MOST_UNFOLDED}>
          <LayerEditor
            layer={layer}
            path={[...path, index]}
            onRemove={() => setValue(path, layers.toSpliced(index, 1))}
          />
        </Fold>
      ))}
      <Button
        variant="default"
        leftSection={<Plus size={14} />}
        disabled={layers.length >= MAX_LAYERS}
        onClick={() => setValue(path, [...layers, fresh()])}
      >
        Add {noun}
      </Button>
    </>
  );
}

function Fold({ title, open, children }: { title: string; open: boolean; children: ReactNode }): ReactNode {
  const [unfolded, setUnfolded] = useState(open);
  return (
    <details className="fold" open={unfolded} onToggle={({ currentTarget }) => setUnfolded(currentTarget.open)}>
      <summary>{title}</summary>
      {unfolded && children}
    </details>
  );
}
