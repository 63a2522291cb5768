/** A cast that is dropped on a much deeper ocean leaves most of the water a guess. */
import { greatest } from "../../numerics/arrays.ts";
import { formatDistance, withUnit } from "../../ocean/quantities.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { announce } from "../store/messages.ts";
import { edit, undo } from "../store/workbench.ts";
import type { Notice } from "./notices.ts";

/** Below the main thermocline, pressure alone is a fair guide to the speed. */
const THERMOCLINE_FOOT_M = 1000;

async function fitSeaTo(endM: number): Promise<void> {
  const [{ plainOcean }, { Reading }] = await Promise.all([
    import("../../formats/place.ts"),
    import("../../formats/reading.ts"),
  ]);
  const seafloor = [{ rangeM: 0, depthM: endM }];
  const { bathymetry, source, receivers } = plainOcean({ title: "", seafloor }, new Reading());
  const { depthM, frequencyHz } = source;
  edit((scenario) => ({
    ...scenario,
    bathymetry,
    receivers,
    source: { ...scenario.source, depthM, frequencyHz },
    view: { ...scenario.view, lossLimitsDb: undefined, rangeZoomM: undefined, depthZoomM: undefined },
  }));
  const now = `The source is now ${withUnit(frequencyHz, "Hz")} at ${withUnit(depthM, "m")}, and the range is fitted too.`;
  announce("info", now, { label: "Undo", run: undo });
}

export function shortCast({
  water: { profiles },
  bathymetry: { points, crossRange },
  view,
}: Scenario): Notice | undefined {
  const endM = greatest(profiles.map((profile) => profile.points.at(-1)?.depthM ?? 0));
  const floorM = greatest(points.map(({ depthM }) => depthM));
  const extended = profiles.some((profile) => profile.gradientBelowPerS && profile.points.length > 2);
  if (!extended || endM >= Math.min(floorM / 2, THERMOCLINE_FOOT_M)) return undefined;
  // A seafloor that has a shape is the user's own, and is not to be thrown away.
  const fits = !crossRange && !view.locked?.length && points.every(({ depthM }) => depthM === floorM);
  return {
    tone: "warning",
    message: `The profile ends at ${formatDistance(endM, 3)}. From there to the seafloor at ${formatDistance(floorM, 3)} the water is a guess.`,
    action: fits ? { label: "Make the sea as deep as the profile", run: () => void fitSeaTo(endM) } : undefined,
  };
}
