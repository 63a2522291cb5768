import { geoPath } from "d3-geo";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from "react";
import { formatPlace } from "../../ocean/place.ts";
import type { Place } from "../../ocean/scenario.ts";
import { useScenario } from "../store/workbench.ts";
import { type Lens, pointOf } from "./camera.ts";
import { useMoving } from "./moving.ts";

const KEY_PX = 4;
const CLOSE_SPAN_M = 5e4;
const ARROWS: Readonly<Record<string, readonly [number, number] | undefined>> = {
  ArrowLeft: [-KEY_PX, 0],
  ArrowRight: [KEY_PX, 0],
  ArrowUp: [0, -KEY_PX],
  ArrowDown: [0, KEY_PX],
};

/** To about 100 m, which keeps links short, or to a metre on the map of a harbour. */
export function tidy({ latDeg, lonDeg }: Place, spanM: number): Place {
  const digits = spanM < CLOSE_SPAN_M ? 5 : 3;
  return { latDeg: Number(latDeg.toFixed(digits)), lonDeg: Number(lonDeg.toFixed(digits)) };
}

interface CornerProps {
  readonly lens: Lens;
  readonly place: Place;
  readonly name: string;
  readonly kind: "source" | "probe";
  readonly onMove: (place: Place, rough: boolean) => void;
}

function Corner({ lens, place, name, kind, onMove }: CornerProps): ReactNode {
  const drag = useRef<{ dx: number; dy: number; last?: Place }>(undefined);
  const [x, y] = lens.pixelOf(place) ?? [-100, -100];
  const onPointerDown = ({ pointerId, clientX, clientY, currentTarget }: PointerEvent): void => {
    currentTarget.setPointerCapture(pointerId);
    drag.current = { dx: x - clientX, dy: y - clientY };
  };
  const onPointerMove = ({ clientX, clientY }: PointerEvent): void => {
    const to = drag.current && lens.placeAt(clientX + drag.current.dx, clientY + drag.current.dy);
    if (!to || !drag.current) return;
    drag.current.last = tidy(to, lens.camera.spanM);
    onMove(drag.current.last, true);
  };
  const onPointerUp = (): void => {
    if (drag.current?.last) onMove(drag.current.last, false);
    drag.current = undefined;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = ARROWS[event.key];
    const to = step && lens.placeAt(x + step[0], y + step[1]);
    if (!to) return;
    event.preventDefault();
    onMove(tidy(to, lens.camera.spanM), false);
  };
  return (
    <button
      type="button"
      className={`handle handle-${kind}`}
      style={{ translate: `${x}px ${y}px` }}
      tabIndex={x < 0 ? -1 : 0}
      aria-label={`${name}: ${formatPlace(place)}`}
      {...{ onPointerDown, onPointerMove, onPointerUp, onKeyDown }}
      onPointerCancel={onPointerUp}
      data-flip={x > lens.width / 2 ? "" : undefined}
    >
      <span className="handle-readout">{formatPlace(place)}</span>
    </button>
  );
}

interface TrackProps {
  readonly lens: Lens;
  /** Shown in place of the ocean's own, while the user is asked about it. */
  readonly asked?: readonly Place[];
  readonly onMove: (track: readonly Place[], rough: boolean) => void;
}

export function Track({ lens, asked, onMove }: TrackProps): ReactNode {
  const own = useScenario(({ place }) => place?.track);
  const wanted = useMoving((state) => state.wanted?.track);
  const track = asked ?? wanted ?? own ?? [];
  const nameOf = (i: number): string =>
    i === 0 ? "Start of the track" : i === track.length - 1 ? "End of the track" : `Corner ${i} of the track`;
  return (
    <>
      <svg aria-hidden>
        <path
          className="globe-line"
          d={geoPath(lens.projection)({ type: "LineString", coordinates: track.map(pointOf) }) ?? ""}
        />
      </svg>
      {[...track.entries()].map(([i, place]) => (
        <Corner
          key={i}
          {...{ lens, place }}
          name={nameOf(i)}
          kind={i ? "probe" : "source"}
          onMove={(to, rough) => onMove(track.with(i, to), rough)}
        />
      ))}
    </>
  );
}
