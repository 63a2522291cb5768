import type { ReactNode } from "react";
import { clamp } from "../../numerics/approximation/interpolation.ts";
import type { Ocean } from "../../ocean/ocean.ts";
import { formatDistance, rounded, withUnit } from "../../ocean/quantities.ts";
import { profileIndexOf, useLocked } from "../store/derived.ts";
import { setValue, setView } from "../store/workbench.ts";
import type { Curve } from "./curves/curve.ts";
import { EditableCurve } from "./curves/EditableCurve.tsx";
import { cornersOf } from "./field-figure.ts";
import type { Frame } from "./frame.ts";
import { Handle } from "./Handle.tsx";

const MOST_PROBE_HANDLES = 40;
const MARKER_SPACING_PX = 24;

const place = (rangeM: number, depthM: number): string => `${formatDistance(rangeM)}, ${withUnit(depthM, "m")} deep`;

const seafloorCurve = ({ scenario, seafloor }: Ocean, frame: Frame): Curve => ({
  kind: "seafloor",
  name: "Seafloor",
  path: ["bathymetry", "points"],
  rows: scenario.bathymetry.points,
  keyField: "rangeM",
  span: [0, Infinity],
  outline: frame.path(...cornersOf(seafloor, frame.x)),
  valueOf: (row) => row.depthM as number,
  moved: (_, rangeM, depthM) => ({ rangeM, depthM: rounded(Math.max(0, depthM), 7) }),
  rowAt: (rangeM) => ({ rangeM, depthM: rounded(seafloor.value(rangeM)) }),
  readout: place,
  change: (by) => `${withUnit(Math.abs(by), "m")} ${by > 0 ? "deeper" : "shallower"}`,
});

/** Elevation is plotted as depth. */
const surfaceCurve = ({ scenario, surface }: Ocean, frame: Frame): Curve => ({
  kind: "surface",
  name: "Surface",
  path: ["surface", "elevation"],
  rows: scenario.surface.elevation,
  keyField: "rangeM",
  span: [0, Infinity],
  outline: frame.path(...cornersOf(surface, frame.x)),
  valueOf: (row) => 0 - (row.elevationM as number),
  moved: (_, rangeM, depthM) => ({ rangeM, elevationM: rounded(0 - depthM) }),
  rowAt: (rangeM) => ({ rangeM, elevationM: rounded(0 - surface.value(rangeM)) }),
  readout: (rangeM, depthM) => `${formatDistance(rangeM)}, ${withUnit(0 - depthM, "m")} high`,
  change: (by) => `${withUnit(Math.abs(by), "m")} ${by > 0 ? "lower" : "higher"}`,
});

function ProfileMarkers({ ocean: { scenario }, frame }: { ocean: Ocean; frame: Frame }): ReactNode {
  const { profiles } = scenario.water;
  const chosen = profileIndexOf(scenario);
  const inView = profiles.filter(({ rangeM }) => frame.contains(rangeM, frame.y[0])).length;
  const stride = Math.max(1, Math.ceil(((inView - 1) * MARKER_SPACING_PX) / frame.width));
  return profiles.map(
    ({ rangeM }, index) =>
      profiles.length > 1 &&
      (index % stride === 0 || index === chosen) &&
      frame.contains(rangeM, frame.y[0]) && (
        <button
          key={rangeM}
          type="button"
          className="profile-marker"
          style={{ left: frame.left(rangeM) }}
          aria-pressed={index === chosen}
          aria-label={`Profile at ${formatDistance(rangeM)}`}
          title={`Edit the profile at ${formatDistance(rangeM)}`}
          onClick={() => setView({ profileIndex: index })}
        />
      ),
  );
}

/** Everything that is dragged or picked on the field. */
export function FieldHandles({ ocean, frame }: { ocean: Ocean; frame: Frame }): ReactNode {
  const { source, receivers, surface, targets } = ocean.scenario;
  const moveSource = (_: number, depthM: number): void => {
    const { waterTopM, seafloorM } = ocean.columnAt(0);
    const clearanceM = (seafloorM - waterTopM) / 1000;
    setValue(["source", "depthM"], rounded(clamp(depthM, waterTopM + clearanceM, seafloorM - clearanceM)));
  };
  const [sourceLocked, probesLocked] = [useLocked("source"), useLocked("receivers")];
  const targetsLocked = useLocked("targets");
  const [probe] = receivers.probes;
  return (
    <>
      {probe && (
        <svg className="drawing" aria-hidden>
          <path
            className="crosshair"
            d={`M0 ${frame.top(probe.depthM)}H${frame.width}M${frame.left(probe.rangeM)} 0V${frame.height}`}
          />
        </svg>
      )}
      {surface.elevation.length > 0 && <EditableCurve frame={frame} curve={surfaceCurve(ocean, frame)} />}
      <ProfileMarkers ocean={ocean} frame={frame} />
      <EditableCurve frame={frame} curve={seafloorCurve(ocean, frame)} />
      <Handle
        frame={frame}
        kind="source"
        locked={sourceLocked}
        name="Source"
        readout={`${withUnit(source.depthM, "m")} deep`}
        x={0}
        y={source.depthM}
        onMove={moveSource}
      />
      {targets?.map((target, index) => (
        <Handle
          // biome-ignore lint/suspicious/noArrayIndexKey: a target is its place in the list
          key={index}
          frame={frame}
          kind="target"
          locked={targetsLocked}
          name={`Target ${index + 1}`}
          readout={place(target.rangeM, target.depthM)}
          x={target.rangeM}
          y={target.depthM}
          onMove={(x, y) => setValue(["targets", index], { ...target, rangeM: x, depthM: Math.max(0, y) })}
        />
      ))}
      {receivers.probes.slice(0, MOST_PROBE_HANDLES).map(({ rangeM, depthM }, index) => (
        <Handle
          // biome-ignore lint/suspicious/noArrayIndexKey: a probe is its place in the list
          key={index}
          frame={frame}
          kind="probe"
          locked={probesLocked}
          name={index ? `Probe ${index + 1}` : "Probe"}
          readout={place(rangeM, depthM)}
          x={rangeM}
          y={depthM}
          onMove={(x, y) => setValue(["receivers", "probes", index], { rangeM: x, depthM: Math.max(0, y) })}
        />
      ))}
    </>
  );
}
