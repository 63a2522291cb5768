import type { ReactNode } from "react";
import { withValue } from "../../ocean/paths.ts";
import { rounded } from "../../ocean/quantities.ts";
import { axisEndM } from "../../ocean/receivers.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { edit, useScenario } from "../store/workbench.ts";
import { Choice, NumberField, ProblemAt } from "./fields.tsx";

const PATH = ["water", "crossRange"];
const FORMS = { same: "The same", front: "Front", eddy: "Eddy", "internal-waves": "Internal waves" };
const FIELDS = {
  changeMps: ["Change of speed"],
  wavelengthM: ["Wavelength"],
  widthM: ["Half width"],
  offsetM: ["Left of the track"],
  rangeM: ["Along the track"],
  depthM: ["Strongest at"],
  thicknessM: ["Half thickness", "The change fades to about a third this far above and below."],
};

/** A form sized to the window. Each turns sound towards the track. */
function withForm(scenario: Scenario, kind: string): Scenario {
  const [{ depthM }] = scenario.bathymetry.points;
  const endM = axisEndM(scenario.receivers.ranges);
  const widthM = rounded(endM / 30, 2);
  const mass = { kind, depthM: rounded(depthM / 3, 2), thicknessM: rounded(Math.max(1, depthM / 2), 2) };
  const forms: Record<string, object | undefined> = {
    front: { ...mass, changeMps: 20, widthM, offsetM: widthM },
    eddy: { ...mass, changeMps: 20, widthM: 2 * widthM, offsetM: 4 * widthM, rangeM: rounded(endM / 2, 2) },
    "internal-waves": { ...mass, changeMps: -5, wavelengthM: 4 * widthM, offsetM: 0 },
  };
  return withValue(scenario, PATH, forms[kind]);
}

export function CrossWaterEditor(): ReactNode {
  const form = useScenario(({ water }) => water.crossRange);
  return (
    <>
      <Choice
        label="Water beside the track"
        title="Used by the three-dimensional solvers and the fan of bearings"
        value={form?.kind ?? "same"}
        options={form?.kind === "grid" ? { ...FORMS, grid: "From a map" } : FORMS}
        onChange={(kind) => edit((scenario) => withForm(scenario, kind))}
      />
      <ProblemAt path={PATH} />
      {form && (
        <>
          <div className="field-grid">
            {Object.entries(FIELDS).map(
              ([field, [label, title]]) =>
                field in form && <NumberField key={field} label={label} title={title} path={[...PATH, field]} />,
            )}
          </div>
          <p className="hint">
            On the track the profiles hold as they are. This says how the water differs to each side.
          </p>
        </>
      )}
    </>
  );
}
