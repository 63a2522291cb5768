import type { ReactNode } from "react";
import { useLayer } from "../stage/layers.ts";
import { useResult } from "../store/results.ts";
import { resultTask } from "../store/tasks.ts";
import { Pending } from "./Pending.tsx";
import { usePlayer } from "./Player.tsx";

const task = resultTask("wavefronts");

export default function WavefrontsView(): ReactNode {
  const state = useResult("wavefronts", task);
  const fronts = state.partial?.wavefronts ?? (state.stale ? undefined : state.value?.wavefronts) ?? [];
  const [index, controls] = usePlayer(fronts.map(({ timeS }) => timeS));
  useLayer("wavefront", fronts[index]);
  return (
    <Pending state={{ ...state, stale: false }} findings={state.value?.findings}>
      <div className="stack padded">
        {controls}
        <p className="hint">
          The white line over the field is where a pulse from the source has reached, with its echoes. It folds at a
          caustic. Switch on Rays above the field to see that they cross it at right angles when both axes have one
          scale.
        </p>
      </div>
    </Pending>
  );
}
