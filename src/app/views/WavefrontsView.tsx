import { Switch } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import type { Wavefront } from "../../solvers/core/results.ts";
import { useLayer } from "../stage/layers.ts";
import { resultTask, useResult } from "../store/results.ts";
import { setOverlay, useOverlay } from "../store/workbench.ts";
import { Pending } from "./Pending.tsx";
import { usePlayer } from "./Player.tsx";

const task = resultTask("wavefronts");
/** Room on each side of a front that is followed, as a share of its length. */
const MARGIN = 0.15;

function windowAbout({ segmentsM }: Wavefront): readonly [number, number] | undefined {
  const rangesM = segmentsM.filter((_, i) => i % 2 === 0).sort();
  const nearM = rangesM[0];
  const farM = rangesM[rangesM.length - 1];
  return farM > nearM ? [Math.max(0, nearM - MARGIN * (farM - nearM)), farM + MARGIN * (farM - nearM)] : undefined;
}

export default function WavefrontsView(): ReactNode {
  const state = useResult("wavefronts", task);
  const fronts = state.partial?.wavefronts ?? (state.stale ? undefined : state.value?.wavefronts) ?? [];
  const following = useOverlay("follow-front");
  const [index, controls] = usePlayer(fronts.map(({ timeS }) => timeS));
  const front: Wavefront | undefined = fronts[index];
  useLayer("wavefront", front);
  useLayer(
    "windowM",
    useMemo(() => (following && front ? windowAbout(front) : undefined), [following, front]),
  );
  return (
    <Pending state={{ ...state, stale: false }} findings={state.value?.findings}>
      <div className="stack padded">
        {controls}
        <Switch
          label="Follow the front"
          title="Zooms to the ranges that the front spans, where its folds show."
          checked={following}
          onChange={({ target }) => setOverlay("follow-front", target.checked)}
        />
        <p className="hint">
          The white line over the field is where a pulse from the source has reached, with its echoes. It folds at a
          caustic. Switch on Rays above the field to see that they cross it at right angles when both axes have one
          scale.
        </p>
      </div>
    </Pending>
  );
}
