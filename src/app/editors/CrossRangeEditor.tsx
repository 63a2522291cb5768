import type { ReactNode } from "react";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { withValue } from "../../ocean/paths.ts";
import { rounded } from "../../ocean/quantities.ts";
import { axisEndM } from "../../ocean/receivers.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { edit, setView, useScenario } from "../store/workbench.ts";
import { Choice, NumberField, ProblemAt } from "./fields.tsx";

const PATH = ["bathymetry", "crossRange"];
const FORMS = { same: "The same", wedge: "Wedge", ridge: "Ridge", canyon: "Canyon", seamount: "Seamount" };
const LABELS = {
  slopeDeg: "Rises to the left by",
  heightM: "Height",
  widthM: "Half width",
  offsetM: "Left of the track",
};

/** A form sized to the window. A seamount is made of the track's own rises, so a level track is given one. */
function withForm(scenario: Scenario, kind: string): Scenario {
  const { points } = scenario.bathymetry;
  const [{ depthM }] = points;
  const endM = axisEndM(scenario.receivers.ranges);
  const widthM = rounded(endM / 8, 2);
  if (kind === "same") return withValue(scenario, PATH, undefined);
  if (kind === "wedge")
    return withValue(scenario, PATH, { kind, slopeDeg: rounded((Math.atan2(depthM, endM) * 180) / Math.PI, 2) });
  if (kind !== "seamount")
    return withValue(scenario, PATH, { kind, heightM: rounded(depthM / 2, 2), widthM, offsetM: widthM });
  const bump = Array.from(linspace(-2.5, 2.5, 11), (x) => ({
    rangeM: rounded(endM / 2 + x * widthM),
    depthM: rounded(depthM * (1 - 0.6 * Math.exp(-x * x)), 4),
  }));
  const level = points.every((point) => point.depthM === depthM);
  return {
    ...scenario,
    bathymetry: { points: level ? [{ rangeM: 0, depthM }, ...bump] : points, crossRange: { kind, widthM, offsetM: 0 } },
  };
}

export function CrossRangeChoice(): ReactNode {
  const form = useScenario(({ bathymetry }) => bathymetry.crossRange);
  return (
    <Choice
      label="Across the track"
      title="Used by the three-dimensional solvers and the fan of bearings; the depth on the track stays as in the table"
      value={form?.kind ?? "same"}
      options={form?.kind === "grid" ? { ...FORMS, grid: "Imported grid" } : FORMS}
      onChange={(kind) => edit((scenario) => withForm(scenario, kind))}
    />
  );
}

export function CrossRangeEditor(): ReactNode {
  const form = useScenario(({ bathymetry }) => bathymetry.crossRange);
  return (
    <>
      <CrossRangeChoice />
      <ProblemAt path={PATH} />
      {form && (
        <>
          <div className="field-grid">
            {Object.entries(LABELS).map(
              ([field, label]) => field in form && <NumberField key={field} label={label} path={[...PATH, field]} />,
            )}
          </div>
          <button type="button" className="link" onClick={() => setView({ tab: "plan" })}>
            See it from above
          </button>
        </>
      )}
    </>
  );
}
