import type { ReactNode } from "react";
import { counted } from "../../formats/text.ts";
import type { Paths } from "../../formats/toolbox/read-paths.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import type { Position } from "../../ocean/scenario.ts";
import type { ProbeArrivals } from "../../solvers/core/results.ts";
import { removeTheirPaths } from "../store/imports.ts";
import { setValue } from "../store/workbench.ts";

/** A file's receivers are written with about six digits. */
const SAME_PLACE = 1e-5;

const gapM = (a: Position, b: Position): number => Math.hypot(a.rangeM - b.rangeM, a.depthM - b.depthM);

/** The file's receiver at the probe, since the arrivals at any other cannot be compared. */
export const receiverAt = (paths: Paths | undefined, probe: Position): ProbeArrivals | undefined =>
  paths?.probes?.find((it) => gapM(it, probe) <= SAME_PLACE * Math.hypot(probe.rangeM, probe.depthM));

/** @param index the probe's, among the scenario's */
export function TheirArrivals({ paths, probe, index }: { paths: Paths; probe: Position; index: number }): ReactNode {
  const heard = paths.probes?.filter(({ arrivals }) => arrivals.length) ?? [];
  const [nearest] = heard.toSorted((a, b) => gapM(a, probe) - gapM(b, probe));
  const found = receiverAt(paths, probe);
  return (
    <p className="hint">
      {found
        ? `${paths.name} has ${counted(found.arrivals.length, "arrival")} here${found.arrivals.length ? ", shown as crosses" : ""}.`
        : `${paths.name} has no receiver at the probe.`}{" "}
      {!found && nearest && (
        <button
          type="button"
          className="link"
          onClick={() => setValue(["receivers", "probes", index], { rangeM: nearest.rangeM, depthM: nearest.depthM })}
        >
          Move it to {formatDistance(nearest.rangeM)}, {formatDistance(nearest.depthM)} deep
        </button>
      )}{" "}
      <button type="button" className="link" onClick={removeTheirPaths}>
        Remove
      </button>
    </p>
  );
}
