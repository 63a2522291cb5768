/** Cutting a transect from a map that has been opened. Light enough to call on the page while the user draws. */
import type { Scenario } from "../ocean/scenario.ts";
import { sampleTransect } from "./bathymetry/grid.ts";
import { seafloorPoints } from "./bathymetry/track.ts";
import type { BathymetryGrid, MapPoint, Opened } from "./opened.ts";
import { withSeafloor } from "./place.ts";
import { Reading } from "./reading.ts";

export { transectText } from "./bathymetry/grid.ts";

/** The base scenario with the seafloor along the corners, the source at the first. */
export function cutTransect(map: BathymetryGrid, corners: readonly MapPoint[], base: Scenario): Opened {
  const reading = new Reading();
  const points = seafloorPoints("The transect", sampleTransect(map, corners), reading);
  return { scenario: withSeafloor(base, points, reading), report: reading.report, map, transect: corners };
}
