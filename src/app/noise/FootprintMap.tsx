import { geoPath } from "d3-geo";
import { type ReactNode, useMemo, useState } from "react";
import { placeFrom } from "../../atlas/geodesy.ts";
import { DEGREE } from "../../numerics/angles.ts";
import type { Place } from "../../ocean/scenario.ts";
import { levelAt } from "../../studies/noise/contours.ts";
import { bearingOf } from "../../studies/noise/export.ts";
import { type Camera, pointOf, trackFrame } from "../world/camera.ts";
import { Globe, Ramp } from "../world/Globe.tsx";
import { RAMP_GRADIENT, rampAt, type Tint } from "../world/shading.ts";
import { type Picture, SHOWN_DB } from "./figures.ts";

/** The outline as lines on the Earth. */
function linesOf({ outlines, scenario }: Picture): [number, number][][] {
  const source = scenario.place?.track[0];
  const trackDeg = bearingOf(scenario, 0, 1);
  return source
    ? outlines.map((ring) =>
        ring.map(([x, y]) => pointOf(placeFrom(source, trackDeg - Math.atan2(y, x) / DEGREE, Math.hypot(x, y)))),
      )
    : [];
}

function tintOf({ curves, thresholdDb, scenario }: Picture, source: Place): Tint {
  const frame = trackFrame(source, bearingOf(scenario, 0, 1));
  return (place) => {
    const [alongM, leftM] = frame(place);
    const share = 0.5 + (levelAt(curves, alongM, leftM) - thresholdDb) / (2 * SHOWN_DB);
    return share > 0 ? rampAt(share) : undefined;
  };
}

interface FootprintMapProps {
  readonly source: Place;
  readonly now: Picture;
  readonly before?: Picture;
}

export function FootprintMap({ source, now, before }: FootprintMapProps): ReactNode {
  const [moved, setCamera] = useState<Camera>();
  const spanM = Math.max(400, 2.2 * Math.max(now.halfM, before?.halfM ?? 0));
  const fitted = useMemo(() => ({ centre: source, spanM }), [source, spanM]);
  const tint = useMemo(() => tintOf(now, source), [now, source]);
  const lines = useMemo(() => [now, before].map((it) => (it ? linesOf(it) : [])), [now, before]);
  const legend = (
    <Ramp from={`${now.thresholdDb - SHOWN_DB}`} to={`${now.thresholdDb + SHOWN_DB} dB`} colours={RAMP_GRADIENT} />
  );
  return (
    <Globe camera={moved ?? fitted} onCamera={setCamera} {...{ tint, legend }}>
      {({ projection }) => (
        <svg aria-hidden>
          {["globe-line", "globe-line earlier"].map((className, i) => (
            <path
              key={className}
              className={className}
              d={geoPath(projection)({ type: "MultiLineString", coordinates: lines[i] }) ?? ""}
            />
          ))}
        </svg>
      )}
    </Globe>
  );
}
