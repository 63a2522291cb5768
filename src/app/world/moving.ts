/** Moves the open ocean to another track or month. The newest request always wins. */
import { create } from "zustand";
import { oceanAlong, ownParts } from "../../atlas/ocean.ts";
import { messageOf } from "../../ocean/errors.ts";
import type { PlacePart } from "../../ocean/place.ts";
import type { Place } from "../../ocean/scenario.ts";
import { fieldComputation } from "../store/field.ts";
import { openScenario } from "../store/persistence.ts";
import { beginDragOfWholeOcean, currentScenario, edit, endDrag } from "../store/workbench.ts";
import { useOwnData } from "./own-data.ts";

interface Move {
  readonly track: readonly Place[];
  readonly month: number;
  /** Part of a drag, which leaves out what lies to either side until it ends. */
  readonly rough?: boolean;
  readonly keep?: readonly PlacePart[];
}

/** `wanted` is shown until the ocean has caught up with it. */
export const useMoving = create<{ wanted?: Move; refusal?: string }>(() => ({}));

async function apply({ track, month, rough, keep }: Move): Promise<void> {
  const base = currentScenario();
  const local = useOwnData.getState();
  if (!base.place) {
    // Another document, so that the one without a place stays among the user's work.
    const { tab, layout } = base.view;
    const fresh = await oceanAlong(month, track, { local });
    return openScenario({ ...fresh, view: { tab, layout } }, { edited: true });
  }
  const moved = await oceanAlong(month, track, {
    base,
    keep: keep ?? ownParts(base, local),
    local,
    surroundings: !rough,
  });
  // The user may have opened another ocean while the tiles were loading.
  edit((now) => (now.place === base.place ? moved : now));
}

let lastGood: Move | undefined;

async function catchUp(): Promise<void> {
  for (let move = useMoving.getState().wanted; move; move = useMoving.getState().wanted) {
    try {
      await apply(move);
      lastGood = move;
      useMoving.setState({ refusal: undefined });
    } catch (error) {
      useMoving.setState({ refusal: messageOf(error) });
      if (!move.rough && lastGood?.rough) await apply({ ...lastGood, rough: false }).catch(() => {});
    }
    // An ocean that the field would never get to is not worth making.
    if (move.rough) await fieldComputation.caughtUp();
    else lastGood = undefined;
    if (useMoving.getState().wanted !== move) continue;
    useMoving.setState({ wanted: undefined });
    if (!move.rough) endDrag();
  }
}

export function moveOcean(move: Move): void {
  const isIdle = !useMoving.getState().wanted;
  if (move.rough && currentScenario().place) beginDragOfWholeOcean();
  useMoving.setState({ wanted: move });
  if (isIdle) void catchUp();
}
