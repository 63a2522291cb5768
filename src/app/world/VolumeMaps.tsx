import { type ReactNode, useMemo } from "react";
import { routeThrough } from "../../atlas/geodesy.ts";
import { bytesOf, lossColours } from "../../formats/colours.ts";
import { clamp } from "../../numerics/approximation/interpolation.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import type { Place } from "../../ocean/scenario.ts";
import type { Volume } from "../../solvers/core/results.ts";
import { nearestIndex } from "../../studies/slices.ts";
import type { MapScale } from "../plots/map.ts";
import { useLossScale } from "../stage/layers.ts";
import { useField } from "../store/field.ts";
import { useScenario } from "../store/workbench.ts";
import { type Camera, type Lens, trackFrame } from "./camera.ts";
import { Globe, Ramp } from "./Globe.tsx";
import type { Look, Tint } from "./shading.ts";

const SHADES = 64;

/** One depth of a volume, where it is loud enough for the scale. Its axes are even. */
function tintOf(
  { rangesM, crossRangesM, depthsM }: Volume,
  lossDb: Float32Array,
  k: number,
  track: readonly Place[],
  { limits: [lowDb, highDb], colours }: MapScale,
): Tint {
  const frame = trackFrame(track[0], routeThrough(track).bearingDeg);
  const shades = lossColours(colours, SHADES).map(bytesOf);
  const indexOn = (axis: Float64Array, atM: number): number => Math.round((atM - axis[0]) / (axis[1] - axis[0]));
  return (place) => {
    const [alongM, leftM] = frame(place);
    const [i, j] = [indexOn(rangesM, alongM), indexOn(crossRangesM, leftM)];
    if (!(i >= 0 && i < rangesM.length && j >= 0 && j < crossRangesM.length)) return undefined;
    const share = (lossDb[(i * crossRangesM.length + j) * depthsM.length + k] - lowDb) / (highDb - lowDb);
    return share <= 1 ? shades[Math.round((SHADES - 1) * clamp(share, 0, 1))] : undefined;
  };
}

interface VolumeMapsProps extends Omit<Look, "tint"> {
  readonly track: readonly Place[];
  readonly camera: Camera;
  readonly onCamera: (camera: Camera) => void;
  readonly onPick: (place: Place) => void;
  readonly children: (lens: Lens) => ReactNode;
}

/** The three-dimensional field at the probe's depth, beside that of independent radials. The two maps move together. */
export function VolumeMaps({ track, children, ...globe }: VolumeMapsProps): ReactNode {
  const scale = useLossScale();
  const volume = useField(({ value, stale }) => (stale ? undefined : value?.volume));
  const depthM = useScenario(({ receivers, source }) => (receivers.probes.at(0) ?? source).depthM);
  const k = volume ? nearestIndex(volume.depthsM, depthM) : 0;
  const maps = useMemo(
    () =>
      Object.entries({ "In three dimensions": volume?.lossDb, "Independent radials": volume?.radialLossDb }).map(
        ([title, lossDb]) => ({ title, tint: volume && lossDb && tintOf(volume, lossDb, k, track, scale) }),
      ),
    [volume, k, track, scale],
  );
  const legend = (
    <Ramp from={`${scale.limits[0]}`} to={`${scale.limits[1]} dB`} colours={lossColours(scale.colours, 9).join()} />
  );
  return (
    <div className="world-pair">
      {maps.map(({ title, tint }, i) => (
        <figure key={title}>
          <figcaption>
            {title}, {volume ? `${formatDistance(volume.depthsM[k], 3)} deep` : "once the run has finished"}
          </figcaption>
          <Globe {...globe} {...{ tint, legend }}>
            {i ? () => null : children}
          </Globe>
        </figure>
      ))}
    </div>
  );
}
